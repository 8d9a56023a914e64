package io.hpca.solvers.internal.estimate;

import io.hpca.core.data.Returns;
import io.hpca.core.risk.ActiveRisk;
import java.util.Map;

/** How a tracker turns a window of returns into an objective. Immutable and thread-safe. */
public interface Estimator {
  /** The window as it is, with no model. */
  Estimator SAMPLE = RiskEstimate::sample;

  RiskEstimate estimate(EstimationWindow window);

  /**
   * Whether it models the whole index: members that cannot be held count too, a missing value rules
   * no asset out, and the window is cut to {@link AdaptiveEstimator#MEMORY_YEARS}.
   */
  default boolean modelsWholeIndex() {
    return false;
  }

  /**
   * Scores weights by the adaptive tracker's factor model, unless the estimator has the user's own.
   * It estimates afresh, so that a portfolio need keep no matrix.
   */
  default ActiveRisk risk(Returns returns, Map<String, Double> weights) {
    var market = new MarketEstimate(EstimationWindow.ofAllAssets(returns));
    return market.index().score(market.factorModel(), weights);
  }
}
