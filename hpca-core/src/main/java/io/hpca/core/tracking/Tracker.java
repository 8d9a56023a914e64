package io.hpca.core.tracking;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;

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
}
