package io.hpca.core.data.internal.read.cell;

/**
 * Reads a bare decimal such as -12.5e-3 to the nearest double, as {@link Double#parseDouble} does,
 * but in place and several times as fast. Nearly every cell takes this path.
 */
final class PlainDecimal {
  /** As a decimal mark, lets only numbers without one through. */
  static final char NO_MARK = '0';

  private static final int MOST_DIGITS = 18;
  private static final long LARGEST_EXACT = 1L << 53;
  private static final double[] EXACT_POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  private PlainDecimal() {}

  /** The number times 10 to the {@code shift}, or NaN if the text is none or it overflows. */
  static double parse(char[] text, int from, int to, char mark, int shift) {
    boolean negative = from < to && text[from] == '-';
    int start = negative ? from + 1 : from;
    long digits = 0;
    int significant = 0;
    int markAt = -1;
    int end = start;
    for (; end < to; end++) {
      char c = text[end];
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        significant += (digits | significant) == 0 ? 0 : 1;
      } else if (c == mark && markAt < 0) {
        markAt = end;
      } else {
        break;
      }
    }
    int exponent = end == to ? 0 : exponent(text, end, to);
    if (end - start == (markAt < 0 ? 0 : 1) || exponent == Integer.MIN_VALUE) {
      return Double.NaN;
    }
    int power = exponent + shift - (markAt < 0 ? 0 : end - markAt - 1);
    double value = significant <= MOST_DIGITS ? scale(digits, power) : Double.NaN;
    if (Double.isNaN(value)) {
      String mantissa = new String(text, start, end - start).replace(',', '.');
      value = Double.parseDouble(mantissa + "e" + (exponent + shift));
    }
    if (Double.isInfinite(value)) {
      return Double.NaN;
    }
    return negative ? -value : value;
  }

  /** The exponent that fills the text, or the least int. */
  private static int exponent(char[] text, int from, int to) {
    boolean signed = from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+');
    int start = from + (signed ? 2 : 1);
    if ((text[from] != 'e' && text[from] != 'E') || start >= to || to - start > 3) {
      return Integer.MIN_VALUE;
    }
    int exponent = 0;
    for (int i = start; i < to; i++) {
      if (text[i] < '0' || text[i] > '9') {
        return Integer.MIN_VALUE;
      }
      exponent = 10 * exponent + (text[i] - '0');
    }
    return text[from + 1] == '-' ? -exponent : exponent;
  }

  /** The double nearest to digits · 10^power, or NaN where that cannot be had cheaply. */
  private static double scale(long digits, int power) {
    if (Math.abs(power) >= EXACT_POWERS.length) {
      return Double.NaN;
    }
    double ten = EXACT_POWERS[Math.abs(power)];
    double high = (double) digits;
    if (digits <= LARGEST_EXACT) {
      // Both operands are exact, so the one rounding is the right one.
      return power < 0 ? high / ten : high * ten;
    }
    if (power > 0) {
      return Double.NaN;
    }
    // The remainder is exact and the correction nearly so. If the sum rounds alike with a slightly
    // smaller and a slightly larger correction, the true one rounds that way too.
    double quotient = high / ten;
    double correction = (Math.fma(-quotient, ten, high) + (double) (digits - (long) high)) / ten;
    double value = quotient + correction * (1 - 1e-9);
    return value == quotient + correction * (1 + 1e-9) ? value : Double.NaN;
  }
}
