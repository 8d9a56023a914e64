package io.hpca.core.backtest;

import io.hpca.core.tracking.Tracker;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The choices behind a {@link Backtest}, which changes only a fresh copy before it shares it. */
final class Settings {
  final Tracker tracker;
  int window = 52;
  boolean expanding;
  Schedule schedule = Schedule.every(1);
  double cost;
  @Nullable Membership membership;
  @Nullable Double periodsPerYear;
  FailurePolicy failurePolicy = FailurePolicy.STOP;
  int threads = Runtime.getRuntime().availableProcessors();
  ProgressListener progress = (done, total) -> {};
  BooleanSupplier cancelled = () -> false;

  Settings(Tracker tracker) {
    this.tracker = tracker;
  }

  Settings copy() {
    var copy = new Settings(tracker);
    copy.window = window;
    copy.expanding = expanding;
    copy.schedule = schedule;
    copy.cost = cost;
    copy.membership = membership;
    copy.periodsPerYear = periodsPerYear;
    copy.failurePolicy = failurePolicy;
    copy.threads = threads;
    copy.progress = progress;
    copy.cancelled = cancelled;
    return copy;
  }
}
