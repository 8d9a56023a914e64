package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hpca.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The same market in the forms that people save, against a plain split of the clean file. */
class SampleFilesTest extends ReaderFixture {
  private static Map<String, double[]> clean() throws IOException {
    List<String[]> rows =
        Files.readAllLines(INPUTS.resolve("clean.csv")).stream()
            .map(line -> line.split(","))
            .toList();
    var series = new LinkedHashMap<String, double[]>();
    IntStream.range(1, rows.get(0).length)
        .forEach(
            c ->
                series.put(
                    rows.get(0)[c],
                    rows.stream()
                        .skip(1)
                        .mapToDouble(row -> Double.parseDouble(row[c]))
                        .toArray()));
    return series;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "clean.csv",
        "german-excel.csv",
        "long.csv",
        "newest-first.csv",
        "one-file-a-ticker",
        "terminal-export.csv",
        "yfinance-multi.csv"
      })
  void givesTheCleanPricesToTheLastBit(String name) throws IOException {
    Prices prices = READER.benchmark("idx").readPrices(INPUTS.resolve(name));
    Map<String, double[]> expected = clean();
    assertThat(prices.benchmark()).containsExactly(expected.remove("IDX"));
    assertThat(prices.assetNames().stream().filter(asset -> !asset.equals("LATE")))
        .containsExactlyElementsOf(expected.keySet());
    expected.forEach((asset, values) -> assertThat(prices.asset(asset)).containsExactly(values));
    assertThat(prices.dates())
        .contains(IntStream.range(0, 61).mapToObj(LocalDate.of(2021, 1, 8)::plusWeeks).toList());
    if (name.startsWith("terminal")) {
      assertThat(notices(prices.notices(), Notice.Kind.GAPS)).contains("LATE");
      assertThat(notices(prices.notices(), Notice.Kind.SKIPPED))
          .contains("row 1", "Weekly closing prices");
    } else {
      assertThat(prices.notices()).isEmpty();
    }
  }

  @Test
  void givesTheCleanReturnsFromPercentages() throws IOException {
    Path file = INPUTS.resolve("percent-returns.csv");
    Returns returns = READER.readReturns(file, ReturnKind.SIMPLE);
    assertThat(returns.kind()).isEqualTo(ReturnKind.SIMPLE);
    assertThat(returns.notices()).isEmpty();
    clean()
        .forEach(
            (name, p) ->
                assertThat(name.equals("IDX") ? returns.benchmark() : returns.asset(name))
                    .containsExactly(
                        IntStream.range(1, p.length)
                            .mapToDouble(t -> p[t] / p[t - 1] - 1)
                            .toArray(),
                        within(1e-12)));
    refuses(
        () -> Prices.read(file),
        "row 2, column 2 (IDX)",
        "'1.3047368421%'",
        "MarketReader.readReturns");
  }

  @ParameterizedTest
  @ValueSource(strings = {"long.csv", "one-file-a-ticker", "yfinance-multi.csv"})
  void asksForTheBenchmarkWhereNoneIsEvident(String name) {
    refuses(
        () -> Prices.read(INPUTS.resolve(name)),
        name,
        "MarketReader.benchmark",
        "MarketReader.benchmark");
  }

  @Test
  void resamplesTheDailyIndexFileToTheWeeklyOne() {
    Prices weekly = Prices.read(SharedFiles.path("data/sp500-2015-2020-weekly.csv"));
    Prices resampled =
        READER
            .frequency(Frequency.WEEKLY)
            .readPrices(SharedFiles.path("data/sp500-2015-2020-daily.csv"));
    assertThat(resampled.labels()).hasSize(299).isEqualTo(weekly.labels());
    assertThat(resampled.assetNames()).hasSize(471).isEqualTo(weekly.assetNames());
    assertThat(resampled.benchmark()).isEqualTo(weekly.benchmark());
    weekly
        .assetNames()
        .forEach(asset -> assertThat(resampled.asset(asset)).isEqualTo(weekly.asset(asset)));
  }
}
