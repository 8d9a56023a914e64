package io.hpca.solvers.internal.exact;

/** What has been proven of one problem. The threads that search it share one, and so one tree. */
public final class Proof {
  private static final int LARGEST_QUEUE = 50_000;

  final OpenNodes<BranchAndBound.Node> tree =
      new OpenNodes<>(LARGEST_QUEUE, BranchAndBound.Node::bound);

  private double bound = Double.NEGATIVE_INFINITY;

  /** A score below which no portfolio lies; ∞ once it is proven that there is none. */
  public synchronized double bound() {
    return Math.max(bound, tree.bound());
  }

  /** Records a bound on the whole problem. */
  public synchronized void raise(double proven) {
    bound = proven > bound ? proven : bound;
  }
}
