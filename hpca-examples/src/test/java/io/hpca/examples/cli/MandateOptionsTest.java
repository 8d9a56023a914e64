package io.hpca.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A mandate's options on the sample market, checked against the files' own numbers. */
class MandateOptionsTest {
  private static final Path DOCS = Path.of(System.getProperty("hpca.root", ".."), "docs");
  private static final Path SCORES = DOCS.resolve("sample-scores.csv");
  private static final Path POSITIONS = DOCS.resolve("sample-positions.csv");

  @TempDir Path folder;

  private static Run fit(Object... options) {
    Stream<Object> start =
        Stream.of(
            "fit",
            DOCS.resolve("sample-prices.csv"),
            "--strategy",
            "adaptive",
            "--k",
            15,
            "--index-weights",
            DOCS.resolve("sample-weights.csv"));
    return Run.hpca(Stream.concat(start, Stream.of(options)).toArray());
  }

  /** The last row of the weights' file, which is dated on the last day of the prices. */
  private static Map<String, Double> index() throws IOException {
    List<String> lines = Files.readAllLines(DOCS.resolve("sample-weights.csv"));
    String[] names = lines.get(0).split(",", -1);
    String[] values = lines.get(lines.size() - 1).split(",", -1);
    Map<String, Double> index = new HashMap<>();
    for (int column = 1; column < names.length; column++) {
      index.put(names[column], Double.valueOf(values[column]));
    }
    return index;
  }

  @Test
  void bandsOnTwoClassificationsAndAScoreHoldTogether() throws IOException {
    Map<String, Double> index = index();
    List<String> rows = new ArrayList<>(List.of("asset,sector,country"));
    index.keySet().stream()
        .sorted()
        .forEach(
            a -> rows.add(a + "," + a.substring(0, 4) + "," + (a.endsWith("1") ? "UK" : "US")));
    Path groups = Files.write(folder.resolve("groups.csv"), rows);
    Map<String, Double> carbon = new HashMap<>();
    Files.readAllLines(SCORES).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .forEach(cells -> carbon.put(cells[0], Double.valueOf(cells[1])));

    JsonNode json =
        fit(
                "--max-active-weight",
                "5%",
                "--groups",
                groups,
                "--max-group-active",
                "0.5%,uk=0",
                "--scores",
                SCORES,
                "--score-max",
                "carbon=0.8x",
                "--json")
            .json();

    ToDoubleFunction<String> active =
        asset -> json.get("weights").path(asset).asDouble() - index.get(asset);
    assertThat(index.keySet()).allMatch(asset -> Math.abs(active.applyAsDouble(asset)) < 0.05001);
    for (String sector : List.of("BANK", "FUEL", "MEDS", "TECH")) {
      assertThat(
              index.keySet().stream().filter(a -> a.startsWith(sector)).mapToDouble(active).sum())
          .isCloseTo(0, within(0.00501));
    }
    assertThat(index.keySet().stream().filter(a -> a.endsWith("1")).mapToDouble(active).sum())
        .isCloseTo(0, within(1e-5));
    double indexCarbon =
        index.keySet().stream().mapToDouble(a -> index.get(a) * carbon.get(a)).sum();
    double saved =
        index.keySet().stream().mapToDouble(a -> -active.applyAsDouble(a) * carbon.get(a)).sum();
    assertThat(saved / indexCarbon).isCloseTo(0.2, within(1e-4));
    assertThat(json.at("/forecast/trackingError").asDouble())
        .isStrictlyBetween(
            json.at("/forecast/lower").asDouble(), json.at("/forecast/upper").asDouble());
  }

  @Test
  void newCashIsInvestedByBuyingOnlyInFewTrades() {
    JsonNode orders =
        fit("--positions", POSITIONS, "--cash", 500_000, "--buy-only", "--max-trades", 3, "--json")
            .json()
            .at("/orderPlan/orders");
    assertThat(orders).hasSizeBetween(1, 3).allMatch(shares -> shares.asLong() > 0);
  }

  @Test
  void aCostHoldsTradesBack() {
    double free = fit("--positions", POSITIONS, "--json").json().get("turnover").asDouble();
    double dear =
        fit("--positions", POSITIONS, "--cost", "2%", "--json").json().get("turnover").asDouble();
    assertThat(dear).isLessThan(free / 2);
  }

  @Test
  void aTiltsForecastIsItsBudgetAndComesFirst() {
    Run run = fit("--scores", SCORES, "--tilt", "alpha", "--max-tracking-error", "4%");
    assertThat(run.out())
        .containsPattern("forecast tracking error, annualised +(3\\.[89]\\d|4\\.00)%")
        .containsSubsequence("forecast tracking error", "weight", "in-sample");
  }

  @Test
  void optionsThatLackTheirPartnerAreRefused() {
    Map<String, Run> runs =
        Map.of(
            "--max-tracking-error go together", fit("--scores", SCORES, "--tilt", "alpha"),
            "give --scores", fit("--score-max", "carbon=1"),
            "carbon=0.5x", fit("--scores", SCORES, "--score-max", "carbon=half"),
            "give --groups", fit("--max-group-active", "1%"),
            "--freeze needs the current weights", fit("--freeze", "BANK1"),
            "give --positions and --cash", fit("--buy-only"),
            "add --cost", fit("--cost-aversion", 3),
            "cash is raised", fit("--positions", POSITIONS, "--cash", -1000, "--max-trades", 2),
            "cannot honour --max-active-weight",
                Run.hpca("fit", DOCS.resolve("sample-prices.csv"), "--max-active-weight", "1%"));
    runs.forEach(
        (words, run) -> {
          assertThat(run.code()).isEqualTo(2);
          assertThat(run.err()).contains(words);
        });
  }

  @Test
  void theHelpGroupsItsOptionsUnderHeadings() {
    assertThat(Run.hpca("fit", "--help").out())
        .containsSubsequence(
            "General:", "--strategy", "Groups:", "--group-max", "Orders:", "--cash");
  }
}
