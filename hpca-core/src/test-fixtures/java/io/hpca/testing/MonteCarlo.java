package io.hpca.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Compares closed forms with independent draws. */
public final class MonteCarlo {
  private static final double STANDARD_ERRORS = 4.5;

  private MonteCarlo() {}

  /** Asserts that the draws' mean of {@code f} is {@code expected}, up to sampling error. */
  public static void assertMean(double[] draws, DoubleUnaryOperator f, double expected) {
    double[] values = Arrays.stream(draws).map(f).toArray();
    double mean = Arrays.stream(values).sum() / values.length;
    double squares = Arrays.stream(values).map(v -> (v - mean) * (v - mean)).sum();
    double standardError = Math.sqrt(squares) / values.length;
    assertThat(expected).isCloseTo(mean, within(STANDARD_ERRORS * standardError));
  }

  /** Asserts the draws' mean and variance. */
  public static void assertMoments(double[] draws, double mean, double variance) {
    assertMean(draws, x -> x, mean);
    assertMean(draws, x -> (x - mean) * (x - mean), variance);
  }
}
