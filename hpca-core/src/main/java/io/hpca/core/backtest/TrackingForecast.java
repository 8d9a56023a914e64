package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.core.tracking.Tracker;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;

/**
 * The annualised tracking error to expect out of sample, with an 80% interval for the error that
 * will be realised over the next half year.
 *
 * <pre>{@code
 * TrackingForecast forecast = TrackingForecast.of(tracker, returns.last(104));
 * }</pre>
 *
 * <p>A fit's in-sample error is too low, because the fit chose its assets on the same data. The
 * forecast cross-validates instead: it leaves out each of the window's last four quarters in turn,
 * fits the rest, and holds that portfolio through the quarter. So it works for any {@link Tracker},
 * and costs four fits, or eight with holdings. Instances are immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class TrackingForecast {
  /** The standard normal distribution's 90% quantile. */
  private static final double Z80 = 1.2815515655446004;

  /** How far the logarithm of a market's true error moves between one year and the next half. */
  private static final double REGIME_SPREAD = 0.24;

  /** The variance of the logarithm of a root mean square, times its periods; 0.5 if normal. */
  private static final double SAMPLING_VARIANCE = 0.8;

  private final double trackingError;
  private final double spread;
  private final List<String> notices;

  private TrackingForecast(double trackingError, double spread, List<String> notices) {
    this.trackingError = trackingError;
    this.spread = spread;
    this.notices = List.copyOf(notices);
  }

  /**
   * Forecasts the error of the portfolio that a tracker fits to a window.
   *
   * @param tracker the strategy
   * @param returns the window. Its dates give the periods a year; without dates they are 52.
   * @return the forecast
   * @throws InvalidInputException if the window has fewer than 8 periods, or the tracker finds no
   *     portfolio in most parts of it
   * @throws CancellationException if the thread is interrupted
   */
  public static TrackingForecast of(Tracker tracker, Returns returns) {
    return of(tracker, returns, Map.of());
  }

  /**
   * Forecasts the error of the portfolio that a tracker moves to from some holdings. The holdings
   * were probably chosen on the periods that are left out, which flatters them. So the forecast is
   * never below that of a portfolio bought afresh.
   *
   * @param tracker the strategy; only a {@link RebalancingTracker} is told the holdings
   * @param returns the window
   * @param holdings the current weights by name, or an empty map
   * @return the forecast
   * @throws InvalidInputException as {@link #of(Tracker, Returns)} does
   * @throws CancellationException if the thread is interrupted
   */
  public static TrackingForecast of(
      Tracker tracker, Returns returns, Map<String, Double> holdings) {
    return of(tracker, returns, holdings, OptionalDouble.empty(), returns.periodsPerYear());
  }

  /**
   * Forecasts the error of a portfolio that has been fitted already. If the fit {@linkplain
   * Portfolio#forecastTrackingError made a forecast itself}, that one is taken and nothing is
   * fitted again.
   *
   * @param tracker the strategy
   * @param returns the window
   * @param holdings the weights before the fit, or an empty map
   * @param fitted what the tracker gave for that window and those holdings
   * @return the forecast
   * @throws InvalidInputException as {@link #of(Tracker, Returns)} does
   * @throws CancellationException if the thread is interrupted
   */
  public static TrackingForecast of(
      Tracker tracker, Returns returns, Map<String, Double> holdings, Portfolio fitted) {
    return of(tracker, returns, holdings, fitted.forecastTrackingError(), returns.periodsPerYear());
  }

  static TrackingForecast of(
      Tracker tracker,
      Returns returns,
      Map<String, Double> holdings,
      OptionalDouble known,
      double periodsPerYear) {
    Objects.requireNonNull(tracker, "tracker");
    var validation = new CrossValidation(tracker, returns, periodsPerYear);
    double error = known.orElseGet(() -> validation.trackingError(holdings));
    double sampling = 1.0 / validation.periodsLeftOut() + 1.0 / horizon(periodsPerYear);
    var notices = new ArrayList<>(validation.notices());
    if (returns.dates().isEmpty() && periodsPerYear == returns.periodsPerYear()) {
      notices.add(
          "The periods have no dates, so the forecast assumes %d periods a year."
              .formatted(Math.round(periodsPerYear)));
    }
    return new TrackingForecast(
        error, Math.sqrt(REGIME_SPREAD * REGIME_SPREAD + SAMPLING_VARIANCE * sampling), notices);
  }

  /** The periods in half a year. */
  static int horizon(double periodsPerYear) {
    return (int) Math.max(1, Math.rint(periodsPerYear / 2));
  }

  /** {@return the annualised tracking error to expect, as a fraction} */
  public double trackingError() {
    return trackingError;
  }

  /** {@return the level that the next half year's annualised error stays below one time in ten} */
  public double lower() {
    return trackingError * Math.exp(-Z80 * spread);
  }

  /** {@return the level that the next half year's annualised error exceeds one time in ten} */
  public double upper() {
    return trackingError * Math.exp(Z80 * spread);
  }

  /** {@return in plain words, what the forecast assumed or worked round} */
  public List<String> notices() {
    return notices;
  }

  /** {@return the forecast and its interval in one line} */
  @Override
  public String toString() {
    return "forecast tracking error, annualised  %s (80%% interval for the next half year: %s to %s)"
        .formatted(
            TextTable.percent(trackingError),
            TextTable.percent(lower()),
            TextTable.percent(upper()));
  }
}
