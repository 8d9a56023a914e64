package io.hpca.core.backtest;

import static io.hpca.core.backtest.Fixtures.GAP;
import static io.hpca.core.backtest.Fixtures.NEAREST;
import static io.hpca.core.backtest.Fixtures.fixed;
import static io.hpca.core.backtest.Fixtures.holding;
import static io.hpca.core.backtest.Fixtures.lastLabel;
import static io.hpca.core.backtest.Fixtures.row;
import static io.hpca.core.backtest.Fixtures.simple;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.testing.Markets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private static final Map<String, Double> HALVES = Map.of("S1", 0.5, "S2", 0.5);

  /**
   *
   *
   * <pre>
   * T1  buy S1 0.5, S2 0.5
   * T2  0.6 + 0.4 = 1.00, so 0%
   * T3  S1 doubles and S2 is delisted: 1.2 + 0.4 = 1.6, so 60%; weights 0.75, 0.25
   *     move to S1 0.5, S3 0.5: trade 0.25 + 0.25 + 0.5 = 1, which costs 1%
   * T4  0.55 + 0.45 = 1.00, so −1% after the cost
   * T5  0.55 + 0.54 = 1.09, so 9%; move to S1 alone: trade 2 × 0.54/1.09
   * T6  S1 gains 10%
   * </pre>
   */
  @Test
  void driftCostsTurnoverAndADelistingMatchTheArithmetic() {
    Returns market =
        simple(
            row(0.00, 0.0, 0.0, 0.0),
            row(0.01, 0.2, -0.2, 0.3),
            row(0.50, 1.0, GAP, 0.1),
            row(0.02, 0.1, GAP, -0.1),
            row(0.10, 0.0, GAP, 0.2),
            row(0.05, 0.1, GAP, 0.4));
    var targets = Map.of("T1", HALVES, "T3", Map.of("S1", 0.5, "S3", 0.5), "T5", Map.of("S1", 1.0));
    List<Map<String, Double>> told = new ArrayList<>();
    RebalancingTracker tracker =
        (window, holdings) -> {
          told.add(holdings);
          return Portfolio.of(targets.get(lastLabel(window)), window);
        };

    BacktestResult result =
        Backtest.of(tracker)
            .window(1)
            .schedule(Schedule.every(2))
            .cost(0.01)
            .periodsPerYear(10)
            .run(market);

    double lastTurnover = 0.54 / 1.09;
    double lastCost = 0.02 * lastTurnover;
    assertThat(result.labels()).containsExactly("T2", "T3", "T4", "T5", "T6");
    assertThat(result.portfolioReturns())
        .containsExactly(row(0, 0.6, -0.01, 0.09, 1.1 * (1 - lastCost) - 1), within(1e-15));
    assertThat(result.rebalances()).extracting(Rebalance::label).containsExactly("T1", "T3", "T5");
    assertThat(result.rebalances().stream().mapToDouble(Rebalance::turnover).toArray())
        .containsExactly(row(0, 0.5, lastTurnover), within(1e-15));
    assertThat(result.turnover()).isCloseTo((0.5 + lastTurnover) / 2, within(1e-15));
    assertThat(result.costs()).isCloseTo((0.01 + lastCost) * 10 / 5, within(1e-15));
    assertThat(result.weights(1).get("S1")).isCloseTo(0.6, within(1e-15));
    assertThat(told.get(0)).isEmpty();
    assertThat(told.get(1).keySet()).containsExactly("S1", "S2");
    assertThat(told.get(1).get("S2")).isCloseTo(0.25, within(1e-15));
    assertThat(result.carriedHoldings()).singleElement().matches(carried -> !carried.resumed());
    assertThat(result.notices())
        .containsExactly(
            "S2 (40.00% of the portfolio) has no return at T3 and was carried at its last price.");
  }

  @Test
  void aHoldingThatPausesEarnsAgainAndTheUncountedMoveIsReported() {
    Returns market =
        simple(row(0, 0, 0), row(0, 0, GAP), row(0, 0, GAP), row(0, 0, 0.2), row(0, 0, GAP));

    BacktestResult result =
        Backtest.of(fixed(HALVES)).window(1).schedule(Schedule.every(9)).run(market);

    assertThat(result.portfolioReturns()).containsExactly(row(0, 0, 0.1, 0), within(1e-15));
    assertThat(result.carriedHoldings())
        .extracting(held -> held.asset() + held.from() + held.to() + held.resumed())
        .containsExactly("S2T2T3true", "S2T5T5false");
    assertThat(result.notices()).anyMatch(text -> text.contains("across the pause is not counted"));
  }

  @Test
  void onPricesAHoldingThatPausesCatchesUp() {
    double[][] rows = {{10, 10}, {10, 10}, {10, GAP}, {10, GAP}, {10, 14}, {10, 7}, {12, GAP}};
    Prices prices = Prices.of(row(1, 1, 1, 1, 1, 1, 1), rows);

    BacktestResult result =
        Backtest.of(fixed(HALVES)).window(1).schedule(Schedule.every(9)).run(prices);

    // One share of each is worth 20, 20, 20, 24, 17 and 19.
    assertThat(result.portfolioReturns())
        .containsExactly(row(0, 0, 0.2, -7.0 / 24, 2.0 / 17), within(1e-15));
    assertThat(result.carriedHoldings())
        .extracting(held -> held.from() + held.to() + held.resumed())
        .containsExactly("T3T4true", "T7T7false");
    assertThat(result.notices()).anyMatch(text -> text.contains("across the pause is counted"));
  }

  @Property(seed = "41", tries = 40)
  void valueMatchesAnAccountKeptInShares(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 7) int interval) {
    Returns market = Markets.oneFactor(seed, 40, 6);
    BacktestResult result =
        Backtest.of(NEAREST).window(5).schedule(Schedule.every(interval)).cost(0.004).run(market);

    double[] prices = {1, 2, 3, 4, 5, 6};
    double[] shares = new double[6];
    double value = 100;
    for (int t = 5; t < 40; t++) {
      if ((t - 5) % interval == 0) {
        Map<String, Double> target = NEAREST.fit(market.window(t - 5, t)).weights();
        double traded = 0;
        for (int i = 0; i < 6; i++) {
          traded +=
              Math.abs(value * target.getOrDefault("S" + (i + 1), 0.0) - shares[i] * prices[i]);
        }
        value -= t == 5 ? 0 : 0.004 * traded;
        for (int i = 0; i < 6; i++) {
          shares[i] = value * target.getOrDefault("S" + (i + 1), 0.0) / prices[i];
        }
      }
      value = 0;
      for (int i = 0; i < 6; i++) {
        prices[i] *= Math.exp(market.get(t, i));
        value += shares[i] * prices[i];
      }
    }
    assertThat(Arrays.stream(result.portfolioReturns()).reduce(100, (v, r) -> v * (1 + r)))
        .isCloseTo(value, within(1e-11));
  }

  @Test
  void logAndSimpleReturnsEarnTheSame() {
    Returns market = Markets.oneFactor(3, 30, 2);
    Backtest backtest = Backtest.of(fixed(HALVES)).window(4).schedule(Schedule.every(5));

    assertThat(backtest.run(market).portfolioReturns())
        .containsExactly(backtest.run(market.simpleReturns()).portfolioReturns(), within(1e-16));
  }

  @Test
  void aWorthlessHoldingLeavesTheWeightsAndATotalLossIsRefused() {
    Returns market = simple(row(0, 0, 0), row(0, 0, -1), row(0, 0.1, GAP));
    BacktestResult result =
        Backtest.of(fixed(HALVES)).window(1).schedule(Schedule.every(9)).run(market);

    assertThat(result.portfolioReturns()).containsExactly(row(-0.5, 0.1), within(1e-15));
    assertThat(result.weights(1)).containsExactly(entry("S1", 1.0));
    assertThat(result.carriedHoldings()).isEmpty();
    assertThatThrownBy(() -> holding("S2", market.first(2)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("The portfolio is worth 0.0 times as much at T2");
  }

  @Test
  void aGapInTheBenchmarkIsRefusedEvenInTheLastPeriod() {
    assertThatThrownBy(() -> holding("S1", simple(row(0, 0), row(0, 0), row(GAP, 0))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("The benchmark Index has a missing value at T3");
  }
}
