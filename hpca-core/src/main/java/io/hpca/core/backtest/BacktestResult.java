package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.StatUtils;

/**
 * What a tracker's portfolios earned over periods that their fits never saw.
 *
 * <p>Below, pₜ is the portfolio's simple return after costs, bₜ the benchmark's simple return, dₜ =
 * pₜ − bₜ, n the number of periods and P the periods a year. Figures are fractions. One that is not
 * defined is empty, never NaN. Instances are immutable and thread-safe.
 */
public final class BacktestResult {
  /** What the whole run has to report, whichever of its periods are measured. */
  record WholeRun(
      BacktestSetup setup,
      Returns market,
      double periodsPerYear,
      List<HeldPeriod> periods,
      List<FitFailure> failures,
      List<CarriedHolding> carried,
      List<String> notices) {}

  /** An annualised error this small is the rounding of a perfect replica. */
  private static final double ROUNDING = 1e-13;

  private final List<HeldPeriod> periods;
  private final double periodsPerYear;
  private final WholeRun run;

  BacktestResult(List<HeldPeriod> periods, WholeRun run) {
    this.periods = periods;
    this.periodsPerYear = run.periodsPerYear();
    this.run = run;
  }

  /** {@return the annualised realised tracking error, √(P·Σdₜ²/n)} A steady lag counts as error. */
  public double trackingError() {
    return Math.sqrt(periodsPerYear)
        * ReturnStatistics.rootMeanSquare(series(HeldPeriod::activeReturn));
  }

  /** {@return √P times the standard deviation of dₜ (divisor n − 1), or empty for one period} */
  public OptionalDouble centredTrackingError() {
    double[] activeReturns = series(HeldPeriod::activeReturn);
    return activeReturns.length < 2
        ? OptionalDouble.empty()
        : OptionalDouble.of(Math.sqrt(periodsPerYear * StatUtils.variance(activeReturns)));
  }

  /**
   * {@return the portfolio's annualised compound return less the benchmark's, Π(1 + pₜ)^(P/n) − Π(1
   * + bₜ)^(P/n)}
   *
   * @throws InvalidInputException if the returns are so large that this overflows
   */
  public double excessReturn() {
    return ReturnStatistics.compoundRate(portfolioReturns(), periodsPerYear)
        - ReturnStatistics.compoundRate(benchmarkReturns(), periodsPerYear);
  }

  /**
   * {@return the annualised tracking difference after costs} It is the name that index funds give
   * to {@link #excessReturn}.
   *
   * @throws InvalidInputException if the returns are so large that this overflows
   * @since 0.2.0
   */
  public double trackingDifference() {
    return excessReturn();
  }

  /**
   * {@return the realised tracking error over the root mean square of the forecasts that were in
   * force in the same periods, or empty without {@linkplain Backtest#forecasts forecasts}} Above 1,
   * the forecasts were too low.
   *
   * @since 0.2.0
   */
  public OptionalDouble realisedOverForecast() {
    double realised = 0;
    double expected = 0;
    for (HeldPeriod held : periods) {
      TrackingForecast forecast = held.forecast();
      if (forecast != null) {
        realised += periodsPerYear * held.activeReturn() * held.activeReturn();
        expected += forecast.trackingError() * forecast.trackingError();
      }
    }
    return expected > ROUNDING * ROUNDING * periods()
        ? OptionalDouble.of(Math.sqrt(realised / expected))
        : OptionalDouble.empty();
  }

  /**
   * {@return the share of the forecasts whose 80% interval holds the error realised over the next
   * half year, or empty if half a year follows none}
   *
   * @since 0.2.0
   */
  public OptionalDouble forecastCoverage() {
    int horizon = TrackingForecast.horizon(periodsPerYear);
    List<Boolean> held = new ArrayList<>();
    for (int start = 0; start + horizon <= periods(); start++) {
      Optional<TrackingForecast> forecast =
          Optional.ofNullable(periods.get(start).rebalance()).flatMap(Rebalance::forecast);
      if (forecast.isPresent()) {
        double realised = window(start, start + horizon).trackingError();
        held.add(realised >= forecast.get().lower() && realised <= forecast.get().upper());
      }
    }
    return held.stream().mapToInt(inside -> inside ? 1 : 0).average();
  }

  /** {@return the excess return over the centred tracking error, or empty if dₜ is constant} */
  public OptionalDouble informationRatio() {
    double error = centredTrackingError().orElse(0);
    return error > ROUNDING ? OptionalDouble.of(excessReturn() / error) : OptionalDouble.empty();
  }

  /** {@return cov(p, b)/var(b), or empty if bₜ is constant} */
  public OptionalDouble beta() {
    return ReturnStatistics.beta(portfolioReturns(), benchmarkReturns());
  }

  /** {@return Pearson's correlation of pₜ and bₜ, or empty if either is constant} */
  public OptionalDouble correlation() {
    return ReturnStatistics.correlation(portfolioReturns(), benchmarkReturns());
  }

