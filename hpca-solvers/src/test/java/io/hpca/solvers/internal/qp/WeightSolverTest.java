package io.hpca.solvers.internal.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hpca.solvers.contract.RandomProblems;
import io.hpca.solvers.internal.qp.TrialPortfolio.Mode;
import io.hpca.solvers.spi.LinearConstraint;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TradingCost;
import io.hpca.testing.Markets;
import java.util.Arrays;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

class WeightSolverTest {
  /** Brings objectives near 1, for ojAlgo's absolute tolerances. */
  private static final double SCALE = 1e5;

  private static WeightSolver solverOf(TrackingProblem problem) {
    return new WeightSolver(new ScaledProblem(problem, new Budget(Optional.empty())));
  }

  /** Every asset is held, with bounds, scores, costs and a cap on turnover. */
  private static TrackingProblem mandate(long seed, int assets, int periods, double ownRisk) {
    var random = new SplittableRandom(seed);
    var market = Markets.oneFactor(seed, periods, assets);
    Objective objective =
        RandomProblems.meanSquaredActiveReturn(market)
            .withDiagonal(random.doubles(assets, 1, 2).map(size -> size * ownRisk).toArray());
    var builder = TrackingProblem.builder(market.assetNames(), objective);
    for (int asset = 0; asset < assets; asset++) {
      builder.holding(asset, 1.0 / assets).weight(asset, 0, random.nextDouble(1, 3) / assets);
      builder.cost(
          asset,
          TradingCost.proportional(1.0 / assets, random.nextDouble(1e-5), random.nextDouble(1e-5)));
    }
    for (int row = 0; row < 3; row++) {
      double[] scores = random.doubles(assets, -1, 1).toArray();
      double mean = Arrays.stream(scores).average().orElseThrow();
      builder.constraint("score " + row, scores, mean + 0.01, mean + 0.01 * (1 + row));
    }
    return builder.maxTurnover(random.nextDouble(0.1, 0.5)).build();
  }

  @Property(seed = "52", tries = 25)
  void agreesWithOjAlgo(@ForAll long seed) {
    TrackingProblem problem = mandate(seed, 12, 8, 1e-4);
    TrialPortfolio found = solverOf(problem).solve(IntStream.range(0, 12).toArray(), Mode.STRICT);
    Optimisation.Result expected = ojAlgo(problem);
    assertThat(expected.getState().isOptimal()).isTrue();
    double[] weights = IntStream.range(0, 12).mapToDouble(expected::doubleValue).toArray();
    assertThat(found).isNotNull();
    assertThat(found.dense(12)).containsExactly(weights, within(1e-6));
    assertThat(problem.violation(found.dense(12))).isEmpty();
  }

  @Property(seed = "53", tries = 12)
  void aSolveAfterManyOthersEqualsAFreshOne(@ForAll long seed, @ForAll boolean isSingular) {
    TrackingProblem problem = mandate(seed, 60, 20, isSingular ? 0 : 1e-4);
    var random = new SplittableRandom(seed);
    WeightSolver used = solverOf(problem);
    for (int round = 0; round < 20; round++) {
      int[] assets = random.ints(0, 60).distinct().limit(random.nextInt(45, 61)).toArray();
      TrialPortfolio warm = used.solve(assets, Mode.STRICT);
      TrialPortfolio fresh = solverOf(problem).solve(assets, Mode.STRICT);
      assertThat(warm == null).isEqualTo(fresh == null);
      if (warm != null) {
        assertThat(warm.value()).isCloseTo(fresh.value(), within(1e-12));
        assertThat(problem.violation(warm.dense(60))).isEmpty();
      }
    }
    assertThat(used.stalls()).isZero();
  }

  /** The weights come first, and then each asset's purchase. A sale is what is left of the move. */
  private static Optimisation.Result ojAlgo(TrackingProblem problem) {
    int assets = problem.assets().size();
    var model = new ExpressionsBasedModel();
    Variable[] weights = new Variable[assets];
    for (int i = 0; i < assets; i++) {
      weights[i] = model.addVariable().lower(0).upper(problem.maxWeight(i));
    }
    Expression objective = model.addExpression().weight(1);
    Expression budget = model.addExpression().level(1);
    Expression turnover = model.addExpression().upper(problem.maxTurnover());
    for (int i = 0; i < assets; i++) {
      Variable purchase = model.addVariable().lower(0);
      model.addExpression().set(weights[i], 1).set(purchase, -1).upper(problem.holding(i));
      budget.set(weights[i], 1);
      turnover.set(purchase, 1);
      double[] rates = problem.cost(i).slopes();
      objective.set(weights[i], SCALE * rates[0]).set(purchase, SCALE * (rates[1] - rates[0]));
      for (int j = 0; j < assets; j++) {
        objective.set(weights[i], weights[j], SCALE * entry(problem.objective(), i, j));
      }
    }
    for (LinearConstraint constraint : problem.constraints()) {
      Expression row = model.addExpression().lower(constraint.lower()).upper(constraint.upper());
      for (int i = 0; i < assets; i++) {
        row.set(weights[i], constraint.coefficients()[i]);
      }
    }
    return model.minimise();
  }

  private static double entry(Objective objective, int i, int j) {
    return IntStream.range(0, objective.rowCount())
            .mapToDouble(r -> objective.row(r)[i] * objective.row(r)[j])
            .sum()
        + (i == j ? objective.diagonal()[i] : 0);
  }
}
