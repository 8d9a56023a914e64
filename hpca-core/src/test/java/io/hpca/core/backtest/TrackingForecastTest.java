package io.hpca.core.backtest;

import static io.hpca.core.backtest.Fixtures.NEAREST;
import static io.hpca.core.backtest.Fixtures.fixed;
import static io.hpca.core.backtest.Fixtures.weekly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Fixtures.Unchecked;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.core.tracking.Tracker;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class TrackingForecastTest {
  /** Each asset is the benchmark plus independent noise of 2% a period. */
  private static Returns noise(int periods, int assets, long seed) {
    var random = new Random(seed);
    double[][] rows = new double[periods][assets + 1];
    for (double[] row : rows) {
      double index = 0.02 * random.nextGaussian();
      Arrays.setAll(row, i -> i == 0 ? index : index + 0.02 * random.nextGaussian());
    }
    return weekly(Fixtures.simple(rows));
  }

  /** Two assets in nearly equal parts miss by 2%/√2 a week, whichever two looked best. */
  @Test
  void findsTheTrueErrorWhereTheInSampleErrorFlatters() {
    double truth = 0.02 / Math.sqrt(2) * Math.sqrt(52);
    double forecast = 0;
    double inSample = 0;
    for (int seed = 0; seed < 40; seed++) {
      Returns window = noise(52, 100, seed);
      forecast += TrackingForecast.of(NEAREST, window).trackingError() / 40;
      inSample += NEAREST.fit(window).sampleTrackingError() * Math.sqrt(52) / 40;
    }
    assertThat(forecast / truth).isBetween(0.95, 1.05);
    assertThat(inSample / truth).isLessThan(0.85);
  }

  @Test
  void eachFitEndsWhereItsQuarterStartsAndNeverSeesIt() {
    Returns window = noise(60, 3, 1);
    List<Returns> seen = new CopyOnWriteArrayList<>();
    TrackingForecast.of(
        returns -> {
          seen.add(returns);
          return NEAREST.fit(returns);
        },
        window);

    assertThat(seen).hasSize(4);
    for (int start : new int[] {8, 21, 34, 47}) {
      String last = window.labels().get(start - 1);
      assertThat(seen)
          .filteredOn(returns -> Fixtures.lastLabel(returns).equals(last))
          .singleElement()
          .satisfies(
              returns -> {
                assertThat(returns.periodsPerYear()).isEqualTo(52);
                assertThat(returns.benchmark())
                    .hasSize(47)
                    .doesNotContain(window.window(start, start + 13).benchmark());
              });
    }
  }

  @Test
  void holdingsCanRaiseTheForecastButNotLowerIt() {
    double[][] rows = new double[52][];
    Arrays.setAll(rows, t -> Fixtures.row(0, 0.001, 0.002, 0.003));
    Returns window = weekly(Fixtures.simple(rows));
    RebalancingTracker stays =
        (returns, held) -> new Unchecked(held.isEmpty() ? Map.of("S2", 1.0) : held, 0);

    assertThat(TrackingForecast.of(stays, window, Map.of("S3", 1.0)).trackingError())
        .isCloseTo(0.003 * Math.sqrt(52), within(1e-15));
    assertThat(TrackingForecast.of(stays, window, Map.of("S1", 1.0)).trackingError())
        .isCloseTo(0.002 * Math.sqrt(52), within(1e-15));
  }

  @Test
  void inputsWithOnlyTodaysDateAreUsedWithANotice() {
    Returns window = noise(52, 3, 1);
    LocalDate today = window.dates().orElseThrow().get(51);
    Tracker needsToday =
        returns -> {
          if (!returns.dates().orElseThrow().contains(today)) {
            throw new InvalidInputException("No score is dated so early.");
          }
          return NEAREST.fit(returns);
        };

    TrackingForecast forecast = TrackingForecast.of(needsToday, window);

    assertThat(forecast.trackingError())
        .isEqualTo(TrackingForecast.of(NEAREST, window).trackingError());
    assertThat(forecast.notices()).singleElement().asString().contains("today's scores");
  }

  @Test
  void aBacktestComparesRealisedWithForecastErrorOnRequestOnly() {
    Returns market = noise(700, 20, 5);
    BacktestResult plain = Backtest.of(NEAREST).run(market);
    BacktestResult checked = Backtest.of(NEAREST).forecasts(true).run(market);

    assertThat(plain.realisedOverForecast()).isEmpty();
    assertThat(plain.toString()).doesNotContain("forecast");
    assertThat(checked.portfolioReturns()).containsExactly(plain.portfolioReturns());
    assertThat(checked.rebalances()).filteredOn(trade -> trade.forecast().isPresent()).hasSize(50);
    assertThat(checked.realisedOverForecast().orElseThrow()).isBetween(0.93, 1.07);
    // The interval allows for changes of regime, which this market lacks.
    assertThat(checked.forecastCoverage().orElseThrow()).isGreaterThan(0.8);
    assertThat(checked.toString()).contains("realised over forecast");
  }

  @Test
  void refusesWhatItCannotForecast() {
    Tracker refuses =
        returns -> {
          throw new InvalidInputException("No luck.");
        };
    assertThatThrownBy(() -> TrackingForecast.of(NEAREST, noise(7, 3, 1)))
        .hasMessageContaining("at least 8 periods");
    assertThatThrownBy(() -> TrackingForecast.of(refuses, noise(52, 3, 1)))
        .hasMessageContainingAll("4 of these fits failed", "No luck.");
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> TrackingForecast.of(fixed(Map.of("S1", 1.0)), noise(52, 3, 1)))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void aForecastThatFailsChangesNoPortfolioOfABacktest() {
    Returns market = noise(70, 5, 2);
    Tracker needsAYear =
        returns -> {
          if (returns.periods() < 52) {
            throw new IllegalStateException("too short");
          }
          return NEAREST.fit(returns);
        };

    BacktestResult result = Backtest.of(needsAYear).forecasts(true).run(market);

    assertThat(result.portfolioReturns())
        .containsExactly(Backtest.of(NEAREST).run(market).portfolioReturns());
    assertThat(result.realisedOverForecast()).isEmpty();
    assertThat(result.notices())
        .singleElement()
        .asString()
        .contains("No new forecast", "too short");
  }
}
