package io.hpca.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FitReportTest {
  private static final Path DOCS = Path.of(System.getProperty("hpca.root"), "docs");

  @Test
  void theModelsRiskSumsOverAssetsFactorsAndGroupsAndThePageShowsTheBands(@TempDir Path folder)
      throws IOException {
    Path page = folder.resolve("fit.html");

    JsonNode json =
        Run.hpca(
                "fit",
                DOCS.resolve("sample-prices.csv"),
                "--strategy=adaptive",
                "--index-weights=" + DOCS.resolve("sample-weights.csv"),
                "--groups=" + DOCS.resolve("sample-groups.csv"),
                "--max-group-active=0.1%",
                "--report=" + page,
                "--json")
            .json();

    double error = json.at("/risk/trackingError").asDouble();
    assertThat(error).isPositive();
    for (String split : new String[] {"/risk/byAsset", "/risk/byFactor", "/groups/0/risk"}) {
      double sum = json.at(split).valueStream().mapToDouble(JsonNode::asDouble).sum();
      assertThat(sum).as(split).isCloseTo(error, within(1e-12));
    }
    assertThat(json.at("/groups/0/activeWeights"))
        .hasSize(4)
        .allMatch(active -> Math.abs(active.asDouble()) < 0.001 + 1e-9);
    assertThat(Files.readString(page))
        .contains("80% interval", "Risk by factor", "Limits on groups", "with no room to spare");
  }
}
