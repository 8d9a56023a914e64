package io.hpca.solvers;

import io.hpca.core.tracking.Tracker;
import io.hpca.testing.TrackerContract;

class AdaptiveContractTest extends TrackerContract {
  @Override
  protected Tracker tracker() {
    return OptimizedTracker.adaptive().k(4);
  }

  @Override
  protected boolean takesShortHistories() {
    return true;
  }
}
