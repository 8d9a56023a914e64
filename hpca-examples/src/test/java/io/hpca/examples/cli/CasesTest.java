package io.hpca.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Each line of cases.tsv has a command on an awkward input, and what it must give or say. */
class CasesTest {
  private static final Path CASES = Path.of("src/test/resources/cases");

  private static Run run(String command) {
    return Run.hpca(
        Stream.of((command + " --json").split(" "))
            .map(word -> Files.exists(CASES.resolve(word)) ? CASES.resolve(word) : word)
            .toArray());
  }

  /** The figures that decide what a fund holds or trades, by name. */
  private static Map<String, Double> figures(JsonNode json) {
    var figures = new TreeMap<String, Double>();
    json.path("strategies")
        .properties()
        .forEach(
            each -> figures.put(each.getKey(), each.getValue().get("trackingError").asDouble()));
    json.path("weights")
        .properties()
        .forEach(each -> figures.put(each.getKey(), each.getValue().asDouble()));
    json.at("/orderPlan/orders")
        .properties()
        .forEach(each -> figures.put("order " + each.getKey(), each.getValue().asDouble()));
    Stream.of("turnover", "sampleTrackingError")
        .filter(json::has)
        .forEach(key -> figures.put(key, json.get(key).asDouble()));
    return figures;
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/cases/cases.tsv", delimiter = '\t', numLinesToSkip = 1)
  void holds(String command, String expect, String what) {
    Run run = run(command);
    if (expect.equals("says")) {
      assertThat(run.code()).isIn(0, 2);
      assertThat(run.err()).contains(what);
      return;
    }
    Map<String, Double> expected = figures(run(what).json());
    Map<String, Double> actual = figures(run.json());
    assertThat(actual).isNotEmpty().containsOnlyKeys(expected.keySet());
    expected.forEach(
        (name, value) ->
            assertThat(actual.get(name))
                .as(name)
                .isCloseTo(value, within(1e-9 + 1e-6 * Math.abs(value))));
  }
}
