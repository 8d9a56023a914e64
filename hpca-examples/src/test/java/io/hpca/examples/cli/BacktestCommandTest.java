package io.hpca.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.io.Resources;
import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.Prices;
import io.hpca.skew.IndexTracker;
import io.hpca.testing.SharedFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BacktestCommandTest {
  @TempDir Path folder;
  private Path file;
  private List<String> lines;

  @BeforeEach
  void copyTheMarket() throws IOException {
    lines =
        new ArrayList<>(
            Resources.readLines(
                Resources.getResource("simulated-prices.csv"), StandardCharsets.UTF_8));
    file = Files.write(folder.resolve("prices.csv"), lines);
  }

  /** A word that starts with ~ names a file in the test's folder. */
  private Run backtest(String options) {
    Stream<Object> words =
        Stream.of(options.split(" "))
            .map(word -> word.startsWith("~") ? folder.resolve(word.substring(1)) : word);
    return Run.hpca(Stream.concat(Stream.of("backtest", file), words).toArray());
  }

  @Test
  void hpcaTracksTheSp500AsANumPyBacktestOfTheReferenceWeightsDoes() {
    file = SharedFiles.path("data/sp500-2015-2020-weekly.csv");
    JsonNode json = backtest("--strategy hpca-skew,hpca-normal --json").json();

    assertThat(json.get("periods").asInt()).isEqualTo(246);
    assertThat(json.at("/strategies/hpca-skew/trackingError").asDouble())
        .isCloseTo(0.069034, within(5e-7));
    assertThat(json.at("/strategies/hpca-normal/trackingError").asDouble())
        .isCloseTo(0.074068, within(5e-7));
    assertThat(json.at("/strategies/hpca-skew/turnover").asDouble())
        .isCloseTo(0.151418088122374, within(1e-12));
  }

  @Test
  void sectorsTrackAsNonNegativeLeastSquaresDoesAloneAndOnCommonDates() {
    Path sectors = SharedFiles.path("data/sp500-sectors-2005-2021-weekly.csv");
    Path stocks = SharedFiles.path("data/sp500-2015-2020-weekly.csv");
    JsonNode alone = Run.hpca("backtest", sectors, "--strategy", "sectors", "--json").json();
    JsonNode beside =
        Run.hpca(
                "backtest",
                stocks,
                "--strategy",
                "hpca-normal,sectors",
                "--sectors",
                sectors,
                "--json")
            .json();

    assertThat(alone.at("/strategies/sectors/trackingError").asDouble())
        .isCloseTo(0.010357, within(5e-7));
    assertThat(beside.get("periods").asInt()).isEqualTo(245);
    assertThat(beside.at("/strategies/sectors/trackingError").asDouble())
        .isCloseTo(0.005499, within(5e-7));
    assertThat(beside.at("/strategies/hpca-normal/wholeRun/periods").asInt()).isEqualTo(246);
  }

  @Test
  void passesItsOptionsToTheBacktest() {
    JsonNode json =
        backtest(
                "--strategy hpca-normal --k 3 --window 20 --expanding --rebalance month"
                    + " --cost 0.01 --periods-per-year 50 --json")
            .json();

    assertThat(json.at("/strategies/hpca-normal/trackingError").asDouble())
        .isEqualTo(
            Backtest.of(IndexTracker.hpca().normal().k(3))
                .expandingWindow(20)
                .schedule(Schedule.monthEnds())
                .cost(0.01)
                .periodsPerYear(50)
                .run(Prices.read(file).logReturns())
                .trackingError());
  }

  @Test
  void aSectorFileThatStartsEarlierRebalancesOnTheSameDays() throws IOException {
    Files.write(folder.resolve("sectors.csv"), lines);
    lines.subList(1, 3).clear();
    Files.write(file, lines);

    JsonNode json =
        backtest(
                "--strategy hpca-skew,sectors --sectors ~sectors.csv --k 3 --window 20 --rebalance 5 --json")
            .json();

    assertThat(json.at("/strategies/sectors/rebalances").findValuesAsText("label"))
        .isNotEmpty()
        .isEqualTo(json.at("/strategies/hpca-skew/rebalances").findValuesAsText("label"));
  }

  @Test
  void membershipLimitsTheHoldingsAndFailedFitsAreStoppedAtOrKept() throws IOException {
    Files.writeString(folder.resolve("m.csv"), "asset,from,to\nALFA,,\nBRAV,,2021-09-30\n");
    String options = "--strategy hpca-normal --k 2 --window 20 --membership ~m.csv --json";

    Run stopped = backtest(options);
    Run kept = backtest(options + " --on-failure keep");

    assertThat(stopped.code()).isEqualTo(2);
    assertThat(stopped.err())
        .contains("hpca-normal: The fit of the window that ends at 2021-10-01");
    assertThat(kept.err()).contains("never eligible: CHAR", "Nothing was traded");
    assertThat(kept.json().at("/strategies/hpca-normal/failures/0/label").asText())
        .isEqualTo("2021-10-01");
    assertThat(kept.json().findValues("weights"))
        .isNotEmpty()
        .allMatch(weights -> weights.has("ALFA") && weights.has("BRAV"));
  }

  @Test
  void theStudyRunsThePapersStrategiesAndPrintsItsTables() {
    Run run = backtest("--study --k 3 --window 20 --sweep 2,4 --sectors ~prices.csv");

    assertThat(run.out())
        .containsPattern("hpca-skew +hpca-normal +baseline +sectors")
        .containsPattern("k = 2 +k = 3 +k = 4")
        .contains("beyond noise", "Windows that hpca-skew wins", "sub-period", "MAPE")
        .doesNotContain("NaN", "n/a");
  }

  @Test
  void theReportVariesTheCostAversionAndShowsGroups() throws IOException {
    Files.writeString(folder.resolve("g.csv"), "asset,group\nALFA,one\nBRAV,one\n");

    JsonNode json =
        backtest(
                "--strategy adaptive --k 3 --window 30 --sweep 3 --cost 0.002 --cost-aversion 2"
                    + " --groups ~g.csv --report ~r.html --json")
            .json();

    JsonNode curve = json.at("/trackingErrorByTurnover/adaptive");
    int keen = curve.findValuesAsText("setting").indexOf("cost aversion 8");
    assertThat(curve.get(keen).get("trackingError"))
        .isEqualTo(
            backtest("--strategy adaptive --k 3 --window 30 --cost 0.002 --cost-aversion 8 --json")
                .json()
                .at("/strategies/adaptive/trackingError"));
    assertThat(json.at("/groups/0/weights/adaptive/one")).hasSize(30);
  }

  @Test
  void namesStayTextInThePageAndTheCsv() throws IOException {
    String asset = "=1+1</script><!--<b>";
    lines.set(0, lines.get(0).replace("DELT", asset).replace("IDX", "<img src=x>&"));
    Files.write(file, lines);

    Run run =
        backtest(
            "--strategy hpca-skew --k 8 --window 40 --report ~r.html --weights-csv ~w.csv --returns-csv ~p.csv");

    assertThat(run.code()).as(run.err()).isZero();
    String page = Files.readString(folder.resolve("r.html"));
    assertThat(page)
        .contains("<h1>Tracking &lt;img src=x&gt;&amp;</h1>", "Copyright (c) 2022 Leon Sorokin")
        .doesNotContain("<img", "<!--", "src=\"", "Simulated");
    assertThat(pageData(page).at("/holdings/0/rows").findValuesAsText("name")).contains(asset);
    assertThat(Files.readString(folder.resolve("w.csv"))).contains(",'" + asset + ",");
    assertThat(Files.readAllLines(folder.resolve("p.csv"))).hasSize(lines.size() - 41);
    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files).hasSize(4);
    }
  }

  private static JsonNode pageData(String page) throws IOException {
    int start = page.indexOf('{', page.indexOf("<script id=\"data\""));
    return new ObjectMapper().readTree(page.substring(start, page.indexOf("</script>", start)));
  }

  @Test
  void oneTestPeriodIsEnoughForEveryOutput() {
    JsonNode json =
        backtest("--k 3 --window " + (lines.size() - 3) + " --report ~r.html --json").json();

    assertThat(json.at("/strategies/blended/beta").isNull()).isTrue();
    assertThat(json.get("notices").toString()).contains("no difference can be told from noise");
    assertThat(json.toString()).doesNotContain("NaN", "Infinity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--window 500|so that a period is left to test on",
        "--rebalance 0|'0' is no schedule",
        "--cost 10|basis points",
        "--sweep 0 --study|--sweep is 0",
        "--sweep 5|needs --study or --report",
        "--sectors ~prices.csv --strategy hpca-skew|add sectors to --strategy",
        "--membership ~none.csv|none.csv does not exist",
        "--report ~prices.csv|that file is an input",
        "--report ~none/r.html|its folder does not exist",
        "--report ~.|it is a folder",
        "--report ~out --weights-csv ~./out|another output goes there",
      })
  void badInputExitsWith2AndWritesNothing(String options, String message) throws IOException {
    Run run = backtest("--k 3 " + options);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
    assertThat(folder.toFile().list()).containsExactly("prices.csv");
    assertThat(Files.readAllLines(file)).isEqualTo(lines);
  }

  @Test
  void noOutputReplacesABenchmarkFileOrAFileInAnInputFolder() throws IOException {
    Files.write(folder.resolve("index.csv"), lines);

    assertThat(backtest("--benchmark-file ~index.csv --weights-csv ~index.csv").err())
        .contains("that file is an input");
    assertThat(Run.hpca("backtest", folder, "--weights-csv", file).err())
        .contains("that file is an input");
  }

  @Test
  void noExportJoinsTheSeriesOfAnInputFolder() {
    Run run = Run.hpca("backtest", folder, "--returns-csv", folder.resolve("new.csv"));

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("read as market data");
    assertThat(folder.toFile().list()).containsExactly("prices.csv");
  }

  @Test
  void aHoldingWithAMissingPriceLosesNoValueAndIsReported() throws IOException {
    String options = "--strategy hpca-normal --k 8 --window 20 --rebalance 99 --json";
    JsonNode whole = backtest(options).json().at("/strategies/hpca-normal");
    lines.set(30, lines.get(30).replaceAll(",[^,]*$", ","));
    Files.write(file, lines);

    JsonNode paused = backtest(options).json().at("/strategies/hpca-normal");

    assertThat(paused.at("/carriedHoldings/0/asset").asText()).isEqualTo("HOTL");
    assertThat(paused.get("excessReturn").asDouble())
        .isCloseTo(whole.get("excessReturn").asDouble(), within(1e-14));
  }

  @Test
  void aFailedRunLeavesAnOlderReportAlone() throws IOException {
    Path report = Files.writeString(folder.resolve("r.html"), "old");

    assertThat(backtest("--strategy hpca-skew --k 99 --report ~r.html").code()).isEqualTo(2);
    assertThat(report).hasContent("old");
  }

  @Test
  void theDemoSaysThatItIsSimulatedAndItsChartsAgreeWithItsFigures() throws IOException {
    Path report = folder.resolve("demo.html");
    Run run = Run.hpca("demo", "--report", report, "--json");

    JsonNode json = run.json();
    assertThat(run.err()).contains("simulated");
    assertThat(json.get("strategies").fieldNames())
        .toIterable()
        .containsExactly("hpca-skew", "hpca-normal", "baseline", "sectors", "blended", "adaptive");
    assertThat(json.at("/groups/0/activeWeights/adaptive")).hasSize(10);
    String page = Files.readString(report);
    assertThat(page).contains("Simulated market");
    double value = 100;
    for (JsonNode gain : json.at("/strategies/baseline/portfolioReturns")) {
      value *= 1 + gain.asDouble();
    }
    JsonNode charts = pageData(page).get("charts");
    assertThat(charts).hasSize(11);
    assertThat(charts.at("/0/series/2/values/156").asDouble()).isCloseTo(value, within(1e-3));
    assertThat(charts.at("/3/series/0/values/0").asDouble() / Math.sqrt(52))
        .isCloseTo(json.at("/study/windows/hpca-skew/0/exPost").asDouble(), within(1e-7));
  }

  @Test
  void aTerminalGetsABarThatErasesItself() {
    var screen = new StringWriter();
    try (var display = new ProgressDisplay(new PrintWriter(screen), true)) {
      var listener = display.task("baseline");
      listener.fitted(1, 2);
      listener.fitted(2, 2);
    }

    assertThat(screen.toString())
        .contains("baseline", "2/2")
        .doesNotContain("\n")
        .endsWith("   \r");
  }
}
