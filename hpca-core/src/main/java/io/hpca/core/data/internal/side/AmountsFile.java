package io.hpca.core.data.internal.side;

import static io.hpca.core.data.internal.side.SideTable.NONE;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.side.NumberCells.Tiebreak;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.text.Names;
import io.hpca.core.internal.text.TextTable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Reads one number for each asset: a fund's weights, its shares, or the prices to trade at. */
public final class AmountsFile {
  /** Weights are rounded, so they may miss 1 by this much. */
  private static final double ROUNDING = 1e-3;

  /** What a weight with two decimals of a percent may be off by. */
  private static final double ROUNDING_A_LINE = 5e-5;

  private static final double MOST_ROUNDING = 5e-3;
  private static final int BYTES_A_CELL = 150;

  /** Beyond this a double skips whole numbers. */
  private static final double MOST_SHARES = 0x1p53;

  private record Cell(String asset, int row, int column) {}

  private final SideTable table;
  private final SideLayout layout;
  private final NumberCells numbers;
  private final FundLines lines;
  private final Map<String, Double> amounts = new LinkedHashMap<>();
  private final List<Cell> cells = new ArrayList<>();
  private LocalDate latest = LocalDate.MIN;

  private AmountsFile(
      SideTable table, String what, String header, ToIntFunction<AmountsFile> findColumn) {
    this.table = table;
    layout = new SideLayout(table);
    numbers = new NumberCells(table);
    lines = new FundLines(layout);
    if (layout.isMatrix()) {
      layout.visitMatrix(this::keepIfLatest);
      if (!latest.equals(Snapshots.UNDATED)) {
        table.notices.assumed(table.source() + ": took the " + what + " of " + latest + ".");
      }
      return;
    }
    table.requireNoOverhang();
    int column = findColumn.applyAsInt(this);
    if (column == NONE) {
      throw table.lacks(what, header);
    }
    for (int row : table.rows()) {
      table.cells.reserve(BYTES_A_CELL);
      cells.add(new Cell(table.name(row, layout.assetColumn), row, column));
    }
  }

  private void keepIfLatest(LocalDate date, String asset, int row, int column) {
    if (date.isAfter(latest)) {
      latest = date;
      cells.clear();
    }
    if (date.equals(latest) && !table.isMissing(row, column)) {
      cells.add(new Cell(asset, row, column));
    }
  }

  /** The weights of a fund's securities, which sum to 1. */
  public static Map<String, Double> holdings(SideTable table) {
    var file = new AmountsFile(table, "weights", "asset,weight", it -> it.lines.weightColumn());
    boolean values = !file.cells.isEmpty() && file.lines.holdsValues(file.cells.get(0).column());
    file.readSecurities(values ? Tiebreak.AMOUNT : Tiebreak.WEIGHT, "a weight");
    double sum = file.amounts.values().stream().mapToDouble(weight -> weight).sum();
    boolean whole =
        values
            ? sum > 0 && Double.isFinite(sum)
            : file.isWhole(sum) || (sum > 0 && file.isWhole(sum + file.lines.otherLines()));
    if (!whole) {
      throw Require.refusal(
          "The sum of the weights in " + table.source(),
          TextTable.percent(sum > 2 ? sum / 100 : sum),
          "weights that sum to 100%");
    }
    // Weights that sum to 1 as nearly as doubles can keep their digits.
    if (Math.abs(sum - 1) >= 1e-14) {
      file.amounts.replaceAll((asset, weight) -> weight / sum);
    }
    return file.amounts;
  }

  private boolean isWhole(double sum) {
    double slack = Math.max(ROUNDING, Math.min(MOST_ROUNDING, ROUNDING_A_LINE * cells.size()));
    return Math.abs(sum - 1) <= slack || Math.abs(sum / 100 - 1) <= slack;
  }

