package io.hpca.solvers;

import io.hpca.core.tracking.Tracker;
import io.hpca.testing.TrackerContract;

class SectorsContractTest extends TrackerContract {
  @Override
  protected Tracker tracker() {
    return OptimizedTracker.sectors();
  }

  @Override
  protected int mostHoldings() {
    return 12;
  }
}
