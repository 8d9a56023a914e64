package io.hpca.solvers.internal.heuristic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.contract.RandomProblems;
import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.ScaledObjective;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.WeightSolver;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.testing.Markets;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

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

  @Property(seed = "47", tries = 12)
  void aTableauBuiltInFactorSpaceEqualsTheRegressionsByEjml(@ForAll long seed) {
    int assets = 60;
    var random = new Random(seed);
    var market = Markets.oneFactor(seed, 12, assets);
    Objective objective =
        RandomProblems.meanSquaredActiveReturn(market)
            .withDiagonal(random.doubles(assets, 2e-5, 4e-4).toArray());
    if (random.nextBoolean()) {
      objective = objective.withClips(random.doubles(12, -1, -0.1).toArray(), new double[12]);
    }
    var instance =
        new ScaledProblem(
            TrackingProblem.builder(market.assetNames(), objective).k(45).build(),
            new Budget(Optional.empty()));
    var tableau = new Tableau(instance);
    int[] support = random.ints(0, assets - 2).distinct().limit(40).toArray();

    tableau.moveTo(support);
    assertRegressesOn(support, tableau, instance.objective);

    support = Vectors.exchange(Vectors.exchange(support, support[7], assets - 1), -1, assets - 2);
    tableau.moveTo(support);
    assertRegressesOn(support, tableau, instance.objective);
  }

  private static void assertRegressesOn(int[] support, Tableau tableau, ScaledObjective objective) {
    int assets = objective.assets;
    int size = support.length;
    var links = new DMatrixRMaj(size, assets);
    var inverse = new DMatrixRMaj(size, size);
    for (int a = 0; a < size; a++) {
      for (int j = 0; j < assets; j++) {
        links.set(a, j, stiffened(objective, support[a], j));
      }
      for (int b = 0; b < size; b++) {
        inverse.set(a, b, links.get(a, support[b]));
      }
    }
    var coefficients = new DMatrixRMaj(size, assets);
    CommonOps_DDRM.solve(inverse, links, coefficients);
    CommonOps_DDRM.invert(inverse);

    double[] residuals = new double[assets];
    Arrays.setAll(residuals, j -> stiffened(objective, j, j));
    for (int a = 0; a < size; a++) {
      double[] expected = CommonOps_DDRM.extractRow(coefficients, a, null).data;
      assertThat(tableau.coefficientsOn(support[a])).containsExactly(expected, within(1e-8));
      assertThat(tableau.stiffness(support[a]))
          .isCloseTo(1 / inverse.get(a, a), withinPercentage(1e-6));
      for (int j = 0; j < assets; j++) {
        residuals[j] -= expected[j] * links.get(a, j);
      }
    }
    assertThat(tableau.residuals()).containsExactly(residuals, within(1e-8));
  }

  /** Q with the tableau's penalty on the budget and its ridge. */
  private static double stiffened(ScaledObjective objective, int i, int j) {
    return objective.row(i)[j] + WeightSolver.PENALTY + (i == j ? 1e-7 : 0);
  }
}
