package io.hpca.solvers.internal;

import io.hpca.core.internal.check.Require;
import io.hpca.solvers.internal.exact.BranchAndBound;
import io.hpca.solvers.internal.exact.Choices;
import io.hpca.solvers.internal.exact.DualBound;
import io.hpca.solvers.internal.exact.Enumeration;
import io.hpca.solvers.internal.exact.Relaxation;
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
import org.jspecify.annotations.Nullable;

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

  /**
   * Enumeration starts once it is forecast to cost no more than this many times the work so far.
   */
  private static final double ENUMERATION_PATIENCE = 6;

  private final TrackingProblem problem;
  private final SolverLimits limits;
  private final Budget budget;
  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final Incumbent incumbent;
  private @Nullable BranchAndBound tree;
  private double bound = Double.NEGATIVE_INFINITY;

  Search(TrackingProblem problem, SolverLimits limits) {
    this.problem = problem;
    this.limits = limits;
    budget = new Budget(limits.time());
    instance = new ScaledProblem(problem, budget);
    weights = new WeightSolver(instance);
    incumbent = new Incumbent(instance, limits.gap());
  }

  /** The full search. */
  Solution solve() {
    return untilExhausted(
        () -> {
          SwapSearch swaps = descend();
          bound = Math.max(bound, DualBound.opening(instance));
          Candidate best = incumbent.best();
          if (best != null) {
            bound = Math.max(bound, DualBound.at(instance, Choices.root(instance), best));
          }
          improveAndProve(swaps);
        });
  }

  /** The first descent alone. */
  Solution solveRoughly() {
    return untilExhausted(this::descend);
  }

  /** The best weights on the given assets. */
  Solution solveOn(int[] assets) {
    return untilExhausted(
        () -> {
          Candidate point = weights.solve(assets, Candidate.Mode.STRICT);
          if (point != null) {
            incumbent.offer(point);
            if (instance.isConvex) {
              bound = DualBound.at(instance, Choices.root(instance), point);
            }
          }
        });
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
      new Relaxation(instance, weights, incumbent).solve(Choices.root(instance), hint);
    } else {
      swaps.descendFrom(start);
    }
    return swaps;
  }

  private void improveAndProve(SwapSearch swaps) {
    var branching = new BranchAndBound(instance, weights, incumbent, bound);
    tree = branching;
    double enumerationCost = Enumeration.cost(instance);
    double branchingShare = branchingShare();
    long descentWork = budget.spent();
    double branchingWork = 0;
    double nodeCost = instance.isConvex ? 0 : branching.firstCost();
    while (bound < incumbent.cutoff() && !branching.isFinished()) {
      if (limits.time().isEmpty()) {
        budget.limitWorkTo(descentWork + defaultWork());
      }
      long before = budget.spent();
      if (enumerationCost <= Math.min(ENUMERATION_PATIENCE * before, (double) budget.left())) {
        // Tight constraints can leave many sets to solve in full: then give up, and try later.
        long allowance = (long) (2 * enumerationCost) + before;
        bound = Math.max(bound, new Enumeration(instance, weights, incumbent).run(allowance));
        enumerationCost = 4 * ENUMERATION_PATIENCE * budget.spent();
      } else if (branchingWork + nodeCost <= branchingShare * before) {
        branching.step();
        branchingWork += budget.spent() - before + 1;
        nodeCost = 0;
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

  /** Branch and bound rarely finishes where many assets compete for each place. */
  private double branchingShare() {
    return instance.assets <= 40 + 2 * instance.k ? 0.75 : 0.15;
  }

  private Solution untilExhausted(Runnable steps) {
    try {
      steps.run();
    } catch (Budget.Exhausted expected) {
      // The incumbent and the bounds hold at every moment, so they are the answer.
    }
    double proven = tree == null ? bound : Math.max(bound, tree.bound());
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
