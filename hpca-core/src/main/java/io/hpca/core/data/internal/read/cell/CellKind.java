package io.hpca.core.data.internal.read.cell;

import com.google.common.collect.ImmutableSet;
import io.hpca.core.data.internal.read.Row;
import java.util.Locale;

/** What a cell looks like, before the file's decimal mark and date order are known. */
public enum CellKind {
  EMPTY,
  MISSING,
  /** Nothing but digits: a price, but also a row number, a ticker or a date. */
  WHOLE,
  /** Any other number. */
  DECIMAL,
  /** A date that cannot be taken for a number. */
  DATE,
  TEXT;

  private static final ImmutableSet<String> MISSING_WORDS =
      ImmutableSet.of(
          "na", "n/a", "n.a.", "n.a", "<na>", "nan", "-nan", "nat", "null", "(null)", "none", "nil",
          "missing", "nd", "n/d", "k.a.", "\\n", ".", "..", "-", "--", "---", "–", "—", "?", "#na",
          "#nv", "#n/d", "#n/b", "#null!", "#value!", "#div/0!", "#ref!", "#num!", "#name?",
          "#wert!");

  public static CellKind of(Row row, int column) {
    if (row.isEmpty(column)) {
      return EMPTY;
    }
    char[] chars = row.chars();
    int end = row.start(column + 1);
    if (Numeral.endOfDigits(chars, row.start(column), end) == end) {
      return WHOLE;
    }
    if (!Double.isNaN(PlainDecimal.parse(chars, row.start(column), end, '.', 0))) {
      return DECIMAL;
    }
    if (!Double.isNaN(row.binary(column))) {
      return DECIMAL;
    }
    String text = row.text(column);
    if (DateText.isIso(text)) {
      return DATE;
    }
    if (Numeral.parse(text, false) != null) {
      return DECIMAL;
    }
    if (isMissing(text)) {
      return MISSING;
    }
    return DateText.parse(text) == null ? TEXT : DATE;
  }

  /** Terminals follow #N/A with a reason, such as "#N/A Field Not Applicable". */
  public static boolean isMissing(String text) {
    return text.regionMatches(true, 0, "#N/A", 0, 4)
        || MISSING_WORDS.contains(text.toLowerCase(Locale.ROOT));
  }

  public boolean isNumber() {
    return this == WHOLE || this == DECIMAL;
  }
}
