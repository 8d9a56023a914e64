package io.hpca.core.tracking;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import java.util.Map;

/** A tracker that can take into account what is held already. */
public interface RebalancingTracker extends Tracker {
  /**
   * Picks a portfolio to move to.
   *
   * @param returns the window to fit
   * @param holdings the current weights by name, which sum to 1, or an empty map if nothing is
   *     held; they may name assets that {@code returns} lacks, which have to be sold
   * @return the portfolio
   * @throws InvalidInputException if the window admits no portfolio
   */
  Portfolio fit(Returns returns, Map<String, Double> holdings);

  /** Picks a portfolio when nothing is held. */
  @Override
  default Portfolio fit(Returns returns) {
    return fit(returns, Map.of());
  }

  /**
   * {@return whether the holdings can change the result} If they cannot, a backtest fits its
   * windows in parallel. The default is true.
   */
  default boolean usesHoldings() {
    return true;
  }
}
