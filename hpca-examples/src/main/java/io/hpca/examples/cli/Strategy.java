package io.hpca.examples.cli;

import java.util.Arrays;
import java.util.Locale;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** The strategies, which print under their names on the command line. */
enum Strategy {
  HPCA_SKEW,
  HPCA_NORMAL,
  BASELINE,
  SECTORS,
  BLENDED,
  ADAPTIVE;

  boolean hasModel() {
    return this == BLENDED || this == ADAPTIVE;
  }

  boolean isHpca() {
    return this == HPCA_SKEW || this == HPCA_NORMAL;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Reads a strategy's name in any letter case. */
  static final class Converter implements ITypeConverter<Strategy> {
    @Override
    public Strategy convert(String name) {
      return Arrays.stream(values())
          .filter(strategy -> strategy.toString().equalsIgnoreCase(name))
          .findFirst()
          .orElseThrow(
              () ->
                  new TypeConversionException(
                      "'" + name + "' is no strategy: use one of " + Arrays.toString(values())));
    }
  }
}
