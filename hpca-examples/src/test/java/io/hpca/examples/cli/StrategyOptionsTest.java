package io.hpca.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.IndexTracker;
import io.hpca.solvers.Loss;
import io.hpca.solvers.OptimizedPortfolio;
import io.hpca.solvers.OptimizedTracker;
import io.hpca.solvers.SmallestK;
import io.hpca.testing.Markets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each option gives what its step gives in the library. */
class StrategyOptionsTest {
  @TempDir static Path folder;
  private static Path file;
  private static Returns market;

  @BeforeAll
  static void writeFiles() throws IOException {
    Returns source = Markets.oneFactor(5, 110, 12);
    var text = new StringBuilder("Week,Index," + String.join(",", source.assetNames()));
    double[] prices = new double[13];
    Arrays.fill(prices, 100);
    for (int t = 0; t < source.periods(); t++) {
      text.append("\nT").append(t + 1);
      for (int column = 0; column < prices.length; column++) {
        prices[column] *= Math.exp(column == 0 ? source.benchmark()[t] : source.get(t, column - 1));
        text.append(',').append(prices[column]);
      }
    }
    file = Files.writeString(folder.resolve("market.csv"), text);
    market = Prices.read(file).logReturns();
    Files.writeString(
        folder.resolve("groups.csv"), "asset,group\nS1,Oil\nS2,Oil\nS3,\"Food and drink\"\n");
    Files.writeString(
        folder.resolve("held.csv"), "\uFEFFAsset;Weight\r\nS1;0,5\r\nS2;25%\r\nGONE;0,25\r\n");
    Files.writeString(folder.resolve("half.csv"), "asset,weight\nS1,0.5\n");
  }

  private static Run run(String command, String options) {
    Stream<Object> words =
        Stream.of(options.split(" "))
            .map(word -> word.endsWith(".csv") ? folder.resolve(word) : word);
    return Run.hpca(Stream.concat(Stream.of(command, file), words).toArray());
  }

  private static JsonNode assertFits(String options, Portfolio expected) {
    JsonNode json = run("fit", options + " --json").json();
    Map<String, Double> weights = new LinkedHashMap<>();
    json.get("weights")
        .properties()
        .forEach(held -> weights.put(held.getKey(), held.getValue().asDouble()));
    assertThat(weights).as(options).containsExactlyEntriesOf(expected.weights());
    return json;
  }

  private static void assertFits(String options, Tracker tracker) {
    assertFits(options, tracker.fit(market.last(52)));
  }

  @Test
  void reportsWhatTheSolverProved() {
    OptimizedPortfolio expected = OptimizedTracker.baseline().k(3).seed(2).fit(market.last(52));
    JsonNode json = assertFits("--strategy baseline --k 3 --seed 2", expected);
    assertThat(json.get("status").asText()).isEqualTo("OPTIMAL");
    assertThat(json.get("objective").asDouble()).isEqualTo(expected.objective());
    assertThat(run("fit", "--strategy sectors --json").json().get("solver").asText())
        .isEqualTo("built-in");
    assertThat(run("fit", "--strategy sectors --solver ojalgo --time-limit 60").out())
        .containsPattern("solver +ojalgo");
  }

  @Test
  void passesConstraintsOn() {
    OptimizedTracker four = OptimizedTracker.blended().k(4);
    String blended = "--strategy blended --k 4 ";
    assertFits(
        blended + "--max-weight 27%,S1=0.3 --min-weight S1=0.29 --require S1",
        four.maxWeight(0.27).maxWeight("S1", 0.3).minWeight("S1", 0.29).require("S1"));
    assertFits(blended + "--min-weight 0.3", four.minWeight(0.3));
    assertFits(
        blended + "--candidates S1,S2,S3 --exclude S2", four.candidates(List.of("S1", "S3")));
    assertFits(
        blended + "--candidates-from hpca-normal:3",
        four.candidates(IndexTracker.hpca().normal().k(3)));
    assertFits(
        blended + "--groups groups.csv --group Gas=S4,S5 --group-min Oil=0.4 --group-min 10%",
        four.group("Oil", List.of("S1", "S2"), 0.4, 1)
            .group("Food and drink", List.of("S3"), 0.1, 1)
            .group("Gas", List.of("S4", "S5"), 0.1, 1));
    assertFits(
        blended + "--loss huber-downside --huber-threshold 0.2% --blend 0.1",
        four.loss(Loss.huberDownside(0.002)).blend(0.1));
    String favourite =
        IndexTracker.hpca().k(1).fit(market.last(52)).weights().keySet().iterator().next();
    assertFits("--exclude " + favourite, IndexTracker.hpca().exclude(favourite));
  }

