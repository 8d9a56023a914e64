package io.hpca.core.backtest;

import static io.hpca.core.backtest.Fixtures.FRIDAY;
import static io.hpca.core.backtest.Fixtures.GAP;
import static io.hpca.core.backtest.Fixtures.fixed;
import static io.hpca.core.backtest.Fixtures.lastLabel;
import static io.hpca.core.backtest.Fixtures.row;
import static io.hpca.core.backtest.Fixtures.simple;
import static io.hpca.core.backtest.Fixtures.weekly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.backtest.Fixtures.Unchecked;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.concurrent.Cores;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.core.tracking.Tracker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Delay, cash, lookback, costs told to the tracker, total losses and notices. */
class FundSettingsTest {
  private static final Map<String, Double> HALVES = Map.of("S1", 0.5, "S2", 0.5);
  private static final Returns MARKET =
      simple(row(0, 0, 0), row(0, 0.2, -0.2), row(0, 0.1, 0), row(0, 0, 0.1));

  private record Noted(
      Map<String, Double> weights, List<String> notices, Set<String> shortHistories)
      implements Portfolio {
    @Override
    public double sampleTrackingError() {
      return 0;
    }
  }

  /**
   * The first order drifts to 60:40 and earns 6%, which leaves 66:40. The second, fitted a period
   * later, has drifted to 55:50 when it is filled.
   */
  @Test
  void aDelayedTradeBuysTheDriftedOrderAsWorkedByHand() {
    BacktestResult result = Backtest.of(fixed(HALVES)).window(1).tradeDelay(1).run(weekly(MARKET));

    assertThat(result.portfolioReturns()).containsExactly(row(0.06, 5 / 105.0), within(1e-15));
    assertThat(result.turnover()).isCloseTo(66 / 106.0 - 55 / 105.0, within(1e-15));
    assertThat(result.annualisedTurnover()).isCloseTo(26 * result.turnover(), within(1e-14));
    Rebalance first = result.rebalances().get(0);
    assertThat(first.date()).contains(FRIDAY);
    assertThat(first.tradeLabel()).isEqualTo(FRIDAY.plusWeeks(1).toString());
    assertThatThrownBy(() -> Backtest.of(fixed(HALVES)).window(1).tradeDelay(3).run(MARKET))
        .hasMessageContaining("the delay 3");
  }

  @Test
  void aTrackerThatKeepsItsHoldingsTradesNothingUnderAnyDelay() {
    RebalancingTracker keeps = (window, held) -> new Unchecked(held.isEmpty() ? HALVES : held, 0);
    for (int delay = 0; delay <= 2; delay++) {
      assertThat(Backtest.of(keeps).window(1).tradeDelay(delay).run(MARKET).turnover())
          .isCloseTo(0, within(1e-15));
    }
  }

  /** Of 100, 90 grow to 108. Bringing cash back to a tenth of 118 sells 1.8. */
  @Test
  void cashEarnsNothingAndIsRestoredAtEachRebalance() {
    BacktestResult result =
        Backtest.of(fixed(Map.of("S1", 1.0))).window(1).cashBuffer(0.1).cost(0.01).run(MARKET);

    double cost = 0.01 * 1.8 / 118;
    assertThat(result.rebalances().get(1).cost()).isCloseTo(cost, within(1e-16));
    assertThat(result.window(0, 2).portfolioReturns())
        .containsExactly(row(0.18, (1 - cost) * 1.09 - 1), within(1e-15));
  }

  @Test
  void aLookbackGrowsFromTheUsualWindowUnlessOneIsGivenAndTheCostIsTold() {
    List<Integer> lengths = new ArrayList<>();
    record Patient(List<Integer> lengths, String asset) implements Tracker {
      @Override
      public Portfolio fit(Returns returns) {
        lengths.add(returns.periods());
        return new Unchecked(Map.of(asset, 1.0), 0);
      }

      @Override
      public OptionalDouble lookbackYears() {
        return OptionalDouble.of(2);
      }

      @Override
      public Tracker withTransactionCost(double rate) {
        return new Patient(lengths, rate == 0.002 ? "S2" : asset);
      }
    }
    Returns market = Returns.of(new double[160], new double[160][2]);
    Backtest backtest = Backtest.of(new Patient(lengths, "S1")).schedule(Schedule.every(30));

    assertThat(backtest.threads(1).cost(0.002).run(market).weights(0)).containsOnlyKeys("S2");
    assertThat(lengths).containsExactly(52, 82, 104, 104);
    lengths.clear();
    backtest.threads(1).window(52).run(market);
    assertThat(lengths).containsOnly(52);
  }

  @Test
  void aShortHistoryMayBeHeldIfThePortfolioAllowsForIt() {
    Returns market = simple(row(0, 0, GAP), row(0, 0, 0), row(0, 0, 0.1));
    Tracker tracker = window -> new Noted(HALVES, List.of(), Set.of("S2"));

    assertThat(Backtest.of(tracker).window(2).run(market).portfolioReturns()).containsExactly(0.05);
    assertThatThrownBy(() -> Backtest.of(tracker).window(1).run(market))
        .hasMessageContaining("S2 has a missing value");
  }

  @Test
  void noticesOfTheDataAndOfTheFitsAreGivenOnce(@TempDir Path folder) throws IOException {
    Prices prices =
        Prices.read(
            Files.writeString(
                folder.resolve("prices.csv"),
                """
                A title
                Date,Index,S1,S2
                2021-01-08,10,10,10
                2021-01-15,11,11,12
                2021-01-22,12,11,13
                2021-01-29,11,12,11
                2021-02-05,12,13,12
                """));
    Tracker tracker =
        window ->
            new Noted(
                HALVES,
                List.of(
                    "No asset is named 'x'.", "The weights of " + lastLabel(window) + " are old."),
                Set.of());

    assertThat(prices.notices()).hasSize(1);
    assertThat(Backtest.of(tracker).window(1).run(prices).notices())
        .containsExactly(
            prices.notices().get(0).message(),
            "No asset is named 'x'.",
            "At 2021-01-15, and similarly at 2 of the later fits: The weights of 2021-01-15 are old.");
  }

  @Test
  void aTotalLossIsBookedAndTheAssetIsNotOfferedAgain() {
    Returns market = simple(row(0, 0, 0), row(0, 0, -1), row(0, 0.1, GAP));
    Tracker all = window -> new Unchecked(window.hasAsset("S2") ? HALVES : Map.of("S1", 1.0), 0);

    BacktestResult result = Backtest.of(all).window(1).cost(0.01).run(market);

    assertThat(result.portfolioReturns()).containsExactly(-0.5, 0.1);
    assertThat(result.notices())
        .anyMatch(text -> text.contains("S2 (50.00%") && text.contains("loss"));
  }

  @Test
  void parallelFitsGetOneCoreEachAndSequentialOnesAll() {
    Set<Integer> cores = ConcurrentHashMap.newKeySet();
    RebalancingTracker sequential =
        (window, held) -> {
          cores.add(Cores.forThisThread());
          return new Unchecked(HALVES, 0);
        };
    Tracker parallel = window -> sequential.fit(window, Map.of());

    Backtest.of(parallel).window(1).threads(3).run(MARKET);
    assertThat(cores).containsExactly(1);
    cores.clear();
    Backtest.of(sequential).window(1).threads(3).run(MARKET);
    assertThat(cores).containsExactly(3);
  }
}
