package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class PricesTest extends ReaderFixture {
  private static final LocalDate DAY = LocalDate.of(2024, 1, 5);

  private final double[] benchmark = {100, 110, 99};
  private final double[][] assets = {{10, 4}, {20, 5}, {30, GAP}};
  private final Prices prices = Prices.of(benchmark, assets);

  @Test
  void takesArraysAndSeriesAndSharesNoArray() {
    double[] series = {10, 20, 30};
    List<Prices> both =
        List.of(prices, Prices.of("Index", Map.of("Index", benchmark, "S1", series)));
    benchmark[0] = 9;
    assets[0][0] = 9;
    series[0] = 9;
    for (Prices each : both) {
      each.benchmark()[0] = 9;
      each.asset("S1")[0] = 9;
      assertThat(each.benchmark()).containsExactly(100, 110, 99);
      assertThat(each.asset("S1")).containsExactly(10, 20, 30);
      assertThat(each.labels()).containsExactly("T1", "T2", "T3");
      assertThat(each.notices()).isEmpty();
    }
  }

  @Test
  void takesReturnsAtTheLaterRow() {
    Returns returns = prices.withLabels(List.of("a", "b", "c")).simpleReturns();
    assertThat(returns.labels()).containsExactly("b", "c");
    assertThat(returns.benchmark()).containsExactly(0.1, -0.1);
    assertThat(returns.asset("S2")).containsExactly(0.25, GAP);
    assertThat(prices.logReturns().get(0, 0)).isCloseTo(0.6931471805599453, within(2e-16));
  }

  @Test
  void cutsByDateLabelAndName() {
    Prices dated =
        prices
            .withNames("B", List.of("X", "Y"))
            .withDates(List.of(DAY, DAY.plusDays(7), DAY.plusDays(14)));
    assertThat(dated.between(DAY.plusDays(1), DAY.plusDays(14)).benchmark())
        .containsExactly(110, 99);
    assertThat(dated.select(List.of("Y")).assetCount()).isEqualTo(1);
    assertThat(dated.endingAt("2024-01-12").lastPrices())
        .containsExactly(entry("X", 20.0), entry("Y", 5.0));
    assertThat(dated.lastPrices()).containsExactly(entry("X", 30.0));
  }

  @Test
  void namesWhatIsWrong() {
    refuses(() -> Prices.of(new double[] {1, 0, 1}, assets), "price of Index at T2 is 0.0");
    refuses(() -> prices.withNames("B", List.of("X")), "2 names");
    refuses(() -> prices.between(DAY, DAY), "needs dates");
    refuses(() -> prices.endingAt("T1").logReturns(), "a return needs two");
  }
}
