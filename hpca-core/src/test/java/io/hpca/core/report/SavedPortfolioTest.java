package io.hpca.core.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import com.google.common.io.Resources;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.report.PortfolioJsonReader;
import io.hpca.core.tracking.Portfolio;
import io.hpca.testing.Markets;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import net.jqwik.api.constraints.UniqueElements;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedPortfolioTest {
  @TempDir Path folder;

  private static String written(String release) throws IOException {
    return Resources.toString(
        Resources.getResource(SavedPortfolioTest.class, "portfolio-" + release + ".json"),
        StandardCharsets.UTF_8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.1.0", "0.2.0"})
  void theFileOfEveryReleaseLoadsWithItsTargetWeights(String release) throws IOException {
    SavedPortfolio saved = SavedPortfolio.parse(written(release));

    assertThat(saved.weights())
        .containsExactly(entry("DELT", 0.5), entry("GOLF", 1 / 3.0), entry("ALFA", 1 / 6.0));
    assertThat(saved.asOf()).contains("2022-03-04");
  }

  @Property(seed = "1", tries = 60)
  void anyNamesAndWeightsComeBackToTheLastDigit(
      @ForAll @Size(min = 1, max = 8) @UniqueElements List<@StringLength(max = 6) String> names,
      @ForAll long seed) {
    double[] sizes = new Random(seed).doubles(names.size(), 1e-6, 1).toArray();
    double total = IntStream.range(0, sizes.length).mapToDouble(i -> sizes[i]).sum();
    var weights = new LinkedHashMap<String, Double>();
    names.forEach(name -> weights.put("<" + name + ">", sizes[weights.size()] / total));
    Returns returns =
        Markets.oneFactor(seed, 5, names.size()).withNames("B", List.copyOf(weights.keySet()));

    assertThat(SavedPortfolio.parse(Report.of(Portfolio.of(weights, returns)).json()).weights())
        .isEqualTo(weights);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 7, 150, 6000})
  void weightsRoundedToSixDecimalsAreRescaled(int count) {
    String json =
        IntStream.range(0, count)
            .mapToObj(i -> String.format(Locale.ROOT, "\"S%d\": %.6f", i, 1.0 / count))
            .collect(Collectors.joining(",", "{", "}"));

    for (String form : List.of(json, "{\"weights\": " + json + "}")) {
      assertThat(SavedPortfolio.parse(form).weights().values())
          .hasSize(count)
          .allMatch(weight -> Math.abs(weight * count - 1) < 1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true"})
  void aFileIsKnownAsJsonInTheEncodingsOfShells(String charset, boolean mark) throws IOException {
    String text = (mark ? "\uFEFF" : "") + "\r\n{\"Nestlé\": 1}\r\n";
    Path file = Files.write(folder.resolve("saved.txt"), text.getBytes(Charset.forName(charset)));

    assertThat(PortfolioJsonReader.isJson(file)).isTrue();
    assertThat(SavedPortfolio.read(file).weights()).containsOnlyKeys("Nestlé");
    assertThat(PortfolioJsonReader.isJson(Files.writeString(file, "asset,weight\n{A},1\n")))
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "[1]|not a JSON object",
        "{}|no object under the key",
        "{\"strategies\": {}, \"window\": 1}|no object under the key",
        "{\"version\": 3, \"weights\": {\"A\": 1}}|use a later release",
        "{\"version\": \"x\", \"weights\": {\"A\": 1}}|version is not a whole number",
        "{\"format\": \"other\", \"weights\": {\"A\": 1}}|format is not hpca-portfolio",
        "{\"weights\": {\"A\": 60, \"B\": 40}}|is 100",
        "{\"weights\": {\"A\": 1.5, \"B\": -0.5}}|weight of B",
        "{\"weights\": {\"A\": 1e999}}|sum of the weights",
        "{\"weights\": {\"A\": \"1\"}}|weight of A is not a number",
        "{\"weights\": {\"A\": 0.5, \"A\": 1}}|Duplicate",
        "{\"weights\": {\"A\": 1}|faulty at line 1",
        "{\"A\": 1} {\"B\": 1}|more follows",
      })
  void aFaultyDocumentIsRefusedWithItsCause(String json, String cause) {
    assertThatThrownBy(() -> SavedPortfolio.parse(json))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aFileCutAnywhereIsRefused() throws IOException {
    String json = written("0.2.0").strip();
    for (int length = 0; length < json.length(); length += 7) {
      String cut = json.substring(0, length);
      assertThatThrownBy(() -> SavedPortfolio.parse(cut)).isInstanceOf(InvalidInputException.class);
    }
    assertThatThrownBy(() -> SavedPortfolio.read(folder.resolve("none.json")))
        .hasMessageContaining("There is no file");
    assertThatThrownBy(() -> SavedPortfolio.read(folder)).isInstanceOf(InvalidInputException.class);
  }

  @Test
  void weightsDriftWithPricesSinceTheFit() {
    double[][] closes = {{9, 21, 5}, {10, 20, 5}, {12, 25, Double.NaN}, {15, 10, 5}};
    Prices prices =
        Prices.of(new double[] {1, 2, 3, 4}, closes).withNames("B", List.of("X", "Y", "Z"));
    Returns fitted = prices.logReturns().first(1);
    Path file = folder.resolve("saved.json");
    Report.of(Portfolio.of(Map.of("X", 0.25, "Y", 0.75), fitted)).writeJson(file);

    SavedPortfolio saved = SavedPortfolio.read(file);

    assertThat(saved.driftedWeights(fitted)).isEqualTo(saved.weights());
    assertThat(saved.driftedWeights(prices.logReturns()).get("X")).isCloseTo(0.5, within(1e-15));
    assertThat(saved.driftedWeights(prices.simpleReturns()).get("X")).isCloseTo(0.5, within(1e-15));
    String paused = Report.of(Portfolio.of(Map.of("Z", 1.0), fitted)).json();
    assertThatThrownBy(() -> SavedPortfolio.parse(paused).driftedWeights(prices.logReturns()))
        .hasMessageContaining("Z has no return");
    assertThatThrownBy(() -> SavedPortfolio.parse("{\"X\": 1}").driftedWeights(fitted))
        .hasMessageContaining("does not say when");
  }
}
