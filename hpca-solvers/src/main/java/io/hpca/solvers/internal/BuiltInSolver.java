package io.hpca.solvers.internal;

import io.hpca.solvers.internal.problem.Clashes;
import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.ScaledObjective;
import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;

/** The solver named {@code built-in}, which honours every feature. */
public final class BuiltInSolver implements TrackingSolver {
  public BuiltInSolver() {}

  /**
   * A good portfolio from one descent, with no bound: a start for another solver, or a scale. The
   * caller has looked for {@link Clashes}.
   */
  public static Solution descend(TrackingProblem problem, SolverLimits limits) {
    return new Search(problem, limits).solveRoughly();
  }

  /** About what a typical asset scores alone. */
  public static double scale(Objective objective) {
    return new ScaledObjective(objective, new Budget(Optional.empty())).scale;
  }

  @Override
  public String name() {
    return "built-in";
  }

  @Override
  public Set<Feature> features() {
    return EnumSet.of(
        Feature.HOLDING_LIMIT,
        Feature.MAX_WEIGHT,
        Feature.MIN_WEIGHT,
        Feature.REQUIRED_ASSETS,
        Feature.GROUP_BOUNDS,
        Feature.TURNOVER_CAP,
        Feature.SWAP_COST,
        Feature.DOWNSIDE_LOSS,
        Feature.HUBER_LOSS,
        Feature.LINEAR_CONSTRAINTS,
        Feature.TRADING_COSTS,
        Feature.MIN_TRADE,
        Feature.TRADE_LIMIT);
  }

  @Override
  public Solution solve(TrackingProblem problem, SolverLimits limits) {
    return Clashes.find(problem).isPresent()
        ? Solution.infeasible()
        : new Search(problem, limits).solve();
  }
}
