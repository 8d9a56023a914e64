package io.hpca.core.backtest;

import io.hpca.core.tracking.Tracker;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a {@link Backtest}. Immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class BacktestSetup {
  // A Backtest changes only a fresh copy, before it shares it.
  final Tracker tracker;
  int window = 52;
  boolean windowGiven;
  boolean expanding;
  Schedule schedule = Schedule.every(1);
  double cost;
  int delay;
  double cashBuffer;
  boolean forecasts;
  @Nullable Membership membership;
  @Nullable Double periodsPerYear;
  FailurePolicy failurePolicy = FailurePolicy.STOP;
  @Nullable Integer threads;
  ProgressListener progress = (done, total) -> {};
  BooleanSupplier cancelled = () -> false;

  BacktestSetup(Tracker tracker) {
    this.tracker = tracker;
  }

  BacktestSetup copy() {
    var copy = new BacktestSetup(tracker);
    copy.window = window;
    copy.windowGiven = windowGiven;
    copy.expanding = expanding;
    copy.schedule = schedule;
    copy.cost = cost;
    copy.delay = delay;
    copy.cashBuffer = cashBuffer;
    copy.forecasts = forecasts;
    copy.membership = membership;
    copy.periodsPerYear = periodsPerYear;
    copy.failurePolicy = failurePolicy;
    copy.threads = threads;
    copy.progress = progress;
    copy.cancelled = cancelled;
    return copy;
  }

  /**
   * {@return the periods in a window} An expanding window grows from this length, and so does the
   * default window of a tracker that asks for {@linkplain Tracker#lookbackYears more history}.
   */
  public int window() {
    return window;
  }

  /** {@return whether each fit sees all periods up to its rebalance} */
  public boolean expanding() {
    return expanding;
  }

  /** {@return when the portfolio is rebalanced} */
  public Schedule schedule() {
    return schedule;
  }

  /** {@return the transaction cost of buying or selling one unit of value} */
  public double cost() {
    return cost;
  }

  /** {@return the periods between a fit and its trade} */
  public int delay() {
    return delay;
  }

  /** {@return the share of the fund that each rebalance leaves in cash} */
  public double cashBuffer() {
    return cashBuffer;
  }
}
