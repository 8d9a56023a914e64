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
  void namesWhatIsAmbiguousOrMalformed() throws IOException {
    Path positions = Files.writeString(folder.resolve("held.csv"), "asset;shares\nDELT;1.200\n");
    assertThat(fit("--positions", positions).err()).contains("row 2", "1.200");
    assertThat(fit("--lot", 100).err()).contains("--cash");
    assertThat(fit("--cash", 1000, "--lot", "ten").code()).isEqualTo(2);
  }

  @Test
  void paysFeesInFractionalSharesAndWritesTheBrokersFile() throws IOException {
    Path csv = folder.resolve("orders.csv");
    JsonNode plan =
        fit(
                "--cash=1000",
                "--fractional",
                "--fee-per-order=2",
                "--cash-buffer=5%",
                "--orders-csv",
                csv)
            .json()
            .get("orderPlan");
    assertThat(plan.get("fees").asDouble()).isEqualTo(6);
    assertThat(plan.get("cashLeft").asDouble()).isBetween(50.0, 50.1);
    assertThat(Files.readAllLines(csv))
        .hasSize(4)
        .contains("DELT,BUY," + plan.at("/orders/DELT").asText() + ",995.4");
    assertThat(fit("--fee-rate", 0.001).err()).contains("--fee-rate serves --cash");
  }

  @Test
  void warnsOfAPriceFarFromTheCloseAndWritesOverNoInput() throws IOException {
    Path prices =
        Files.writeString(
            folder.resolve("last.csv"), "asset,price\nDELT,9.954\nECHO,142\nGOLF,850\n");
    Run run = fit("--cash", 1000, "--last-prices", prices);
    assertThat(run.err()).contains("Warning: The price of DELT", "100 times lower");
    assertThat(run.json().at("/orderPlan/notices")).hasSize(1);
    assertThat(fit("--cash", 1000, "--last-prices", prices, "--orders-csv", prices).err())
        .contains("that file is an input");
    assertThat(prices).content().startsWith("asset,price");
  }
}
