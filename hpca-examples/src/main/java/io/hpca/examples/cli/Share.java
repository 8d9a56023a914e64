package io.hpca.examples.cli;

import java.math.BigDecimal;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/**
 * A fraction in an option, written as 0.1 or 10%, and perhaps for one name, as in AAPL=10%.
 *
 * @param name null where the fraction is for all
 */
record Share(@Nullable String name, double value) {
  /** A number from 0 to 1, or a percentage. */
  static OptionalDouble fraction(String text) {
    return number(text).stream().filter(value -> value >= 0 && value <= 1).findAny();
  }

  /** Any finite number, or a percentage. */
  static OptionalDouble number(String text) {
    String number = text.strip();
    boolean percent = number.endsWith("%");
    try {
      var value = new BigDecimal(number.substring(0, number.length() - (percent ? 1 : 0)).strip());
      double scaled = value.scaleByPowerOfTen(percent ? -2 : 0).doubleValue();
      return Double.isFinite(scaled) ? OptionalDouble.of(scaled) : OptionalDouble.empty();
    } catch (NumberFormatException | ArithmeticException e) {
      return OptionalDouble.empty();
    }
  }

  /** Reads a fraction alone. */
  static final class Plain implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return fraction(text)
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "'" + text + "' is no fraction from 0 to 1: write it like 0.1 or 10%"));
    }
  }

  /** Reads a fraction with or without a name. */
  static final class Named implements ITypeConverter<Share> {
    @Override
    public Share convert(String text) {
      int equals = text.lastIndexOf('=');
      String name = equals < 0 ? null : text.substring(0, equals).strip();
      return new Share(name, new Plain().convert(text.substring(equals + 1)));
    }
  }
}
