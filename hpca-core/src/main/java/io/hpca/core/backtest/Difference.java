package io.hpca.core.backtest;

import io.hpca.core.internal.text.TextTable;
import java.util.Arrays;

/**
 * A measure of one strategy less that of another, with its 95% percentile interval from a {@link
 * BlockBootstrap}. Figures are fractions a year. Immutable.
 */
public final class Difference {
  /** Each tail outside the interval holds one part in 40. */
  private static final int TAIL = 40;

  private final double estimate;
  private final double lower;
  private final double upper;
  private final double pValue;

  Difference(double estimate, double[] draws) {
    Arrays.sort(draws);
    int outside = (draws.length + 1) / TAIL - 1;
    long atMostZero = Arrays.stream(draws).filter(draw -> draw <= 0).count();
    long atLeastZero = Arrays.stream(draws).filter(draw -> draw >= 0).count();
    this.estimate = estimate;
    this.lower = draws[outside];
    this.upper = draws[draws.length - 1 - outside];
    this.pValue = Math.min(1, 2.0 * (Math.min(atMostZero, atLeastZero) + 1) / (draws.length + 1));
  }

  /** {@return the difference that was measured} */
  public double estimate() {
    return estimate;
  }

  /** {@return the lower end of the 95% interval} */
  public double lower() {
    return lower;
  }

  /** {@return the upper end of the 95% interval} */
  public double upper() {
    return upper;
  }

  /**
   * {@return the two-sided p-value of no difference, 2(m + 1)/(B + 1) and at most 1} Of the B
   * resamples, m lie on the rarer side of 0 or at it. It makes no allowance for testing many pairs.
   */
  public double pValue() {
    return pValue;
  }

  /** {@return whether the interval excludes 0} */
  public boolean exceedsNoise() {
    return lower > 0 || upper < 0;
  }

  @Override
  public String toString() {
    return "%s (95%%: %s to %s), %s"
        .formatted(
            TextTable.percent(estimate),
            TextTable.percent(lower),
            TextTable.percent(upper),
            exceedsNoise() ? "beyond noise" : "within noise");
  }
}
