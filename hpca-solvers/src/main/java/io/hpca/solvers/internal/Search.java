package io.hpca.solvers.internal;

import io.hpca.core.internal.check.Require;
import io.hpca.solvers.internal.exact.ExactSearch;
import io.hpca.solvers.internal.exact.Proof;
import io.hpca.solvers.internal.heuristic.SwapSearch;
import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.Candidate;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.WeightSolver;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.stream.IntStream;

/**
 * One run of the built-in solver. After a first descent it shares its work among restarts, branch
 * and bound, and enumeration. The order of steps depends on work alone, so a limit only decides
 * where that sequence ends.
 */
final class Search {
  private static final long DEFAULT_WORK = 100_000_000;

  /** A swap cost keeps the answer near the holdings, where the first descent has already looked. */
  private static final long DEFAULT_WORK_WITH_SWAP_COST = 2_000_000;

  /** Without a portfolio to return, the default budget stretches by this factor. */
  private static final int STRETCH = 20;

  private final TrackingProblem problem;
  private final SolverLimits limits;
  private final Budget budget;
  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final Incumbent incumbent;
  private final Proof proof = new Proof();
  private final ExactSearch exact;

  Search(TrackingProblem problem, SolverLimits limits) {
    this.problem = problem;
    this.limits = limits;
    budget = new Budget(limits.time());
    instance = new ScaledProblem(problem, budget);
    weights = new WeightSolver(instance);
    incumbent = new Incumbent(instance, limits.gap());
    exact = new ExactSearch(instance, weights, incumbent, proof);
  }

  /** The full search. */
  Solution solve() {
    return untilExhausted(
        () -> {
          SwapSearch swaps = descend();
          exact.open();
          improveAndProve(swaps);
        });
  }

  /** The first descent alone. */
  Solution solveRoughly() {
    return untilExhausted(this::descend);
  }

  private SwapSearch descend() {
    var swaps = new SwapSearch(instance, weights, incumbent, limits.seed());
    double[] start = limits.start().orElse(instance.holdings);
    if (start.length != instance.assets) {
      throw Require.refusal(
          "The length of the starting portfolio", start.length, instance.assets + " weights");
    }
    if (instance.isConvex) {
      int[] hint = IntStream.range(0, start.length).filter(asset -> start[asset] > 0).toArray();
      exact.relax(hint);
    } else {
      swaps.descendFrom(start);
    }
    return swaps;
  }

  private void improveAndProve(SwapSearch swaps) {
    long descentWork = budget.spent();
    while (!exact.isSettled()) {
      if (limits.time().isEmpty()) {
        budget.limitWorkTo(descentWork + defaultWork());
      }
      if (exact.isDue()) {
        exact.step();
      } else {
        budget.spend(1000);
        swaps.restart();
      }
    }
  }

  private long defaultWork() {
    if (incumbent.best() == null) {
      return STRETCH * DEFAULT_WORK;
    }
    return instance.swapCost > 0 ? DEFAULT_WORK_WITH_SWAP_COST : DEFAULT_WORK;
  }

  private Solution untilExhausted(Runnable steps) {
    try {
      steps.run();
    } catch (Budget.Exhausted expected) {
      // The incumbent and the bounds hold at every moment, so they are the answer.
    }
    double proven = proof.bound();
    Candidate best = incumbent.best();
    if (best == null) {
      return proven == Double.POSITIVE_INFINITY ? Solution.infeasible() : Solution.unknown();
    }
    double[] dense = new double[instance.assets];
    for (int a = 0; a < best.support().length; a++) {
      dense[best.support()[a]] = best.weights()[a];
    }
    return incumbent.isProvenBy(proven)
        ? Solution.optimal(problem, dense)
        : Solution.feasible(problem, dense, proven * instance.objective.scale);
  }
}
