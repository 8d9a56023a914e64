package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.exact.Choices.Path;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An exact search for any problem, one node at a time. A node takes the perspective bound where
 * there is one, and the convex relaxation where that leaves nothing to branch on.
 */
final class BranchAndBound {
  /** About how many numbers the open nodes may hold. */
  private static final int MEMORY = 4_000_000;

  /**
   * A part of the search tree, with what its ancestors found.
   *
   * @param relaxed the optimum of the last convex relaxation
   * @param prices those of the last perspective bound
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Node(
      @Nullable Path path,
      double bound,
      @Nullable TrialPortfolio relaxed,
      double @Nullable [] prices) {}

  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final Incumbent incumbent;
  private final Proof proof;
  private final Lagrangian lagrangian;
  private final Relaxation relaxation;
  private final DualAscent ascent;
  private final Choices root;

  BranchAndBound(ScaledProblem instance, WeightSolver weights, Incumbent incumbent, Proof proof) {
    this.instance = instance;
    this.weights = weights;
    this.incumbent = incumbent;
    this.proof = proof;
    lagrangian = new Lagrangian(instance);
    relaxation = new Relaxation(instance, weights, incumbent);
    ascent = new DualAscent(instance, lagrangian);
    root = Choices.root(instance);
  }

  boolean hasPerspective() {
    return instance.objective.hasDiagonal && !instance.isConvex && incumbent.best() != null;
  }

  /** A rough forecast of the work of the root. */
  double firstCost() {
    return hasPerspective() ? DualAscent.firstCost(instance, lagrangian) : relaxation.firstCost();
  }

  void step() {
    proof.tree.plant(
        new Node(null, proof.bound(), null, null),
        MEMORY / (lagrangian.size + 2 * instance.k + 40));
    instance.budget.spend(12L * instance.assets + 1000);
    Node node = proof.tree.take();
    if (node != null) {
      new Visit(node).run();
    }
  }

  /** The work on one node. */
  private final class Visit {
    private final Node node;
    private final Choices given;
    private final Choices choices;
    private double bound;
    private @Nullable TrialPortfolio relaxed;
    private double @Nullable [] prices;

    /** A bound on what has been ruled out. */
    private double ruledOut = Double.POSITIVE_INFINITY;

    Visit(Node node) {
      this.node = node;
      given = root.after(node.path());
      choices = given.after(null);
      bound = node.bound();
      relaxed = node.relaxed();
      prices = node.prices();
    }

    void run() {
      if (isSettled()) {
        return;
      }
      TrialPortfolio best = incumbent.best();
      if (best != null && hasPerspective()) {
        DualBound perspective = perspective(best);
        if (perspective.value < incumbent.cutoff()) {
          relaxation.solveWithin(perspective::stance, choices);
        }
        if (adopt(perspective)) {
          return;
        }
        Optional<Branch> branch = Branch.of(instance, lagrangian, choices, perspective);
        if (branch.isPresent()) {
          split(branch.get());
          return;
        }
      }
      relax(best == null ? new int[0] : best.support());
    }

    private DualBound perspective(TrialPortfolio best) {
      DualBound start =
          prices == null
              ? DualBound.at(instance, lagrangian, choices, best)
                  .orHigher(DualBound.opening(instance, lagrangian, choices))
              : new DualBound(instance, lagrangian, choices, prices, lagrangian.slopes(prices));
      DualBound raised =
          ascent.raise(
              choices,
              start,
              incumbent.cutoff(),
              best.support(),
              node.path() == null ? proof::raise : value -> {});
      prices = raised.prices;
      return raised;
    }

    private void relax(int[] hint) {
      int stalls = weights.stalls();
      boolean isKnown = relaxed != null && choices.spans(relaxed);
      if (relaxed != null && !isKnown) {
        weights.startFrom(relaxed);
      }
      TrialPortfolio optimum =
          isKnown ? relaxed : relaxation.solve(choices, relaxed == null ? hint : relaxed.support());
      if (optimum == null) {
        if (weights.stalls() == stalls) {
          close(Double.POSITIVE_INFINITY);
        } else {
          closeAfterAColdStart();
        }
        return;
      }
      relaxed = optimum;
      // Without a diagonal or a swap cost, the same optimum gives the bound that the parent had.
      boolean mayRise = !isKnown || instance.objective.hasDiagonal || instance.swapCost > 0;
      if (mayRise && adopt(DualBound.at(instance, lagrangian, choices, optimum))) {
        return;
      }
      if (choices.spans(optimum)) {
        Branch.of(instance, choices, optimum)
            .ifPresentOrElse(this::split, this::closeAfterAColdStart);
      } else {
        proof.tree.finish(node, List.of(child(choices.since(given, node.path()))), ruledOut, true);
      }
    }

    /**
     * Nothing is left to split, so only rounding holds the bound back. Another path may do better.
     */
    private void closeAfterAColdStart() {
      TrialPortfolio again =
          new Relaxation(instance, new WeightSolver(instance), incumbent)
              .solve(choices, new int[0]);
      if (again != null) {
        bound = Math.max(bound, DualBound.at(instance, lagrangian, choices, again).value);
      }
      close(bound);
    }

    /** Takes a bound and what it rules out, and says whether that finished the node. */
    private boolean adopt(DualBound dual) {
      bound = Math.max(bound, dual.value);
      if (bound < incumbent.cutoff() && incumbent.best() != null) {
        ruledOut = incumbent.cutoff();
        dual.ruleOut(ruledOut);
      }
      return isSettled();
    }

    private boolean isSettled() {
      bound = bound >= incumbent.cutoff() || choices.propagate() ? bound : Double.POSITIVE_INFINITY;
      if (bound >= incumbent.cutoff()) {
        close(bound);
        return true;
      }
      return false;
    }

    private void split(Branch branch) {
      Path path = choices.since(given, node.path());
      List<Node> children =
          List.of(
              child(path.then(branch.asset(), ~branch.stances())),
              child(path.then(branch.asset(), branch.stances())));
      proof.tree.finish(node, children, ruledOut, incumbent.best() == null);
    }

    private Node child(Path path) {
      return new Node(path, bound, relaxed, prices);
    }

    private void close(double proven) {
      proof.tree.finish(node, List.of(), Math.min(proven, ruledOut), false);
    }
  }
}
