package io.hpca.solvers.spi;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** When a solver is to stop, and where it may start. Immutable and thread-safe. */
public final class SolverLimits {
  /** Long enough to mean no limit, and short enough to count in nanoseconds. */
  private static final Duration LONGEST = Duration.ofDays(36_500);

  private static final SolverLimits DEFAULTS = new SolverLimits(null, 0, 0, null, 1);

  private final @Nullable Duration time;
  private final double gap;
  private final long seed;
  private final double @Nullable [] start;
  private final int threads;

  private SolverLimits(
      @Nullable Duration time, double gap, long seed, double @Nullable [] start, int threads) {
    this.time = time;
    this.gap = gap;
    this.seed = seed;
    this.start = start;
    this.threads = threads;
  }

  /** {@return the solver's own budget, a gap of 0, seed 0, one thread and no starting portfolio} */
  public static SolverLimits defaults() {
    return DEFAULTS;
  }

  /**
   * {@return these limits with a limit on elapsed time}
   *
   * @param time above 0; more than 100 years counts as 100 years
   * @throws InvalidInputException if the time is 0 or less
   */
  public SolverLimits withTime(Duration time) {
    if (time.isNegative() || time.isZero()) {
      throw Require.refusal("The time limit", time, "a time above 0");
    }
    return new SolverLimits(
        time.compareTo(LONGEST) > 0 ? LONGEST : time, gap, seed, start, threads);
  }

  /**
   * {@return these limits with a relative gap at which to stop}
   *
   * @param gap from 0 to 1
   * @throws InvalidInputException if it is out of range
   */
  public SolverLimits withGap(double gap) {
    return new SolverLimits(time, Require.between("The gap", gap, 0, 1), seed, start, threads);
  }

  /**
   * {@return these limits with a seed for the solver's random choices}
   *
   * @param seed any number
   */
  public SolverLimits withSeed(long seed) {
    return new SolverLimits(time, gap, seed, start, threads);
  }

  /**
   * {@return these limits with a portfolio to start from}
   *
   * @param weights one weight an asset; a hint, which need not meet the constraints
   * @throws InvalidInputException if a weight is not finite
   */
  public SolverLimits withStart(double[] weights) {
    double[] copy = Objective.finiteCopy("the starting portfolio", weights, weights.length);
    return new SolverLimits(time, gap, seed, copy, threads);
  }

  /**
   * {@return these limits with the number of threads that the solver may use}
   *
   * @param threads at least 1
   * @throws InvalidInputException if it is less
   * @since 0.2.0
   */
  public SolverLimits withThreads(int threads) {
    return new SolverLimits(
        time, gap, seed, start, Require.atLeast("The number of threads", threads, 1));
  }

  /**
   * {@return how many threads the solver may use, the calling one included} A tracker allows one
   * for each core, unless it runs in a backtest that already uses them.
   *
   * @since 0.2.0
   */
  public int threads() {
    return threads;
  }

  /** {@return the limit on elapsed time, or empty for the solver's own budget} */
  public Optional<Duration> time() {
    return Optional.ofNullable(time);
  }

  /**
   * {@return the {@linkplain Solution#gap gap} at which the solver may stop} Stopping there proves
   * no optimum: the status is FEASIBLE.
   */
  public double gap() {
    return gap;
  }

  /** {@return the seed for the solver's random choices} */
  public long seed() {
    return seed;
  }

  /** {@return a copy of the portfolio to start from, which need not meet the constraints} */
  public Optional<double[]> start() {
    return start == null ? Optional.empty() : Optional.of(start.clone());
  }
}
