package io.hpca.solvers.internal.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The modelled assets' active returns, with 0 for a missing one, and how much each period counts.
 *
 * <p>A period counts inversely to its turbulence, the mean over assets of the squared active return
 * relative to that asset's usual one. Otherwise a few weeks of a crash would be the whole sample.
 */
final class History {
  /** Added to a turbulence, whose mean is 1, so that a day with no trading cannot dominate. */
  private static final double CALMEST = 0.1;

  /** By period and then by asset. */
  final double[][] activeReturns;

  /** By period, the assets that have no return. */
  final int[][] missing;

  final int assets;
  private final double periodsPerYear;
  private final double[] turbulences;

  History(EstimationWindow window) {
    periodsPerYear = window.returns().periodsPerYear();
    activeReturns = window.activeReturns().clone();
    assets = activeReturns[0].length;
    missing = new int[activeReturns.length][];
    for (int t = 0; t < missing.length; t++) {
      double[] row = activeReturns[t];
      missing[t] = IntStream.range(0, assets).filter(i -> Double.isNaN(row[i])).toArray();
      if (missing[t].length > 0) {
        activeReturns[t] = row.clone();
        clearMissing(t, activeReturns[t]);
      }
    }
    turbulences = turbulences();
  }

  private double[] turbulences() {
    double[] ones = new double[activeReturns.length];
    Arrays.fill(ones, 1);
    double[] counts = coverage(ones);
    double[] squares = meanSquares(activeReturns, ones);
    double[] shares = new double[assets];
    Arrays.setAll(shares, i -> squares[i] > 1e-200 ? counts[i] / squares[i] / assets : 0);
    double[] result = new double[activeReturns.length];
    for (int t = 0; t < result.length; t++) {
      double[] row = activeReturns[t];
      double sum = 0;
      for (int i = 0; i < assets; i++) {
        sum += row[i] * row[i] * shares[i];
      }
      int present = assets - missing[t].length;
      result[t] = present == 0 ? 1 : sum * ((double) assets / present);
    }
    return result;
  }

  /** Weights that sum to 1 and favour calm periods, and recent ones by the given half-life. */
  double[] periodWeights(double halfLifeInYears) {
    double[] weights = new double[turbulences.length];
    double halfLife = halfLifeInYears * periodsPerYear;
    Arrays.setAll(
        weights,
        t -> Math.pow(0.5, (weights.length - 1 - t) / halfLife) / (CALMEST + turbulences[t]));
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  /** For each asset, the total weight of the periods in which it has a return. */
  double[] coverage(double[] periodWeights) {
    double[] coverage = new double[assets];
    Arrays.fill(coverage, Arrays.stream(periodWeights).sum());
    for (int t = 0; t < missing.length; t++) {
      for (int asset : missing[t]) {
        coverage[asset] = Math.max(0, coverage[asset] - periodWeights[t]);
      }
    }
    return coverage;
  }

  void clearMissing(int period, double[] row) {
    for (int asset : missing[period]) {
      row[asset] = 0;
    }
  }

  /** Each column's weighted sum of squares. */
  static double[] meanSquares(double[][] rows, double[] periodWeights) {
    double[] sums = new double[rows[0].length];
    for (int t = 0; t < rows.length; t++) {
      double[] row = rows[t];
      double weight = periodWeights[t];
      for (int i = 0; i < row.length; i++) {
        sums[i] += weight * row[i] * row[i];
      }
    }
    return sums;
  }
}
