package io.hpca.solvers;

import io.hpca.core.tracking.Tracker;
import io.hpca.testing.TrackerContract;

class BaselineContractTest extends TrackerContract {
  @Override
  protected Tracker tracker() {
    return OptimizedTracker.baseline().k(4);
  }
}
