package io.hpca.core.data.internal.side;

import static io.hpca.core.data.internal.side.SideTable.NONE;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.side.NumberCells.Tiebreak;
import io.hpca.core.internal.text.Names;
import java.time.LocalDate;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.TreeSet;

/** Reads an index's weights: a matrix, a long table, or a fund's holdings. */
public final class WeightsFile {
  private static final int BYTES_A_WEIGHT = 40;

  private final SideTable table;
  private final SideLayout layout;
  private final NumberCells numbers;
  private final FundLines lines;
  private final Snapshots.Builder members;
  private final Set<LocalDate> dates = new TreeSet<>();
  private final Set<LocalDate> datesWithMembers = new TreeSet<>();
  private final Set<String> withoutWeight = new LinkedHashSet<>();

  private WeightsFile(SideTable table) {
    this.table = table;
    layout = new SideLayout(table);
    numbers = new NumberCells(table);
    lines = new FundLines(layout);
    members = new Snapshots.Builder(table.source());
  }

  /** The members' numbers, each above 0, in the file's own unit. */
  public static Snapshots.Builder read(SideTable table) {
    var file = new WeightsFile(table);
    LocalDate stated =
        file.layout.dateColumn != NONE
                || (file.layout.isMatrix() && file.layout.assetColumn != NONE)
            ? Snapshots.UNDATED
            : DateCells.asOf(table).orElse(Snapshots.UNDATED);
    if (file.layout.isMatrix()) {
      file.readMatrix(stated);
    } else {
      file.readLong(stated);
    }
    file.report();
    return file.members;
  }

  private void readMatrix(LocalDate stated) {
    layout.visitMatrix(
        (date, asset, row, column) ->
            add(
                later(date, stated),
                asset,
                row,
                column,
                numbers.read(row, column, Tiebreak.WEIGHT)));
  }

  private void readLong(LocalDate stated) {
    table.requireNoOverhang();
    int shares = table.column(ColumnRole.SHARES);
    int price = table.column(ColumnRole.PRICE);
    int found = lines.weightColumn();
    boolean multiplies = found == NONE && shares != NONE && price != NONE;
    if (found == NONE && !multiplies) {
      throw table.lacks("weights or market values", "date,asset,weight");
    }
    int values = multiplies ? shares : found;
    Tiebreak tiebreak = multiplies || lines.holdsValues(values) ? Tiebreak.AMOUNT : Tiebreak.WEIGHT;
    layout.visitColumn(
        (date, asset, row, column) -> {
          double value = numbers.read(row, column, tiebreak);
          value *= multiplies ? numbers.read(row, price, Tiebreak.NEITHER) : 1;
          add(later(date, stated), asset, row, column, value);
        },
        values);
  }

  private static LocalDate later(LocalDate one, LocalDate other) {
    return one.isAfter(other) ? one : other;
  }

  private void add(LocalDate date, String asset, int row, int column, double value) {
    dates.add(date);
    if (!lines.isSecurity(asset, row, value)) {
      return;
    }
    // A matrix marks those who are no members as missing, but not by a spreadsheet's error.
    if (Double.isNaN(value) && (!layout.isMatrix() || table.text(row, column).endsWith("!"))) {
      withoutWeight.add(Excerpts.of(asset));
    }
    if (value < 0) {
      throw new InvalidInputException(
          table.cell(row, column)
              + " is negative, and an index weight is not: correct or remove it.");
    }
    if (value > 0) {
      table.cells.reserve(BYTES_A_WEIGHT);
      members.add(date, asset, value);
      datesWithMembers.add(date);
    }
  }

  private void report() {
    lines.report();
    dates.removeAll(datesWithMembers);
    if (!dates.isEmpty()) {
      table.notices.skipped(
          table.source()
              + ": skipped dates without weights: "
              + Names.some(dates.stream().map(LocalDate::toString).toList())
              + ".");
    }
    if (!withoutWeight.isEmpty()) {
      table.notices.assumed(
          table.source()
              + ": no member where its weight is missing: "
              + Names.some(withoutWeight)
              + ".");
    }
  }
}
