package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import java.util.List;
import java.util.OptionalDouble;

/**
 * Blends the sample with a one-factor model of the active return.
 *
 * <p>The sample's mean squared active return w′Qw overfits. The model keeps only what a short
 * window measures well: each asset's loading l on the benchmark, whose second moment is v, and its
 * residual variance D. The index is itself a portfolio u, so a holding's own risk is active risk
 * only as far as its weight differs from the index's. The objective is
 *
 * <pre>(1 − α)·w′Qw + α·(v(l·w)² + ΣD(w − u)² + κΣD(w − held)²)</pre>
 *
 * <p>Every constant is a pure number, so the unit of the returns does not matter. Each lies on a
 * wide plateau of the error out of sample.
 *
 * @param blend the user's α, if any
 * @param hurdle the user's hurdle, if any
 */
public record BlendedEstimator(OptionalDouble blend, OptionalDouble hurdle) implements Estimator {
  /** α. */
  private static final double DEFAULT_BLEND = 0.55;

  /** κ. The holdings carry what earlier windows showed, and staying near them saves trades. */
  private static final double PULL = 0.25;

  private static final double DEFAULT_HURDLE = 0.04;

  @Override
  public RiskEstimate estimate(EstimationWindow window) {
    double share = blend.orElse(DEFAULT_BLEND);
    var history = new ReturnHistory(window);
    double[] periodWeights = history.periodWeights(Double.POSITIVE_INFINITY);
    var model = new OneFactorModel(window.benchmark(), history.activeReturns, periodWeights);
    double[] index = ImpliedIndex.weights(history.activeReturns, model);
    var covariance =
        new ActiveCovariance(
            history.activeReturns,
            Vectors.scaled(1 - share, periodWeights),
            new double[][] {
              Vectors.scaled(Math.sqrt(share * model.benchmarkSquare), model.loadings)
            },
            Vectors.scaled(share, model.residualVariances),
            index);
    return new RiskEstimate(window, covariance, PULL, hurdle.orElse(DEFAULT_HURDLE), List.of());
  }
}
