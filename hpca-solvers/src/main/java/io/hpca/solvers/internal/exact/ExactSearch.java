package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import org.jspecify.annotations.Nullable;

/** One thread's part in a {@link Proof}. It chooses among the exact methods by counted work. */
public final class ExactSearch {
  /** Enumeration starts once it is forecast to cost at most this many times the work so far. */
  private static final double ENUMERATION_PATIENCE = 6;

  /** The first perspective bound is taken at once if it needs at most this share of the budget. */
  private static final double FIRST_BOUND_SHARE = 0.5;

  /** Of two trees, the one whose bound is higher gets this many times the other's work. */
  private static final double FAVOUR = 8;

  /** The bound that needs no portfolio rarely comes this near to the optimum. */
  private static final double NARROW_GAP = 0.1;

  /** For this long, restarts narrow a diversified portfolio's gap faster than branching does. */
  private static final long EARLY_WORK = 1_000_000_000;

  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final Incumbent incumbent;
  private final Proof proof;
  private final Budget budget;
  private final BranchAndBound branching;
  private final @Nullable PerspectiveTree sets;
  private double enumerationCost;
  private double branchingWork;
  private double setsWork;

  public ExactSearch(
      ScaledProblem instance, WeightSolver weights, Incumbent incumbent, Proof proof) {
    this.instance = instance;
    this.weights = weights;
    this.incumbent = incumbent;
    this.proof = proof;
    budget = instance.budget;
    branching = new BranchAndBound(instance, weights, incumbent, proof);
    sets =
        PerspectiveTree.suits(instance)
            ? new PerspectiveTree(instance, weights, incumbent, proof.sets)
            : null;
    enumerationCost = Enumeration.cost(instance);
  }

  /** Solves the problem without its limits on counts, which settles a convex one. */
  public void relax(int[] hint) {
    new Relaxation(instance, weights, incumbent).solve(Choices.root(instance), hint);
  }

  /** Takes the bounds that cost about one gradient. */
  public void open() {
    var lagrangian = new Lagrangian(instance);
    Choices root = Choices.root(instance);
    TrialPortfolio best = incumbent.best();
    if (best != null) {
      proof.raise(DualBound.at(instance, lagrangian, root, best).value);
      if (isSettled() || best.score() - proof.bound() < NARROW_GAP * Math.abs(best.score())) {
        return;
      }
    }
    proof.raise(DualBound.opening(instance, lagrangian, root).value);
  }

  /** Whether nothing is left to prove. */
  public boolean isSettled() {
    return proof.tree.isFinished() || proof.bound() >= incumbent.cutoff();
  }

  /** Whether proofs have had less than their share of this thread's work. */
  public boolean isDue() {
    double work = branchingWork + setsWork;
    if (isEnumerationDue() || instance.isConvex) {
      return true;
    }
    if (work > 0) {
      return work <= share() * budget.spent();
    }
    if (!branching.hasPerspective()) {
      return branching.firstCost() <= share() * budget.spent();
    }
    return branching.firstCost()
        <= (instance.isDiversified() ? 1 : FIRST_BOUND_SHARE) * budget.left();
  }

  /** Does one slice of work. */
  public void step() {
    long before = budget.spent();
    if (isEnumerationDue()) {
      // Tight constraints can leave many sets to solve in full: then give up, and try later.
      long allowance = (long) (2 * enumerationCost) + before;
      proof.raise(new Enumeration(instance, weights, incumbent).run(allowance));
      enumerationCost = 4 * ENUMERATION_PATIENCE * budget.spent();
    } else if (sets != null && areSetsDue()) {
      sets.step();
      setsWork += budget.spent() - before;
    } else {
      branching.step();
      branchingWork += budget.spent() - before;
    }
  }

  /** The fast tree is blind to the constraints, and only a trial shows how much they matter. */
  private boolean areSetsDue() {
    if (incumbent.best() == null || proof.sets.isFinished()) {
      return false;
    }
    double favour = proof.sets.bound() >= proof.tree.bound() ? FAVOUR : 1 / FAVOUR;
    return !instance.isConstrained || setsWork < favour * branchingWork;
  }

  private boolean isEnumerationDue() {
    return enumerationCost
        <= Math.min(ENUMERATION_PATIENCE * budget.spent(), (double) budget.left());
  }

  /** Without a diagonal, branching rarely finishes where many assets compete for each place. */
  private double share() {
    if (instance.assets <= 40 + 2 * instance.k) {
      return 0.75;
    }
    if (!branching.hasPerspective()) {
      return 0.15;
    }
    return instance.isDiversified() && budget.spent() < EARLY_WORK ? 0 : 0.5;
  }
}
