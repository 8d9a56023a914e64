package io.hpca.solvers.gurobi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import io.hpca.solvers.OptimizedTracker;
import io.hpca.solvers.application.Launch;
import io.hpca.solvers.spi.SolverException;
import io.hpca.testing.Markets;
import org.junit.jupiter.api.Test;

class GurobiSetUpTest {

  @Test
  void saysHowToMendAMissingLicence() {
    assumeFalse(Licence.PRESENT, "Gurobi has a licence on this machine");
    assertThatThrownBy(
            () ->
                OptimizedTracker.baseline().k(3).solver("gurobi").fit(Markets.oneFactor(1, 30, 8)))
        .isInstanceOf(SolverException.class)
        .hasMessageContainingAll("no valid licence", "10009", "GRB_LICENSE_FILE", "built-in");
  }

  @Test
  void reachesGurobiOnTheModulePath() throws Exception {
    assertThat(Launch.onModulePath(entry -> true, "gurobi"))
        .contains("[built-in, gurobi, ojalgo]", Licence.PRESENT ? "OPTIMAL" : "no valid licence");
  }

  @Test
  void namesTheMissingJarAndKeepsTheOtherSolvers() throws Exception {
    assertThat(
            Launch.onClassPath(
                entry -> !entry.matches(".*gurobi-[0-9.]+\\.jar"), "gurobi", "ojalgo"))
        .contains("[built-in, gurobi, ojalgo]", "add the jar com.gurobi:gurobi", "ojalgo: OPTIMAL");
  }
}
