package io.hpca.solvers.internal.qp;

import org.jspecify.annotations.Nullable;

/** The best portfolio so far, and how near a bound must come to settle the search. */
public final class Incumbent {
  private static final double RELATIVE_PROOF = 1e-9;

  /** In the scaled units, where a typical asset alone scores 1. */
  private static final double ABSOLUTE_PROOF = 1e-11;

  private final ScaledProblem instance;
  private final double gap;
  private @Nullable Candidate best;

  public Incumbent(ScaledProblem instance, double gap) {
    this.instance = instance;
    this.gap = gap;
  }

  /** Keeps the point if it is the best yet, and meets the constraints that relaxations drop. */
  public void offer(Candidate point) {
    if (!point.isFeasible()
        || (best != null && !point.beats(best))
        || point.support().length > instance.k) {
      return;
    }
    for (int a = 0; a < point.support().length; a++) {
      if (point.weights()[a] < instance.min[point.support()[a]] - WeightSolver.TOLERANCE) {
        return;
      }
    }
    best = point;
  }

  public @Nullable Candidate best() {
    return best;
  }

  /** Portfolios that score this or more need not be looked at. */
  public double cutoff() {
    return below(Math.max(gap, RELATIVE_PROOF));
  }

  public boolean isProvenBy(double bound) {
    return bound >= below(RELATIVE_PROOF);
  }

  private double below(double share) {
    return best == null
        ? Double.POSITIVE_INFINITY
        : best.score() - share * Math.abs(best.score()) - ABSOLUTE_PROOF;
  }
}
