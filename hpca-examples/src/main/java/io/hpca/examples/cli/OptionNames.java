package io.hpca.examples.cli;

import com.google.common.base.CaseFormat;
import java.util.regex.Pattern;

/** Puts the command's options in place of the Java settings that the library's messages name. */
final class OptionNames {
  private static final Pattern READER_STEP = Pattern.compile("\\bMarketReader\\.([a-z][A-Za-z]*)");

  private OptionNames() {}

  /** The text with, for example, --date-order for MarketReader.dateOrder. */
  static String in(String text) {
    return READER_STEP.matcher(text).replaceAll(step -> option(step.group(1)));
  }

  private static String option(String step) {
    return step.equals("readReturns")
        ? "--returns"
        : "--" + CaseFormat.LOWER_CAMEL.to(CaseFormat.LOWER_HYPHEN, step);
  }
}