  /** The shares of a fund's securities. */
  public static Map<String, Double> positions(SideTable table) {
    var file =
        new AmountsFile(
            table, "shares", "asset,shares", it -> it.layout.valueColumn(ColumnRole.SHARES));
    file.refusePercentages("a number of shares");
    file.readSecurities(Tiebreak.AMOUNT, "a number of shares");
    file.amounts.forEach(
        (asset, shares) -> {
          if (shares > MOST_SHARES) {
            throw table.refusal("has too many shares of " + Excerpts.of(asset) + ": correct them");
          }
        });
    return file.amounts;
  }

  private void readSecurities(Tiebreak tiebreak, String what) {
    double[] values =
        cells.stream()
            .mapToDouble(cell -> numbers.read(cell.row(), cell.column(), tiebreak))
            .toArray();
    double largest = Arrays.stream(values).filter(value -> value > 0).max().orElse(0);
    for (int i = 0; i < values.length; i++) {
      Cell cell = cells.get(i);
      // A line that is smaller than another is no total, but the company of that name.
      boolean company = cell.asset().equalsIgnoreCase("total") && values[i] < largest;
      if (company || lines.isSecurity(cell.asset(), cell.row(), values[i])) {
        if (!(values[i] >= 0)) {
          throw refusal(
              cell, "give %s of 0 or more for %s".formatted(what, Excerpts.of(cell.asset())));
        }
        if (amounts.put(cell.asset(), values[i]) != null) {
          throw twice(cell);
        }
      }
    }
    if (amounts.isEmpty()) {
      throw table.refusal("names no security: add a row for each asset");
    }
    lines.report();
  }

  /** The prices above 0. The {@code closes} settle a number such as 1.002. */
  public static Map<String, Double> prices(SideTable table, Map<String, Double> closes) {
    var file =
        new AmountsFile(
            table, "prices", "asset,price", it -> it.layout.valueColumn(ColumnRole.PRICE));
    file.refusePercentages("a price");
    NameMatcher known = NameMatcher.of(closes.keySet());
    List<String> unpriced = new ArrayList<>();
    file.cells.removeIf(
        cell ->
            SideLayout.isTotal(cell.asset())
                && known.find(cell.asset()).isEmpty()
                && !closes.isEmpty());
    for (Cell cell : file.cells) {
      Tiebreak tiebreak =
          known.find(cell.asset()).map(closes::get).map(Tiebreak::near).orElse(Tiebreak.NEITHER);
      double price = file.numbers.read(cell.row(), cell.column(), tiebreak);
      if (price < 0) {
        throw file.refusal(cell, "give a price above 0");
      }
      if (cell.asset().isEmpty() || !(price > 0)) {
        unpriced.add(
            cell.asset().isEmpty()
                ? "row " + table.cells.lineNumber(cell.row())
                : Excerpts.of(cell.asset()));
      } else if (file.amounts.computeIfAbsent(cell.asset(), asset -> price) != price) {
        throw file.twice(cell);
      }
    }
    if (file.amounts.isEmpty()) {
      throw table.refusal("has no price above 0: give one for each asset");
    }
    if (!unpriced.isEmpty()) {
      table.notices.skipped(
          table.source()
              + ": skipped lines without a name or a price: "
              + Names.some(unpriced)
              + ".");
    }
    return file.amounts;
  }

  private void refusePercentages(String what) {
    for (Cell cell : cells) {
      if (table.text(cell.row(), cell.column()).contains("%")) {
        throw refusal(cell, "give " + what + ", not a percentage");
      }
    }
  }

  private InvalidInputException refusal(Cell cell, String remedy) {
    return new InvalidInputException(
        table.cell(cell.row(), cell.column()) + " cannot be used: " + remedy + ".");
  }

  private InvalidInputException twice(Cell cell) {
    return new InvalidInputException(
        table.place(cell.row())
            + ": "
            + Excerpts.of(cell.asset())
            + " occurs twice: give it once.");
  }
}
