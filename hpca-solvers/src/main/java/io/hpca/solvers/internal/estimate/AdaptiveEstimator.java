package io.hpca.solvers.internal.estimate;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Tracks today's index, whose weights are given or estimated, under a blend of the sample and a
 * statistical factor model.
 *
 * @param blend the user's share of the model, if any
 * @param hurdle the user's hurdle, if any
 * @param k the limit on holdings
 */
public record AdaptiveEstimator(OptionalDouble blend, OptionalDouble hurdle, int k)
    implements Estimator {
  /** The longest history that is used. */
  public static final double MEMORY_YEARS = 5;

  /** κ. The holdings carry what earlier windows showed, and staying near them saves trades. */
  static final double PULL = 0.3;

  private static final double DEFAULT_BLEND = 0.6;

  /** A swap must gain this share of one holding's part of the objective. */
  private static final double HURDLE_PER_HOLDING = 0.4;

  static double defaultHurdle(int k) {
    return HURDLE_PER_HOLDING / k;
  }

  @Override
  public boolean modelsWholeIndex() {
    return true;
  }

  @Override
  public RiskEstimate estimate(EstimationWindow window) {
    ActiveCovariance covariance = new MarketEstimate(window).blend(blend.orElse(DEFAULT_BLEND));
    return new RiskEstimate(window, covariance, PULL, hurdle.orElse(defaultHurdle(k)), List.of());
  }
}
