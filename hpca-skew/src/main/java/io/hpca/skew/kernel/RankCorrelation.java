package io.hpca.skew.kernel;

/** Spearman's correlation of many samples with one reference sample, on one thread. */
public final class RankCorrelation {
  private final Ranker ranker;
  private final double[] referenceRanks;
  private final double[] ranks;
  private final double referenceSquares;

  public RankCorrelation(double[] reference) {
    ranker = new Ranker(reference.length);
    referenceRanks = new double[reference.length];
    ranks = new double[reference.length];
    Moments moments = Moments.of(reference);
    ranker.centredRanks(reference, moments.mean(), moments.deviation(), referenceRanks);
    double squares = 0;
    for (double rank : referenceRanks) {
      squares += rank * rank;
    }
    referenceSquares = squares;
  }

  /** The correlation with a sample that is not constant; its moments only steer the ranking. */
  public double with(double[] sample, double mean, double deviation) {
    ranker.centredRanks(sample, mean, deviation, ranks);
    double products = 0;
    double squares = 0;
    for (int t = 0; t < ranks.length; t++) {
      products += ranks[t] * referenceRanks[t];
      squares += ranks[t] * ranks[t];
    }
    return Moments.correlation(products, squares, referenceSquares);
  }
}
