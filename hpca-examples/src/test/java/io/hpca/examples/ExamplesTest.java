package io.hpca.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ExamplesTest {
  private static String outputOf(Consumer<String[]> main) {
    PrintStream console = System.out;
    var printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, UTF_8));
    try {
      main.accept(new String[0]);
    } finally {
      System.setOut(console);
    }
    return printed.toString(UTF_8);
  }

  @Test
  void theFirstFitHasRankWeights() {
    assertThat(outputOf(FirstFit::main)).containsSubsequence("33.33%", "26.67%", "6.67%");
  }

  @Test
  void theSimulationAgreesWithTheClosedForm() {
    double[] errors =
        outputOf(SimulateMarket::main)
            .lines()
            .mapToDouble(line -> Double.parseDouble(line.substring(12).replace(',', '.')))
            .toArray();
    assertThat(errors[1]).isCloseTo(errors[0], withinPercentage(2));
  }

  @Test
  void theComparisonShowsBothStrategies() {
    assertThat(outputOf(CompareStrategies::main)).contains("hPCA", "blended", "turnover");
  }

  @Test
  void theFundKeepsItsRules() {
    assertThat(outputOf(Constraints::main))
        .containsPattern("(?m)^S30 ")
        .doesNotContainPattern("(?m)^S1 ");
  }

  @Test
  void theFundsOrdersInvestItsNewCash() {
    String docs = Path.of(System.getProperty("hpca.root", ".."), "docs").toString();
    assertThat(outputOf(none -> RunAFund.main(new String[] {docs})))
        .containsSubsequence("forecast tracking error", "k = 15", ",BUY,");
  }

  @Test
  void theCustomSolverAnswers() {
    assertThat(outputOf(CustomSolver::main)).contains("best-alone", "FEASIBLE", "20.00%");
  }
}
