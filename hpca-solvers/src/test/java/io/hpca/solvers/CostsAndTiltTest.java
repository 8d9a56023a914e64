package io.hpca.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hpca.core.data.Returns;
import io.hpca.core.data.Scores;
import io.hpca.core.tracking.Portfolio;
import io.hpca.testing.Markets;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The two terms that are weighed against tracking error. */
class CostsAndTiltTest {
  private static final Returns PAIR = Markets.oneFactor(5, 52, 2);
  private static final Map<String, Double> HELD = Map.of("S1", 0.95, "S2", 0.05);

  /** What the documentation says is minimised: annualised error plus aversion times cost. */
  private static double price(double first, double roundTrip, double aversion) {
    Portfolio portfolio = Portfolio.of(Map.of("S1", first, "S2", 1 - first), PAIR);
    return Math.sqrt(52) * portfolio.sampleTrackingError()
        + aversion * roundTrip * Math.abs(first - 0.95);
  }

  @Test
  void costAversionIsTheErrorThatAUnitOfCostMustSave() {
    for (double aversion : new double[] {0, 5, 15, 1000}) {
      double least =
          IntStream.rangeClosed(0, 1000)
              .mapToDouble(step -> price(step / 1000.0, 0.004, aversion))
              .min()
              .orElseThrow();
      Portfolio fitted =
          OptimizedTracker.baseline().cost(0.003, 0.001).costAversion(aversion).fit(PAIR, HELD);
      assertThat(price(fitted.weights().get("S1"), 0.004, aversion))
          .isCloseTo(least, withinPercentage(0.5));
    }
  }

  @Test
  void anAssetsOwnRateAppliesToItsSideAlone() {
    OptimizedTracker tracker = OptimizedTracker.baseline();
    double free = tracker.fit(PAIR).weights().get("S1");
    assertThat(free).isLessThan(0.9);
    assertThat(
            tracker.cost(Scores.of("sell", Map.of("S1", 0.5))).fit(PAIR, HELD).weights().get("S1"))
        .isCloseTo(0.95, within(1e-12));
    assertThat(
            tracker.cost(Scores.of("buy", Map.of("S1", 0.5))).fit(PAIR, HELD).weights().get("S1"))
        .isCloseTo(free, within(1e-9));
  }

  @Test
  void onlyTheAdaptiveTrackerTakesABacktestsRate() {
    Returns market = Markets.oneFactor(5, 52, 12);
    OptimizedTracker blended = OptimizedTracker.blended();
    assertThat(blended.withTransactionCost(0.5)).isSameAs(blended);
    OptimizedTracker adaptive = OptimizedTracker.adaptive().k(2);
    assertThat(ConstraintsTest.turnover(HELD, adaptive.fit(market, HELD).weights()))
        .isGreaterThan(0.05);
    assertThat(
            ConstraintsTest.turnover(
                HELD, adaptive.withTransactionCost(0.5).fit(market, HELD).weights()))
        .isCloseTo(0, within(1e-12));
  }

  private static Map<String, Double> alphas(Returns market, long seed) {
    var random = new Random(seed);
    Map<String, Double> alphas = new HashMap<>();
    market.assetNames().forEach(asset -> alphas.put(asset, random.nextGaussian()));
    return alphas;
  }

  @Test
  void aTiltSpendsItsBudgetOutOfSampleAndGainsScore() {
    double logRatios = 0;
    int markets = 6;
    for (int seed = 0; seed < markets; seed++) {
      Returns market = Markets.oneFactor(seed, 504, 30);
      Map<String, Double> alphas = alphas(market, seed);
      OptimizedTracker plain = OptimizedTracker.adaptive().k(15);
      Portfolio closest = plain.fit(market.first(104));
      double budget = 1.6 * realised(closest, market);
      Portfolio tilted =
          plain.tilt(Exposure.linear("alpha", alphas), budget).fit(market.first(104));
      assertThat(tilted.forecastTrackingError().orElseThrow()).isBetween(0.9 * budget, budget);
      assertThat(mean(alphas, tilted)).isGreaterThan(mean(alphas, closest) + 0.2);
      logRatios += Math.log(realised(tilted, market) / budget);
    }
    assertThat(Math.exp(logRatios / markets)).isBetween(0.85, 1.15);
  }

  private static double realised(Portfolio portfolio, Returns market) {
    return Math.sqrt(52)
        * Portfolio.of(portfolio.weights(), market.last(400)).sampleTrackingError();
  }

  private static double mean(Map<String, Double> scores, Portfolio portfolio) {
    return portfolio.weights().entrySet().stream()
        .mapToDouble(held -> held.getValue() * scores.get(held.getKey()))
        .sum();
  }

  @Test
  void aBudgetTooWideToBindBuysTheBestScoreAndOneTooNarrowGivesTheLeastError() {
    Returns market = Markets.oneFactor(1, 104, 12);
    Exposure alpha = Exposure.linear("alpha", Map.of("S7", 1.0, "S2", 0.5));
    OptimizedTracker tracker = OptimizedTracker.adaptive().k(4);
    assertThat(tracker.tilt(alpha, 1).fit(market).weights()).containsOnlyKeys("S7");
    assertThatThrownBy(() -> tracker.tilt(alpha, 0.001).fit(market))
        .hasMessageMatching(".*budget of 0.10% cannot be met: the least .* is \\d+\\.\\d\\d%.*");
  }
}
