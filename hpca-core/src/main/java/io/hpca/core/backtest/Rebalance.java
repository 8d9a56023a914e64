package io.hpca.core.backtest;

import io.hpca.core.backtest.Fitter.Fitted;
import io.hpca.core.tracking.Portfolio;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One trade of a backtest into a newly fitted portfolio. Immutable. */
public final class Rebalance {
  private final Fitted fit;
  private final String label;
  private final @Nullable LocalDate date;
  private final String tradeLabel;
  private final boolean first;
  private final double turnover;
  private final double cost;

  Rebalance(
      Fitted fit,
      String label,
      @Nullable LocalDate date,
      String tradeLabel,
      boolean first,
      double turnover,
      double cost) {
    this.fit = fit;
    this.label = label;
    this.date = date;
    this.tradeLabel = tradeLabel;
    this.first = first;
    this.turnover = turnover;
    this.cost = cost;
  }

  /** {@return the label of the window's last period} */
  public String label() {
    return label;
  }

  /**
   * {@return the day on which the window ends, or empty where the labels are not dates}
   *
   * @since 0.2.0
   */
  public Optional<LocalDate> date() {
    return Optional.ofNullable(date);
  }

  /**
   * {@return the label of the period at whose close the trade is made} It is {@link #label} unless
   * the backtest has a {@linkplain Backtest#tradeDelay delay}.
   *
   * @since 0.2.0
   */
  public String tradeLabel() {
    return tradeLabel;
  }

  /** {@return the portfolio, as the tracker gave it} */
  public Portfolio portfolio() {
    return fit.portfolio();
  }

  /**
   * {@return the portfolio's weight less the index's at the window's end, for every member, or
   * empty if the data has no index weights}
   *
   * @since 0.2.0
   */
  public Optional<Map<String, Double>> activeWeights() {
    return fit.window().get().indexWeightsAtEnd().map(this::less);
  }

  private Map<String, Double> less(Map<String, Double> index) {
    var active = new LinkedHashMap<>(portfolio().weights());
    index.forEach((asset, weight) -> active.merge(asset, -weight, Double::sum));
    return Collections.unmodifiableMap(active);
  }

  /**
   * {@return the forecast made with this fit} A backtest that {@linkplain Backtest#forecasts asks
   * for forecasts} makes one each quarter.
   *
   * @since 0.2.0
   */
  public Optional<TrackingForecast> forecast() {
    return fit.forecast();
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
    return fit.time();
  }

  boolean isFirst() {
    return first;
  }

  @Override
  public String toString() {
    return label + " " + portfolio().weights();
  }
}
