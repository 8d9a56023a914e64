package io.hpca.core.backtest;

import io.hpca.core.internal.text.TextTable;

/**
 * A run of periods in which a holding had no return, and was carried at its last price. If the run
 * reaches the next rebalance, the holding is sold at that price. Immutable.
 */
public final class CarriedHolding {
  private final String asset;
  private final String from;
  private final String to;
  private final double weight;
  private final boolean resumed;

  CarriedHolding(String asset, String label, double weight) {
    this(asset, label, label, weight, false);
  }

  private CarriedHolding(String asset, String from, String to, double weight, boolean resumed) {
    this.asset = asset;
    this.from = from;
    this.to = to;
    this.weight = weight;
    this.resumed = resumed;
  }

  CarriedHolding extendTo(String label) {
    return new CarriedHolding(asset, from, label, weight, false);
  }

  CarriedHolding resume() {
    return new CarriedHolding(asset, from, to, weight, true);
  }

  /** {@return the asset's name} */
  public String asset() {
    return asset;
  }

  /** {@return the label of the first period without a return} */
  public String from() {
    return from;
  }

  /** {@return the label of the last such period in which the asset was held} */
  public String to() {
    return to;
  }

  /** {@return the holding's weight at its last price} */
  public double weight() {
    return weight;
  }

  /**
   * {@return whether its returns resumed while it was still held} It earns them from then on. The
   * move across the gap is in no return, so the backtest cannot count it.
   */
  public boolean resumed() {
    return resumed;
  }

  /** {@return what happened, in plain words} */
  @Override
  public String toString() {
    return "%s (%s of the portfolio) has no return %s and was carried at its last price.%s"
        .formatted(
            asset,
            TextTable.percent(weight),
            from.equals(to) ? "at " + from : "from " + from + " to " + to,
            resumed ? " Its returns then resumed; the move across the gap is not counted." : "");
  }
}
