package io.hpca.solvers.internal.search;

import org.jspecify.annotations.Nullable;

/** The best portfolio so far, and how near a bound must come to settle the search. */
final class Incumbent {
  private static final double RELATIVE_PROOF = 1e-9;

  /** In the scaled units, where a typical asset alone scores 1. */
  private static final double ABSOLUTE_PROOF = 1e-11;

  private final Instance instance;
  private final double gap;
  private @Nullable Point best;

  Incumbent(Instance instance, double gap) {
    this.instance = instance;
    this.gap = gap;
  }

  /** Keeps the point if it is the best yet, and meets the constraints that relaxations drop. */
  void offer(Point point) {
    if (!point.isFeasible()
        || (best != null && !point.beats(best))
        || point.support().length > instance.k) {
      return;
    }
    for (int a = 0; a < point.support().length; a++) {
      if (point.weights()[a] < instance.min[point.support()[a]] - LinearConstraints.TOLERANCE) {
        return;
      }
    }
    best = point;
  }

  @Nullable Point best() {
    return best;
  }

  /** Portfolios that score this or more need not be looked at. */
  double cutoff() {
    return below(Math.max(gap, RELATIVE_PROOF));
  }

  boolean isProvenBy(double bound) {
    return bound >= below(RELATIVE_PROOF);
  }

  private double below(double share) {
    return best == null
        ? Double.POSITIVE_INFINITY
        : best.score() - share * Math.abs(best.score()) - ABSOLUTE_PROOF;
  }
}
