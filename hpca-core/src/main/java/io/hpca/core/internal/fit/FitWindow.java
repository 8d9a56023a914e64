package io.hpca.core.internal.fit;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;

/** What a window must offer before it is fitted. */
public final class FitWindow {
  /** With two periods every correlation is ±1. */
  public static final int LEAST_PERIODS = 3;

  private FitWindow() {}

  /** The benchmark's returns, once they are known to be enough, complete and not constant. */
  public static double[] benchmark(Returns returns) {
    if (returns.periods() < LEAST_PERIODS) {
      throw Require.refusal(
          "The window", returns.periods() + " periods", "at least " + LEAST_PERIODS + " periods");
    }
    double[] benchmark = completeBenchmark(returns);
    if (isConstant(benchmark)) {
      throw new InvalidInputException(
          "The benchmark %s is constant at %s a period: use a window in which it varies."
              .formatted(returns.benchmarkName(), benchmark[0]));
    }
    return benchmark;
  }

  /** The benchmark's returns, once they are known to have no missing value. */
  public static double[] completeBenchmark(Returns returns) {
    double[] benchmark = returns.benchmark();
    for (int period = 0; period < benchmark.length; period++) {
      if (Double.isNaN(benchmark[period])) {
        throw new InvalidInputException(
            "The benchmark %s has a missing value at %s: supply the value, or use a window without it."
                .formatted(returns.benchmarkName(), returns.labels().get(period)));
      }
    }
    return benchmark;
  }

  /**
   * Whether values with none missing are constant, as {@link #isConstant(double, double)} has it.
   */
  public static boolean isConstant(double[] values) {
    double mean = 0;
    for (double value : values) {
      mean += value;
    }
    mean /= values.length;
    double squares = 0;
    for (double value : values) {
      squares += (value - mean) * (value - mean);
    }
    return isConstant(mean, squares / values.length);
  }

  /**
   * Whether a series varies by no more than rounding, as the returns of a price that grows at a
   * fixed rate do, or by so little that its fourth power would underflow.
   */
  public static boolean isConstant(double mean, double variance) {
    return variance <= 1e-20 * mean * mean + 1e-60;
  }
}
