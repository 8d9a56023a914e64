package io.hpca.skew.calibration;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.skew.kernel.Moments;

/** What a sample must offer before anything is estimated from it. */
final class Samples {
  /** Keeps products of two variances far from overflow. */
  private static final double LARGEST = 1e30;

  private Samples() {}

  /** The moments of a sample that is long enough, finite and not constant. */
  static Moments moments(String name, double[] sample) {
    if (sample.length < FitWindow.LEAST_PERIODS) {
      throw Require.refusal(
          "The length of " + name, sample.length, FitWindow.LEAST_PERIODS + " values or more");
    }
    for (int i = 0; i < sample.length; i++) {
      if (!(Math.abs(sample[i]) <= LARGEST)) {
        throw Require.refusal(name + "[" + i + "]", sample[i], "finite values within ±" + LARGEST);
      }
    }
    if (FitWindow.isConstant(sample)) {
      throw new InvalidInputException(
          name + " is constant at " + sample[0] + ": use values that vary.");
    }
    return Moments.of(sample);
  }
}