  @Test
  void readsHoldingsAsASpreadsheetSavesThem() {
    String options = "--strategy blended --k 3 --holdings held.csv --max-turnover 0.3 --hurdle 0";
    Map<String, Double> held = Map.of("S1", 0.5, "S2", 0.25, "GONE", 0.25);
    JsonNode json =
        assertFits(
            options,
            OptimizedTracker.blended().k(3).maxTurnover(0.3).hurdle(0).fit(market.last(52), held));
    assertThat(json.get("turnover").asDouble()).isBetween(0.25, 0.3 + 1e-12);
    assertThat(run("fit", options).err()).contains("GONE is not in the market");
  }

  @Test
  void choosesTheSmallestKForAYearlyTarget() {
    int k =
        SmallestK.of(IndexTracker.hpca()::k).window(52).search(market, 0.05 / Math.sqrt(52)).k();
    JsonNode json = assertFits("--target-error 5%", IndexTracker.hpca().k(k).fit(market.last(52)));
    assertThat(json.at("/smallestK/k").asInt()).isEqualTo(k);
    assertThat(json.at("/smallestK/trackingError").asDouble()).isBetween(0.02, 0.05);
  }

  @Test
  void aBacktestKeepsToTheCapOnTurnover() {
    String options = "--strategy baseline --k 3 --window 20 --json";
    String turnover = "/strategies/baseline/turnover";
    assertThat(run("backtest", options).json().at(turnover).asDouble()).isGreaterThan(0.05);
    assertThat(run("backtest", options + " --max-turnover 2%").json().at(turnover).asDouble())
        .isLessThan(0.0201);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --time-limit 5                    | hpca-skew does not use --time-limit
          --strategy sectors --k 3          | sectors does not use --k
          --strategy baseline --hurdle 0.1  | baseline does not use --hurdle
          --strategy blended --penalized    | blended does not use --penalized
          --strategy hpca-normal --penalized | hpca-normal does not use --penalized
          """)
  void saysWhenAnOptionDoesNotApply(String options, String notice) {
    Run run = run("fit", options);
    assertThat(run.code()).isZero();
    assertThat(run.err()).contains(notice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --max-weight 0.2                                          | hpca-skew cannot honour --max-weight
          --loss huber                                              | hpca-skew cannot honour --loss
          --exclude S122                                            | nearest names are S12
          --strategy blended --k 5 --max-weight 0.1                 | raise k to 10
          --strategy blended --max-weight 10                        | like 0.1 or 10%
          --strategy blended --max-weight S99=0.1                   | --max-weight names 'S99'
          --strategy blended --groups groups.csv                    | both members and bounds
          --strategy blended --groups groups.csv --group-max Oyl=0  | nearest names are Oil
          --strategy blended --groups none.csv --group-max 0.5      | none.csv does not exist
          --strategy blended --group S1 --group-max 0.5             | Energy=XOM,CVX
          --strategy blended --max-turnover 0.1                     | add --holdings
          --strategy blended --holdings half.csv                    | is 50.00%
          --strategy blended --loss absolute                        | use squared, downside
          --strategy blended --huber-threshold 0.01                 | needs --loss huber
          --strategy blended --candidates-from hpca                 | hpca-skew:50
          --strategy baseline --solver gurobi                       | Gurobi adapter
          --strategy baseline --time-limit 0                        | above 0
          --target-error 0.1% --k 3                                 | No k up to 3
          --held-back 10                                            | serve --target-error
          """)
  void refusesWithTheRemedy(String options, String words) {
    Run run = run("fit", options);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(words);
    assertThat(run.out()).isEmpty();
  }
}
