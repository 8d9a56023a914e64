package io.hpca.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RiskOptionsTest {
  @TempDir static Path folder;

  @BeforeAll
  static void writeFiles() throws IOException {
    var prices = new StringBuilder("Week,Index,A,B,C\n");
    for (int t = 1; t <= 16; t++) {
      prices.append(
          "T"
              + t
              + ","
              + (100 + t % 3)
              + ","
              + (50 + t % 2)
              + ","
              + (60 + t % 5)
              + ","
              + (70 + t % 4)
              + "\n");
    }
    Files.writeString(folder.resolve("prices.csv"), prices);
    Files.writeString(folder.resolve("weights.csv"), "asset,weight\nA,0.3\nB,0.3\nC,0.4\n");
    Files.writeString(
        folder.resolve("matrix.csv"),
        ",A,B,C\nA,0.05,0.04,0.04\nB,0.04,0.07,0.04\nC,0.04,0.04,0.06\n");
    Files.writeString(folder.resolve("exposures.csv"), "asset,market\nA,1\nB,1\nC,1\n");
    Files.writeString(folder.resolve("factors.csv"), "factor,market\nmarket,0.04\n");
    Files.writeString(folder.resolve("own.csv"), "asset,variance\nA,0.01\nB,0.03\nC,0.02\n");
  }

  private static Run fit(String options) {
    String line = "fit prices.csv --strategy adaptive --index-weights weights.csv " + options;
    return Run.hpca(
        Stream.of(line.split(" "))
            .map(word -> word.endsWith(".csv") ? folder.resolve(word) : word)
            .toArray());
  }

  /** C's 40% is shared out inversely to the specific variances, so A gets three quarters. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--covariance matrix.csv",
        "--covariance matrix.csv --risk-scale 52",
        "--exposures exposures.csv --factor-covariance factors.csv --specific-risk own.csv"
      })
  void fitsUnderTheUsersModel(String options) {
    JsonNode weights = fit(options + " --exclude C --json").json().get("weights");
    assertThat(weights.get("A").asDouble()).isCloseTo(0.6, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "--exposures exposures.csv,incomplete",
    "--risk-scale 2,incomplete",
    "--covariance matrix.csv --specific-risk own.csv,not both",
    "--covariance matrix.csv --risk-scale 0,--risk-scale is 0"
  })
  void refusesOptionsThatMakeNoModel(String options, String message) {
    Run run = fit(options);
    assertThat(run.code()).isNotZero();
    assertThat(run.err()).contains(message);
  }
}
