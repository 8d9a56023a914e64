package io.hpca.solvers.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hpca.solvers.contract.BruteForce;
import io.hpca.solvers.contract.RandomProblems;
import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.testing.Markets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/**
 * Each exact search alone, with no good portfolio to start from. In the whole solver the swap
 * search nearly always has the optimum already, which would hide a bound that cuts too much.
 */
class ExactSearchTest {
  /** One thread's view of a problem. */
  private record Run(
      ScaledProblem instance, WeightSolver weights, Incumbent incumbent, Proof proof) {
    static Run of(TrackingProblem problem, Proof proof) {
      var instance = new ScaledProblem(problem, new Budget(Optional.empty()));
      return new Run(instance, new WeightSolver(instance), new Incumbent(instance, 0), proof);
    }

    Run branchAndBound() {
      var search = new BranchAndBound(instance, weights, incumbent, proof);
      while (!proof.tree.isFinished()) {
        search.step();
      }
      return this;
    }

    PerspectiveTree sets() {
      return new PerspectiveTree(instance, weights, incumbent, proof.sets);
    }

    Run enumerate() {
      proof.raise(new Enumeration(instance, weights, incumbent).run(1L << 40));
      return this;
    }

    double objective() {
      TrialPortfolio best = incumbent.best();
      return best == null ? Double.POSITIVE_INFINITY : best.score() * instance.objective.scale;
    }

    void assertProves(double optimum) {
      assertThat(objective()).isCloseTo(optimum, within(1e-12));
      assertThat(incumbent.isProvenBy(proof.bound())).isTrue();
      assertThat(proof.bound() * instance.objective.scale).isLessThanOrEqualTo(optimum + 1e-12);
    }
  }

  private static Run run(TrackingProblem problem) {
    return Run.of(problem, new Proof());
  }

  /** A sample's rows with a diagonal that pulls toward an index, as the blended objective has. */
  private static TrackingProblem.Builder withDiagonal(long seed, int assets) {
    var random = new SplittableRandom(seed);
    var market = Markets.oneFactor(seed, random.nextInt(4, 30), assets);
    double[] diagonal = random.doubles(assets, 2e-5, 4e-4).toArray();
    double[] linear =
        Arrays.stream(diagonal).map(d -> -d * random.nextDouble(4.0 / assets)).toArray();
    Objective objective =
        RandomProblems.meanSquaredActiveReturn(market)
            .withDiagonal(diagonal)
            .withLinear(linear, 2e-5);
    return TrackingProblem.builder(market.assetNames(), objective);
  }

  @Property(seed = "41", tries = 150)
  void branchAndBoundFindsAndProvesTheOptimum(@ForAll long seed) {
    for (var problem : List.of(RandomProblems.constrained(seed), RandomProblems.mandate(seed))) {
      run(problem).branchAndBound().assertProves(BruteForce.optimum(problem));
    }
  }

  @Property(seed = "42", tries = 200)
  void enumerationFindsAndProvesTheOptimum(@ForAll long seed) {
    TrackingProblem problem = RandomProblems.constrained(seed);
    Run run = run(problem);
    Assume.that(run.instance().objective.isQuadratic);
    run.enumerate().assertProves(BruteForce.optimum(problem));
  }

  @Property(seed = "43", tries = 80)
  void noPricesLiftTheBoundAboveTheOptimum(@ForAll long seed) {
    TrackingProblem problem = RandomProblems.mandate(seed);
    double optimum = BruteForce.optimum(problem);
    Assume.that(Double.isFinite(optimum));
    ScaledProblem instance = run(problem).instance();
    var lagrangian = new Lagrangian(instance);
    Choices root = Choices.root(instance);
    double scale = instance.objective.scale;
    // The ascent aims for a cutoff that no true bound can reach, so it finds any flaw.
    DualBound start = DualBound.opening(instance, lagrangian, root);
    DualBound raised =
        new DualAscent(instance, lagrangian)
            .raise(root, start, optimum / scale + 0.01, new int[] {0, 1}, any -> {});
    assertThat(raised.value * scale).isLessThanOrEqualTo(optimum + 1e-12);
  }

  @Test
  void theFirstBoundCountsTheSwapsThatAFreePlaceDoesNotPayFor() {
    // Two holdings and one free place. More of the calm assets would help, but not by a swap's
    // cost.
    double[] variances = {4e-4, 4e-4, 1e-4, 2e-4, 2e-4, 2e-4};
    TrackingProblem problem =
        TrackingProblem.builder(
                List.of("A", "B", "C", "D", "E", "F"),
                Objective.of(new double[1][6]).withDiagonal(variances))
            .k(3)
            .holding(0, 0.5)
            .holding(1, 0.5)
            .swapCost(1e-4)
            .build();
    Run run = run(problem);
    run.incumbent().offer(run.weights().solve(new int[] {0, 1, 2}, TrialPortfolio.Mode.STRICT));

    new ExactSearch(run.instance(), run.weights(), run.incumbent(), run.proof()).open();

    run.assertProves(1 / (2 / 4e-4 + 1 / 1e-4));
  }

  @Property(seed = "44", tries = 40)
  void bothPerspectiveSearchesAgreeWithEnumeration(@ForAll long seed) {
    var random = new SplittableRandom(seed);
    int assets = random.nextInt(12, 30);
    var builder = withDiagonal(seed, assets).k(random.nextInt(1, 6));
    if (random.nextBoolean()) {
      IntStream.range(0, assets).forEach(asset -> builder.weight(asset, 0.15, 0.4));
      builder.require(1).group("few", new int[] {0, 2, 4, 6}, 0.2, 0.5);
    }
    TrackingProblem problem = builder.build();
    double optimum = run(problem).enumerate().objective();
    run(problem).branchAndBound().assertProves(optimum);
    Run run = run(problem);
    PerspectiveTree sets = run.sets();
    while (!run.proof().sets.isFinished()) {
      sets.step();
    }
    run.assertProves(optimum);
  }

  @Property(seed = "45", tries = 3)
  void searchesThatShareAProofSplitOneTree(@ForAll long seed) {
    TrackingProblem problem = withDiagonal(seed, 150).k(4).build();
    double optimum = run(problem).enumerate().objective();
    var proof = new Proof();
    List<Run> runs = List.of(Run.of(problem, proof), Run.of(problem, proof));
    for (int slice = 0; !proof.sets.isFinished(); slice++) {
      runs.get(slice % 2).sets().step();
      assertThat(proof.bound() * runs.get(0).instance().objective.scale)
          .isLessThan(optimum + 1e-12);
    }
    runs.stream()
        .min(Comparator.comparingDouble(Run::objective))
        .orElseThrow()
        .assertProves(optimum);
  }
}
