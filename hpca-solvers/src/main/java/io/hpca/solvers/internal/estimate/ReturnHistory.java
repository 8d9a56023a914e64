package io.hpca.solvers.internal.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The modelled assets' active returns, with 0 for a missing one, and how much each period counts.
 *
 * <p>A period counts inversely to its turbulence, the mean over assets of the squared active return
 * relative to that asset's usual one. Otherwise a few weeks of a crash would be the whole sample.
 */
final class ReturnHistory {
  /** Added to a turbulence, whose mean is 1, so that a day with no trading cannot dominate. */
  private static final double CALMEST = 0.1;

  /** Beyond these, a period says little of today's index and only slows a fit. */
  private static final double RECENT_YEARS = 3;

  private static final int LEAST_RECENT_PERIODS = 60;
  private static final int MOST_RECENT_PERIODS = 260;

  final double[] benchmark;

  /** The active returns with NaN for a missing one. */
  final double[][] withMissingValues;

  /** By period and then by asset. */
  final double[][] activeReturns;

  /** By period, the assets that have no return. */
  final int[][] missing;

  final int assets;
  final double periodsPerYear;
  private final double[] turbulences;

  ReturnHistory(EstimationWindow window) {
    periodsPerYear = window.returns().periodsPerYear();
    benchmark = window.benchmark();
    withMissingValues = window.activeReturns();
    activeReturns = withMissingValues.clone();
    assets = activeReturns[0].length;
    missing = new int[activeReturns.length][];
    for (int t = 0; t < missing.length; t++) {
      double[] row = activeReturns[t];
      missing[t] = missingIn(row);
      if (missing[t].length > 0) {
        activeReturns[t] = row.clone();
        for (int asset : missing[t]) {
          activeReturns[t][asset] = 0;
        }
      }
    }
    turbulences = turbulences();
  }

  private static int[] missingIn(double[] row) {
    int first = 0;
    while (first < row.length && !Double.isNaN(row[first])) {
      first++;
    }
    return IntStream.range(first, row.length).filter(i -> Double.isNaN(row[i])).toArray();
  }

  private static double weightedSquares(double[] row, double[] weights) {
    double sum = 0;
    for (int i = 0; i < row.length; i++) {
      sum += row[i] * row[i] * weights[i];
    }
    return sum;
  }

  private double[] turbulences() {
    double[] counts = counts();
    double[] squares = Matrices.columnSquares(activeReturns, assets);
    double[] shares = new double[assets];
    Arrays.setAll(shares, i -> squares[i] > 1e-200 ? counts[i] / squares[i] / assets : 0);
    double[] result = new double[activeReturns.length];
    for (int t = 0; t < result.length; t++) {
      double sum = weightedSquares(activeReturns[t], shares);
      int present = assets - missing[t].length;
      result[t] = present == 0 ? 1 : sum * ((double) assets / present);
    }
    return result;
  }

  /** Weights that sum to 1 and favour calm periods, and recent ones by the given half-life. */
  double[] periodWeights(double halfLifeInYears) {
    double[] weights = new double[turbulences.length];
    double halfLife = halfLifeInYears * periodsPerYear;
    Arrays.setAll(weights, t -> Math.pow(0.5, (weights.length - 1 - t) / halfLife) / turbulence(t));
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

  private double[] counts() {
    double[] ones = new double[activeReturns.length];
    Arrays.fill(ones, 1);
    return coverage(ones);
  }

  /** For each asset, how near it is to a year of returns, or to the whole of a shorter window. */
  double[] maturities() {
    double full = Math.min(periodsPerYear, activeReturns.length);
    return Arrays.stream(counts()).map(count -> Math.min(1, count / full)).toArray();
  }

  /** The variance of a period's active returns, relative to the usual one. */
  double turbulence(int period) {
    return CALMEST + turbulences[period];
  }

  /** The first of the periods that are used one by one, and not only through moments. */
  int firstRecentPeriod() {
    long recent = Math.min(MOST_RECENT_PERIODS, Math.round(RECENT_YEARS * periodsPerYear));
    return (int) Math.max(0, activeReturns.length - Math.max(LEAST_RECENT_PERIODS, recent));
  }
}
