package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Membership;
import io.hpca.core.data.internal.read.SizeLimits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Side files in random dialects, with random damage, and past the limits. */
class SideFileRobustnessTest {
  private static final List<String> KINDS =
      List.of("weights", "scores", "groups", "holdings", "positions", "prices", "members");
  private static final List<String> SAMPLES =
      List.of(
          "Date,A,B\n2021-01-29,0.6,0.4\n2021-02-26,0.7,0.3\n",
          "ticker,1/29/2021,2/26/2021\nA,1,2\nB,3,\n",
          "date;asset;weight;beta\n29.01.2021;A;60,5;1\n29.01.2021;B;39,5;2\n",
          "Fund\nAs of,\"Mar 04, 2022\"\n\nTicker,Sector,Weight (%),Shares,Price,Market Value\nA,X,60.00,\"1,200\",5,6000\nB,Y,40.00,500,8,4000\nTotal,,100,,,\n",
          "asset,from,to\nA,2021-01-08,\nB,,2021-11-04\n",
          "date,tickers\n2021-01-08,\"A,B\"\n2021-11-05,A\n",
          "A,0.6\nB,0.4\n");
  private static final List<String> SPLINTERS =
      List.of(
          ",",
          ";",
          "\t",
          "\n",
          "\"",
          " ",
          ".",
          "-",
          "%",
          "#",
          ":",
          "e308",
          "0",
          "NA",
          "Date",
          "Ticker",
          "Total",
          "2021-01-08",
          "1/2/03",
          "9999-12-31",
          "-999999999-01-01",
          "99999999999999999999",
          "\0",
          "é");

  @TempDir Path folder;

  static Object read(String kind, SideFileReader reader, Path file) {
    return switch (kind) {
      case "weights" -> reader.readIndexWeights(file).asOf(LocalDate.MAX);
      case "scores" -> reader.readScores(file);
      case "groups" -> reader.readClassifications(file);
      case "holdings" -> reader.readHoldings(file).values();
      case "positions" -> reader.readPositions(file).values();
      case "prices" -> reader.readLastPrices(file).values();
      default -> Membership.read(file);
    };
  }

  @Test
  void damageGivesUsableNumbersOrARefusal() throws IOException {
    var random = new Random(7);
    int refused = 0;
    int trials = Integer.getInteger("hpca.mutations", 280);
    for (int trial = 0; trial < trials; trial++) {
      var text = new StringBuilder(SAMPLES.get(trial % SAMPLES.size()));
      for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
        int at = random.nextInt(text.length() + 1);
        String splinter =
            random.nextBoolean() ? "" : SPLINTERS.get(random.nextInt(SPLINTERS.size()));
        text.replace(at, at + random.nextInt(8), splinter);
      }
      Path file = Files.writeString(folder.resolve("damaged.csv"), text);
      for (String kind : KINDS) {
        try {
          if (read(kind, SideFileReader.create(), file) instanceof Map<?, ?> numbers) {
            assertThat(numbers.values())
                .as("%s from %s", kind, text)
                .allMatch(value -> value instanceof Double d && d >= 0 && Double.isFinite(d));
          }
        } catch (InvalidInputException refusal) {
          assertThat(refusal.getMessage()).as("%s from %s", kind, text).contains("damaged.csv");
          refused++;
        } catch (RuntimeException crash) {
          throw new AssertionError(kind + " from " + text, crash);
        }
      }
    }
    assertThat(refused).isBetween(trials, 6 * trials);
  }

  @Test
  void everyDialectAndColumnOrderGivesTheSamePositions() throws IOException {
    var random = new Random(11);
    for (int trial = 0; trial < 100; trial++) {
      Locale locale = List.of(Locale.US, Locale.GERMANY, Locale.FRANCE).get(random.nextInt(3));
      String separator = List.of(",", ";", "\t", "|").get(random.nextInt(4));
      var order = new ArrayList<>(List.of(0, 1, 2, 3));
      Collections.shuffle(order, random);
      var expected = new LinkedHashMap<String, Double>();
      List<List<String>> rows =
          new ArrayList<>(List.of(List.of("Ticker", "Quantity", "Name", "Price")));
      for (int asset = random.nextInt(6); asset >= 0; asset--) {
        double shares = random.nextInt(2_000_000);
        expected.put("T" + asset, shares);
        rows.add(
            List.of(
                "T" + asset,
                String.format(locale, "%,.0f", shares),
                "Firm" + " and Sons".repeat(random.nextInt(3)) + ", Inc.",
                String.format(locale, "%,.2f", 5000 * random.nextDouble())));
      }
      String table =
          rows.stream()
              .map(
                  row ->
                      order.stream()
                          .map(i -> '"' + row.get(i) + '"')
                          .collect(Collectors.joining(separator)))
              .collect(Collectors.joining("\r\n"));
      String text =
          (random.nextBoolean() ? "Positions of a fund\n\n" : "")
              + table
              + (random.nextBoolean()
                  ? "\n\nAll rights are reserved by their owners and by their heirs."
                  : "");
      Path file = Files.writeString(folder.resolve("positions.csv"), text);

      assertThat(SideFileReader.create().readPositions(file).values()).as(text).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"weights", "scores", "groups", "holdings", "positions", "prices"})
  void theLimitsHold(String kind) throws IOException {
    String rows =
        IntStream.range(0, 500)
            .mapToObj(i -> "S" + i + ",0.002,1,1,X\n")
            .collect(Collectors.joining());
    Path file =
        Files.writeString(folder.resolve("large.csv"), "asset,weight,shares,price,group\n" + rows);
    long ample = 100_000_000;
    Map<String, SizeLimits> tight =
        Map.of(
            "more than 400 names", new SizeLimits(400, 10, ample, 10, 100, ample, ample, ample),
            "more than 2,000 cells", new SizeLimits(600, 10, 2000, 10, 100, ample, ample, ample),
            "more than 5,000 bytes", new SizeLimits(600, 10, ample, 10, 100, 5000, ample, ample),
            "-Xmx", new SizeLimits(600, 10, ample, 10, 100, ample, ample, 400_000));

    assertThat(read(kind, SideFileReader.create(), file)).isNotNull();
    tight.forEach(
        (message, limits) ->
            assertThatThrownBy(() -> read(kind, SideFileReader.create().limits(limits), file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message));
  }
}
