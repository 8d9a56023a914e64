package io.hpca.core.backtest;

import io.hpca.core.tracking.Portfolio;
import java.time.Duration;

/** One trade of a backtest into a newly fitted portfolio. Immutable. */
public final class Rebalance {
  private final String label;
  private final Portfolio portfolio;
  private final boolean first;
  private final double turnover;
  private final double cost;
  private final Duration fitTime;

  Rebalance(
      String label,
      Portfolio portfolio,
      boolean first,
      double turnover,
      double cost,
      Duration fitTime) {
    this.label = label;
    this.portfolio = portfolio;
    this.first = first;
    this.turnover = turnover;
    this.cost = cost;
    this.fitTime = fitTime;
  }

  /** {@return the label of the window's last period, at whose close the trade is made} */
  public String label() {
    return label;
  }

  /** {@return the portfolio, as the tracker gave it} */
  public Portfolio portfolio() {
    return portfolio;
  }

  /**
   * {@return the one-way turnover Σ|wᵢ − vᵢ|/2 from the drifted weights v, a fraction from 0 to 1}
   * It is 0 for the first portfolio.
   */
  public double turnover() {
    return turnover;
  }

  /** {@return the fraction of the portfolio's value that the trade cost} */
  public double cost() {
    return cost;
  }

  /** {@return the time that the tracker took, by the wall clock} */
  public Duration fitTime() {
    return fitTime;
  }

  boolean isFirst() {
    return first;
  }

  @Override
  public String toString() {
    return label + " " + portfolio.weights();
  }
}
