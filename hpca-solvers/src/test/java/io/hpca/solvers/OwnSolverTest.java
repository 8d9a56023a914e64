package io.hpca.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.solvers.contract.RandomProblems;
import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverException;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import io.hpca.testing.Markets;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** A third party's solver behind a tracker. */
class OwnSolverTest {
  private static final Returns MARKET = Markets.oneFactor(4, 30, 4);

  private record Scripted(Function<TrackingProblem, Solution> answer) implements TrackingSolver {
    @Override
    public String name() {
      return "scripted";
    }

    @Override
    public Set<Feature> features() {
      return Set.of(Feature.HOLDING_LIMIT, Feature.MAX_WEIGHT);
    }

    @Override
    public Solution solve(TrackingProblem problem, SolverLimits limits) {
      return answer.apply(problem);
    }
  }

  private static OptimizedTracker answering(Function<TrackingProblem, Solution> answer) {
    return OptimizedTracker.baseline().k(2).solver(new Scripted(answer));
  }

  private static OptimizedTracker answering(double... weights) {
    return answering(problem -> Solution.feasible(problem, weights, Double.NEGATIVE_INFINITY));
  }

  @Test
  void itsAnswerIsClearedOfRoundingAndScored() {
    OptimizedPortfolio portfolio =
        answering(0.6 + 3e-9, 1e-12, 0.4 - 1e-9, -1e-9).maxWeight(0.6).fit(MARKET);
    assertThat(portfolio.weights()).containsOnlyKeys("S1", "S3").containsEntry("S1", 0.6);
    assertThat(portfolio.weights().get("S3")).isCloseTo(0.4, within(1e-15));
    assertThat(Math.sqrt(portfolio.objective()))
        .isCloseTo(portfolio.sampleTrackingError(), within(1e-15));
    assertThat(portfolio.bound()).isZero();
    assertThat(portfolio.gap()).isOne();
    assertThat(portfolio.solver()).isEqualTo("scripted");
  }

  @Test
  void withNoBoundTheBlendedTrackersGapIsOne() {
    double[] weights = {0.5, 0.5, 0, 0};
    var solver =
        new Scripted(problem -> Solution.feasible(problem, weights, Double.NEGATIVE_INFINITY));
    OptimizedPortfolio portfolio = OptimizedTracker.blended().k(2).solver(solver).fit(MARKET);
    assertThat(portfolio.bound()).isZero();
    assertThat(portfolio.gap()).isOne();
  }

  @Test
  void anAnswerThatBreaksAConstraintNeverReachesTheUser() {
    Map<String, OptimizedTracker> cases =
        Map.of(
            "4 assets are held where k is 2", answering(0.25, 0.25, 0.25, 0.25),
            "sum to 0.9", answering(0.5, 0.4, 0, 0),
            "S1 has weight 0.7", answering(0.7, 0.3, 0, 0).maxWeight(0.6),
            "S2 has weight -0.5", answering(1, -0.5, 0.5, 0),
            "S1 has weight NaN", answering(Double.NaN, 1, 0, 0),
            "1 weights for 4 assets", answering(1),
            "answered another problem",
                answering(
                    problem ->
                        Solution.optimal(
                            RandomProblems.on(MARKET).build(), new double[] {0.4, 0.3, 0.3, 0})));
    cases.forEach(
        (words, tracker) ->
            assertThatThrownBy(() -> tracker.fit(MARKET))
                .isInstanceOf(SolverException.class)
                .hasMessageContaining(words));
  }

  @Test
  void theCheckCoversMinimaGroupsAndTurnover() {
    double[] weights = {0.9, 0.1, 0, 0};
    assertThat(RandomProblems.on(MARKET).weight(1, 0.2, 1).build().violation(weights))
        .get()
        .asString()
        .contains("S2");
    assertThat(RandomProblems.on(MARKET).weight(3, 0.2, 1).require(3).build().violation(weights))
        .get()
        .asString()
        .contains("S4");
    assertThat(
            RandomProblems.on(MARKET)
                .group("Oil", new int[] {1, 2}, 0.2, 1)
                .build()
                .violation(weights))
        .get()
        .asString()
        .contains("Oil");
    assertThat(RandomProblems.on(MARKET).holding(0, 1).maxTurnover(0.05).build().violation(weights))
        .get()
        .asString()
        .contains("turnover");
  }

  @Test
  void whatItDoesNotHonourIsRefusedByName() {
    OptimizedTracker tracker = answering(1, 0, 0, 0).minWeight(0.1).loss(Loss.downside());
    assertThatThrownBy(() -> tracker.fit(MARKET))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(
            "scripted cannot honour a minimum weight when held or the downside loss");
  }

  @Test
  void givingUpIsNotCalledInfeasible() {
    assertThatThrownBy(() -> answering(problem -> Solution.unknown()).fit(MARKET))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("scripted found no portfolio", "did not prove");
  }

  @Test
  void anInterruptWithNoPortfolioCancelsTheFit() {
    OptimizedTracker tracker =
        answering(
            problem -> {
              Thread.currentThread().interrupt();
              return Solution.unknown();
            });
    assertThatThrownBy(() -> tracker.fit(MARKET)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
