package io.hpca.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hpca.core.data.Returns;
import io.hpca.solvers.contract.RandomProblems;
import io.hpca.solvers.contract.SolverContract;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.SolverStatus;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import io.hpca.testing.Markets;
import io.hpca.testing.SharedFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BuiltInSolverTest extends SolverContract {
  private static final SolverLimits AMPLE = SolverLimits.defaults().withTime(Duration.ofMinutes(5));

  @Override
  protected TrackingSolver solver() {
    return TrackingSolver.named("built-in");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void matchesTheKnownOptimaAndProvesThoseThatAreProven(int line) throws IOException {
    String[] cells =
        Files.readAllLines(SharedFiles.path("expected/optima.csv")).get(line).split(",", -1);
    Returns market = SharedFiles.market(cells[0]).first(145);
    TrackingProblem problem = RandomProblems.on(market).k(Integer.parseInt(cells[1])).build();
    boolean proven = cells[2].equals("proven");
    Solution solution = solver().solve(problem, proven ? AMPLE : SolverLimits.defaults());
    assertThat(solution.objective())
        .isCloseTo(Double.parseDouble(cells[3]), withinPercentage(1e-6));
    assertThat(solution.status()).isEqualTo(proven ? SolverStatus.OPTIMAL : SolverStatus.FEASIBLE);
  }

  @Test
  void repeatsItselfUnderTheDefaultBudget() {
    TrackingProblem problem = RandomProblems.on(Markets.oneFactor(9, 30, 200)).k(12).build();
    Solution first = solver().solve(problem, SolverLimits.defaults().withSeed(4));
    Solution again = solver().solve(problem, SolverLimits.defaults().withSeed(4));
    assertThat(first.status()).isEqualTo(SolverStatus.FEASIBLE);
    assertThat(again.weights()).containsExactly(first.weights());
    assertThat(again.bound()).isEqualTo(first.bound());
  }

  @Test
  void provesTheSameWeightsOnAnyNumberOfThreadsAndLeavesNoneRunning() {
    TrackingProblem problem = RandomProblems.on(Markets.oneFactor(2, 60, 60)).k(5).build();
    Solution alone = solver().solve(problem, AMPLE);
    Solution together = solver().solve(problem, AMPLE.withThreads(3));
    assertThat(together.status()).isEqualTo(SolverStatus.OPTIMAL);
    assertThat(together.weights()).containsExactly(alone.weights());
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("hpca-search"));
  }

  @Test
  void solvesAUniverseWhoseMatrixWouldTakeEightyGigabytes() {
    int assets = 100_000;
    var random = new SplittableRandom(1);
    double[] variances = random.doubles(assets, 1e-4, 1e-3).toArray();
    var objective = Objective.of(new double[1][assets]).withDiagonal(variances);
    List<String> names = IntStream.range(0, assets).mapToObj(i -> "A" + i).toList();
    Solution solution =
        solver()
            .solve(TrackingProblem.builder(names, objective).k(5).build(), SolverLimits.defaults());
    // Independent assets: hold the five calmest, in inverse proportion to their variances.
    double precision = Arrays.stream(variances).sorted().limit(5).map(v -> 1 / v).sum();
    assertThat(solution.objective()).isCloseTo(1 / precision, withinPercentage(1e-10));
  }
}
