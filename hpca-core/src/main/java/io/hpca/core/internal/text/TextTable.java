package io.hpca.core.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Pattern;

/** Aligned columns: the first to the left, the others to the right. */
public final class TextTable {
  private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(String... firstRow) {
    row(firstRow);
  }

  /** Adds a row, which may be shorter than the others. */
  public void row(String... cells) {
    rows.add(List.of(cells).stream().map(TextTable::printable).toList());
  }

  /** A number with a decimal point in every locale. */
  public static String fixed(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value);
  }

  /** A fraction as a percentage with two decimals. */
  public static String percent(double fraction) {
    return fixed(100 * fraction, 2) + "%";
  }

  /** The text without control characters, so that a name from a file cannot steer a terminal. */
  public static String printable(String text) {
    return CONTROL.matcher(text).replaceAll("?");
  }

  @Override
  public String toString() {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    var text = new StringJoiner("\n");
    for (List<String> row : rows) {
      var line = new StringJoiner("  ");
      for (int column = 0; column < row.size(); column++) {
        String cell = row.get(column);
        String padding = " ".repeat(widths[column] - cell.length());
        line.add(column == 0 ? cell + padding : padding + cell);
      }
      text.add(line.toString().stripTrailing());
    }
    return text.toString();
  }
}
