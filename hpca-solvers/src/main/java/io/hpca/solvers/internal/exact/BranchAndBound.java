package io.hpca.solvers.internal.exact;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.Candidate;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Shortlist;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * An exact search for any problem, one node at a time. It takes the lowest bound first, which
 * narrows the gap, and dives while there is no portfolio yet or the queue is large.
 */
public final class BranchAndBound {
  private static final int LARGEST_QUEUE = 50_000;

  /**
   * A part of the search tree.
   *
   * @param hint the parent's support
   * @param solved the parent's optimum, where it is this node's too
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Node(
      int[] chosen, int[] barred, double bound, int[] hint, @Nullable Candidate solved) {}

  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final Incumbent incumbent;
  private final Relaxation relaxation;
  private final PriorityQueue<Node> queue =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound));
  private final Deque<Node> dive = new ArrayDeque<>();

  /** The least bound of the nodes that are closed. */
  private double closed = Double.POSITIVE_INFINITY;

  /** The bound of the node in hand, which still counts if the budget ends the search there. */
  private double inHand = Double.POSITIVE_INFINITY;

  public BranchAndBound(
      ScaledProblem instance, WeightSolver weights, Incumbent incumbent, double bound) {
    this.instance = instance;
    this.weights = weights;
    this.incumbent = incumbent;
    relaxation = new Relaxation(instance, weights, incumbent);
    Candidate best = incumbent.best();
    int[] hint = best == null ? new int[0] : best.support();
    queue.add(new Node(instance.required, new int[0], bound, hint, null));
  }

  public double firstCost() {
    return relaxation.firstCost();
  }

  public boolean isFinished() {
    return queue.isEmpty() && dive.isEmpty();
  }

  /** A score below which no portfolio lies; ∞ once it is proven that there is none. */
  public double bound() {
    double bound = Math.min(closed, inHand);
    for (Node node : dive) {
      bound = Math.min(bound, node.bound());
    }
    return queue.isEmpty() ? bound : Math.min(bound, queue.element().bound());
  }

  public void step() {
    Node node = dive.isEmpty() ? queue.remove() : dive.pop();
    inHand = node.bound();
    if (node.bound() >= incumbent.cutoff()) {
      close(node.bound());
    } else {
      explore(node);
    }
    inHand = Double.POSITIVE_INFINITY;
  }

  private void explore(Node node) {
    instance.budget.spend(8L * instance.assets + 1000);
    var choices = new Choices(instance, node.chosen(), node.barred());
    int stalls = weights.stalls();
    Candidate point =
        node.solved() != null ? node.solved() : relaxation.solve(choices, node.hint());
    if (point == null) {
      close(weights.stalls() == stalls ? Double.POSITIVE_INFINITY : node.bound());
      return;
    }
    double bound = Math.max(node.bound(), DualBound.at(instance, choices, point));
    int asset = bound >= incumbent.cutoff() ? Shortlist.NONE : branchingAsset(choices, point);
    if (asset == Shortlist.NONE) {
      close(bound);
      return;
    }
    int[] chosen = Vectors.exchange(node.chosen(), Shortlist.NONE, asset);
    int[] barred = Vectors.exchange(node.barred(), Shortlist.NONE, asset);
    boolean stillOptimal =
        chosen.length < instance.k && weightOf(point, asset) >= instance.min[asset];
    open(new Node(node.chosen(), barred, bound, point.support(), null));
    open(new Node(chosen, node.barred(), bound, point.support(), stillOptimal ? point : null));
  }

  private void open(Node node) {
    if (incumbent.best() == null || queue.size() >= LARGEST_QUEUE || node.solved() != null) {
      dive.push(node);
    } else {
      queue.add(node);
    }
  }

  private void close(double bound) {
    closed = Math.min(closed, bound);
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
