package io.hpca.core.data.internal.side;

import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.internal.text.Names;
import java.util.Arrays;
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

  private static final Pattern ROUNDED_AWAY = Pattern.compile("0[.,]0+ ?%?|<.*");
  private static final Pattern ABOVE_ZERO = Pattern.compile("[^-(1-9]*[1-9].*");

  private final SideLayout layout;
  private final SideTable table;
  private final int classColumn;
  private final Set<String> skipped = new LinkedHashSet<>();
  private double otherLines;

  FundLines(SideLayout layout) {
    this.layout = layout;
    table = layout.table;
    classColumn =
        layout.assetColumn == SideTable.NONE
            ? SideTable.NONE
            : table.column(ColumnRole.ASSET_CLASS);
  }

  /** The weights, or the market values where there are none or a security's is rounded away. */
  int weightColumn() {
    int weights = layout.valueColumn(ColumnRole.WEIGHT, ColumnRole.MARKET_VALUE);
    int values = table.column(ColumnRole.MARKET_VALUE);
    if (weights == SideTable.NONE || values == SideTable.NONE || values == weights) {
      return weights;
    }
    // A company's market cap is not the value of what a fund holds of it.
    boolean roundedAway =
        !ColumnRole.key(table.heading(values)).contains("cap")
            && Arrays.stream(table.rows())
                .allMatch(
                    row ->
                        table.isMissing(row, weights)
                            || NumberCells.isNumber(table.text(row, values)))
            && Arrays.stream(table.rows())
                .anyMatch(
                    row ->
                        ROUNDED_AWAY.matcher(table.text(row, weights)).matches()
                            && ABOVE_ZERO.matcher(table.text(row, values)).matches()
                            && isSecurity(table.name(row, layout.assetColumn), row, 0));
    if (roundedAway) {
      table.notices.assumed(
          "%s: took the weights from %s, since %s is rounded to 0 for some assets."
              .formatted(
                  table.source(),
                  Excerpts.quoted(table.heading(values)),
                  Excerpts.quoted(table.heading(weights))));
    }
    return roundedAway ? values : weights;
  }

  boolean holdsValues(int column) {
    return !layout.isMatrix() && table.has(column, ColumnRole.MARKET_VALUE);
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
