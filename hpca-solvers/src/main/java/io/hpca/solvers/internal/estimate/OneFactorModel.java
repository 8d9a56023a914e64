package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;

/** Active returns regressed on the benchmark, by weighted least squares with no intercept. */
final class OneFactorModel {
  /** They sum to 1. */
  final double[] periodWeights;

  final double benchmarkSquare;
  final double[] loadings;
  final double[] residualVariances;

  /** Takes the active returns by period and then by asset. */
  OneFactorModel(double[] benchmark, double[][] activeReturns, double[] periodWeights) {
    this.periodWeights = periodWeights;
    double square = 0;
    for (int t = 0; t < activeReturns.length; t++) {
      square += periodWeights[t] * benchmark[t] * benchmark[t];
    }
    benchmarkSquare = square;
    loadings = new double[activeReturns[0].length];
    double[] factors = new double[activeReturns.length];
    Arrays.setAll(factors, t -> periodWeights[t] * benchmark[t] / benchmarkSquare);
    Vectors.addAll(loadings, factors, activeReturns);
    residualVariances = new double[loadings.length];
    double[] residuals = new double[loadings.length];
    for (int t = 0; t < activeReturns.length; t++) {
      System.arraycopy(activeReturns[t], 0, residuals, 0, residuals.length);
      Vectors.add(residuals, -benchmark[t], loadings);
      Vectors.addSquares(residualVariances, periodWeights[t], residuals);
    }
  }
}
