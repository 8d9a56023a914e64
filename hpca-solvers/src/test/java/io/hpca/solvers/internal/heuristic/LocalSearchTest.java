package io.hpca.solvers.internal.heuristic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hpca.core.data.Returns;
import io.hpca.solvers.contract.RandomProblems;
import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TradingCost;
import io.hpca.testing.Markets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** One descent alone, at sizes where no exact search could cover for it. */
class LocalSearchTest {
  /** The weights reached, which must meet the constraints and score what the search says. */
  private static double[] descend(TrackingProblem problem) {
    var instance = new ScaledProblem(problem, new Budget(Optional.empty()));
    var incumbent = new Incumbent(instance, 0);
    var search = new LocalSearch(instance, new WeightSolver(instance), incumbent, 0);
    search.descendFrom(search.startAt(instance.holdings));
    TrialPortfolio best = incumbent.best();
    double[] weights = best.dense(instance.assets);
    assertThat(problem.violation(weights)).isEmpty();
    assertThat(best.score() * instance.objective.scale)
        .isCloseTo(problem.value(weights), withinPercentage(1e-9));
    return weights;
  }

  private static TrackingProblem.Builder on(Objective objective) {
    List<String> names = IntStream.range(0, objective.assetCount()).mapToObj(i -> "A" + i).toList();
    return TrackingProblem.builder(names, objective);
  }

  @Test
  void swapsALargePortfolioOverToTheCalmestOfManyIndependentAssets() {
    double[] variances = new SplittableRandom(1).doubles(3000, 1e-4, 1e-3).toArray();
    var builder = on(Objective.of(new double[1][3000]).withDiagonal(variances)).k(100);
    IntStream.range(0, 100).forEach(asset -> builder.holding(asset, 0.01));
    TrackingProblem problem = builder.build();
    double precision = Arrays.stream(variances).sorted().limit(100).map(v -> 1 / v).sum();
    assertThat(problem.value(descend(problem))).isCloseTo(1 / precision, withinPercentage(1e-9));
  }

  @Test
  void spendsFewTradesOnTheHoldingsThatAreFurthestFromTheirTargets() {
    // Σ(w − 1%)², from holdings that miss 1% by pairs of equal and opposite amounts.
    double[] ones = new double[100];
    Arrays.fill(ones, 1);
    double[] linear = Arrays.stream(ones).map(one -> -0.02).toArray();
    var builder = on(Objective.of(new double[1][100]).withDiagonal(ones).withLinear(linear, 0.01));
    double[] expected = new double[100];
    for (int asset = 0; asset < 100; asset++) {
      int pair = asset / 2;
      double holding = 0.01 + (asset % 2 == 0 ? 1e-4 : -1e-4) * pair;
      builder.holding(asset, holding);
      expected[asset] = asset < 90 ? holding : 0.01;
    }
    assertThat(descend(builder.maxTrades(10).minTrade(0.001).build()))
        .containsExactly(expected, within(1e-12));
  }

  @Property(seed = "56", tries = 6)
  void improvesOnTheHoldingsOfAFundUnderEveryRule(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    Returns market = Markets.oneFactor(seed, 30, 1200);
    var builder =
        on(RandomProblems.meanSquaredActiveReturn(market)
                .withDiagonal(random.doubles(1200, 1e-4, 1e-3).toArray()))
            .k(50);
    double[] holdings = new double[1200];
    random.ints(0, 1200).distinct().limit(50).forEach(asset -> holdings[asset] = 0.02);
    for (int asset = 0; asset < 1200; asset++) {
      builder.holding(asset, holdings[asset]).weight(asset, 0.005, 0.04);
      builder.cost(asset, TradingCost.proportional(holdings[asset], 2e-6, 1e-6));
    }
    double[] scores = random.doubles(1200).toArray();
    double level = IntStream.range(0, 1200).mapToDouble(i -> scores[i] * holdings[i]).sum();
    builder.constraint("score", scores, level - 0.01, level);
    TrackingProblem problem = builder.minTrade(0.004).maxTrades(14).maxTurnover(0.15).build();
    assertThat(problem.value(descend(problem))).isLessThan(0.9 * problem.value(holdings));
  }
}
