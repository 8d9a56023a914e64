package io.hpca.solvers.internal.ojalgo;

import io.hpca.core.InvalidInputException;
import io.hpca.solvers.internal.mip.ModelRun;
import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import java.util.EnumSet;
import java.util.Set;

/** The solver named {@code ojalgo}, which honours every feature. */
public final class OjAlgoSolver implements TrackingSolver {
  /** ojAlgo factors dense matrices and cannot be stopped meanwhile, which must not take long. */
  private static final int MOST_VARIABLES = 1500;

  public OjAlgoSolver() {}

  @Override
  public String name() {
    return "ojalgo";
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
    return ModelRun.solve(problem, limits, OjAlgoSolver::search);
  }

  static double search(ModelRun run) {
    int variables = run.model().variables().size();
    if (variables > MOST_VARIABLES) {
      throw new InvalidInputException(
          ("The solver ojalgo takes at most %s variables, and this problem has %s: use the built-in"
                  + " solver, or fewer candidates.")
              .formatted(MOST_VARIABLES, variables));
    }
    return new Branching(run).search();
  }
}
