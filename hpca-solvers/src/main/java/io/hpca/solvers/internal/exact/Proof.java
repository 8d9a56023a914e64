package io.hpca.solvers.internal.exact;

/** What has been proven of one problem. The threads that search it share one, and so its trees. */
public final class Proof {
  final OpenNodes<BranchAndBound.Node> tree = new OpenNodes<>(BranchAndBound.Node::bound);
  final OpenNodes<PerspectiveTree.Node> sets = new OpenNodes<>(PerspectiveTree.Node::bound);

  private double bound = Double.NEGATIVE_INFINITY;

  /** A score below which no portfolio lies; ∞ once it is proven that there is none. */
  public synchronized double bound() {
    return Math.max(bound, Math.max(tree.bound(), sets.bound()));
  }

  /** Records a bound on the whole problem. */
  public synchronized void raise(double proven) {
    bound = proven > bound ? proven : bound;
  }
}
