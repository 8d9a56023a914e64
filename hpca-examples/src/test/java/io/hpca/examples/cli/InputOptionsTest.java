package io.hpca.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hpca.testing.SharedFiles;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InputOptionsTest {
  private static final Path INPUTS =
      Path.of(System.getProperty("hpca.root", ".."), "hpca-core/src/test/resources/inputs");

  @TempDir private Path folder;

  private static Run fit(Path file, String options) {
    return Run.hpca(
        Stream.concat(Stream.of("fit", file), Stream.of(options.strip().split(" "))).toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "clean.csv,''",
    "german-excel.csv,''",
    "long.csv,''",
    "newest-first.csv,''",
    "one-file-a-ticker,''",
    "percent-returns.csv,--returns simple",
    "terminal-export.csv,''",
    "yfinance-multi.csv,''"
  })
  void everyFormGivesTheSamePortfolio(String name, String options) {
    Run run = fit(INPUTS.resolve(name), "--benchmark IDX --k 3 --window 60 --json " + options);
    JsonNode json = run.json();
    assertThat(json.get("weights").fieldNames())
        .toIterable()
        .containsExactly("DELT", "ECHO", "GOLF");
    assertThat(json.get("exPostTrackingError").asDouble()).isCloseTo(0.0099996, within(5e-8));
    assertThat(run.err().lines().findFirst().orElseThrow())
        .matches(
            "Read .*: benchmark IDX and [89] assets, 60 log-returns from 2021-01-15 to 2022-03-04, weekly.");
  }

  @Test
  void printsNoticesAndWhatWasLeftOut() {
    Run run = fit(INPUTS.resolve("terminal-export.csv"), "--k 3 --window 60");
    assertThat(run.err())
        .containsPattern("Notice: .*Weekly closing prices")
        .containsPattern("Notice: .*missing values.*LATE");
    assertThat(run.out())
        .containsIgnoringCase("left out")
        .contains("LATE")
        .doesNotContain("Notice");
  }

  @Test
  void fitsResampledDailyPricesAsItFitsWeeklyOnes() {
    JsonNode daily =
        fit(SharedFiles.path("data/sp500-2015-2020-daily.csv"), "--frequency weekly --json").json();
    JsonNode weekly = fit(SharedFiles.path("data/sp500-2015-2020-weekly.csv"), "--json").json();
    // Large moves are counted before resampling.
    assertThat(((ObjectNode) daily).<JsonNode>without("notices"))
        .isEqualTo(((ObjectNode) weekly).<JsonNode>without("notices"));
  }

  @Test
  void passesEachSettingToTheReader() throws IOException {
    Path assets =
        Files.writeString(
            folder.resolve("a.csv"),
            """
        date:ticker:bid:ask
        01/02/2021:Газ:1.000:9
        01/03/2021:Газ:1.100:9
        01/04/2021:Газ:990:9
        01/05/2021:Газ::9
        01/06/2021:Газ:1.020:9
        01/07/2021:Газ:1.300:9
        01/08/2021:Газ:1.400:9
        """,
            Charset.forName("windows-1251"));
    Path index =
        Files.writeString(
            folder.resolve("i.csv"),
            "date:bid\n2021-01-02:90\n2021-01-03:100\n2021-01-04:91\n2021-01-05:92\n2021-01-06:94\n2021-01-07:110\n2021-01-08:120\n");
    Run run =
        fit(
            assets,
            "--benchmark-file "
                + index
                + " --benchmark I --separator : --encoding windows-1251 --decimal-mark comma --date-order month-first --price-column bid --holidays all-gaps --from 2021-01-03 --to 2021-01-07 --k 1 --window 3 --strategy hpca-normal --json");
    assertThat(run.json().at("/weights/Газ").asDouble()).isEqualTo(1);
    assertThat(run.err())
        .contains("benchmark I and 1 asset", "3 log-returns from 2021-01-04 to 2021-01-07, daily");
    double[] differences = {
      Math.log(0.91 / 0.9), Math.log(94.0 / 91 * 990 / 1020), Math.log(110.0 / 94 * 1020 / 1300)
    };
    assertThat(run.json().get("sampleTrackingError").asDouble())
        .isCloseTo(Math.sqrt(Arrays.stream(differences).map(d -> d * d).sum() / 3), within(1e-14));
  }

  @Test
  void readsPercentagesWithoutASign() throws IOException {
    Path bare =
        Files.writeString(
            folder.resolve("r.csv"),
            Files.readString(INPUTS.resolve("percent-returns.csv")).replace("%", ""));
    assertThat(fit(bare, "--returns simple --k 3 --window 60").err()).contains("--percent");
    assertThat(
            fit(bare, "--returns SIMPLE --percent --k 3 --window 60 --json")
                .json()
                .get("exPostTrackingError")
                .asDouble())
        .isCloseTo(0.0099996, within(5e-8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "--benchmark IXD|nearest: IDX",
        "--returns log|prices",
        "--returns gross|--returns is 'gross': use one of log, simple",
        "--frequency hourly|daily, weekly",
        "--from 8.1.2021|a date such as 2021-12-31",
        "--decimal-mark dash|point, comma",
        "--decimal-mark x|'.' or ','",
        "--separator x|separator is 'x'",
        "--encoding klingon|--encoding is 'klingon'",
        "--benchmark-file none.csv|none.csv does not exist",
        "--benchmark-sheet Index|--benchmark-file"
      })
  void badInputExitsWithTwoAndAMessage(String options, String message) {
    Run run = fit(INPUTS.resolve("clean.csv"), options);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).doesNotContain("\tat ", "Exception");
  }

  @Test
  void warnsOfASplitOnlyInTheWindowAndListsOtherMovesOnRequest() throws IOException {
    var text = new StringBuilder("Week,IDX,SPLIT,CRASH,CALM\n");
    for (int t = 0; t < 60; t++) {
      double level = 100 + t + t % 3;
      text.append(
          "T%s,%s,%s,%s,%s\n"
              .formatted(
                  t,
                  level,
                  (t < 20 ? 2 : 1) * level + t % 2,
                  (t < 50 ? 2.5 : 1) * level - t % 4,
                  level + t % 5));
    }
    Path file = Files.writeString(folder.resolve("p.csv"), text);
    assertThat(fit(file, "--k 1 --window 50").err())
        .contains("SPLIT falls", "2-for-1", "1 large price move")
        .doesNotContain("CRASH");
    assertThat(fit(file, "--k 1 --window 30 --all-notices").err())
        .contains("CRASH falls")
        .doesNotContain("SPLIT");
    assertThat(fit(file, "--k 1 --window 15 --end T45").err()).doesNotContain("Notice");
  }

  @Test
  void computesTheBenchmarkOfAFileOfAssetsFromIndexWeights() throws IOException {
    Path docs = Path.of(System.getProperty("hpca.root", ".."), "docs");
    Path assets =
        Files.write(
            folder.resolve("assets.csv"),
            Files.readAllLines(docs.resolve("sample-prices.csv")).stream()
                .map(line -> line.replaceFirst(",[^,]*", ""))
                .toList());
    Run computed =
        Run.hpca("fit", assets, "--index-weights", docs.resolve("sample-weights.csv"), "--json");
    assertThat(computed.err()).contains("Computed the benchmark");
    assertThat(computed.json().get("sampleTrackingError").asDouble())
        .isCloseTo(
            fit(docs.resolve("sample-prices.csv"), "--json")
                .json()
                .get("sampleTrackingError")
                .asDouble(),
            within(1e-5));
  }
}
