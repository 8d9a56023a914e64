package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.testing.SharedFiles;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IndexWeightsTest {
  private static final LocalDate FRIDAY = LocalDate.parse("2021-01-08");
  private static final double MISSING = Double.NaN;
  private static final int ROWS = 30;
  private static final int ASSETS = 5;

  /** An index that holds fixed shares, and changes them at the close of some rows. */
  private static final class SimulatedIndex {
    final double[][] prices = new double[ROWS][ASSETS];
    final double[] level = new double[ROWS];
    final double[][] weights = new double[ROWS][ASSETS];
    final TreeMap<LocalDate, Map<String, Double>> published = new TreeMap<>();

    SimulatedIndex(long seed) {
      var random = new Random(seed);
      double[] shares = new double[ASSETS];
      for (int row = 0; row < ROWS; row++) {
        for (int i = 0; i < ASSETS; i++) {
          prices[row][i] =
              (row == 0 ? 50 : prices[row - 1][i]) * Math.exp(0.05 * random.nextGaussian());
        }
        level[row] = row == 0 ? 100 : level[row - 1] * value(shares, row) / value(shares, row - 1);
        boolean changes = row == 0 || random.nextInt(5) == 0;
        if (changes) {
          Arrays.setAll(shares, i -> i > 1 && random.nextInt(3) == 0 ? 0 : 1 + random.nextInt(900));
        }
        var values = new HashMap<String, Double>();
        for (int i = 0; i < ASSETS; i++) {
          weights[row][i] = shares[i] * prices[row][i] / value(shares, row);
          values.put("S" + (i + 1), shares[i] * prices[row][i]);
        }
        if (changes) {
          published.put(FRIDAY.plusWeeks(row), values);
        }
      }
    }

    private double value(double[] shares, int row) {
      return IntStream.range(0, ASSETS).mapToDouble(i -> shares[i] * prices[row][i]).sum();
    }

    Prices market() {
      return weekly(level, prices);
    }

    void assertWeights(Returns window) {
      double[] expected = weights[market().labels().indexOf(window.last(1).labels().get(0))];
      Map<String, Double> found = window.indexWeightsAtEnd().orElseThrow();
      for (int i = 0; i < ASSETS; i++) {
        assertThat(found.containsKey("S" + (i + 1))).isEqualTo(expected[i] > 0);
        assertThat(found.getOrDefault("S" + (i + 1), 0.0)).isCloseTo(expected[i], within(1e-13));
      }
    }
  }

  private static Prices weekly(double[] benchmark, double[]... rows) {
    return Prices.of(benchmark, rows)
        .withDates(IntStream.range(0, rows.length).mapToObj(FRIDAY::plusWeeks).toList());
  }

  private static Prices weekly(int rows, double[]... first) {
    double[][] all = new double[rows][];
    Arrays.setAll(all, row -> first[Math.min(row, first.length - 1)]);
    double[] benchmark = new double[rows];
    Arrays.fill(benchmark, 1);
    return weekly(benchmark, all);
  }

  private static IndexWeights halves(LocalDate date) {
    return IndexWeights.dated(Map.of(date, Map.of("S1", 0.5, "S2", 0.5)));
  }

  @Property(seed = "5", tries = 15)
  void weightsDriftAsFixedSharesDo(@ForAll long seed) {
    var index = new SimulatedIndex(seed);
    IndexWeights weights = IndexWeights.dated(index.published);
    Prices prices = index.market();
    Returns simple = prices.simpleReturns();

    for (Returns returns :
        List.of(
            prices.withIndexWeights(weights).logReturns(),
            prices.withIndexWeights(weights).resample(Frequency.MONTHLY).logReturns(),
            prices.logReturns().withIndexWeights(weights).simpleReturns(),
            simple.withIndexWeights(weights).resample(Frequency.MONTHLY),
            simple
                .withKind(ReturnKind.LOG)
                .withIndexWeights(weights)
                .withKind(ReturnKind.SIMPLE))) {
      for (int end = 1; end <= returns.periods(); end++) {
        index.assertWeights(returns.window(end - 1, end));
      }
      assertThat(returns.notices()).noneMatch(notice -> notice.message().contains("reproduce"));
    }
  }

  @Property(seed = "6", tries = 15)
  void theBenchmarkIsComputedFromTheWeights(@ForAll long seed) {
    var index = new SimulatedIndex(seed);
    IndexWeights weights = IndexWeights.dated(index.published);
    Prices blank = weekly(new Random(1).doubles(ROWS, 1, 2).toArray(), index.prices);

    assertThat(blank.withBenchmarkFrom(weights).benchmark())
        .containsExactly(index.level, within(1e-10));
    assertThat(blank.logReturns().withBenchmarkFrom(weights).benchmark())
        .containsExactly(index.market().logReturns().benchmark(), within(1e-13));
    assertThat(blank.withIndexWeights(weights).notices().toString())
        .contains("do not reproduce Index");
  }

  @Test
  void beforeTheFirstWeightsTheBenchmarkHoldsTheirShares() {
    Prices prices =
        weekly(3, new double[] {10, MISSING}, new double[] {20, 10}, new double[] {30, 30});

    // One share of each: S1 alone doubles, and then 30 becomes 60.
    assertThat(prices.withBenchmarkFrom(IndexWeights.of(Map.of("S1", 1.0, "S2", 1.0))).benchmark())
        .containsExactly(new double[] {100, 200, 400}, within(1e-12));
  }

  @Property(seed = "7", tries = 15)
  void nothingAfterAWindowReachesIt(@ForAll long seed) {
    var index = new SimulatedIndex(seed);
    var moved = new TreeMap<LocalDate, Map<String, Double>>();
    index.published.forEach((date, weights) -> moved.put(date.minusDays(2), weights));
    Returns whole = index.market().withIndexWeights(IndexWeights.dated(moved)).logReturns();

    for (LocalDate day : whole.dates().orElseThrow()) {
      IndexWeights known = IndexWeights.dated(moved.headMap(day, true));
      Returns then = index.market().asOf(day).withIndexWeights(known).logReturns();
      assertThat(whole.asOf(day).indexWeightsAtEnd()).isEqualTo(then.indexWeightsAtEnd());
      assertThat(whole.asOf(day).indexWeights().orElseThrow().dates()).isEqualTo(known.dates());
      assertThat(whole.asOf(day).notices()).isEqualTo(then.notices());
    }
  }

  @Test
  void aSnapshotWithoutADateBelongsToTheLastRowAlone() {
    Returns returns =
        Returns.of(new double[3], new double[3][2])
            .withIndexWeights(IndexWeights.of(Map.of("s1", 3.0, "S2", 1.0)));

    assertThat(returns.last(1).indexWeightsAtEnd()).contains(Map.of("S1", 0.75, "S2", 0.25));
    assertThat(returns.notices().toString()).contains("'s1' as 'S1'");
    assertThat(returns.first(2).indexWeightsAtEnd()).isEmpty();
    assertThat(returns.first(2).indexWeights()).isEmpty();
    assertThat(returns.first(2).notices().toString()).contains("are not used", "as of T3");
  }

  @Test
  void weightsWithinAPeriodDriftByTheirShareOfIt() {
    Prices prices = weekly(2, new double[] {1, 1}, new double[] {32, 1});

    // Two of the week's five days follow Wednesday, and 32^(2/5) is 4.
    Returns returns = prices.withIndexWeights(halves(FRIDAY.plusDays(5))).logReturns();
    assertThat(returns.indexWeightsAtEnd().orElseThrow().get("S1")).isCloseTo(0.8, within(1e-15));
  }

  @Test
  void aMemberKeepsItsLastPriceForAMonth() {
    Returns returns =
        weekly(
                20,
                new double[] {1, 1},
                new double[] {MISSING, 1},
                new double[] {3, 1},
                new double[] {MISSING, 1})
            .withIndexWeights(halves(FRIDAY))
            .logReturns();

    assertThat(returns.first(1).indexWeightsAtEnd()).contains(Map.of("S1", 0.5, "S2", 0.5));
    assertThat(returns.first(6).indexWeightsAtEnd()).contains(Map.of("S1", 0.75, "S2", 0.25));
    assertThat(returns.first(6).notices().toString()).doesNotContain("no prices", "days old");
    assertThat(returns.indexWeightsAtEnd()).contains(Map.of("S2", 1.0));
    assertThat(returns.notices().toString())
        .contains("50.00% of the index has no prices", "133 days old");
  }

  @Test
  void selectedAndRenamedAssetsKeepTheirWeights() {
    IndexWeights weights = IndexWeights.of(Map.of("S1", 0.1, "S2", 0.2, "S3", 0.3, "ZULU", 0.2));
    Returns returns =
        weekly(3, new double[] {1, 1, 1})
            .withIndexWeights(weights)
            .select(List.of("S3", "S1"))
            .withNames("I", List.of("C", "A"))
            .logReturns();

    assertThat(returns.indexWeightsAtEnd().orElseThrow().get("C")).isCloseTo(0.75, within(1e-15));
    assertThat(returns.notices().toString())
        .contains("sum to 80.00%", "50.00% of the index has no prices", "ZULU");
  }

  @Test
  void weightsThatCannotApplyAreRefused() {
    Prices prices = weekly(3, new double[] {1, 1});

    assertThatThrownBy(() -> prices.withIndexWeights(IndexWeights.of(Map.of("X", 1.0))))
        .hasMessageContaining("none of the assets");
    assertThatThrownBy(
            () -> prices.withLabels(List.of("a", "b", "c")).withIndexWeights(halves(FRIDAY)))
        .hasMessageContaining("needs dates");
    assertThatThrownBy(() -> prices.withBenchmarkFrom(halves(FRIDAY.plusYears(1))))
        .hasMessageContaining("after the last row");
    assertThatThrownBy(() -> IndexWeights.of(Map.of("X", -1.0)))
        .hasMessageContaining("weight of X");
    assertThatThrownBy(() -> IndexWeights.of(Map.of())).hasMessageContaining("above 0");
  }

  @Test
  void theRealIndexIsReproduced() {
    Prices prices =
        Prices.read(SharedFiles.path("data/sp500-pit-2022-2026-weekly.csv"))
            .withIndexWeights(
                IndexWeights.read(SharedFiles.path("data/sp500-pit-2022-2026-weights.csv")));

    assertThat(prices.logReturns().indexWeightsAtEnd().orElseThrow()).hasSizeBetween(495, 510);
    assertThat(prices.notices()).noneMatch(notice -> notice.message().contains("reproduce"));
  }
}
