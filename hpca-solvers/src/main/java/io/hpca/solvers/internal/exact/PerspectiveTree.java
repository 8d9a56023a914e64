package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A fast exact search over sets of assets, for the squared loss with a diagonal. Its bound knows
 * only the budget and k; the other constraints enter where a set is solved in full. A child starts
 * from its parent's factorization, so a node costs a few rank-one updates.
 *
 * <p>It searches depth first for a slice of work, and hands back what it has not reached.
 */
final class PerspectiveTree {
  private static final int LARGEST_K = 64;
  private static final int LARGEST_WORKING_SET = 200;
  private static final long SLICE = 2_000_000;

  /** About how many numbers the open nodes may hold. */
  private static final int MEMORY = 8_000_000;

  /** Below this, gains are mostly rounding divided by the diagonal. */
  private static final double LEAST_DIAGONAL = 1e-6;

  /** The sets that hold the chosen assets and some of the open ones, with weights to start from. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Node(int[] chosen, int[] open, double bound, int[] support, double[] weights) {}

  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final Incumbent incumbent;
  private final OpenNodes<Node> tree;

  /** By the number of chosen assets; they are made as the search first gets that deep. */
  private final List<PerspectiveNode> levels = new ArrayList<>();

  private final List<Node> unreached = new ArrayList<>();
  private double unproven;
  private long deadline;

  PerspectiveTree(
      ScaledProblem instance, WeightSolver weights, Incumbent incumbent, OpenNodes<Node> tree) {
    this.instance = instance;
    this.weights = weights;
    this.incumbent = incumbent;
    this.tree = tree;
  }

  static boolean suits(ScaledProblem instance) {
    return instance.objective.isQuadratic
        && instance.k < Math.min(instance.assets, LARGEST_K + 1)
        && instance.required.length <= instance.k
        && instance.costs.isZero
        && instance.swapCost == 0
        && !instance.hasTradeRules
        && Arrays.stream(instance.objective.diagonal).allMatch(d -> d >= LEAST_DIAGONAL);
  }

  void step() {
    if (!tree.isPlanted()) {
      tree.plant(root(), MEMORY / (instance.assets + 4 * instance.k));
    }
    instance.budget.spend(1000);
    Node node = tree.take();
    if (node == null) {
      return;
    }
    unreached.clear();
    unproven = Double.POSITIVE_INFINITY;
    deadline = Long.MAX_VALUE;
    if (node.bound() < incumbent.cutoff()) {
      level(0).load(node);
      search(0, node.bound());
    }
    tree.finish(node, unreached, Math.min(unproven, incumbent.cutoff()), false);
  }

  private Node root() {
    int[] open =
        IntStream.range(0, instance.assets)
            .filter(asset -> !instance.isRequired[asset] && instance.max[asset] > 0)
            .toArray();
    TrialPortfolio best = incumbent.best();
    double bound = Double.NEGATIVE_INFINITY;
    return best == null
        ? new Node(instance.required, open, bound, new int[0], new double[0])
        : new Node(instance.required, open, bound, best.support(), best.weights());
  }

  /** Takes the heaviest open asset and searches on; then bars it, and repeats. */
  private void search(int depth, double inherited) {
    PerspectiveNode node = level(depth);
    double bound = inherited;
    while (!node.isLeaf()) {
      bound = Math.max(bound, node.tighten(incumbent.cutoff()));
      if (bound < incumbent.cutoff() && node.fits()) {
        solve(node.support());
      }
      if (bound >= incumbent.cutoff()) {
        return;
      }
      if (instance.budget.spent() > deadline) {
        unreached.add(node.save(bound));
        return;
      }
      deadline = Math.min(deadline, instance.budget.spent() + SLICE);
      if (!node.isLeaf()) {
        node.splitInto(level(depth + 1));
        search(depth + 1, bound);
      }
    }
    int stalls = weights.stalls();
    solve(node.chosen());
    unproven = weights.stalls() == stalls ? unproven : Math.min(unproven, bound);
  }

  private void solve(int[] assets) {
    TrialPortfolio candidate = weights.solve(assets, TrialPortfolio.Mode.STRICT);
    if (candidate != null) {
      incumbent.offer(candidate);
    }
  }

  private PerspectiveNode level(int depth) {
    if (depth == levels.size()) {
      // Beyond k, the relaxation's optimum needs no more assets than G has rows.
      int capacity = Math.min(LARGEST_WORKING_SET, instance.k + instance.objective.rowCount + 8);
      levels.add(new PerspectiveNode(instance, Math.min(instance.assets, capacity)));
    }
    return levels.get(depth);
  }
}
