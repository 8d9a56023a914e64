package io.hpca.core.data.internal.side;

import com.google.common.base.CharMatcher;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the table lies among a file's rows, below any title and above any footer.
 *
 * @param header the row of headings, or {@link SideTable#NONE} where data starts at once
 * @param first the first row of data
 * @param end the row after the last
 */
record TableBounds(int header, int first, int end) {
  private static final int MOST_TITLE_ROWS = 100;
  private static final int CELLS_INSPECTED = 60;
  private static final int ROWS_COMPARED = 15;

  static TableBounds of(CellStore cells) {
    int top = header(cells);
    boolean headless = knownHeadings(cells, top) == 0 && isPair(cells, top);
    int first = headless ? top : top + 1;
    int end = cells.rows();
    int footer = end;
    // A stray word may follow a disclaimer, so the search goes on past rows of one cell.
    for (int row = end - 1; row > first && row >= end - MOST_TITLE_ROWS; row--) {
      if (isFooter(cells, row, top, first)) {
        footer = row;
      } else if (cells.filled(row).size() > 1 || cells.filled(top).size() == 1) {
        break;
      }
    }
    return new TableBounds(headless ? SideTable.NONE : top, first, footer);
  }

  /** The row with the most usual headings, or else the first that is as wide as the table. */
  private static int header(CellStore cells) {
    int best = 0;
    int bestScore = -1;
    for (int row = 0; row < Math.min(cells.rows(), MOST_TITLE_ROWS); row++) {
      int known = knownHeadings(cells, row);
      boolean spans = cells.width(row) + 1 >= widthBelow(cells, row) && !isTitle(cells, row);
      // Tickers such as W and PX are headings too, so one alone does not unseat a row above.
      int score = known > 1 ? known : spans ? 1 : 0;
      if (score > bestScore && (row + 1 < cells.rows() || row == 0 || known > 1)) {
        best = row;
        bestScore = score;
      }
      if (known > 1 && spans) {
        break;
      }
    }
    return best;
  }

  private static int knownHeadings(CellStore cells, int row) {
    if (cells.text(row, 0).startsWith("# ") && cells.width(row) < widthBelow(cells, row)) {
      return 0;
    }
    return (int)
        IntStream.range(0, Math.min(cells.width(row), CELLS_INSPECTED))
            .mapToObj(column -> cells.text(row, column))
            .filter(cell -> !cell.endsWith(":") && ColumnRole.isKnown(ColumnRole.key(cell)))
            .count();
  }

  /** A title is a sentence, or a label with its value, as in "As of, 2022-03-04". */
  private static boolean isTitle(CellStore cells, int row) {
    List<String> filled = cells.filled(row);
    String lead = filled.get(0);
    String key = ColumnRole.key(lead);
    if (filled.size() == 1 && cells.text(row, 0).equals(lead)) {
      boolean narrow = cells.width(row) < widthBelow(cells, row) || words(lead) > 1;
      return narrow && !(ColumnRole.isKnown(key) && namesRowsBelow(cells, row));
    }
    boolean labelsADate =
        filled.size() == 2 && !ColumnRole.ASSET.suits(key) && DateCells.isDate(filled.get(1));
    return isRemark(lead) || labelsADate || (words(lead) > 2 && !ColumnRole.isKnown(key));
  }

  /** R leaves out the heading of the row names, so a lone heading may stand above two columns. */
  private static boolean namesRowsBelow(CellStore cells, int row) {
    return row + 1 < cells.rows() && knownHeadings(cells, row + 1) == 0;
  }

  private static boolean isRemark(String lead) {
    return lead.endsWith(":")
        || lead.contains(": ")
        || lead.startsWith("# ")
        || lead.startsWith("*");
  }

  private static int widthBelow(CellStore cells, int row) {
    int[] widths =
        IntStream.range(row + 1, Math.min(cells.rows(), row + 1 + ROWS_COMPARED))
            .map(cells::width)
            .sorted()
            .toArray();
    return widths.length == 0 ? 0 : widths[widths.length / 2];
  }

  /** A name and a number need no header. pandas heads an unnamed series ",0". */
  private static boolean isPair(CellStore cells, int row) {
    return cells.width(row) == 2
        && !cells.text(row, 0).isEmpty()
        && NumberCells.isNumber(cells.text(row, 1));
  }

  private static boolean isFooter(CellStore cells, int row, int top, int first) {
    List<String> filled = cells.filled(row);
    String lead = filled.get(0);
    boolean wordier = words(lead) > words(cells.filled(first).get(0));
    if (isRemark(lead)) {
      return !isRemark(cells.filled(first).get(0));
    }
    boolean setOff =
        cells.lineNumber(row) - cells.lineNumber(row - 1)
            > Math.max(1, cells.lineNumber(first) - cells.lineNumber(top));
    boolean lone = filled.size() == 1 && cells.filled(first).size() > 1;
    boolean sparse = 2 * filled.size() <= cells.filled(first).size();
    return !DateCells.isDate(lead) && wordier && (lone || (words(lead) > 2 && (setOff || sparse)));
  }

  private static int words(String text) {
    return CharMatcher.whitespace().countIn(text) + 1;
  }
}
