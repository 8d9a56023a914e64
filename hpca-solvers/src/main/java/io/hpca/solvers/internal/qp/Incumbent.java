package io.hpca.solvers.internal.qp;

import org.jspecify.annotations.Nullable;

/** The best portfolio so far, and how near a bound must come to settle the search. Thread-safe. */
public final class Incumbent {
  private static final double RELATIVE_PROOF = 1e-9;

  /** In the scaled units, where a typical asset alone scores 1. */
  private static final double ABSOLUTE_PROOF = 1e-11;

  private final ScaledProblem instance;
  private final double gap;
  private volatile @Nullable TrialPortfolio best;

  public Incumbent(ScaledProblem instance, double gap) {
    this.instance = instance;
    this.gap = gap;
  }

  /** Keeps the candidate if it is the best yet, and meets the constraints that relaxations drop. */
  public synchronized void offer(TrialPortfolio candidate) {
    TrialPortfolio old = best;
    if (candidate.isFeasible()
        && (old == null || candidate.beats(old))
        && instance.admits(candidate)) {
      best = candidate;
    }
  }

  public @Nullable TrialPortfolio best() {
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
    TrialPortfolio now = best;
    return now == null
        ? Double.POSITIVE_INFINITY
        : now.score() - share * Math.abs(now.score()) - ABSOLUTE_PROOF;
  }
}
