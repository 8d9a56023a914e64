package io.hpca.solvers.internal;

import io.hpca.core.internal.check.Require;
import io.hpca.solvers.internal.exact.Proof;
import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One run of the built-in solver: the order of its {@link SearchPhases}, and the budget of each.
 */
final class Search {
  /** For restarts and proofs. */
  private static final long DEFAULT_WORK = 100_000_000;

  /** A price on trades keeps the answer near the holdings, where the descent has already looked. */
  private static final long DEFAULT_WORK_NEAR_HOLDINGS = 2_000_000;

  /** For a descent of a small problem, and for the search for a first portfolio. */
  private static final long AMPLE_WORK = 2_000_000_000;

  private final TrackingProblem problem;
  private final SolverLimits limits;
  private final Budget budget;
  private final ScaledProblem instance;
  private final Incumbent incumbent;
  private final Proof proof = new Proof();
  private final SearchPhases phases;
  private final double[] start;

  Search(TrackingProblem problem, SolverLimits limits) {
    this.problem = problem;
    this.limits = limits;
    budget = new Budget(limits.time());
    instance = new ScaledProblem(problem, budget);
    incumbent = new Incumbent(instance, limits.gap());
    phases = new SearchPhases(instance, incumbent, proof, limits.seed());
    start = limits.start().orElse(instance.holdings);
    if (start.length != instance.assets) {
      throw Require.refusal(
          "The length of the starting portfolio", start.length, instance.assets + " weights");
    }
  }

  /** The full search. */
  Solution solve() {
    run(descentWork(), () -> phases.descend(start, false));
    if (limits.time().isPresent()) {
      return solveUntilTheTimeLimit();
    }
    run(AMPLE_WORK, phases::findPortfolio);
    if (incumbent.best() != null) {
      run(descentWork(), phases::descendFromIncumbent);
      run(descentWork(), phases::bound);
      run(instance.isConvex ? descentWork() : searchWork(), phases::improveAndProve);
    }
    return solution(incumbent.best());
  }

  /** A first portfolio and one descent, with no bound. */
  Solution solveRoughly() {
    run(descentWork(), () -> phases.descend(start, true));
    if (incumbent.best() == null) {
      run(DEFAULT_WORK, phases::findPortfolio);
      run(descentWork(), phases::descendFromIncumbent);
    }
    return solution(incumbent.best());
  }

  private Solution solveUntilTheTimeLimit() {
    budget.allowAnyWork();
    try (var threads = new SearchThreads(instance, incumbent, proof, limits)) {
      budget.after(DEFAULT_WORK / 10, threads::start);
      untilExhausted(() -> finish(phases));
    }
    TrialPortfolio best = incumbent.best();
    return solution(best != null && incumbent.isProvenBy(proof.bound()) ? resolved(best) : best);
  }

  /** Every phase after the first descent. */
  static void finish(SearchPhases phases) {
    phases.findPortfolio();
    if (!phases.isSettled()) {
      phases.descendFromIncumbent();
      phases.bound();
      phases.improveAndProve();
    }
  }

  /** The same portfolio solved from nothing, so that its last digits owe nothing to the threads. */
  private TrialPortfolio resolved(TrialPortfolio best) {
    if (instance.isConvex) {
      return best;
    }
    int[] assets = Arrays.stream(best.support()).sorted().toArray();
    ScaledProblem fresh = instance.withBudget(new Budget(Optional.empty()));
    try {
      TrialPortfolio again =
          new WeightSolver(fresh).solveInStances(assets, best.dense(instance.assets));
      return again != null && instance.admits(again) && !best.beats(again) ? again : best;
    } catch (Budget.Exhausted interrupted) {
      return best;
    }
  }

  /** A descent prices the market some hundred times, and factors a matrix of k by k a few times. */
  private long descentWork() {
    double pricing = (double) instance.assets * (instance.objective.rowCount + 50);
    return AMPLE_WORK + (long) (300 * pricing + 5 * Math.pow(instance.k, 3));
  }

  private long searchWork() {
    boolean paysToTrade =
        !instance.costs.isZero && Arrays.stream(instance.holdings).anyMatch(weight -> weight > 0);
    if (instance.swapCost > 0 || paysToTrade) {
      return DEFAULT_WORK_NEAR_HOLDINGS;
    }
    return instance.isDiversified() ? DEFAULT_WORK / 2 : DEFAULT_WORK;
  }

  private void run(long work, Runnable phase) {
    budget.allow(work);
    untilExhausted(phase);
  }

  static void untilExhausted(Runnable phase) {
    try {
      phase.run();
    } catch (Budget.Exhausted expected) {
      // The incumbent and the bounds hold at every moment, so they are the answer.
    }
  }

  private Solution solution(@Nullable TrialPortfolio best) {
    double proven = proof.bound();
    if (best == null) {
      return proven == Double.POSITIVE_INFINITY ? Solution.infeasible() : Solution.unknown();
    }
    double[] weights = best.dense(instance.assets);
    return incumbent.isProvenBy(proven)
        ? Solution.optimal(problem, weights)
        : Solution.feasible(problem, weights, proven * instance.objective.scale);
  }
}
