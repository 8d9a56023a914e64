package io.hpca.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OrderOptionsTest {
  private static final Path PRICES =
      Path.of(
          System.getProperty("hpca.root", ".."),
          "hpca-core/src/test-fixtures/resources/simulated-prices.csv");

  @TempDir Path folder;

  private static Run fit(Object... options) {
    Stream<Object> command = Stream.of("fit", PRICES, "--k", 3, "--window", 60, "--json");
    return Run.hpca(Stream.concat(command, Stream.of(options)).toArray());
  }

  /**
   * Targets of 50,000, 33,333 and 16,667 at 995.40, 141.85 and 847.47 round down to 50, 230 and 19
   * shares and leave 1,502.57. ECHO has the largest shortfall, and its next lot takes 1,418.50.
   */
  @Test
  void investsCashAtTheLastPrices() {
    JsonNode plan = fit("--cash", 100_000, "--lot", "ECHO=10").json().get("orderPlan");
    assertThat(plan.get("orders").toString()).isEqualTo("{\"DELT\":50,\"ECHO\":240,\"GOLF\":19}");
    assertThat(plan.get("cashLeft").asDouble()).isEqualTo(84.07);
  }

  @Test
  void positionsAreTheHoldingsToo() throws IOException {
    Path positions =
        Files.writeString(folder.resolve("held.csv"), "asset,shares\nDELT,30\nOLD,10\n");
    Path prices =
        Files.writeString(
            folder.resolve("last.csv"), "asset,price\nDELT,10\nECHO,10\nGOLF,10\nOLD,30\n");
    JsonNode json = fit("--positions", positions, "--last-prices", prices).json();
    assertThat(json.at("/orderPlan/orders").toString())
        .isEqualTo("{\"ECHO\":20,\"GOLF\":10,\"OLD\":-10}");
    assertThat(json.get("turnover").asDouble()).isCloseTo(0.5, within(1e-15));
    assertThat(fit("--positions", positions).err()).contains("no price for OLD", "--last-prices");
    assertThat(fit("--positions", positions, "--last-prices", prices, "--holdings", prices).err())
        .contains("give one");
  }

  @Test
  void refusesWhatItWouldHaveToGuess() throws IOException {
    Path positions = Files.writeString(folder.resolve("held.csv"), "asset;shares\nDELT;1.200\n");
    assertThat(fit("--positions", positions).err()).contains("line 2", "1.200", "plain digits");
    assertThat(fit("--lot", 100).err()).contains("--cash");
    assertThat(fit("--cash", 1000, "--lot", "ten").code()).isEqualTo(2);
  }
}
