package io.hpca.solvers.internal.heuristic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.contract.RandomProblems;
import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.testing.Markets;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class TableauTest {
  @Property(seed = "43", tries = 50)
  void theTableauAfterManyUpdatesEqualsAFreshOne(@ForAll long seed) {
    ScaledProblem instance =
        new ScaledProblem(
            RandomProblems.on(Markets.oneFactor(seed, 40, 20)).k(6).build(),
            new Budget(Optional.empty()));
    var updated = new Tableau(instance);
    var random = new Random(seed);
    int[] support = {0, 1, 2, 3, 4, 5};
    for (int move = 0; move < 100; move++) {
      int in = random.nextInt(20);
      if (!instance.mask(support)[in]) {
        support = Vectors.exchange(support, support[random.nextInt(6)], in);
      }
      updated.moveTo(support);
    }
    var fresh = new Tableau(instance);
    fresh.moveTo(support);
    assertThat(updated.residuals()).containsExactly(fresh.residuals(), within(1e-7));
    for (int member : support) {
      assertThat(updated.coefficientsOn(member))
          .containsExactly(fresh.coefficientsOn(member), within(1e-7));
      assertThat(updated.stiffness(member))
          .isCloseTo(fresh.stiffness(member), withinPercentage(1e-5));
    }
  }
}
