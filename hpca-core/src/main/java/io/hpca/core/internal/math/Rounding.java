package io.hpca.core.internal.math;

/** Rounds in one addition, where a cast to {@code int} takes several slow instructions. */
public final class Rounding {
  /** Doubles of this size are whole numbers, so adding it rounds, and the low bits hold the sum. */
  public static final double SHIFT = 0x1.8p52;

  private Rounding() {}

  /** The nearest whole number to an x that lies within the range of {@code int}. */
  public static int toInt(double x) {
    return (int) Double.doubleToRawLongBits(x + SHIFT);
  }
}
