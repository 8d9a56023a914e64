package io.hpca.solvers.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.BruteForce;
import io.hpca.solvers.RandomProblems;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.testing.Markets;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Each exact search alone, with no portfolio to start from. In the whole solver the swap search
 * nearly always has the optimum already, which would hide a bound that cuts too much.
 */
class ExactSearchTest {
  private static Instance instance(TrackingProblem problem) {
    return new Instance(problem, new Budget(Optional.empty()));
  }

  private static void assertHoldsTheOptimum(
      TrackingProblem problem, Instance instance, Incumbent incumbent, double bound) {
    double optimum = BruteForce.optimum(problem);
    Point best = incumbent.best();
    assertThat(best == null).isEqualTo(optimum == Double.POSITIVE_INFINITY);
    assertThat(incumbent.isProvenBy(bound)).isTrue();
    if (best != null) {
      assertThat(best.score() * instance.objective.scale).isCloseTo(optimum, within(1e-12));
      assertThat(DualBound.opening(instance) * instance.objective.scale)
          .isLessThan(optimum + 1e-12);
    }
  }

  @Property(seed = "41", tries = 300)
  void branchAndBoundFindsAndProvesTheOptimum(@ForAll long seed) {
    TrackingProblem problem = RandomProblems.constrained(seed);
    Instance instance = instance(problem);
    var incumbent = new Incumbent(instance, 0);
    var tree =
        new BranchAndBound(
            instance, new WeightSolver(instance), incumbent, Double.NEGATIVE_INFINITY);
    while (!tree.isFinished()) {
      tree.step();
    }
    assertHoldsTheOptimum(problem, instance, incumbent, tree.bound());
  }

  @Property(seed = "42", tries = 300)
  void enumerationFindsAndProvesTheOptimum(@ForAll long seed) {
    TrackingProblem problem = RandomProblems.constrained(seed);
    Instance instance = instance(problem);
    Assume.that(instance.objective.isQuadratic);
    var incumbent = new Incumbent(instance, 0);
    double bound = new Enumeration(instance, new WeightSolver(instance), incumbent).run(1L << 40);
    assertHoldsTheOptimum(problem, instance, incumbent, bound);
  }

  @Property(seed = "43", tries = 50)
  void theTableauAfterManyUpdatesEqualsAFreshOne(@ForAll long seed) {
    Instance instance = instance(RandomProblems.on(Markets.oneFactor(seed, 40, 20)).k(6).build());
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
