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

  /** Keeps the candidate if it is the best yet, and meets the constraints that relaxations drop. */
  public void offer(Candidate candidate) {
    if (candidate.isFeasible()
        && (best == null || candidate.beats(best))
        && instance.admits(candidate)) {
      best = candidate;
    }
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
