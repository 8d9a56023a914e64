package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;

/**
 * Each asset's gap regressed on the benchmark, by weighted least squares with no intercept.
 *
 * <p>A period counts inversely to its turbulence, the mean over assets of the squared gap relative
 * to that asset's usual one. Otherwise a few weeks of a crash would be the whole sample.
 */
final class OneFactorModel {
  /** Added to a turbulence, whose mean is 1, so that a day with no trading cannot dominate. */
  private static final double CALMEST = 0.1;

  /** They sum to 1. */
  final double[] periodWeights;

  final double benchmarkSquare;
  final double[] loadings;
  final double[] residualVariances;

  /** Takes the gaps by period and then by asset. */
  OneFactorModel(double[] benchmark, double[][] gaps) {
    periodWeights = periodWeights(gaps);
    double square = 0;
    for (int t = 0; t < gaps.length; t++) {
      square += periodWeights[t] * benchmark[t] * benchmark[t];
    }
    benchmarkSquare = square;
    loadings = new double[gaps[0].length];
    double[] factors = new double[gaps.length];
    Arrays.setAll(factors, t -> periodWeights[t] * benchmark[t] / benchmarkSquare);
    Vectors.addAll(loadings, factors, gaps);
    residualVariances = new double[loadings.length];
    for (int t = 0; t < gaps.length; t++) {
      double[] row = gaps[t];
      double weight = periodWeights[t];
      double move = benchmark[t];
      for (int i = 0; i < row.length; i++) {
        double residual = row[i] - loadings[i] * move;
        residualVariances[i] += weight * residual * residual;
      }
    }
  }

  private static double[] periodWeights(double[][] gaps) {
    int assets = gaps[0].length;
    double[] squares = new double[assets];
    for (double[] row : gaps) {
      for (int i = 0; i < assets; i++) {
        squares[i] += row[i] * row[i];
      }
    }
    double[] shares =
        Arrays.stream(squares).map(sum -> sum > 1e-200 ? gaps.length / sum / assets : 0).toArray();
    double[] weights = new double[gaps.length];
    for (int t = 0; t < gaps.length; t++) {
      double turbulence = 0;
      for (int i = 0; i < assets; i++) {
        turbulence += gaps[t][i] * gaps[t][i] * shares[i];
      }
      weights[t] = 1 / (CALMEST + turbulence);
    }
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }
}
