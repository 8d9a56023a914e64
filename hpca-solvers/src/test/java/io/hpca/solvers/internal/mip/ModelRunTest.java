package io.hpca.solvers.internal.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hpca.solvers.contract.RandomProblems;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.SolverStatus;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.testing.Markets;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a run treats an engine that is wrong, and the form that large models take. */
class ModelRunTest {
  private static final TrackingProblem PROBLEM =
      RandomProblems.on(Markets.oneFactor(2, 30, 8)).k(3).build();

  @ParameterizedTest
  @ValueSource(doubles = {Double.POSITIVE_INFINITY, 1e3})
  void passesOnNoClaimThatItsOwnPortfolioRefutes(double claimedBound) {
    Solution solution = ModelRun.solve(PROBLEM, SolverLimits.defaults(), run -> claimedBound);
    assertThat(solution.status()).isEqualTo(SolverStatus.FEASIBLE);
    assertThat(solution.bound()).isZero();
  }

  @Test
  void cutsADenseAnswerDownToK() {
    Solution solution =
        ModelRun.solveUnaided(
            PROBLEM,
            SolverLimits.defaults(),
            run -> {
              run.offer(new double[] {0.3, 0.05, 0.05, 0.2, 0.05, 0.05, 0.25, 0.05});
              return Double.NEGATIVE_INFINITY;
            });
    assertThat(IntStream.range(0, 8).filter(asset -> solution.weights()[asset] > 0))
        .isNotEmpty()
        .isSubsetOf(0, 3, 6);
  }

  @Test
  void statesALargeProblemWithoutAMatrix() {
    int assets = Formulation.MOST_ASSETS_FOR_A_MATRIX + 1;
    TrackingProblem problem = RandomProblems.on(Markets.oneFactor(2, 6, assets)).build();
    MixedIntegerModel model = Formulation.of(problem);
    double[] x = new double[model.variables().size()];
    x[3] = 0.25;
    x[500] = 0.75;
    // After the budget, each row defines one active return, whose own coefficient is −1.
    for (MixedIntegerModel.Row row : model.rows().subList(1, model.rows().size())) {
      x[row.variables()[assets]] = 0.25 * row.coefficients()[3] + 0.75 * row.coefficients()[500];
    }
    assertThat(model.matrix()).isEmpty();
    assertThat(model.value(x) * model.scale())
        .isCloseTo(problem.value(Arrays.copyOf(x, assets)), withinPercentage(1e-10));
  }
}
