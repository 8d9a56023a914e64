package io.hpca.solvers.internal.qp;

import java.time.Duration;
import java.util.Optional;

/**
 * Counts work, in units of about one multiply-add, and ends the search when work or time runs out
 * or the thread is interrupted.
 */
public final class Budget {
  private static final long BETWEEN_CHECKS = 100_000;

  /** Even the shortest time limit allows this much, so that it gives a sensible portfolio. */
  private static final long BEFORE_THE_CLOCK_COUNTS = 20_000_000;

  private final long started = System.nanoTime();
  private final long nanoseconds;
  private long limit = Long.MAX_VALUE;
  private long spent;
  private long nextCheck;

  public Budget(Optional<Duration> time) {
    nanoseconds = time.map(Duration::toNanos).orElse(Long.MAX_VALUE);
  }

  public void limitWorkTo(long work) {
    limit = work;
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
    if (spent < nextCheck) {
      return;
    }
    nextCheck = spent + BETWEEN_CHECKS;
    if (spent > limit
        || Thread.currentThread().isInterrupted()
        || (spent > BEFORE_THE_CLOCK_COUNTS && System.nanoTime() - started > nanoseconds)) {
      throw new Exhausted();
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
