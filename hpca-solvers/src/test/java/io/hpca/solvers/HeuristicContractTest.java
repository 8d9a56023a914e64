package io.hpca.solvers;

import io.hpca.solvers.contract.SolverContract;
import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import java.util.Set;

/** The published contract also fits a solver that has few features and proves nothing. */
class HeuristicContractTest extends SolverContract {
  @Override
  protected boolean isExact() {
    return false;
  }

  @Override
  protected TrackingSolver solver() {
    return new TrackingSolver() {
      @Override
      public String name() {
        return "first-asset";
      }

      @Override
      public Set<Feature> features() {
        return Set.of(Feature.HOLDING_LIMIT);
      }

      @Override
      public Solution solve(TrackingProblem problem, SolverLimits limits) {
        double[] weights = new double[problem.assets().size()];
        weights[0] = 1;
        return Solution.feasible(problem, weights, Double.NEGATIVE_INFINITY);
      }
    };
  }
}
