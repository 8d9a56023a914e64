package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Each asset's loading on the benchmark and the variance that is left, with short histories. */
final class MarketFactor {
  private static final double HALF_LIFE_YEARS = 1;

  /** A new listing or a new member is more volatile than the typical asset. */
  private static final double NEWCOMER_VARIANCE = 1.4;

  /** How far the logarithm of a variance is pulled toward the typical one. */
  private static final double SHRINKAGE = 0.2;

  /** Relative to the benchmark's. It keeps a copy of the benchmark from dividing by 0. */
  private static final double LEAST_VARIANCE = 1e-14;

  /** Betas less 1. Missing periods pull them toward 0. */
  final double[] loadings;

  final double benchmarkSquare;

  /** The residual variances to expect. */
  final double[] variances;

  final double typicalVariance;
  private final ReturnHistory history;

  MarketFactor(ReturnHistory history) {
    this.history = history;
    double[] weights = history.periodWeights(HALF_LIFE_YEARS);
    var regression = new OneFactorModel(history.benchmark, history.activeReturns, weights);
    loadings = regression.loadings;
    benchmarkSquare = regression.benchmarkSquare;
    double[] sample = sampleVariances(weights);
    double[] maturities = history.maturities();
    double oldest = Arrays.stream(maturities).max().orElseThrow();
    double[] mature =
        IntStream.range(0, sample.length)
            .filter(i -> maturities[i] >= oldest / 2)
            .mapToDouble(i -> sample[i])
            .sorted()
            .toArray();
    typicalVariance = mature[mature.length / 2];
    variances = new double[sample.length];
    for (int i = 0; i < sample.length; i++) {
      double doubt = (1 - maturities[i]) * (1 - maturities[i]);
      double own = (1 - doubt) * sample[i] + doubt * NEWCOMER_VARIANCE * typicalVariance;
      variances[i] = own * Math.pow(typicalVariance / own, SHRINKAGE);
    }
  }

  /** Each asset's mean squared residual over the periods in which it has one, above 0. */
  double[] sampleVariances(double[] periodWeights) {
    double[] sums = new double[loadings.length];
    for (int t = 0; t < periodWeights.length; t++) {
      double[] row = residuals(t);
      double weight = periodWeights[t];
      for (int i = 0; i < row.length; i++) {
        sums[i] += weight * row[i] * row[i];
      }
    }
    double[] coverage = history.coverage(periodWeights);
    Arrays.setAll(
        sums, i -> sums[i] / Math.max(1e-12, coverage[i]) + LEAST_VARIANCE * benchmarkSquare);
    return sums;
  }

  private double[] residuals(int period) {
    double[] row = history.activeReturns[period].clone();
    Vectors.add(row, -history.benchmark[period], loadings);
    for (int asset : history.missing[period]) {
      row[asset] = 0;
    }
    return row;
  }

  /**
   * Some assets' residuals by period, each over its deviation and times its period's root weight.
   */
  double[][] standardised(int[] assets, double[] periodWeights, double[] sampleVariances) {
    double[] scales =
        Arrays.stream(assets).mapToDouble(i -> 1 / Math.sqrt(sampleVariances[i])).toArray();
    double[][] rows = new double[periodWeights.length][assets.length];
    for (int t = 0; t < rows.length; t++) {
      double root = Math.sqrt(periodWeights[t]);
      double[] known = history.withMissingValues[t];
      for (int i = 0; i < assets.length; i++) {
        double residual = known[assets[i]] - loadings[assets[i]] * history.benchmark[t];
        rows[t][i] = Double.isNaN(residual) ? 0 : root * residual * scales[i];
      }
    }
    return rows;
  }
}
