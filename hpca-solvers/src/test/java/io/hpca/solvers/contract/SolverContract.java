package io.hpca.solvers.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpca.core.data.Returns;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.SolverStatus;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import io.hpca.testing.Markets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What every solver promises. Extend this class and name your solver: it is then given only
 * problems whose features it lists, and tests that need another feature are skipped.
 */
public abstract class SolverContract {
  private static final SolverLimits AMPLE =
      SolverLimits.defaults().withTime(Duration.ofSeconds(60));
  private static final Returns SMALL = Markets.oneFactor(3, 40, 7);

  /** Far too large to prove. */
  private static final TrackingProblem HARD =
      RandomProblems.on(Markets.oneFactor(5, 40, 120)).k(10).build();

  /** The solver under test. It may skip the calling test by a failed assumption. */
  protected abstract TrackingSolver solver();

  /** Whether the solver settles small problems. A heuristic need only claim nothing false. */
  protected boolean isExact() {
    return true;
  }

  private Solution solve(TrackingProblem problem, SolverLimits limits) {
    assumeTrue(honours(problem), () -> "The solver lacks one of " + problem.features());
    return solver().solve(problem, limits);
  }

  private boolean honours(TrackingProblem problem) {
    return solver().features().containsAll(problem.features());
  }

  /** The first problem from this seed on that the solver honours, or else one with no feature. */
  private TrackingProblem draw(long seed, LongFunction<TrackingProblem> source) {
    return LongStream.range(0, 50)
        .mapToObj(offset -> source.apply(seed + offset))
        .filter(this::honours)
        .findFirst()
        .orElseGet(() -> RandomProblems.on(Markets.oneFactor(seed, 20, 4)).build());
  }

  private void assertSolves(TrackingProblem problem) {
    assertAgrees(problem, solve(problem, AMPLE));
  }

  private void assertAgrees(TrackingProblem problem, Solution solution) {
    if (isExact()
        || Set.of(SolverStatus.OPTIMAL, SolverStatus.INFEASIBLE).contains(solution.status())) {
      assertIsOptimum(problem, solution);
    } else {
      assertThat(solution.bound()).isLessThanOrEqualTo(BruteForce.optimum(problem) + 1e-12);
    }
  }

  /** Checks the status, objective and bound against brute force. */
  protected static void assertIsOptimum(TrackingProblem problem, Solution solution) {
    double optimum = BruteForce.optimum(problem);
    if (optimum == Double.POSITIVE_INFINITY) {
      assertThat(solution.status()).isEqualTo(SolverStatus.INFEASIBLE);
      return;
    }
    assertThat(solution.status()).isEqualTo(SolverStatus.OPTIMAL);
    // The interior-point method stops within 1e-13 of objectives that are near 1e-5.
    assertThat(solution.objective()).isCloseTo(optimum, within(5e-13 + 1e-8 * Math.abs(optimum)));
    assertThat(solution.bound()).isEqualTo(solution.objective());
    assertThat(solution.gap()).isZero();
  }

  @Property(seed = "31", tries = 60)
  void agreesWithBruteForceOnTheBaseline(@ForAll long seed) {
    assertSolves(draw(seed, RandomProblems::plain));
  }

  @Property(seed = "32", tries = 80)
  void agreesWithBruteForceUnderConstraintsAndLosses(@ForAll long seed) {
    assertSolves(draw(seed, RandomProblems::constrained));
  }

  @Property(seed = "34", tries = 80)
  void agreesWithBruteForceUnderCostsAndRulesOnTrades(@ForAll long seed) {
    assertSolves(draw(seed, RandomProblems::mandate));
  }

  @Property(seed = "35", tries = 60)
  void agreesWithBruteForceUnderDependentAndCrossingExactTotals(@ForAll long seed) {
    assertSolves(draw(seed, RandomProblems::exactTotals));
  }

