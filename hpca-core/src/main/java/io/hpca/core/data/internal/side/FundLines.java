package io.hpca.core.data.internal.side;

import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.internal.text.Names;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells a fund's securities from its other lines: cash, derivatives and totals. */
final class FundLines {
  private static final int NAMES_KEPT = 1000;
  private static final Pattern NO_SECURITY =
      Pattern.compile(
          "(?i).{0,20}\\b(cash|money market|futures?|forwards?|fx|currency|swaps?|derivat\\w+|geldmarkt|barmittel)\\b.{0,40}");

  /** CASH is a ticker too, so a name like this counts only on a line that no stock could have. */
  private static final Pattern CASH_NAME =
      Pattern.compile("(?i).{0,10}(cash|margin).{0,20}|\\$?(usd|eur|gbp|jpy|chf)");

  private final SideTable table;
  private final int classColumn;
  private final Set<String> skipped = new LinkedHashSet<>();
  private double otherLines;

  FundLines(SideLayout layout) {
    table = layout.table;
    classColumn =
        layout.assetColumn == SideTable.NONE
            ? SideTable.NONE
            : table.column(ColumnRole.ASSET_CLASS);
  }

  /** Whether a line is a security. If it is not, {@link #report} says so. NaN is no amount. */
  boolean isSecurity(String asset, int row, double amount) {
    boolean total =
        SideLayout.isTotal(asset)
            || (asset.isEmpty()
                && table.cells.width(row) < 100
                && table.cells.filled(row).stream().anyMatch(SideLayout::isTotal));
    boolean other =
        asset.isEmpty()
            || NO_SECURITY.matcher(table.text(row, classColumn)).matches()
            || (!(amount >= 0) && CASH_NAME.matcher(asset).matches());
    if (!total && !other) {
      return true;
    }
    if (!Double.isNaN(amount) && amount != 0) {
      otherLines += total ? 0 : amount;
      if (skipped.size() < NAMES_KEPT) {
        skipped.add(asset.isEmpty() ? "row " + table.cells.lineNumber(row) : Excerpts.of(asset));
      }
    }
    return false;
  }

  /** The sum of the lines that are neither securities nor totals. */
  double otherLines() {
    return otherLines;
  }

  void report() {
    if (!skipped.isEmpty()) {
      table.notices.skipped(
          table.source()
              + ": skipped totals, cash, derivatives and lines without a name: "
              + Names.some(skipped)
              + ".");
    }
  }
}
