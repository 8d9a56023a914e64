package io.hpca.solvers;

import io.hpca.core.tracking.Tracker;
import io.hpca.testing.TrackerContract;

class BlendedContractTest extends TrackerContract {
  @Override
  protected Tracker tracker() {
    return OptimizedTracker.blended().k(4);
  }
}
