package io.hpca.core.backtest;

import static io.hpca.core.backtest.Fixtures.GAP;
import static io.hpca.core.backtest.Fixtures.NEAREST;
import static io.hpca.core.backtest.Fixtures.SLUGGISH;
import static io.hpca.core.backtest.Fixtures.fixed;
import static io.hpca.core.backtest.Fixtures.lastLabel;
import static io.hpca.core.backtest.Fixtures.row;
import static io.hpca.core.backtest.Fixtures.simple;
import static io.hpca.core.backtest.Fixtures.weekly;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.core.tracking.Tracker;
import io.hpca.testing.Markets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BacktestTest {
  private static final Returns MARKET = Markets.oneFactor(1, 60, 8);

  @Property(seed = "42", tries = 150)
  void changingLaterDataChangesNoEarlierPortfolio(
      @ForAll long seed,
      @ForAll @IntRange(min = 8, max = 38) int kept,
      @ForAll @IntRange(max = 2) int schedule,
      @ForAll boolean expanding,
      @ForAll boolean usesHoldings) {
    Returns market = Markets.oneFactor(seed, 40, 5);
    Returns other = Markets.oneFactor(seed + 1, 40, 5);
    double[] benchmark = other.benchmark();
    double[][] rows = Markets.rows(other);
    rows[kept][(int) (seed & 3)] = GAP;
    System.arraycopy(market.benchmark(), 0, benchmark, 0, kept);
    System.arraycopy(Markets.rows(market), 0, rows, 0, kept);
    Backtest backtest =
        Backtest.of(usesHoldings ? SLUGGISH : NEAREST)
            .schedule(
                List.of(Schedule.every(1), Schedule.every(3), Schedule.monthEnds()).get(schedule))
            .failurePolicy(FailurePolicy.KEEP_HOLDINGS);
    backtest = expanding ? backtest.expandingWindow(8) : backtest.window(8);

    BacktestResult before = backtest.run(weekly(market));
    BacktestResult after = backtest.run(weekly(Returns.of(benchmark, rows)));

    // The weights held over the first changed period were set before it.
    for (int period = 0; period <= kept - 8; period++) {
      assertThat(after.weights(period)).isEqualTo(before.weights(period));
    }
    assertThat(after.portfolioReturns()[kept - 8])
        .isNotEqualTo(before.portfolioReturns()[kept - 8]);
  }

  @Test
  void windowsRollOrExpand() {
    List<String> seen = new ArrayList<>();
    Tracker spy =
        window -> {
          seen.add(window.labels().get(0) + "-" + lastLabel(window));
          return NEAREST.fit(window);
        };
    Backtest backtest = Backtest.of(spy).threads(1).schedule(Schedule.every(2));

    backtest.window(3).run(MARKET.first(7));
    backtest.expandingWindow(3).run(MARKET.first(8));

    assertThat(seen).containsExactly("T1-T3", "T3-T5", "T1-T3", "T1-T5", "T1-T7");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 16})
  void threadsChangeNothing(int threads) {
    Backtest backtest = Backtest.of(NEAREST).window(6).cost(0.002);
    BacktestResult alone = backtest.threads(1).run(MARKET);
    BacktestResult shared = backtest.threads(threads).run(MARKET);

    assertThat(shared.portfolioReturns()).containsExactly(alone.portfolioReturns());
    assertThat(shared.rebalances().toString()).isEqualTo(alone.rebalances().toString());
  }

  @Test
  void aTrackerThatIgnoresHoldingsFitsTwoWindowsAtOnce() {
    var bothFitting = new CountDownLatch(2);
    var tracker =
        new RebalancingTracker() {
          @Override
          public Portfolio fit(Returns window, Map<String, Double> holdings) {
            bothFitting.countDown();
            assertThat(Uninterruptibles.awaitUninterruptibly(bothFitting, 60, TimeUnit.SECONDS))
                .isTrue();
            return NEAREST.fit(window);
          }

          @Override
          public boolean usesHoldings() {
            return false;
          }
        };

    assertThat(Backtest.of(tracker).threads(2).run(MARKET).periods()).isEqualTo(8);
  }

  @Test
  void progressCountsEveryFitInOrder() {
    List<String> heard = new ArrayList<>();

    Backtest.of(NEAREST)
        .window(5)
        .threads(4)
        .progress((done, total) -> heard.add(done + "/" + total))
        .run(MARKET);

    assertThat(heard).isEqualTo(IntStream.rangeClosed(1, 55).mapToObj(i -> i + "/55").toList());
  }

  @Test
  void cancellationEndsTheRunEvenWhereFailuresAreTolerated() {
    for (Tracker tracker : List.of(NEAREST, SLUGGISH)) {
      var fits = new AtomicInteger();
      Backtest backtest =
          Backtest.of(tracker)
              .window(5)
              .threads(2)
              .failurePolicy(FailurePolicy.KEEP_HOLDINGS)
              .progress((done, total) -> fits.set(done))
              .cancellation(() -> fits.get() >= 10);

      assertThatThrownBy(() -> backtest.run(MARKET)).isInstanceOf(CancellationException.class);
      assertThat(fits.get()).isBetween(10, 11);
    }
  }

  @Test
  void anInterruptCancelsAndStaysSet() {
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(() -> Backtest.of(NEAREST).threads(2).run(MARKET))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private static Tracker failingAt(String... labels) {
    return window -> {
      if (List.of(labels).contains(lastLabel(window))) {
        throw new IllegalStateException("no luck");
      }
      return NEAREST.fit(window);
    };
  }

  @Test
  void stoppingNamesTheEarliestFailureAndItsCause() {
    Backtest backtest = Backtest.of(failingAt("T20", "T21", "T22")).window(5).threads(8);

    assertThatThrownBy(() -> backtest.run(MARKET))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("ends at T20", "no luck")
        .hasCauseInstanceOf(IllegalStateException.class);
  }

  @Test
  void keptHoldingsDriftAsIfNoRebalanceWereDue() {
    Returns market = MARKET.first(9);
    BacktestResult kept =
        Backtest.of(failingAt("T6", "T8"))
            .window(5)
            .cost(0.01)
            .failurePolicy(FailurePolicy.KEEP_HOLDINGS)
            .run(market);
    BacktestResult everyOther =
        Backtest.of(NEAREST).window(5).cost(0.01).schedule(Schedule.every(2)).run(market);

    assertThat(kept.portfolioReturns()).containsExactly(everyOther.portfolioReturns());
    assertThat(kept.failures()).extracting(FitFailure::label).containsExactly("T6", "T8");
    assertThat(kept.notices()).anyMatch(text -> text.contains("T6") && text.contains("no luck"));
  }

  @Test
  void withNothingToKeepTheBacktestStartsLaterAndSaysSo() {
    Backtest backtest =
        Backtest.of(failingAt("T5", "T6")).window(5).failurePolicy(FailurePolicy.KEEP_HOLDINGS);

    assertThat(backtest.run(MARKET).labels()).startsWith("T8");
    assertThat(backtest.run(MARKET).notices()).anyMatch(text -> text.contains("starts at T7"));
    assertThatThrownBy(() -> backtest.run(MARKET.first(7)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("Every fit failed", "T5");
  }

  @ParameterizedTest
  @CsvSource({
    "S9, 1.0, No asset is named 'S9'",
    "S2, 1.0, S2 has a missing value at T1",
    "S1, 0.9, The sum of the weights is 0.9",
    "S1, NaN, The weight of S1 is NaN"
  })
  void aPortfolioThatCannotBeHeldIsAFailedFit(String asset, double weight, String message) {
    Returns market = simple(row(0, 0, GAP), row(0, 0, 0), row(0, 0, 0));

    assertThatThrownBy(() -> Backtest.of(fixed(Map.of(asset, weight))).window(2).run(market))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("ends at T2", message);
  }

  @Test
  void anErrorOnAnyThreadReachesTheCaller() {
    Tracker broken =
        window -> {
          throw new LinkageError("broken");
        };
    Backtest backtest = Backtest.of(broken).threads(4).failurePolicy(FailurePolicy.KEEP_HOLDINGS);

    assertThatThrownBy(() -> backtest.run(MARKET)).isInstanceOf(LinkageError.class);
  }

  @Test
  void stepsLeaveTheOriginalAloneAndRefuseBadValues() {
    Backtest backtest = Backtest.of(NEAREST);

    assertThat(backtest.window(10).run(MARKET).periods()).isEqualTo(50);
    assertThat(backtest.run(MARKET).periods()).isEqualTo(8);
    assertThatThrownBy(() -> backtest.window(0)).hasMessageContaining("window is 0");
    assertThatThrownBy(() -> backtest.cost(10)).hasMessageContaining("basis points");
    assertThatThrownBy(() -> backtest.cost(GAP)).hasMessageContaining("cost is NaN");
    assertThatThrownBy(() -> backtest.threads(0)).hasMessageContaining("threads is 0");
    assertThatThrownBy(() -> backtest.periodsPerYear(0)).hasMessageContaining("above 0");
    assertThatThrownBy(() -> backtest.window(60).run(MARKET))
        .hasMessageContaining("fewer than the 60 returns");
  }
}