  /**
   * {@return the largest fall, from 0 to 1, of the portfolio's value over the benchmark's from an
   * earlier peak of that ratio} The start counts as a peak.
   */
  public double worstRelativeDrawdown() {
    return ReturnStatistics.worstRelativeDrawdown(portfolioReturns(), benchmarkReturns());
  }

  /** {@return the mean one-way turnover of the rebalances after the first purchase, or else 0} */
  public double turnover() {
    return rebalances().stream()
        .filter(rebalance -> !rebalance.isFirst())
        .mapToDouble(Rebalance::turnover)
        .average()
        .orElse(0);
  }

  /**
   * {@return the annualised one-way turnover: P/n times the sum of the rebalances' turnovers}
   *
   * @since 0.2.0
   */
  public double annualisedTurnover() {
    return rebalances().stream().mapToDouble(Rebalance::turnover).sum()
        * periodsPerYear
        / periods();
  }

  /** {@return the annualised transaction costs: P/n times the sum of the rebalances' costs} */
  public double costs() {
    return rebalances().stream().mapToDouble(Rebalance::cost).sum() * periodsPerYear / periods();
  }

  /** {@return the mean wall-clock time of a fit that succeeded, or zero if there is none} */
  public Duration fitTime() {
    double nanos =
        rebalances().stream().mapToLong(trade -> trade.fitTime().toNanos()).average().orElse(0);
    return Duration.ofNanos(Math.round(nanos));
  }

  /** {@return n, the number of periods measured} */
  public int periods() {
    return periods.size();
  }

  /** {@return P, the number of periods that make a year} */
  public double periodsPerYear() {
    return periodsPerYear;
  }

  /** {@return each period's label} */
  public List<String> labels() {
    return periods.stream().map(HeldPeriod::label).toList();
  }

  /** {@return the day on which each period ends, or empty where the labels are not dates} */
  public Optional<List<LocalDate>> dates() {
    return periods.get(0).date() == null
        ? Optional.empty()
        : Optional.of(periods.stream().map(held -> Objects.requireNonNull(held.date())).toList());
  }

  /** {@return pₜ = (1 − cost)(1 + Σwᵢrᵢ) − 1, with the cost of a trade at the period's start} */
  public double[] portfolioReturns() {
    return series(HeldPeriod::portfolio);
  }

  /** {@return bₜ, the benchmark's simple returns} */
  public double[] benchmarkReturns() {
    return series(HeldPeriod::benchmark);
  }

  /**
   * {@return the weights at the start of a period, after any trade or drift, heaviest first} They
   * are shares of what is invested, so they sum to 1 with a cash buffer too.
   *
   * @param period the period, counted from 0
   * @throws IndexOutOfBoundsException if there is no such period
   */
  public Map<String, Double> weights(int period) {
    return periods.get(period).holdings().toMap();
  }

  /** {@return the trades at the start of the measured periods, oldest first} */
  public List<Rebalance> rebalances() {
    return periods.stream().map(HeldPeriod::rebalance).filter(Objects::nonNull).toList();
  }

  /** {@return the windows of the whole run that gave no portfolio, oldest first} */
  public List<FitFailure> failures() {
    return run.failures();
  }

  /** {@return the holdings of the whole run that were carried without a price, oldest first} */
  public List<CarriedHolding> carriedHoldings() {
    return run.carried();
  }

  /**
   * {@return in plain words, the data's notices and all that the whole run assumed or worked round}
   * Show them wherever the figures are shown.
   */
  public List<String> notices() {
    return run.notices();
  }

  /**
   * Measures a part of the run.
   *
   * @param from the first period, counted from 0
   * @param to the period after the last
   * @return the periods from {@code from} to {@code to − 1}
   * @throws InvalidInputException if the part is empty or lies outside this result
   */
  public BacktestResult window(int from, int to) {
    if (from < 0 || to <= from || to > periods()) {
      throw Require.refusal(
          "The part", "from " + from + " to " + to, "0 <= from < to <= " + periods());
    }
    return over(periods.subList(from, to));
  }

  /**
   * {@return the result over all periods of the run, of which this may be a part}
   *
   * @since 0.2.0
   */
  public BacktestResult wholeRun() {
    return over(run.periods());
  }

  /**
   * {@return the returns that the backtest ran on, the first window included}
   *
   * @since 0.2.0
   */
  public Returns market() {
    return run.market();
  }

  /**
   * {@return the settings of the run}
   *
   * @since 0.2.0
   */
  public BacktestSetup setup() {
    return run.setup();
  }

  BacktestResult over(List<HeldPeriod> part) {
    return new BacktestResult(part, run);
  }

  List<HeldPeriod> held() {
    return periods;
  }

  double[] series(ToDoubleFunction<HeldPeriod> value) {
    return periods.stream().mapToDouble(value).toArray();
  }

  /** {@return a table of the measures, followed by the notices} */
  @Override
  public String toString() {
    return MeasureTable.of(Map.of("portfolio", this), notices());
  }
}
