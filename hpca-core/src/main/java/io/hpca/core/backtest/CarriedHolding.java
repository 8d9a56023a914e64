package io.hpca.core.backtest;

import io.hpca.core.internal.text.TextTable;

/**
 * A run of periods in which a holding had no price or return, and was carried at its last price. If
 * the run reaches the next rebalance, the holding is sold at that price. Immutable.
 */
public final class CarriedHolding {
  private enum Sequel {
    NONE(""),
    CAUGHT_UP(" Its prices then resumed, and the move across the pause is counted."),
    MOVE_UNKNOWN(" Its returns then resumed; the move across the pause is not counted.");

    final String sentence;

    Sequel(String sentence) {
      this.sentence = sentence;
    }
  }

  private final String asset;
  private final String from;
  private final String to;
  private final double weight;
  private final Sequel sequel;

  CarriedHolding(String asset, String label, double weight) {
    this(asset, label, label, weight, Sequel.NONE);
  }

  private CarriedHolding(String asset, String from, String to, double weight, Sequel sequel) {
    this.asset = asset;
    this.from = from;
    this.to = to;
    this.weight = weight;
    this.sequel = sequel;
  }

  CarriedHolding extendTo(String label) {
    return new CarriedHolding(asset, from, label, weight, Sequel.NONE);
  }

  CarriedHolding resume(boolean caughtUp) {
    return new CarriedHolding(
        asset, from, to, weight, caughtUp ? Sequel.CAUGHT_UP : Sequel.MOVE_UNKNOWN);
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
   * {@return whether its data resumed while it was still held} It earns its returns from then on.
   * The move across the pause is in no return, so only a backtest that is run on prices counts it.
   */
  public boolean resumed() {
    return sequel != Sequel.NONE;
  }

  /** {@return what happened, in plain words} */
  @Override
  public String toString() {
    return "%s (%s of the portfolio) has no return %s and was carried at its last price.%s"
        .formatted(
            asset,
            TextTable.percent(weight),
            from.equals(to) ? "at " + from : "from " + from + " to " + to,
            sequel.sentence);
  }
}
