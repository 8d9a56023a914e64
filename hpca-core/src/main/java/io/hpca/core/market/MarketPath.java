package io.hpca.core.market;

import io.hpca.core.data.Prices;

/**
 * The simulated prices of a benchmark and its assets along one path: the start, then one row for
 * each step. Immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class MarketPath {
  private final Prices prices;
  private final double[] states;

  MarketPath(Prices prices, double[] states) {
    this.prices = prices;
    this.states = states;
  }

  /** {@return the prices, each of which starts at 1} */
  public Prices prices() {
    return prices;
  }

  /** {@return the state |W₂| in each row, which the ex-ante closed forms take} */
  public double[] states() {
    return states.clone();
  }
}
