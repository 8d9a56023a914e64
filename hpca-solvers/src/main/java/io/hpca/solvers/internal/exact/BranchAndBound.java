package io.hpca.solvers.internal.exact;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.Candidate;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Shortlist;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An exact search for any problem, one node at a time. It takes the lowest bound first, which
 * narrows the gap, and dives while there is no portfolio yet or the queue is large.
 */
public final class BranchAndBound {

  /**
   * A part of the search tree.
   *
   * @param hint the parent's support
   * @param solved the parent's optimum, where it is this node's too
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Node(int[] chosen, int[] barred, double bound, int[] hint, @Nullable Candidate solved) {}

  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final Incumbent incumbent;
  private final Relaxation relaxation;
  private final OpenNodes<Node> tree;

  BranchAndBound(
      ScaledProblem instance, WeightSolver weights, Incumbent incumbent, OpenNodes<Node> tree) {
    this.instance = instance;
    this.weights = weights;
    this.incumbent = incumbent;
    this.tree = tree;
    relaxation = new Relaxation(instance, weights, incumbent);
  }

  double firstCost() {
    return relaxation.firstCost();
  }

  void step(double bound) {
    Candidate best = incumbent.best();
    int[] hint = best == null ? new int[0] : best.support();
    tree.plant(new Node(instance.required, new int[0], bound, hint, null));
    instance.budget.spend(1000);
    Node node = tree.take();
    if (node != null && node.bound() >= incumbent.cutoff()) {
      close(node, node.bound());
    } else if (node != null) {
      explore(node);
    }
  }

  private void explore(Node node) {
    instance.budget.spend(8L * instance.assets);
    var choices = new Choices(instance, node.chosen(), node.barred());
    int stalls = weights.stalls();
    Candidate point =
        node.solved() != null ? node.solved() : relaxation.solve(choices, node.hint());
    if (point == null) {
      close(node, weights.stalls() == stalls ? Double.POSITIVE_INFINITY : node.bound());
      return;
    }
    double bound = Math.max(node.bound(), DualBound.at(instance, choices, point));
    int asset = bound >= incumbent.cutoff() ? Shortlist.NONE : branchingAsset(choices, point);
    if (asset == Shortlist.NONE) {
      close(node, bound);
      return;
    }
    int[] chosen = Vectors.exchange(node.chosen(), Shortlist.NONE, asset);
    int[] barred = Vectors.exchange(node.barred(), Shortlist.NONE, asset);
    boolean stillOptimal =
        chosen.length < instance.k && weightOf(point, asset) >= instance.min[asset];
    tree.finish(
        node,
        List.of(
            new Node(node.chosen(), barred, bound, point.support(), null),
            new Node(chosen, node.barred(), bound, point.support(), stillOptimal ? point : null)),
        Double.POSITIVE_INFINITY,
        incumbent.best() == null);
  }

  private void close(Node node, double bound) {
    tree.finish(node, List.of(), bound, false);
  }

  /** The heaviest undecided asset; once k is met, the heaviest that is short of its minimum. */
  private int branchingAsset(Choices choices, Candidate point) {
    boolean fits = point.support().length <= instance.k;
    int best = Shortlist.NONE;
    double highest = 0;
    for (int a = 0; a < point.support().length; a++) {
      int asset = point.support()[a];
      double weight = point.weights()[a];
      double priority = fits && weight < instance.min[asset] ? 1 + weight : weight;
      if (choices.isOpen(asset) && priority > highest) {
        highest = priority;
        best = asset;
      }
    }
    return best;
  }

  private static double weightOf(Candidate point, int asset) {
    int position = 0;
    while (point.support()[position] != asset) {
      position++;
    }
    return point.weights()[position];
  }
}
