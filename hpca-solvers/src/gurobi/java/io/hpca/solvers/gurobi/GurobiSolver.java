package io.hpca.solvers.gurobi;

import io.hpca.solvers.internal.mip.ModelRun;
import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverException;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import java.util.EnumSet;
import java.util.Set;

/**
 * The solver named {@code gurobi}, which honours every feature. It mentions no class of Gurobi's,
 * so the other solvers can still be listed where Gurobi's jar is missing.
 */
public final class GurobiSolver implements TrackingSolver {
  /** For {@link java.util.ServiceLoader}. */
  public GurobiSolver() {}

  @Override
  public String name() {
    return "gurobi";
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
    try {
      return ModelRun.solve(problem, limits, GurobiSession::search);
    } catch (LinkageError failure) {
      throw new SolverException(
          "Gurobi cannot be loaded ("
              + failure
              + "): add the jar com.gurobi:gurobi for this platform, or use the built-in solver.",
          failure);
    }
  }
}
