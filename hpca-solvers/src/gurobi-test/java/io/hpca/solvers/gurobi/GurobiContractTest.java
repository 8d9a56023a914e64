package io.hpca.solvers.gurobi;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpca.solvers.contract.RandomProblems;
import io.hpca.solvers.contract.SolverContract;
import io.hpca.solvers.internal.mip.ModelRun;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.lifecycle.AddLifecycleHook;
import net.jqwik.api.lifecycle.LifecycleContext;
import net.jqwik.api.lifecycle.SkipExecutionHook;

@AddLifecycleHook(GurobiContractTest.SkipWithoutALicence.class)
class GurobiContractTest extends SolverContract {
  private static final String REASON = "Gurobi has no licence on this machine";

  @Override
  protected TrackingSolver solver() {
    assumeTrue(Licence.PRESENT, REASON);
    return TrackingSolver.named("gurobi");
  }

  /** The built-in solver's start is nearly always the optimum, which would hide a wrong model. */
  @Property(seed = "36", tries = 80)
  void solvesTheSharedModelUnaided(@ForAll long seed) {
    for (TrackingProblem problem : RandomProblems.oneOfEachKind(seed)) {
      assertIsOptimum(
          problem, ModelRun.solveUnaided(problem, SolverLimits.defaults(), GurobiSession::search));
    }
  }

  /** jqwik takes a failed assumption for a rejected sample, so its properties need this. */
  static final class SkipWithoutALicence implements SkipExecutionHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
      return Licence.PRESENT ? SkipResult.doNotSkip() : SkipResult.skip(REASON);
    }
  }
}
