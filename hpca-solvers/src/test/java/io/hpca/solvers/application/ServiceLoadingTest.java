package io.hpca.solvers.application;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpca.core.InvalidInputException;
import io.hpca.solvers.spi.TrackingSolver;
import org.junit.jupiter.api.Test;

/** Comparing the whole output also shows that no solver prints a banner. */
class ServiceLoadingTest {
  @Test
  void findsBothSolversOnTheClassPath() throws Exception {
    assertThat(Launch.onClassPath(entry -> true, "built-in", "ojalgo").lines())
        .containsExactly(
            "[built-in, ojalgo]", "named module: false", "built-in: OPTIMAL", "ojalgo: OPTIMAL");
  }

  @Test
  void findsBothSolversOnTheModulePath() throws Exception {
    assertThat(Launch.onModulePath(entry -> true, "built-in", "ojalgo").lines())
        .containsExactly(
            "[built-in, ojalgo]", "named module: true", "built-in: OPTIMAL", "ojalgo: OPTIMAL");
  }

  @Test
  void saysHowToAddGurobi() {
    assertThatThrownBy(() -> TrackingSolver.named("Gurobi"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("built-in, ojalgo", "Gurobi adapter", "docs/solvers.md");
  }
}
