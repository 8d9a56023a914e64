package io.hpca.solvers;

import io.hpca.solvers.spi.TrackingSolver;

class BuiltInSolverTest extends SolverContract {
  @Override
  protected TrackingSolver solver() {
    return TrackingSolver.named("built-in");
  }
}
