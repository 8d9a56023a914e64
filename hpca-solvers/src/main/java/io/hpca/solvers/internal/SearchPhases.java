package io.hpca.solvers.internal;

import io.hpca.solvers.internal.exact.ExactSearch;
import io.hpca.solvers.internal.exact.Proof;
import io.hpca.solvers.internal.feasibility.FeasibilitySearch;
import io.hpca.solvers.internal.heuristic.LocalSearch;
import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The phases of the built-in solver, on one thread. Each runs until it is done or the budget ends
 * it, and their steps depend on counted work alone.
 */
final class SearchPhases {
  /** While there is no portfolio, the search for one has this share of the work. */
  private static final double FEASIBILITY_SHARE = 0.7;

  private final ScaledProblem instance;
  private final Budget budget;
  private final WeightSolver weights;
  private final Incumbent incumbent;
  private final Proof proof;
  private final LocalSearch local;
  private final ExactSearch exact;
  private final long seed;
  private double[] near;
  private @Nullable FeasibilitySearch feasibility;

  /** The incumbent and the proof may be shared with other threads. */
  SearchPhases(ScaledProblem instance, Incumbent incumbent, Proof proof, long seed) {
    this.instance = instance;
    this.incumbent = incumbent;
    this.proof = proof;
    this.seed = seed;
    budget = instance.budget;
    weights = new WeightSolver(instance);
    local = new LocalSearch(instance, weights, incumbent, seed);
    exact = new ExactSearch(instance, weights, incumbent, proof);
    near = instance.holdings;
  }

  /** From the given weights to a local optimum, or if rough to near one. */
  void descend(double[] start, boolean isRough) {
    if (instance.isConvex) {
      exact.relax(IntStream.range(0, start.length).filter(asset -> start[asset] > 0).toArray());
      return;
    }
    TrialPortfolio first = local.startAt(start);
    near = first == null ? start : first.dense(instance.assets);
    // One linear programme shows most clashes, and is much cheaper than a descent that fails.
    if (incumbent.best() == null && hasCouplingRules()) {
      stepTowardsFeasibility();
    }
    if (first == null || isRefuted() || isFlat()) {
      return;
    }
    if (isRough) {
      local.descendRoughlyFrom(first);
    } else {
      local.descendFrom(first);
    }
  }

  /** Until there is a portfolio, or a proof that there is none. */
  void findPortfolio() {
    long begun = budget.spent();
    long feasibilityWork = 0;
    while (incumbent.best() == null && !exact.isSettled()) {
      long before = budget.spent();
      if (feasibilityWork <= FEASIBILITY_SHARE * (before - begun)) {
        stepTowardsFeasibility();
        feasibilityWork += budget.spent() - before;
      } else {
        restartOrProve();
      }
    }
  }

  /** Descends from the incumbent, if the local search has reached no portfolio of its own. */
  void descendFromIncumbent() {
    TrialPortfolio best = incumbent.best();
    if (best != null && !local.hasPortfolio() && !instance.isConvex && !isFlat()) {
      local.adopt(best);
    }
  }

  /** Takes the bounds that cost about one gradient. */
  void bound() {
    exact.open();
  }

  /** Shares the work between restarts and proofs, until the optimum is proven. */
  void improveAndProve() {
    while (!exact.isSettled() && (exact.isDue() || local.canRestart())) {
      restartOrProve();
    }
  }

  boolean isSettled() {
    return exact.isSettled();
  }

  private void restartOrProve() {
    if (exact.isDue()) {
      exact.step();
    } else {
      local.restart();
    }
  }

  private void stepTowardsFeasibility() {
    if (feasibility == null) {
      feasibility = new FeasibilitySearch(instance, weights, near, seed);
    }
    TrialPortfolio found = feasibility.step();
    if (found != null) {
      incumbent.offer(found);
    } else if (feasibility.isRefuted()) {
      proof.raise(Double.POSITIVE_INFINITY);
    }
  }

  private boolean isRefuted() {
    return proof.bound() == Double.POSITIVE_INFINITY;
  }

  private boolean hasCouplingRules() {
    return instance.constraints.count > 0 || instance.capsTurnover() || instance.hasTradeRules;
  }

  /** Whether every portfolio scores the same, as when only feasibility is asked. */
  private boolean isFlat() {
    return instance.swapCost == 0
        && instance.costs.isZero
        && Arrays.stream(instance.objective.ownCurvatures).allMatch(value -> value == 0)
        && Arrays.stream(instance.objective.linear).allMatch(value -> value == 0);
  }
}
