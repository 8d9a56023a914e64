package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpca.testing.SharedFiles;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoticesTest extends ReaderFixture {
  /** A calm benchmark beside an asset with these values. */
  private Path market(String values) {
    String[] cells = values.split(" ", -1);
    return csv(
        "Week,IDX,A"
            + IntStream.range(0, cells.length)
                .mapToObj(t -> " / T" + (t + 1) + "," + (100.5 + t) + "," + cells[t])
                .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @CsvSource({
    "100 101 51 52,A falls 49.5% at T3, 2-for-1 split",
    "100 101 NA 14,A falls 86.1% at T4, 7-for-1 split",
    "90 60.3,A falls 33.0% at T2, 3-for-2 split",
    "2 2.1 20.5,A rises 876.2% at T3, 1-for-10 reverse split"
  })
  void warnsOfSplits(String prices, String move, String split) {
    assertThat(notices(Prices.read(market(prices)).notices(), Notice.Kind.POSSIBLE_SPLIT))
        .contains("p.csv", move, split);
  }

  @Test
  void allowsThatAJumpWithinTheReachOfNewsIsReal() {
    assertThat(notices(Prices.read(market("90 60.3")).notices(), Notice.Kind.POSSIBLE_SPLIT))
        .contains("may be a real move or an unadjusted 3-for-2 split");
    assertThat(notices(Prices.read(market("90 9")).notices(), Notice.Kind.POSSIBLE_SPLIT))
        .contains("looks like an unadjusted 10-for-1 split");
  }

  @Test
  void saysNothingOfLargeButCommonMoves() {
    assertThat(Prices.read(market("100 75 45 70 70 70 70 71")).notices()).isEmpty();
  }

  @Test
  void tellsACrashFromASplitByTheMarket() {
    Prices prices = read("Week,I,CRASH,SPLIT / T1,100.5,100,100 / T2,88.5,54,44");
    assertThat(notices(prices.notices(), Notice.Kind.POSSIBLE_SPLIT))
        .contains("SPLIT falls 56.0%")
        .doesNotContain("CRASH");
  }

  @Test
  void warnsOfStalePrices() {
    assertThat(
            notices(
                Prices.read(market("9 10 10 10 10 10 10 11")).notices(), Notice.Kind.STALE_PRICES))
        .contains("A does not move for 5 periods up to T7");
    assertThat(
            notices(
                read("Week,I,A / T1,1.5,2 / T2,1.5,2 / T3,1.6,2").notices(),
                Notice.Kind.STALE_PRICES))
        .contains("no price moves in 1 row (T2)");
  }

  @Test
  void warnsOfReturnsThatLookLikePercentages() {
    Path file = csv("Week,I,A / T1,1.3,-0.9 / T2,-0.7,2.1");
    assertThat(READER.readReturns(file, ReturnKind.SIMPLE).notices())
        .singleElement()
        .satisfies(
            notice -> {
              assertThat(notice.kind()).isEqualTo(Notice.Kind.POSSIBLE_PERCENTAGES);
              assertThat(notice.message()).contains("I by 100%", "MarketReader.percent");
            });
    assertThat(READER.percent().readReturns(file, ReturnKind.SIMPLE).notices()).isEmpty();
  }

  @Test
  void warnsOfGrowthFactorsReadAsPrices() {
    String rows =
        IntStream.range(0, 30)
            .mapToObj(t -> " / T" + t + (t % 2 == 0 ? ",1.01,0.98" : ",0.99,1.03"))
            .collect(Collectors.joining());
    assertThat(notices(read("Week,I,A" + rows).notices(), Notice.Kind.ASSUMED))
        .contains("keeps crossing 1");
  }

  @Test
  void warnsOfDatesThatUtcMayHaveMoved() {
    Prices prices = read("Date,I,A / 2021-01-03T23:00:00Z,1.5,2 / 2021-01-04T23:00:00Z,1.6,3");
    assertThat(notices(prices.notices(), Notice.Kind.ASSUMED)).contains("a day early");
  }

  @Test
  void warnsOfAdjustedBesidePlainCloses() {
    write("in/IDX.csv", "Date,Close,Adj Close / 2021-01-08,1.5,1.4");
    write("in/A.csv", "Date,Close / 2021-01-08,2.5");
    assertThat(
            notices(
                READER.benchmark("IDX").readPrices(folder.resolve("in")).notices(),
                Notice.Kind.ASSUMED))
        .contains("plain close of A");
  }

  @Test
  void warnsOfAQuantityAmongTheAssets() {
    assertThat(
            notices(read("Date,I,A,Volume / 2021-01-08,1.5,2,900").notices(), Notice.Kind.ASSUMED))
        .contains("column 4 (Volume)");
  }

  @Test
  void countsWhatItDoesNotList() {
    List<Notice> notices = Prices.read(market("10 20 ".repeat(12).strip())).notices();
    assertThat(notices).hasSize(11).last().hasToString("And 13 more notices of this kind.");
  }

  @Test
  void warnsOfASplitOnlyInThePeriodsThatHoldIt() {
    Returns returns = Prices.read(market("100 101 50 51 52")).logReturns();
    assertThat(returns.window(1, 2).notices()).hasSize(1);
    assertThat(returns.first(1).notices()).isEmpty();
    assertThat(returns.last(2).notices()).isEmpty();
    assertThat(returns.withLabels(List.of("a", "b", "c", "d")).last(3).notices()).hasSize(1);
  }

  @Test
  void warnsOfAChangeOfUnit() {
    assertThat(notices(Prices.read(market("250 2.45")).notices(), Notice.Kind.POSSIBLE_SPLIT))
        .contains("change of unit by a factor of 100");
  }

  @Test
  void sumsUpMovesFarFromAnyRatioOrAmidOtherLargeOnes() {
    assertThat(Prices.read(market("100 40 41 48 36 18 23 17")).notices())
        .singleElement()
        .satisfies(
            notice -> {
              assertThat(notice.kind()).isEqualTo(Notice.Kind.LARGE_MOVES);
              assertThat(notice.details())
                  .map(Notice::message)
                  .satisfiesExactly(
                      move -> assertThat(move).endsWith("A falls 60.0% at T2."),
                      move -> assertThat(move).endsWith("A falls 50.0% at T6."));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"sp500-2015-2020-weekly.csv", "sp500-2015-2020-daily.csv"})
  void findsSplitsPutIntoARealMarketThatHasNone(String name) {
    Prices clean = Prices.read(SharedFiles.path("data/" + name));
    assertThat(notices(clean.notices(), Notice.Kind.POSSIBLE_SPLIT)).isEmpty();
    var random = new Random(1);
    Prices.Builder builder = Prices.builder().benchmark("I");
    List<LocalDate> dates = clean.dates().orElseThrow();
    double[] benchmark = clean.benchmark();
    IntStream.range(0, dates.size()).forEach(t -> builder.add(dates.get(t), "I", benchmark[t]));
    for (String asset : clean.assetNames()) {
      int day = 1 + random.nextInt(dates.size() - 1);
      double ratio = new double[] {2, 2, 3, 4, 5, 10, 0.1}[random.nextInt(7)];
      double[] prices = clean.asset(asset);
      IntStream.range(0, prices.length)
          .forEach(t -> builder.add(dates.get(t), asset, t < day ? ratio * prices[t] : prices[t]));
    }
    int found =
        builder.build().notices().stream()
            .filter(notice -> notice.kind() == Notice.Kind.POSSIBLE_SPLIT)
            .mapToInt(notice -> Math.max(1, notice.details().size()))
            .sum();
    assertThat(found).isGreaterThan(9 * clean.assetCount() / 10);
  }
}
