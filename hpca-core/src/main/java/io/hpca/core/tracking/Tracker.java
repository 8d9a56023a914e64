package io.hpca.core.tracking;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import java.util.OptionalDouble;

/**
 * A strategy that picks a portfolio to follow a benchmark.
 *
 * <p>A backtest may call one tracker from several threads at once, so an implementation must be
 * thread-safe. The library's own are immutable.
 */
@FunctionalInterface
public interface Tracker {
  /**
   * Picks a portfolio.
   *
   * @param returns the window to fit, used as it is, whether log or simple
   * @return the portfolio
   * @throws InvalidInputException if the window admits no portfolio
   */
  Portfolio fit(Returns returns);

  /**
   * {@return how many years of history the tracker wants, or empty for the usual window} A backtest
   * with no window of its own shows it that much where there is as much, and still starts after the
   * usual window.
   *
   * @since 0.2.0
   */
  default OptionalDouble lookbackYears() {
    return OptionalDouble.empty();
  }

  /**
   * Tells the tracker what trading costs. A backtest that charges a rate calls this. The default
   * ignores it.
   *
   * @param rate the cost of buying or selling one unit of value: 0.001 is ten basis points
   * @return a tracker that weighs that cost, or this one
   * @since 0.2.0
   */
  default Tracker withTransactionCost(double rate) {
    return this;
  }
}
