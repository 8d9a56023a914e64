package io.hpca.core.backtest;

import static io.hpca.core.backtest.Fixtures.FRIDAY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.backtest.Fixtures.Unchecked;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Tracker;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class IndexWeightsBacktestTest {
  private static final Tracker REPLICA =
      window -> new Unchecked(window.indexWeightsAtEnd().orElseThrow(), 0);

  private static final Tracker EQUAL =
      window -> {
        var weights = new LinkedHashMap<String, Double>();
        window.assetNames().forEach(asset -> weights.put(asset, 1.0 / window.assetCount()));
        return new Unchecked(weights, 0);
      };

  /** An index of one share of each of four assets, all priced 1 at first. */
  private static Returns market(Random random, double[] prices) {
    double[][] rows = new double[40][5];
    for (double[] row : rows) {
      double before = 0;
      double after = 0;
      for (int i = 0; i < 4; i++) {
        row[i + 1] = 0.05 * random.nextGaussian();
        before += prices[i];
        prices[i] *= 1 + row[i + 1];
        after += prices[i];
      }
      row[0] = after / before - 1;
    }
    return Fixtures.weekly(Fixtures.simple(rows));
  }

  private static Returns market(Random random) {
    return market(random, new double[] {1, 1, 1, 1});
  }

  @Test
  void startsOnceWeightsExistAndTakesTheMembersFromThem() {
    Returns market =
        market(new Random(1))
            .withIndexWeights(
                IndexWeights.dated(
                    Map.of(
                        FRIDAY.plusWeeks(10), Map.of("S1", 3.0, "S2", 1.0),
                        FRIDAY.plusWeeks(12), Map.of("S2", 1.0, "S3", 1.0))));

    BacktestResult result = Backtest.of(EQUAL).window(5).run(market);

    Rebalance first = result.rebalances().get(0);
    assertThat(first.date()).contains(FRIDAY.plusWeeks(10));
    assertThat(first.activeWeights().orElseThrow().get("S1")).isCloseTo(-0.25, within(1e-15));
    assertThat(result.weights(1)).containsOnlyKeys("S1", "S2");
    assertThat(result.weights(2)).containsOnlyKeys("S2", "S3");
    assertThat(result.notices()).anyMatch(text -> text.contains("first period with index weights"));
  }

  @Test
  void refusesASnapshotThatWouldLookAhead() {
    Returns market = market(new Random(1)).withIndexWeights(IndexWeights.of(Map.of("S1", 1.0)));

    assertThatThrownBy(() -> Backtest.of(EQUAL).window(5).run(market))
        .hasMessageContainingAll("no date", "give dated weights");
  }

  @Property(seed = "4", tries = 30)
  void laterWeightsChangeNoEarlierPortfolioOrForecast(
      @ForAll long seed, @ForAll @IntRange(min = 90, max = 250) int day) {
    var random = new Random(seed);
    Returns market = market(random);
    LocalDate change = FRIDAY.plusDays(day);
    var known = new TreeMap<LocalDate, Map<String, Double>>();
    for (LocalDate date = FRIDAY; date.isBefore(change); date = date.plusDays(30)) {
      known.put(date, Map.of("S1", 0.1 + random.nextDouble(), "S" + (2 + random.nextInt(3)), 1.0));
    }
    var more = new TreeMap<>(known);
    more.put(change, Map.of("S3", 1.0, "S4", 5.0));

    Backtest backtest = Backtest.of(REPLICA).window(10).forecasts(true);
    List<Rebalance> without =
        backtest.run(market.withIndexWeights(IndexWeights.dated(known))).rebalances();
    List<Rebalance> with =
        backtest.run(market.withIndexWeights(IndexWeights.dated(more))).rebalances();

    for (int i = 0; i < with.size(); i++) {
      boolean same = with.get(i).portfolio().weights().equals(without.get(i).portfolio().weights());
      boolean earlier = with.get(i).date().orElseThrow().isBefore(change);
      assertThat(same).isEqualTo(earlier);
      if (earlier) {
        assertThat(with.get(i).forecast().map(TrackingForecast::trackingError))
            .isEqualTo(without.get(i).forecast().map(TrackingForecast::trackingError));
      }
    }
  }

  /** Holding today's weights through earlier quarters would show an error that is not there. */
  @Test
  void aReplicaOfASnapshotIsForecastNoError() {
    double[] prices = {1, 1, 1, 1};
    Returns market =
        market(new Random(2), prices)
            .withIndexWeights(
                IndexWeights.of(
                    Map.of("S1", prices[0], "S2", prices[1], "S3", prices[2], "S4", prices[3])));

    assertThat(TrackingForecast.of(REPLICA, market).trackingError()).isLessThan(1e-14);
    assertThat(TrackingForecast.of(EQUAL, market).trackingError()).isGreaterThan(0.01);
  }
}
