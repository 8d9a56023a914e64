package io.hpca.core.internal.text;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;

/** Writes CSV that is safe to open in a spreadsheet. */
public final class CsvText {
  /** Also after a semicolon or a tab, at which some locales' spreadsheets start a new cell. */
  private static final Pattern FORMULA = Pattern.compile("(^|[;\\t\\r\\n])(?=[ \"]*[=+\\-@])");

  private CsvText() {}

  /** A user's text, with an apostrophe wherever a spreadsheet would start a formula. */
  public static String guarded(String text) {
    return FORMULA.matcher(text).replaceAll("$1'");
  }

  public static String of(List<List<String>> lines) {
    var text = new StringWriter();
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      lines.forEach(csv::writeRecord);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }
}
