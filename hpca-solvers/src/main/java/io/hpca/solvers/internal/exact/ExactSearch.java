package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.Candidate;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.WeightSolver;

/** One thread's part in a {@link Proof}. It chooses among the exact methods by counted work. */
public final class ExactSearch {
  /** Enumeration starts once it is forecast to cost at most this many times the work so far. */
  private static final double ENUMERATION_PATIENCE = 6;

  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final Incumbent incumbent;
  private final Proof proof;
  private final Budget budget;
  private final BranchAndBound branching;
  private double enumerationCost;
  private double branchingWork;
  private double nodeCost;

  public ExactSearch(
      ScaledProblem instance, WeightSolver weights, Incumbent incumbent, Proof proof) {
    this.instance = instance;
    this.weights = weights;
    this.incumbent = incumbent;
    this.proof = proof;
    budget = instance.budget;
    branching = new BranchAndBound(instance, weights, incumbent, proof.tree);
    enumerationCost = Enumeration.cost(instance);
    nodeCost = instance.isConvex ? 0 : branching.firstCost();
  }

  /** Solves the problem without its limits on counts, which settles a convex one. */
  public void relax(int[] hint) {
    new Relaxation(instance, weights, incumbent).solve(Choices.root(instance), hint);
  }

  /** Takes the bounds that cost about one gradient. */
  public void open() {
    proof.raise(DualBound.opening(instance));
    Candidate best = incumbent.best();
    if (best != null) {
      proof.raise(DualBound.at(instance, Choices.root(instance), best));
    }
  }

  /** Whether nothing is left to prove. */
  public boolean isSettled() {
    return proof.tree.isFinished() || proof.bound() >= incumbent.cutoff();
  }

  /** Whether proofs have had less than their share of this thread's work. */
  public boolean isDue() {
    return isEnumerationDue() || branchingWork + nodeCost <= branchingShare() * budget.spent();
  }

  /** Does one slice of work. */
  public void step() {
    long before = budget.spent();
    if (isEnumerationDue()) {
      // Tight constraints can leave many sets to solve in full: then give up, and try later.
      long allowance = (long) (2 * enumerationCost) + before;
      proof.raise(new Enumeration(instance, weights, incumbent).run(allowance));
      enumerationCost = 4 * ENUMERATION_PATIENCE * budget.spent();
    } else {
      branching.step(proof.bound());
      branchingWork += budget.spent() - before + 1;
      nodeCost = 0;
    }
  }

  private boolean isEnumerationDue() {
    return enumerationCost
        <= Math.min(ENUMERATION_PATIENCE * budget.spent(), (double) budget.left());
  }

  /** Branch and bound rarely finishes where many assets compete for each place. */
  private double branchingShare() {
    return instance.assets <= 40 + 2 * instance.k ? 0.75 : 0.15;
  }
}