  @Test
  void mixesTwoAssetsAsAHandCalculationDoes() {
    assumeTrue(isExact());
    // (0.02w)² + (0.01(1 − w))² is least at w = 0.2, where it is 8e-5.
    var objective = Objective.of(new double[][] {{0.02, 0}, {0, 0.01}});
    Solution solution = solve(TrackingProblem.builder(List.of("A", "B"), objective).build(), AMPLE);
    assertThat(solution.weights()).containsExactly(new double[] {0.2, 0.8}, within(1e-12));
    assertThat(solution.objective()).isCloseTo(8e-5, within(1e-18));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3, 7, 100})
  void takesAnyK(int k) {
    assertSolves(RandomProblems.on(SMALL).k(k).build());
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-8, 1e6})
  void doesNotDependOnTheUnitOfReturns(double unit) {
    assumeTrue(isExact());
    double[][] rows = Markets.rows(SMALL);
    Arrays.stream(rows).forEach(row -> Arrays.setAll(row, i -> unit * row[i]));
    Returns scaled =
        Returns.of(Arrays.stream(SMALL.benchmark()).map(r -> unit * r).toArray(), rows);
    assertThat(solve(RandomProblems.on(scaled).k(3).build(), AMPLE).weights())
        .containsExactly(
            solve(RandomProblems.on(SMALL).k(3).build(), AMPLE).weights(), within(1e-9));
  }

  @Test
  void holdsOnlyTheAssetThatEqualsTheBenchmark() {
    assumeTrue(isExact());
    Returns market = Returns.of(SMALL.asset("S4"), Markets.rows(SMALL));
    Solution solution = solve(RandomProblems.on(market).k(3).build(), AMPLE);
    assertThat(solution.weights()).containsExactly(0, 0, 0, 1, 0, 0, 0);
    assertThat(solution.status()).isEqualTo(SolverStatus.OPTIMAL);
  }

  @Test
  void provesThatOverlappingGroupsClash() {
    // Any two of three assets hold 60% at most, so all three hold 90% at most.
    TrackingProblem problem =
        RandomProblems.on(Markets.oneFactor(1, 20, 3))
            .group("a", new int[] {0, 1}, 0, 0.6)
            .group("b", new int[] {1, 2}, 0, 0.6)
            .group("c", new int[] {0, 2}, 0, 0.6)
            .build();
    Solution solution = solve(problem, AMPLE);
    assertAgrees(problem, solution);
    assertThat(solution.weights()).isEmpty();
  }

  @Test
  void recoversFromAStartThatBreaksTheConstraints() {
    TrackingProblem problem = RandomProblems.on(SMALL).k(2).build();
    Solution solution = solve(problem, AMPLE.withStart(new double[] {1, 1, -1, 1, 1, 1, 0}));
    assertAgrees(problem, solution);
  }

  @Test
  void claimsNoProofWhenTimeRunsOut() {
    Solution solution = solve(HARD, AMPLE.withTime(Duration.ofMillis(100)));
    assertThat(solution.status()).isEqualTo(SolverStatus.FEASIBLE);
    assertThat(Arrays.stream(solution.weights()).filter(w -> w > 0).count()).isBetween(1L, 10L);
    assertThat(solution.bound()).isBetween(0.0, 0.99 * solution.objective());
  }

  @Test
  void keepsItsBoundBelowTheOptimumWhenItStopsAtAGap() {
    TrackingProblem problem = RandomProblems.on(SMALL).k(3).build();
    Solution solution = solve(problem, AMPLE.withGap(0.5));
    assertThat(solution.gap()).isLessThanOrEqualTo(isExact() ? 0.5 + 1e-9 : 1);
    assertThat(solution.bound()).isLessThanOrEqualTo(BruteForce.optimum(problem) + 1e-12);
  }

  @Test
  void stopsWhenItsThreadIsInterrupted() throws InterruptedException {
    assumeTrue(honours(HARD) && isExact(), "A heuristic may end before the interrupt.");
    TrackingSolver solver = solver();
    var solution = new AtomicReference<Solution>();
    var flagStaysSet = new AtomicBoolean();
    var thread =
        new Thread(
            () -> {
              solution.set(solver.solve(HARD, AMPLE.withTime(Duration.ofDays(1))));
              flagStaysSet.set(Thread.currentThread().isInterrupted());
            });
    thread.setDaemon(true);
    thread.start();
    thread.join(150);
    thread.interrupt();
    thread.join(120_000);
    assertThat(flagStaysSet).isTrue();
    assertThat(solution.get().status()).isIn(SolverStatus.FEASIBLE, SolverStatus.UNKNOWN);
  }
}
