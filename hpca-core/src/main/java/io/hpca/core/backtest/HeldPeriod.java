package io.hpca.core.backtest;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/**
 * One period out of sample, with simple returns.
 *
 * @param since the label of the period before, at whose close this one starts
 * @param holdings the weights at the start
 * @param rebalance the trade at the start, if there was one
 * @param forecast the latest forecast, if any was made
 */
record HeldPeriod(
    String since,
    String label,
    @Nullable LocalDate date,
    double portfolio,
    double benchmark,
    Holdings holdings,
    @Nullable Rebalance rebalance,
    @Nullable TrackingForecast forecast) {

  double activeReturn() {
    return portfolio - benchmark;
  }
}
