package io.hpca.solvers.internal.feasibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpca.solvers.contract.BruteForce;
import io.hpca.solvers.contract.RandomProblems;
import io.hpca.solvers.internal.BuiltInSolver;
import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.SolverStatus;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.testing.Markets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FeasibilitySearchTest {
  private static final SolverLimits ANY_PORTFOLIO = SolverLimits.defaults().withGap(1);

  @Property(seed = "54", tries = 200)
  void findsAPortfolioJustWhereBruteForceDoes(@ForAll long seed) {
    TrackingProblem problem = RandomProblems.mandate(seed);
    var instance = new ScaledProblem(problem, new Budget(Optional.empty()));
    instance.budget.allow(100_000_000);
    var search = new FeasibilitySearch(instance, new WeightSolver(instance), instance.holdings, 0);
    TrialPortfolio found = null;
    while (found == null && !search.isRefuted()) {
      found = search.step();
    }
    assertThat(found == null).isEqualTo(BruteForce.optimum(problem) == Double.POSITIVE_INFINITY);
    if (found != null) {
      assertThat(problem.violation(found.dense(instance.assets))).isEmpty();
    }
  }

  @Property(seed = "55", tries = 40)
  void meetsExactTotalsOnCrossingGroupsWithFewHoldings(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int assets = random.nextInt(30, 200);
    int k = random.nextInt(4, 20);
    double[] witness = new double[assets];
    random.ints(0, assets).distinct().limit(k).forEach(i -> witness[i] = random.nextDouble(1, 3));
    double sum = Arrays.stream(witness).sum();
    var builder = RandomProblems.on(Markets.oneFactor(seed, 30, assets)).k(k);
    for (int groups : new int[] {random.nextInt(4, 12), random.nextInt(2, 8)}) {
      int[] labels = random.ints(assets, 0, groups).toArray();
      for (int group : IntStream.range(0, groups).toArray()) {
        int[] members = IntStream.range(0, assets).filter(i -> labels[i] == group).toArray();
        double total = Math.min(1, Arrays.stream(members).mapToDouble(i -> witness[i]).sum() / sum);
        builder.group("G" + group, members, total, total);
      }
    }
    assertThat(new BuiltInSolver().solve(builder.build(), ANY_PORTFOLIO).hasPortfolio()).isTrue();
  }

  /**
   * A hundred holdings of 0.4% are below a minimum of 0.5%. Selling 20 pays for raising the other
   * 80, at a turnover of 8%; selling fewer leaves more to raise, and selling more is more turnover.
   */
  @ParameterizedTest
  @CsvSource({"0.08, OPTIMAL", "0.0799, INFEASIBLE"})
  void settlesAMinimumWeightAgainstTurnoverAtTheExactLimit(double cap, SolverStatus expected) {
    List<String> names = IntStream.range(0, 300).mapToObj(i -> "A" + i).toList();
    var builder = TrackingProblem.builder(names, Objective.of(new double[1][300])).k(200);
    for (int asset = 0; asset < 300; asset++) {
      builder.weight(asset, 0.005, 1).holding(asset, asset < 100 ? 0.004 : asset < 200 ? 0.006 : 0);
    }
    TrackingProblem problem = builder.maxTurnover(cap).build();
    assertThat(new BuiltInSolver().solve(problem, SolverLimits.defaults()).status())
        .isEqualTo(expected);
  }
}
