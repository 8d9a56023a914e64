package io.hpca.skew.kernel;

import io.hpca.core.internal.check.Require;

/** Spearman's correlation of many samples with one reference sample, on one thread. */
public final class RankCorrelation {
  /** The squared centred ranks sum to n³/3, which fits a long up to here. */
  private static final int MOST_VALUES = 3_000_000;

  private final Ranker ranker;
  private final int[] referenceRanks;
  private final int[] ranks;
  private final double referenceSquares;

  public RankCorrelation(double[] reference) {
    if (reference.length > MOST_VALUES) {
      throw Require.refusal(
          "The length of a ranked sample", reference.length, "at most " + MOST_VALUES + " values");
    }
    ranker = new Ranker(reference.length);
    referenceRanks = new int[reference.length];
    ranks = new int[reference.length];
    Moments moments = Moments.of(reference);
    ranker.centredRanks(reference, moments.mean(), moments.deviation(), referenceRanks);
    long squares = 0;
    for (long rank : referenceRanks) {
      squares += rank * rank;
    }
    referenceSquares = (double) squares;
  }

  /** The reference's centred rank in a period. */
  int referenceRank(int period) {
    return referenceRanks[period];
  }

  /** The correlation with a sample without ties, from Σ(reference rank × values below). */
  double withoutTies(int weightedCounts) {
    double size = ranks.length;
    double squares = size * (size * size - 1) / 3;
    return Moments.correlation(2.0 * weightedCounts, squares, referenceSquares);
  }

  /** The correlation with a sample that is not constant; its moments only steer the ranking. */
  public double with(double[] sample, double mean, double deviation) {
    ranker.centredRanks(sample, mean, deviation, ranks);
    // Whole numbers add up exactly and without a double's latency; MOST_VALUES keeps them in range.
    long products = 0;
    long squares = 0;
    for (int t = 0; t < ranks.length; t++) {
      products += (long) ranks[t] * referenceRanks[t];
      squares += (long) ranks[t] * ranks[t];
    }
    return Moments.correlation((double) products, (double) squares, referenceSquares);
  }
}
