package io.hpca.solvers.internal.qp;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Counts work, in units of about one multiply-add, and ends the search when work or time runs out
 * or the thread is interrupted.
 */
public final class Budget {
  private static final long BETWEEN_CHECKS = 100_000;

  /** Even the shortest time limit allows this much, so that it gives a sensible portfolio. */
  private static final long BEFORE_THE_CLOCK_COUNTS = 20_000_000;

  private final long started;
  private final long nanoseconds;
  private final AtomicBoolean isCancelled;
  private long limit = Long.MAX_VALUE;
  private long spent;
  private long nextCheck;
  private long alarmAt = Long.MAX_VALUE;
  private Runnable alarm = () -> {};

  public Budget(Optional<Duration> time) {
    this(
        System.nanoTime(), time.map(Duration::toNanos).orElse(Long.MAX_VALUE), new AtomicBoolean());
  }

  private Budget(long started, long nanoseconds, AtomicBoolean isCancelled) {
    this.started = started;
    this.nanoseconds = nanoseconds;
    this.isCancelled = isCancelled;
  }

  /** A budget with the same deadline, which is cancelled together with this one. */
  public Budget forAnotherThread() {
    return new Budget(started, nanoseconds, isCancelled);
  }

  /** Ends the search on every thread. Any thread may call it. */
  public void cancel() {
    isCancelled.set(true);
  }

  /** Allows this much work from now on. */
  public void allow(long work) {
    limit = spent + work;
  }

  public void allowAnyWork() {
    limit = Long.MAX_VALUE;
  }

  /** Runs an action once, when this much more work has been done. */
  public void after(long work, Runnable action) {
    alarmAt = spent + work;
    alarm = action;
  }

  public long spent() {
    return spent;
  }

  public long left() {
    return limit - spent;
  }

  /** Records work, and throws {@link Exhausted} if the search must end. */
  public void spend(long work) {
    spent += work;
    if (spent >= nextCheck) {
      check();
    }
  }

  private void check() {
    if (spent > limit
        || isCancelled.get()
        || Thread.currentThread().isInterrupted()
        || (spent > BEFORE_THE_CLOCK_COUNTS && System.nanoTime() - started > nanoseconds)) {
      throw new Exhausted();
    }
    nextCheck = spent + BETWEEN_CHECKS;
    if (spent >= alarmAt) {
      alarmAt = Long.MAX_VALUE;
      alarm.run();
    }
  }

  /** Unwinds the search from any depth, even from the middle of a large factorization. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Exhausted() {
      super(null, null, false, false);
    }
  }
}
