package io.hpca.solvers.gurobi;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.hpca.solvers.contract.SolverContract;
import io.hpca.solvers.spi.TrackingSolver;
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

  /** jqwik takes a failed assumption for a rejected sample, so its properties need this. */
  static final class SkipWithoutALicence implements SkipExecutionHook {
    @Override
    public SkipResult shouldBeSkipped(LifecycleContext context) {
      return Licence.PRESENT ? SkipResult.doNotSkip() : SkipResult.skip(REASON);
    }
  }
}
