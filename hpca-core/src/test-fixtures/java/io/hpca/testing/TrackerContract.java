package io.hpca.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.Tracker;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.junit.jupiter.api.Test;

/** What every tracker of the library promises. */
public abstract class TrackerContract {
  private static final Returns MARKET = Markets.oneFactor(7, 60, 12);

  /** The tracker under test, set to hold at most {@link #mostHoldings} assets. */
  protected abstract Tracker tracker();

  /** If so, only a missing return at the window's end rules an asset out. */
  protected boolean takesShortHistories() {
    return false;
  }

  protected int mostHoldings() {
    return 4;
  }

  @Test
  void holdsPositiveWeightsThatSumToOneHeaviestFirst() {
    Map<String, Double> weights = tracker().fit(MARKET).weights();
    assertThat(weights).hasSizeBetween(1, mostHoldings());
    assertThat(MARKET.assetNames()).containsAll(weights.keySet());
    assertThat(List.copyOf(weights.values()))
        .allMatch(weight -> weight > 0)
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(weights.values().stream().mapToDouble(w -> w).sum()).isCloseTo(1, within(1e-12));
  }

  @Test
  void reportsTheRootMeanSquareGapOfItsWindow() {
    Portfolio portfolio = tracker().fit(MARKET);
    double squares = 0;
    for (int t = 0; t < MARKET.periods(); t++) {
      double gap = MARKET.benchmark()[t];
      for (Map.Entry<String, Double> holding : portfolio.weights().entrySet()) {
        gap -= holding.getValue() * MARKET.asset(holding.getKey())[t];
      }
      squares += gap * gap;
    }
    assertThat(portfolio.sampleTrackingError())
        .isCloseTo(Math.sqrt(squares / MARKET.periods()), within(1e-14));
  }

  @Test
  void leavesOutAnAssetWithAGapAndSaysSo() {
    String favourite = tracker().fit(MARKET).weights().keySet().iterator().next();
    double[][] rows = Markets.rows(MARKET);
    rows[takesShortHistories() ? rows.length - 1 : 17][MARKET.indexOf(favourite)] = Double.NaN;
    Portfolio portfolio = tracker().fit(Returns.of(MARKET.benchmark(), rows));
    assertThat(portfolio.weights()).doesNotContainKey(favourite);
    assertThat(portfolio.leftOut()).containsExactly(Map.entry(favourite, LeftOutReason.GAP));
  }

  @Test
  void refusesABenchmarkWithAGap() {
    double[] benchmark = MARKET.benchmark();
    benchmark[4] = Double.NaN;
    assertThatThrownBy(() -> tracker().fit(Returns.of(benchmark, Markets.rows(MARKET))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("Index", "missing value", "T5");
  }

  @Test
  void refusesAConstantBenchmark() {
    assertThatThrownBy(() -> tracker().fit(Returns.of(new double[60], Markets.rows(MARKET))))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("Index", "constant");
  }

  @Test
  void refusesTooShortAWindow() {
    assertThatThrownBy(() -> tracker().fit(MARKET.last(2)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("2 periods", "at least");
  }

  @Test
  void letsNoCallerAlterThePortfolio() {
    Portfolio portfolio = tracker().fit(Markets.change(MARKET, "S1", r -> Double.NaN));
    assertThatThrownBy(portfolio.weights()::clear)
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(() -> portfolio.weights().entrySet().iterator().next().setValue(2.0))
        .isInstanceOf(UnsupportedOperationException.class);
    assertThatThrownBy(portfolio.leftOut()::clear)
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void givesTheSameResultsWhenManyThreadsShareIt() throws Exception {
    Tracker shared = tracker();
    List<Callable<Map<String, Double>>> fits = new ArrayList<>();
    for (int start = 0; start < 24; start++) {
      Returns window = MARKET.window(start, start + 36);
      fits.add(() -> shared.fit(window).weights());
    }
    ExecutorService pool = Executors.newFixedThreadPool(8);
    try {
      var together = pool.invokeAll(fits);
      for (int i = 0; i < fits.size(); i++) {
        assertThat(together.get(i).get()).containsExactlyEntriesOf(fits.get(i).call());
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
