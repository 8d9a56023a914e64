package io.hpca.solvers.internal.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hpca.solvers.contract.BruteForce;
import io.hpca.solvers.contract.RandomProblems;
import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.Candidate;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.WeightSolver;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.Optional;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Each exact search alone, with no portfolio to start from. In the whole solver the swap search
 * nearly always has the optimum already, which would hide a bound that cuts too much.
 */
class ExactSearchTest {
  private static ScaledProblem instance(TrackingProblem problem) {
    return new ScaledProblem(problem, new Budget(Optional.empty()));
  }

  private static void assertHoldsTheOptimum(
      TrackingProblem problem, ScaledProblem instance, Incumbent incumbent, double bound) {
    double optimum = BruteForce.optimum(problem);
    Candidate best = incumbent.best();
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
    ScaledProblem instance = instance(problem);
    var incumbent = new Incumbent(instance, 0);
    var tree = new Proof().tree;
    var search = new BranchAndBound(instance, new WeightSolver(instance), incumbent, tree);
    while (!tree.isFinished()) {
      search.step(Double.NEGATIVE_INFINITY);
    }
    assertHoldsTheOptimum(problem, instance, incumbent, tree.bound());
  }

  @Property(seed = "42", tries = 300)
  void enumerationFindsAndProvesTheOptimum(@ForAll long seed) {
    TrackingProblem problem = RandomProblems.constrained(seed);
    ScaledProblem instance = instance(problem);
    Assume.that(instance.objective.isQuadratic);
    var incumbent = new Incumbent(instance, 0);
    double bound = new Enumeration(instance, new WeightSolver(instance), incumbent).run(1L << 40);
    assertHoldsTheOptimum(problem, instance, incumbent, bound);
  }
}
