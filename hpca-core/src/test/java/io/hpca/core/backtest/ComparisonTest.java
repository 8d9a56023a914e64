package io.hpca.core.backtest;

import static io.hpca.core.backtest.Fixtures.FRIDAY;
import static io.hpca.core.backtest.Fixtures.holding;
import static io.hpca.core.backtest.Fixtures.row;
import static io.hpca.core.backtest.Fixtures.simple;
import static io.hpca.core.backtest.Fixtures.spaced;
import static io.hpca.core.backtest.Fixtures.weekly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.testing.Markets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComparisonTest {
  private static final Returns MARKET = weekly(Markets.oneFactor(1, 40, 3));

  private static Comparison compare(BacktestResult first, BacktestResult second) {
    var results = new LinkedHashMap<String, BacktestResult>();
    results.put("one", first);
    results.put("two", second);
    return Comparison.of(results);
  }

  @Test
  void strategiesAreMeasuredOnTheirCommonDates() {
    Comparison comparison =
        compare(holding("S1", MARKET.first(30)), holding("S2", MARKET.window(10, 40)));

    assertThat(comparison.result("one").labels()).isEqualTo(MARKET.labels().subList(11, 30));
    assertThat(comparison.result("two").trackingError())
        .isEqualTo(holding("S2", MARKET.window(10, 30)).trackingError());
    assertThat(comparison.notices())
        .contains(
            "The strategies are measured on the 19 periods that all have (one has 29, two has 29).");
    assertThatThrownBy(() -> comparison.result("too")).hasMessageContaining("nearest: two");
  }

  @Test
  void aPeriodWithAnotherStartIsNotCommon() {
    var dates = new ArrayList<>(MARKET.dates().orElseThrow());
    dates.set(20, dates.get(20).minusDays(1));

    Comparison comparison = compare(holding("S1", MARKET), holding("S1", MARKET.withDates(dates)));

    assertThat(comparison.result("one").labels())
        .hasSize(37)
        .doesNotContain(MARKET.labels().get(20), MARKET.labels().get(21));
  }

  @Test
  void daysAreNotComparedWithWeeks() {
    assertThatThrownBy(
            () -> compare(holding("S1", MARKET), holding("S1", spaced(MARKET, FRIDAY, 1))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("share no period");
  }

  @Test
  void anotherBenchmarkIsPointedOut() {
    Comparison comparison =
        compare(holding("S1", MARKET), holding("S1", weekly(Markets.oneFactor(2, 40, 3))));

    assertThat(comparison.notices()).singleElement().asString().contains("benchmark differs");
  }

  @Test
  void csvKeepsEveryDigitAndKeepsNamesAsText() {
    Returns market =
        simple(row(0, 0), row(0.25, -1.0 / 3))
            .withNames("Index", List.of("=SUM(A1,\"x\");+1"))
            .withLabels(List.of("@start", "end"));
    Comparison comparison =
        Comparison.of(Map.of("-x", holding(market.assetNames().get(0), market)));

    assertThat(comparison.weightsCsv())
        .isEqualTo("strategy,period,asset,weight\n'-x,'@start,\"'=SUM(A1,\"\"x\"\");'+1\",1.0\n");
    assertThat(comparison.returnsCsv())
        .isEqualTo("strategy,period,portfolio,benchmark\n'-x,end,-0.3333333333333333,0.25\n");
  }

  /** Two assets whose gaps to the benchmark share a factor and a volatility that clusters. */
  private static Comparison noisyPair(long seed, int periods, double secondScale) {
    var random = new Random(seed);
    double[][] rows = new double[periods + 1][];
    double logVolatility = 0;
    for (int t = 0; t < rows.length; t++) {
      logVolatility = 0.8 * logVolatility + 0.2 * random.nextGaussian();
      double scale = 0.005 * Math.exp(logVolatility);
      double common = random.nextGaussian();
      rows[t] =
          row(
              0,
              scale * (common + random.nextGaussian()),
              scale * (common + random.nextGaussian()) * secondScale);
    }
    return compare(holding("S1", simple(rows)), holding("S2", simple(rows)));
  }

  private static long alarms(int trials, double secondScale) {
    return IntStream.range(0, trials)
        .mapToObj(trial -> BlockBootstrap.of(noisyPair(trial, 250, secondScale)).seed(trial))
        .filter(bootstrap -> bootstrap.resamples(399).trackingError("one", "two").exceedsNoise())
        .count();
  }

  @Test
  void equalStrategiesRaiseAboutOneAlarmInTwentyAndUnequalOnesNearlyAlways() {
    assertThat(alarms(1000, 1)).isBetween(30L, 85L);
    assertThat(alarms(100, 1.4)).isGreaterThan(95);
  }

  @Test
  void singlePeriodBlocksGiveTheTextbookIntervalOfAMean() {
    Comparison comparison = noisyPair(5, 1000, 1);
    double[] one = comparison.result("one").portfolioReturns();
    double[] two = comparison.result("two").portfolioReturns();
    double squares = IntStream.range(0, 1000).mapToDouble(t -> Math.pow(one[t] - two[t], 2)).sum();
    double halfWidth = 1.96 * 52 * Math.sqrt(squares) / 1000;

    Difference difference = BlockBootstrap.of(comparison).blockLength(1).excessReturn("one", "two");

    assertThat((difference.upper() - difference.lower()) / 2 / halfWidth).isBetween(0.95, 1.05);
    assertThat(difference.estimate())
        .isCloseTo(
            comparison.result("one").excessReturn() - comparison.result("two").excessReturn(),
            within(1e-14));
  }

  @Test
  void theSeedFixesTheAnswer() {
    Comparison comparison = noisyPair(1, 100, 1.1);
    BlockBootstrap bootstrap = BlockBootstrap.of(comparison);
    Difference difference = bootstrap.trackingError("one", "two");

    assertThat(difference.estimate())
        .isCloseTo(
            comparison.result("one").trackingError() - comparison.result("two").trackingError(),
            within(1e-15));
    assertThat(bootstrap.trackingError("one", "two").lower()).isEqualTo(difference.lower());
    assertThat(bootstrap.seed(2).trackingError("one", "two").lower())
        .isNotEqualTo(difference.lower());
    assertThat(bootstrap.trackingError("one", "one").pValue()).isEqualTo(1);
    assertThat(bootstrap.trackingError("one", "one").exceedsNoise()).isFalse();
    assertThatThrownBy(() -> BlockBootstrap.of(noisyPair(1, 19, 1)))
        .hasMessageContaining("at least 20");
  }
}
