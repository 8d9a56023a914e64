package io.hpca.core.internal.report;

import io.hpca.core.internal.text.TextTable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;

/** Numbers as a reader sees them. */
public final class Formats {
  public static final String UNDEFINED = "n/a";

  private Formats() {}

  public static String percent(OptionalDouble fraction, int decimals) {
    return fraction.isPresent()
        ? TextTable.fixed(100 * fraction.getAsDouble(), decimals) + "%"
        : UNDEFINED;
  }

  /** With its sign, unless it rounds to 0. */
  public static String signedPercent(double fraction) {
    String size = TextTable.percent(Math.abs(fraction));
    return size.equals(TextTable.percent(0)) ? size : (fraction > 0 ? "+" : "-") + size;
  }

  public static String range(double from, double to) {
    return signedPercent(from) + " to " + signedPercent(to);
  }

  public static String millis(Duration time) {
    return TextTable.fixed(time.toNanos() / 1e6, 2) + " ms";
  }

  static String amount(double money) {
    return String.format(Locale.ROOT, "%,.2f", money);
  }

  static String price(double price) {
    return price < 1 ? plain(price) : amount(price);
  }

  static String count(int count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Six significant digits at most, with no trailing zeros. */
  static BigDecimal brief(double value) {
    return new BigDecimal(value, new MathContext(6)).stripTrailingZeros();
  }

  public static String plain(double value) {
    return brief(value).toPlainString();
  }
}
