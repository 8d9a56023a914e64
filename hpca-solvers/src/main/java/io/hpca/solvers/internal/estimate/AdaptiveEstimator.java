package io.hpca.solvers.internal.estimate;

import java.util.List;
import java.util.OptionalDouble;

/**
 * Tracks today's index, whose weights are given or estimated, under a statistical factor model,
 * which may be blended with the sample.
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
  static final double PULL = 0.08;

  /** The model's share under a loss that needs periods to act on. The squared loss needs none. */
  private static final double BLEND_UNDER_CLIPS = 0.6;

  /** A swap must gain this share of one holding's part of the objective. */
  private static final double HURDLE_PER_HOLDING = 0.08;

  static double defaultHurdle(int k) {
    return HURDLE_PER_HOLDING / k;
  }

  @Override
  public boolean modelsWholeIndex() {
    return true;
  }

  @Override
  public RiskEstimate estimate(EstimationWindow window) {
    var market = new MarketEstimate(window);
    return new RiskEstimate(
        window,
        market.blend(blend.orElse(1)),
        () -> market.blend(blend.orElse(BLEND_UNDER_CLIPS)),
        PULL,
        hurdle.orElse(defaultHurdle(k)),
        List.of());
  }
}
