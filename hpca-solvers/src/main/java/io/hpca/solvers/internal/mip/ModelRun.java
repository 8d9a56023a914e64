package io.hpca.solvers.internal.mip;

import io.hpca.solvers.internal.BuiltInSolver;
import io.hpca.solvers.internal.exact.WeightPolisher;
import io.hpca.solvers.internal.problem.Clashes;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.SolverStatus;
import io.hpca.solvers.spi.TrackingProblem;
import java.time.Duration;
import java.util.function.ToDoubleFunction;

/**
 * One run of an outside engine on the model. It supplies a good start, and takes nothing on trust:
 * the weights on each set of assets that the engine proposes are solved again to the last digits,
 * and the status comes from comparing the best of them with the engine's bound.
 */
public final class ModelRun {
  /** An outside engine has no count of work that repeats, so its default budget is a time. */
  private static final Duration DEFAULT_TIME = Duration.ofSeconds(10);

  private static final double RELATIVE_PROOF = 1e-7;
  private static final double ABSOLUTE_PROOF = 1e-9;

  private final long started = System.nanoTime();
  private final TrackingProblem problem;
  private final SolverLimits limits;
  private final MixedIntegerModel model;
  private final WeightPolisher polisher;
  private Solution best = Solution.unknown();

  private ModelRun(TrackingProblem problem, SolverLimits limits) {
    this.problem = problem;
    this.limits = limits.withTime(limits.time().orElse(DEFAULT_TIME));
    model = Formulation.of(problem);
    polisher = new WeightPolisher(problem);
  }

  /**
   * Solves a problem.
   *
   * @param engine searches, offers what it finds, and returns a lower bound on the model's
   *     objective: ∞ if it has proven the model infeasible, and −∞ if it has proven nothing
   */
  public static Solution solve(
      TrackingProblem problem, SolverLimits limits, ToDoubleFunction<ModelRun> engine) {
    if (Clashes.find(problem).isPresent()) {
      return Solution.infeasible();
    }
    var run = new ModelRun(problem, limits);
    if (!problem.isConvex()) {
      run.keep(BuiltInSolver.descend(problem, run.limits));
    }
    double bound = engine.applyAsDouble(run);
    if (problem.isConvex() && run.best.status() != SolverStatus.OPTIMAL) {
      // An engine can stall on a degenerate problem, and a convex one has no excuse to be unsolved.
      run.keep(new BuiltInSolver().solve(problem, run.limits));
    }
    return run.conclude(bound);
  }

  /** As {@link #solve}, but every portfolio has to come from the engine: a test of the model. */
  public static Solution solveUnaided(
      TrackingProblem problem, SolverLimits limits, ToDoubleFunction<ModelRun> engine) {
    var run = new ModelRun(problem, limits);
    return run.conclude(engine.applyAsDouble(run));
  }

  public MixedIntegerModel model() {
    return model;
  }

  public SolverLimits limits() {
    return limits;
  }

  /** The best weights so far, or an empty array. */
  public double[] bestWeights() {
    return best.weights();
  }

  /** The time that is left; 0 once it has run out or the thread is interrupted. */
  public Duration timeLeft() {
    Duration left = limits.time().orElseThrow().minusNanos(System.nanoTime() - started);
    return left.isNegative() || Thread.currentThread().isInterrupted() ? Duration.ZERO : left;
  }

  /** Parts of the model whose bound is this or more need not be searched. */
  public double cutoff() {
    return below(Math.max(limits.gap(), RELATIVE_PROOF));
  }

  /** Tries the k heaviest assets of x, a value for each of the model's variables. */
  public void offer(double[] x) {
    keep(polisher.polish(x));
  }

  private void keep(Solution solution) {
    boolean isBetter =
        solution.status() == SolverStatus.OPTIMAL || solution.objective() < best.objective();
    best = isBetter && best.status() != SolverStatus.OPTIMAL ? solution : best;
  }

  private double below(double share) {
    double value = best.objective() / model.scale();
    return best.hasPortfolio() ? value - share * Math.abs(value) - ABSOLUTE_PROOF : value;
  }

  private Solution conclude(double bound) {
    if (!best.hasPortfolio()) {
      return bound == Double.POSITIVE_INFINITY ? Solution.infeasible() : Solution.unknown();
    }
    if (best.status() == SolverStatus.OPTIMAL) {
      return best;
    }
    double value = best.objective() / model.scale();
    if (bound > value + 1e-5 * (1 + Math.abs(value))) {
      // The portfolio in hand refutes the engine's claim.
      return Solution.feasible(problem, best.weights(), Double.NEGATIVE_INFINITY);
    }
    return bound >= below(RELATIVE_PROOF)
        ? Solution.optimal(problem, best.weights())
        : Solution.feasible(problem, best.weights(), bound * model.scale());
  }
}
