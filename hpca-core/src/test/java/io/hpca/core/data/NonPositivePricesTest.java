package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NonPositivePricesTest extends ReaderFixture {
  /** Daily prices from Monday 4 January 2021, of which A has these. */
  private Path market(String values) {
    String[] cells = values.split(" ", -1);
    return csv(
        "Date,IDX,A,B"
            + IntStream.range(0, cells.length)
                .mapToObj(
                    t ->
                        " / "
                            + LocalDate.of(2021, 1, 4).plusDays(t)
                            + ","
                            + (100.5 + t)
                            + ","
                            + cells[t]
                            + ","
                            + (50.5 + t))
                .collect(Collectors.joining()));
  }

  @Test
  void readsAZeroBeforeALaterPriceAsMissing() {
    Prices prices = Prices.read(market("0 10 0 0 11"));
    assertThat(prices.asset("A")).containsExactly(GAP, 10, GAP, GAP, 11);
    assertThat(notices(prices.notices(), Notice.Kind.ASSUMED)).contains("3 prices of 0");
    assertThat(READER.to(LocalDate.of(2021, 1, 7)).readPrices(market("0 10 0 0 11")).asset("A"))
        .containsExactly(GAP, 10, GAP, GAP);
  }

  @ParameterizedTest
  @ValueSource(strings = {"10 11 0 0 0", "10 11 0 NA NA", "10 11 NA 0 0"})
  void readsAFallToZeroForGoodAsATotalLoss(String values) {
    Prices prices = Prices.read(market(values));
    assertThat(prices.simpleReturns().asset("A")).containsExactly(0.1, -1, GAP, GAP);
    assertThat(prices.logReturns().simpleReturns().asset("A")[1]).isEqualTo(-1);
    assertThat(prices.endingAt("2021-01-06").lastPrices()).containsOnlyKeys("B");
    assertThat(notices(prices.notices(), Notice.Kind.TOTAL_LOSS))
        .contains("A falls to 0", "2021-01-06");
    assertThat(notices(prices.logReturns().first(1).notices(), Notice.Kind.TOTAL_LOSS)).isEmpty();
  }

  @Test
  void keepsATotalLossThroughResampling() {
    Prices weekly =
        READER.frequency(Frequency.WEEKLY).readPrices(market("10 11 12 13 12 11 10 9 8 0 0 0"));
    assertThat(weekly.simpleReturns().asset("A")).containsExactly(-1);
    assertThat(notices(weekly.logReturns().notices(), Notice.Kind.TOTAL_LOSS)).isNotEmpty();
    Returns daily = Prices.read(market("10 11 12 13 12 11 10 9 8 0 0 0")).logReturns();
    assertThat(daily.resample(Frequency.WEEKLY).simpleReturns().asset("A")).containsExactly(-1);
  }

  @Test
  void takesALastRowOfZerosAsUnpublished() {
    Prices prices = read("Week,I,A,B,C / T1,1.5,2,3,4 / T2,1.6,0,0,4.1");
    assertThat(prices.simpleReturns().asset("A")).containsExactly(GAP);
  }

  @Test
  void refusesANegativePriceOnlyWithinTheRange() {
    Path file = market("-0.5 10 11 -2");
    refuses(() -> Prices.read(file), "row 2, column 3 (A): '-0.5' is negative");
    MarketReader later = READER.from(LocalDate.of(2021, 1, 5));
    refuses(() -> later.readPrices(file), "row 5, column 3 (A): '-2' is negative");
    assertThat(later.to(LocalDate.of(2021, 1, 6)).readPrices(file).asset("A"))
        .containsExactly(10, 11);
  }
}
