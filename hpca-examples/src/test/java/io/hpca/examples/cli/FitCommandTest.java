package io.hpca.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.hpca.testing.SharedFiles;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitCommandTest {
  private static Run fit(String options) throws URISyntaxException {
    Path file = Path.of(FitCommandTest.class.getResource("/simulated-prices.csv").toURI());
    return Run.hpca(Stream.concat(Stream.of("fit", file), Stream.of(options.split(" "))).toArray());
  }

  @Test
  void fitsTheLastYearOfTheSp500() {
    Run run = Run.hpca("fit", SharedFiles.path("data/sp500-2015-2020-weekly.csv"));
    assertThat(run.out())
        .containsSubsequence(
            "MNST ", "GRMN ", "MXIM ", "EL ", "MTD ", "TROW ", "V ", "ANSS ", "TXN ", "XLNX ")
        .containsPattern("ex-post tracking error \\(model\\) +0.011370");
  }

  @Test
  void printsJsonAloneOnStandardOutput() throws URISyntaxException {
    JsonNode json = fit("--k 3 --window 60 --json").json();
    assertThat(json.get("weights").fieldNames())
        .toIterable()
        .containsExactly("DELT", "ECHO", "GOLF");
    assertThat(json.at("/weights/ECHO").asDouble()).isEqualTo(1.0 / 3);
    assertThat(json.get("exPostTrackingError").asDouble()).isCloseTo(0.0099996, within(5e-8));
    assertThat(json.get("sampleTrackingError").asDouble()).isPositive();
    assertThat(json.get("assets")).hasSize(8);
  }

  @Test
  void passesItsOptionsToTheTracker() throws URISyntaxException {
    JsonNode json =
        fit("--k 2 --window 3 --end 2021-02-05 --weighting equal --state 1 --shape-bound 2 --json")
            .json();
    assertThat(json.get("first").asText()).isEqualTo("2021-01-22");
    assertThat(json.get("weights")).allMatch(weight -> weight.asDouble() == 0.5);
    assertThat(json.get("state").asDouble()).isEqualTo(1);
    assertThat(json.at("/benchmarkFit/shape").asDouble()).isEqualTo(-2);
  }

  @ParameterizedTest
  @CsvSource({
    "--k 0, k is 0",
    "--k 9, lower k",
    "--k many, 'many'",
    "--window 61, 1 to 60",
    "--window 2, at least 3",
    "--end 2021-02-06, 2021-02-05",
    "--strategy best, hpca-normal",
    "--state 1 --state-seed 2, give one",
    "--windw 3, --window"
  })
  void badInputExitsWithTwoAndAMessage(String options, String message) throws URISyntaxException {
    Run run = fit(options);
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).doesNotContain("\tat ");
  }

  @Test
  void listsTheCommandsWhenNoneIsGiven() {
    Run run = Run.hpca();
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("fit", "demo");
  }
}
