package io.hpca.testing;

import org.assertj.core.data.Percentage;

/** Tolerances for {@code isCloseTo}. */
public final class Tolerance {
  private Tolerance() {}

  /** Within this fraction of the expected value. */
  public static Percentage relative(double fraction) {
    return Percentage.withPercentage(100 * fraction);
  }
}
