package io.hpca.solvers.internal.problem;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.function.DoubleFunction;

/** Bounds on an exposure. Either end may be infinite. */
public record AllowedRange(double lower, double upper, Basis basis) {
  /** What the ends are measured from. */
  public enum Basis {
    ABSOLUTE,
    PLUS_INDEX,
    TIMES_INDEX
  }

  public static AllowedRange between(double lower, double upper) {
    return new AllowedRange(lower, upper, Basis.ABSOLUTE);
  }

  public boolean isRelative() {
    return basis != Basis.ABSOLUTE;
  }

  /** The absolute range, where the index has this exposure. */
  AllowedRange at(double index) {
    return switch (basis) {
      case ABSOLUTE -> this;
      case PLUS_INDEX -> between(index + lower, index + upper);
      case TIMES_INDEX -> {
        // An open end stays open, whatever the sign of the index's exposure.
        double from = Double.isInfinite(lower) ? lower : lower * index;
        double to = Double.isInfinite(upper) ? upper : upper * index;
        yield between(Math.min(from, to), Math.max(from, to));
      }
    };
  }

  /** The range in words, with weights as percentages. */
  public String describe(boolean isWeight) {
    DoubleFunction<String> text =
        isWeight && basis != Basis.TIMES_INDEX ? Clashes::percent : AllowedRange::digits;
    if (basis == Basis.PLUS_INDEX && lower == -upper) {
      return "within " + text.apply(upper) + " of the index's";
    }
    String ends;
    if (Double.isInfinite(lower)) {
      ends = "at most " + text.apply(upper);
    } else if (Double.isInfinite(upper)) {
      ends = "at least " + text.apply(lower);
    } else {
      ends = "from " + text.apply(lower) + " to " + text.apply(upper);
    }
    return switch (basis) {
      case ABSOLUTE -> ends;
      case PLUS_INDEX -> ends + " more than the index's";
      case TIMES_INDEX -> ends + " times the index's";
    };
  }

  private static String digits(double value) {
    return new BigDecimal(value, new MathContext(9)).stripTrailingZeros().toPlainString();
  }
}
