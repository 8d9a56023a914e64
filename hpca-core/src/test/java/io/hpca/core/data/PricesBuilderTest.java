package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;

class PricesBuilderTest {
  private static final LocalDate DAY = LocalDate.of(2021, 1, 4);

  private record Quote(LocalDate date, String asset, double price) {}

  /** A market with holidays, missing values, codes, zeros, splits and repeats, in random order. */
  private static List<Quote> untidyQuotes(Random random) {
    var quotes = new ArrayList<Quote>();
    for (String asset : List.of("IDX", "A", "B", "C")) {
      double price = 100;
      for (int day = 0; day < 40; day++) {
        price *= random.nextInt(60) == 0 ? 0.5 : 1 + 0.01 * random.nextGaussian();
        double shown =
            switch (random.nextInt(40)) {
              case 0 -> Double.NaN;
              case 1 -> 0;
              case 2 -> -999;
              default -> price;
            };
        int copies = random.nextInt(10) == 0 ? random.nextInt(3) : 1;
        quotes.addAll(Collections.nCopies(copies, new Quote(DAY.plusDays(day), asset, shown)));
      }
    }
    Collections.shuffle(quotes, random);
    return quotes;
  }

  @Property(seed = "14", tries = 60, shrinking = ShrinkingMode.OFF)
  void givesWhatTheSameRowsInAFileGive(@ForAll long seed) {
    var random = new Random(seed);
    Prices.Builder builder = Prices.builder().benchmark("idx");
    var text = new StringBuilder("date,ticker,close\n");
    for (Quote quote : untidyQuotes(random)) {
      builder.add(quote.date(), quote.asset(), quote.price());
      text.append(quote.date())
          .append(',')
          .append(quote.asset())
          .append(',')
          .append(quote.price())
          .append('\n');
    }
    MarketReader reader =
        random.nextBoolean()
            ? MarketReader.create()
            : MarketReader.create().frequency(Frequency.WEEKLY);
    Prices built = builder.build(reader);
    Prices read =
        reader
            .benchmark("IDX")
            .readPrices(new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8)));
    ReaderFixture.assertSameMarket(built, read);
    assertThat(built.notices().toString().replace("Prices.builder()", "The stream"))
        .isEqualTo(read.notices().toString());
    assertThat(built.notices()).isNotEmpty();
  }

  @Test
  void goesOnAfterBuildingWithoutChangingWhatItBuilt() {
    Prices.Builder builder = Prices.builder().benchmark("I").add(DAY, "A", 2).add(DAY, "I", 1);
    Prices first = builder.build();
    Prices second = builder.add(DAY.minusDays(1), " A ", 3).add(DAY.minusDays(1), "I", 1.1).build();
    assertThat(first.asset("A")).containsExactly(2);
    assertThat(second.asset("A")).containsExactly(3, 2);
  }

  @Test
  void namesTheCauseOfARefusal() {
    ReaderFixture.refuses(() -> Prices.builder().build(), "has no prices");
    ReaderFixture.refuses(() -> Prices.builder().add(DAY, " ", 1), "The asset at 2021-01-04");
    ReaderFixture.refuses(() -> Prices.builder().add(DAY, "A", 1 / 0.0), "Infinity");
    ReaderFixture.refuses(
        () -> Prices.builder().add(DAY, "A", 1).add(DAY, "A", 2),
        "twice for A, with 1.0 and then 2.0");
    Prices.Builder builder = Prices.builder().add(DAY, "IDX", 1).add(DAY, "A", -2);
    ReaderFixture.refuses(builder::build, "one of IDX, A with Prices.Builder.benchmark");
    ReaderFixture.refuses(() -> builder.benchmark("IDY").build(), "nearest: IDX");
    ReaderFixture.refuses(
        () -> builder.benchmark("IDX").build(), "A at 2021-01-04, -2.0, is negative");
  }
}
