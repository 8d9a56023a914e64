package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Stance;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Turns the rough weights of an outside engine into a portfolio that is right to the last digits.
 */
public final class WeightPolisher {
  private static final double HELD = 1e-9;

  /** An engine's weight that is this near its holding was not meant as a trade. */
  private static final double UNTRADED = 1e-7;

  private final TrackingProblem problem;
  private final ScaledProblem instance;
  private WeightSolver weights;
  private final Choices root;

  public WeightPolisher(TrackingProblem problem) {
    this.problem = problem;
    instance = new ScaledProblem(problem, new Budget(Optional.empty()));
    weights = new WeightSolver(instance);
    root = Choices.root(instance);
  }

  /**
   * The best weights on the k heaviest assets, each bought, sold or kept as it is here. They are
   * OPTIMAL only where the problem is convex and their own multipliers prove it.
   */
  public Solution polish(double[] rough) {
    boolean[] isHeld =
        instance.mask(
            IntStream.range(0, instance.assets)
                .filter(asset -> rough[asset] > HELD || instance.isRequired[asset])
                .boxed()
                .sorted(Comparator.comparingDouble(i -> instance.isRequired[i] ? -2 : -rough[i]))
                .limit(instance.k)
                .mapToInt(Integer::intValue)
                .toArray());
    var incumbent = new Incumbent(instance, 0);
    double bound = Double.NEGATIVE_INFINITY;
    try {
      new Relaxation(instance, weights, incumbent)
          .solveWithin(i -> isHeld[i] ? stance(i, rough[i]) : Stance.OUT, root);
      TrialPortfolio best = incumbent.best();
      if (best != null && instance.isConvex) {
        bound = DualBound.at(instance, new Lagrangian(instance), root, best).value;
      }
    } catch (Budget.Exhausted interrupted) {
      // The engine sees the same interrupt and ends its run. The solver was left in mid-step.
      weights = new WeightSolver(instance);
    }
    TrialPortfolio best = incumbent.best();
    if (best == null) {
      return Solution.unknown();
    }
    return incumbent.isProvenBy(bound)
        ? Solution.optimal(problem, best.dense(instance.assets))
        : Solution.feasible(problem, best.dense(instance.assets), bound * instance.objective.scale);
  }

  private Stance stance(int asset, double weight) {
    double holding = instance.holdings[asset];
    if (!instance.hasTradeRules || holding == 0) {
      return Stance.BUY;
    }
    return Math.abs(weight - holding) <= Math.max(UNTRADED, instance.minTrade / 2)
        ? Stance.KEEP
        : Stance.of(instance, asset, weight);
  }
}
