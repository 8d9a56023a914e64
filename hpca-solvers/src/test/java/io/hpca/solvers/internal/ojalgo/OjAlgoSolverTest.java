package io.hpca.solvers.internal.ojalgo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.solvers.OptimizedPortfolio;
import io.hpca.solvers.OptimizedTracker;
import io.hpca.solvers.contract.RandomProblems;
import io.hpca.solvers.contract.SolverContract;
import io.hpca.solvers.internal.mip.ModelRun;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.SolverStatus;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import io.hpca.testing.Markets;
import io.hpca.testing.SharedFiles;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class OjAlgoSolverTest extends SolverContract {
  @Override
  protected TrackingSolver solver() {
    return TrackingSolver.named("ojalgo");
  }

  /** With no start and no counting of clashes, only a correct model can give these answers. */
  @Property(seed = "33", tries = 50)
  void solvesTheSharedModelUnaided(@ForAll long seed) {
    for (TrackingProblem problem : RandomProblems.oneOfEachKind(seed)) {
      assertIsOptimum(
          problem, ModelRun.solveUnaided(problem, SolverLimits.defaults(), OjAlgoSolver::search));
    }
  }

  @Test
  void solvesSectorsWhoseExactTotalsCoverEveryAssetUnaided() {
    Returns market = SharedFiles.market("sp500-sectors-2005-2021-weekly.csv");
    List<String> names = market.assetNames();
    int[] first =
        Stream.of(
                "Energy",
                "Materials",
                "ConsumerStaples",
                "InformationTechnology",
                "CommunicationServices")
            .mapToInt(names::indexOf)
            .sorted()
            .toArray();
    int[] rest =
        IntStream.range(0, names.size()).filter(i -> Arrays.binarySearch(first, i) < 0).toArray();
    for (int end = 52; end < market.periods(); end += 40) {
      TrackingProblem problem =
          RandomProblems.on(market.first(end).last(52))
              .group("first", first, 0.43, 0.43)
              .group("rest", rest, 0.57, 0.57)
              .build();
      assertIsOptimum(
          problem, ModelRun.solveUnaided(problem, SolverLimits.defaults(), OjAlgoSolver::search));
    }
  }

  @Test
  void givesAFeasiblePortfolioWhenTimeRunsOutOnTheSp500() {
    OptimizedPortfolio portfolio =
        OptimizedTracker.baseline()
            .solver("ojalgo")
            .timeLimit(Duration.ofMillis(700))
            .fit(SharedFiles.market("indtrack6.csv").first(52));
    assertThat(portfolio.status()).isEqualTo(SolverStatus.FEASIBLE);
    assertThat(portfolio.weights()).hasSizeBetween(1, 10);
    assertThat(Thread.getAllStackTraces().values().stream().flatMap(Arrays::stream))
        .noneMatch(frame -> frame.getClassName().startsWith("org.ojalgo.optimisation"));
  }

  @Test
  void refusesAProblemThatItCouldNotBeStoppedOn() {
    assertThatThrownBy(
            () -> OptimizedTracker.baseline().solver("ojalgo").fit(Markets.oneFactor(1, 10, 800)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("ojalgo", "1500 variables", "built-in");
  }
}
