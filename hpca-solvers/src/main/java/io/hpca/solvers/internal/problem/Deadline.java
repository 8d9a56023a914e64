package io.hpca.solvers.internal.problem;

import io.hpca.core.internal.concurrent.Cores;
import io.hpca.solvers.spi.SolverLimits;
import java.time.Duration;
import java.util.concurrent.CancellationException;

/** Shares one time limit among all the solves of a fit. It runs from its creation. */
public final class Deadline {
  /** What a solve still gets once the time is up, which is enough to check a given start. */
  private static final Duration LAST_CHANCE = Duration.ofMillis(1);

  private final SolverLimits limits;
  private final long started = System.nanoTime();

  public Deadline(SolverLimits limits) {
    this.limits = limits.withThreads(Cores.forThisThread());
  }

  public boolean isSet() {
    return limits.time().isPresent();
  }

  public boolean hasPassed() {
    return isSet() && nanosLeft() <= 0;
  }

  /** The limits of a solve that may use this share of the time that is left. */
  public SolverLimits share(double share) {
    if (!isSet()) {
      return limits;
    }
    return limits.withTime(
        Duration.ofNanos(Math.max(LAST_CHANCE.toNanos(), (long) (share * nanosLeft()))));
  }

  private long nanosLeft() {
    return limits.time().orElseThrow().toNanos() - (System.nanoTime() - started);
  }

  /** For the points of a fit at which there is no portfolio to return. */
  public static void requireNoInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The fit was interrupted before it had a portfolio.");
    }
  }
}
