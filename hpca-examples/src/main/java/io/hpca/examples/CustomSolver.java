package io.hpca.examples;

import io.hpca.solvers.OptimizedTracker;
import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Set;
import java.util.stream.IntStream;

/** A solver of one's own: equal weights on the k assets that track best alone. */
public final class CustomSolver implements TrackingSolver {
  private CustomSolver() {}

  public static void main(String[] args) {
    OptimizedTracker tracker = OptimizedTracker.baseline().k(5).solver(new CustomSolver());
    System.out.println(tracker.fit(SimulateMarket.returns(52)));
  }

  @Override
  public String name() {
    return "best-alone";
  }

  /** The tracker refuses by name whatever is not listed here. */
  @Override
  public Set<Feature> features() {
    return Set.of(Feature.HOLDING_LIMIT);
  }

  @Override
  public Solution solve(TrackingProblem problem, SolverLimits limits) {
    double[] alone = new double[problem.assets().size()];
    Arrays.setAll(alone, asset -> valueAlone(problem, asset));
    int held = Math.min(problem.k(), alone.length);
    double[] weights = new double[alone.length];
    IntStream.range(0, alone.length)
        .boxed()
        .sorted(Comparator.comparingDouble(asset -> alone[asset]))
        .limit(held)
        .forEach(asset -> weights[asset] = 1.0 / held);
    // Nothing is proven, so the only lower bound on a mean square is 0.
    return Solution.feasible(problem, weights, 0);
  }

  private static double valueAlone(TrackingProblem problem, int asset) {
    double[] weights = new double[problem.assets().size()];
    weights[asset] = 1;
    return problem.value(weights);
  }
}
