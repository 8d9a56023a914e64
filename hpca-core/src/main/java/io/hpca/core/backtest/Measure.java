package io.hpca.core.backtest;

import io.hpca.core.internal.text.TextTable;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The measures of a {@link BacktestResult}, in the order in which tables show them. A later release
 * may add measures.
 *
 * @since 0.2.0
 */
// The functions keep no state.
@SuppressWarnings("ImmutableEnumChecker")
public enum Measure {
  /** See {@link BacktestResult#trackingError}. */
  TRACKING_ERROR(
      "trackingError",
      "realised tracking error, annualised",
      always(BacktestResult::trackingError),
      TextTable::percent),
  /** See {@link BacktestResult#centredTrackingError}. */
  CENTRED_TRACKING_ERROR(
      "centredTrackingError",
      "centred tracking error",
      BacktestResult::centredTrackingError,
      TextTable::percent),
  /** See {@link BacktestResult#realisedOverForecast}. */
  REALISED_OVER_FORECAST(
      "realisedOverForecast",
      "realised over forecast error",
      BacktestResult::realisedOverForecast,
      value -> TextTable.fixed(value, 2)),
  /** See {@link BacktestResult#forecastCoverage}. */
  FORECAST_COVERAGE(
      "forecastCoverage",
      "outcomes in the 80% interval",
      BacktestResult::forecastCoverage,
      TextTable::percent),
  /** See {@link BacktestResult#trackingDifference}. */
  TRACKING_DIFFERENCE(
      "trackingDifference",
      "tracking difference after costs",
      always(BacktestResult::trackingDifference),
      TextTable::percent),
  /** See {@link BacktestResult#informationRatio}. */
  INFORMATION_RATIO(
      "informationRatio",
      "information ratio",
      BacktestResult::informationRatio,
      value -> TextTable.fixed(value, 2)),
  /** See {@link BacktestResult#beta}. */
  BETA("beta", "beta", BacktestResult::beta, value -> TextTable.fixed(value, 3)),
  /** See {@link BacktestResult#correlation}. */
  CORRELATION(
      "correlation",
      "correlation",
      BacktestResult::correlation,
      value -> TextTable.fixed(value, 3)),
  /** See {@link BacktestResult#worstRelativeDrawdown}. */
  WORST_RELATIVE_DRAWDOWN(
      "worstRelativeDrawdown",
      "worst relative drawdown",
      always(BacktestResult::worstRelativeDrawdown),
      TextTable::percent),
  /** See {@link BacktestResult#turnover}. */
  TURNOVER(
      "turnover",
      "one-way turnover per rebalance",
      always(BacktestResult::turnover),
      TextTable::percent),
  /** See {@link BacktestResult#annualisedTurnover}. */
  ANNUALISED_TURNOVER(
      "annualisedTurnover",
      "one-way turnover, annualised",
      always(BacktestResult::annualisedTurnover),
      TextTable::percent),
  /** See {@link BacktestResult#costs}. */
  COSTS(
      "costs", "transaction costs, annualised", always(BacktestResult::costs), TextTable::percent),
  /** {@link BacktestResult#fitTime} in seconds. */
  FIT_SECONDS(
      "fitSeconds",
      "time per fit",
      always(result -> result.fitTime().toNanos() / 1e9),
      seconds -> TextTable.fixed(1e3 * seconds, 2) + " ms");

  private final String key;
  private final String title;
  private final Function<BacktestResult, OptionalDouble> value;
  private final DoubleFunction<String> format;

  Measure(
      String key,
      String title,
      Function<BacktestResult, OptionalDouble> value,
      DoubleFunction<String> format) {
    this.key = key;
    this.title = title;
    this.value = value;
    this.format = format;
  }

  private static Function<BacktestResult, OptionalDouble> always(
      ToDoubleFunction<BacktestResult> value) {
    return result -> OptionalDouble.of(value.applyAsDouble(result));
  }

  /**
   * {@return the measures for a table: all, but those of forecasts only if a run asked for them}
   *
   * @param results the results in the table
   */
  public static List<Measure> reported(Collection<BacktestResult> results) {
    boolean forecasts = results.stream().anyMatch(result -> result.setup().forecasts);
    return Arrays.stream(values())
        .filter(m -> forecasts || (m != REALISED_OVER_FORECAST && m != FORECAST_COVERAGE))
        .toList();
  }

  /** {@return the measure's key in JSON} */
  public String key() {
    return key;
  }

  /** {@return the measure's name in a table} */
  public String title() {
    return title;
  }

  /**
   * {@return the measure's value, or empty where it is not defined}
   *
   * @param result the result to measure
   */
  public OptionalDouble of(BacktestResult result) {
    return value.apply(result);
  }

  /**
   * {@return the value as a table shows it, such as "4.25%" or "n/a"}
   *
   * @param result the result to measure
   */
  public String format(BacktestResult result) {
    OptionalDouble figure = of(result);
    return figure.isPresent() ? format.apply(figure.getAsDouble()) : "n/a";
  }
}
