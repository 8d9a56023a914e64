package io.hpca.skew.calibration;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.skew.kernel.Moments;
import io.hpca.skew.kernel.RankCorrelation;

/** Correlations of two samples, each of at least three finite values that vary. */
public final class Correlations {
  private Correlations() {}

  /**
   * {@return Pearson's correlation, from −1 to 1}
   *
   * @param x one sample
   * @param y the other, of the same length
   * @throws InvalidInputException if the lengths differ, or a sample is short, constant or not
   *     finite
   */
  public static double pearson(double[] x, double[] y) {
    requireSameLength(x, y);
    double meanX = Samples.moments("x", x).mean();
    double meanY = Samples.moments("y", y).mean();
    double products = 0;
    double squaresX = 0;
    double squaresY = 0;
    for (int i = 0; i < x.length; i++) {
      products += (x[i] - meanX) * (y[i] - meanY);
      squaresX += (x[i] - meanX) * (x[i] - meanX);
      squaresY += (y[i] - meanY) * (y[i] - meanY);
    }
    return Moments.correlation(products, squaresX, squaresY);
  }

  /**
   * {@return Spearman's correlation: Pearson's of the ranks, where ties share their mean rank}
   *
   * @param x one sample
   * @param y the other, of the same length
   * @throws InvalidInputException if the lengths differ, or a sample is short, constant or not
   *     finite
   */
  public static double spearman(double[] x, double[] y) {
    requireSameLength(x, y);
    Samples.moments("x", x);
    Moments moments = Samples.moments("y", y);
    return new RankCorrelation(x).with(y, moments.mean(), moments.deviation());
  }

  private static void requireSameLength(double[] x, double[] y) {
    if (x.length != y.length) {
      throw Require.refusal("The length of y", y.length, "the length of x, " + x.length);
    }
  }
}
