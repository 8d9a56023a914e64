package io.hpca.solvers;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Blends the sample with a one-factor model.
 *
 * <p>Regressing each asset's gap on the benchmark, with no intercept, gives loadings l, the
 * benchmark's second moment v and the residuals' second moments R. The sample's matrix is Q = v·ll′
 * + R, so the blend v·ll′ + (1 − α)R + α·diag(R) is (1 − α)Q + α(v·ll′ + diag(R)).
 */
final class BlendedObjective {
  private static final double DEFAULT_BLEND = 0.35;

  /** One swap changes a k-th of the portfolio, so the gain asked of it falls as 1/k. */
  private static final double DEFAULT_HURDLE_TIMES_K = 0.3;

  private BlendedObjective() {}

  /**
   * Estimates the objective.
   *
   * @param k the most holdings, at most the size of the universe
   * @param blend the user's α, if any
   * @param hurdle the user's hurdle, if any
   */
  static Estimate estimate(Universe universe, int k, OptionalDouble blend, OptionalDouble hurdle) {
    double share = blend.orElse(DEFAULT_BLEND);
    double[] benchmark = universe.benchmark();
    double[][] gaps = universe.gaps();
    int periods = universe.periods();
    int assets = universe.size();

    double squares = Arrays.stream(benchmark).map(value -> value * value).sum();
    double[] loadings = new double[assets];
    for (int t = 0; t < periods; t++) {
      double regressor = benchmark[t] / squares;
      for (int i = 0; i < assets; i++) {
        loadings[i] += regressor * gaps[t][i];
      }
    }
    double[] diagonal = new double[assets];
    for (int t = 0; t < periods; t++) {
      for (int i = 0; i < assets; i++) {
        double residual = gaps[t][i] - loadings[i] * benchmark[t];
        diagonal[i] += share / periods * residual * residual;
      }
    }
    double factorSize = Math.sqrt(share * squares / periods);
    double[][] factors = {Arrays.stream(loadings).map(loading -> factorSize * loading).toArray()};
    double[] periodWeights = new double[periods];
    Arrays.fill(periodWeights, (1 - share) / periods);
    return new Estimate(
        gaps,
        periodWeights,
        factors,
        diagonal,
        new double[assets],
        0,
        hurdle.orElse(DEFAULT_HURDLE_TIMES_K / k));
  }
}
