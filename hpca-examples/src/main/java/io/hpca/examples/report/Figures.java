package io.hpca.examples.report;

import io.hpca.core.internal.text.TextTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;

/** Numbers as a reader sees them. */
final class Figures {
  static final String UNDEFINED = "n/a";

  private Figures() {}

  static Optional<Double> boxed(OptionalDouble value) {
    return value.stream().boxed().findAny();
  }

  static String percent(Optional<Double> fraction, int decimals) {
    return fraction.map(value -> TextTable.fixed(100 * value, decimals) + "%").orElse(UNDEFINED);
  }

  static String signedPercent(double fraction) {
    return (fraction > 0 ? "+" : "") + TextTable.percent(fraction);
  }

  static String fixed(OptionalDouble value, int decimals) {
    return boxed(value).map(number -> TextTable.fixed(number, decimals)).orElse(UNDEFINED);
  }

  static String millis(Duration time) {
    return TextTable.fixed(time.toNanos() / 1e6, 2) + " ms";
  }

  /** Six significant digits at most, with no trailing zeros. */
  static BigDecimal brief(double value) {
    return new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
  }
}
