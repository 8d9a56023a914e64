package io.hpca.core.data.internal.side;

import static io.hpca.core.data.internal.side.SideTable.NONE;

import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.OptionalInt;
import java.util.function.ObjIntConsumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a side table has its assets and its dates. It is long, with a row for each asset; or it is
 * a matrix, with a column for each asset or for each date.
 */
final class SideLayout {
  /** Takes one cell of an asset. The name is empty in a row that has none. */
  interface Visitor {
    void visit(LocalDate date, String asset, int row, int column);
  }

  /** SUM is a ticker. */
  private static final Pattern TOTAL =
      Pattern.compile(
          "(?!SUM$)(?i:((grand|sub|account|portfolio|fund|index|equity|net)[ -]?)?totals?"
              + "( (equity|equities|stocks|holdings|portfolio|fund|index|investments|(net )?assets|weights?|(market )?value))?"
              + "|sum|summe|gesamt(summe)?|合计|合計):?");

  private static final Pattern DATE_OF_SECURITY =
      Pattern.compile(
          "(?i)matur|expir|added|incept|ipo|list|found|accru|issue|purchas|acquir|dividend|earning|fällig");

  static final Pattern YES = Pattern.compile("(?i:true|yes|wahr)|[xX]");
  static final Pattern NO = Pattern.compile("(?i)false|no|falsch");

  private static final int DATES_COMPARED = 30_000;
  private static final Pattern CODE = Pattern.compile("\\d+");
  private static final Pattern ROW_NUMBER = Pattern.compile("[01]");

  final SideTable table;

  /** {@link SideTable#NONE} where the assets are the headings. */
  final int assetColumn;

  final int dateColumn;
  private final int[] datedColumns;

  SideLayout(SideTable table) {
    this.table = table;
    dateColumn = findDates();
    assetColumn = findAssets();
    datedColumns =
        assetColumn == NONE || dateColumn != NONE
            ? new int[0]
            : table.columns().filter(this::isHeadedByDate).toArray();
  }

  private int findDates() {
    // In a matrix DAY and DT are tickers, and their values may pass for a spreadsheet's dates.
    if (holdsDatesOfValues(0)) {
      return 0;
    }
    return table
        .columns(ColumnRole.DATE)
        .filter(column -> table.mostly(column, DateCells::mayBeDate))
        .findFirst()
        .orElseGet(
            () -> {
              // Values that are taken for undated would reach the past, so any heading serves.
              int[] dated = table.columns().filter(this::holdsDatesOfValues).toArray();
              return dated.length == 1 ? dated[0] : NONE;
            });
  }

  private boolean holdsDatesOfValues(int column) {
    return !table.has(column, ColumnRole.TO)
        && !DATE_OF_SECURITY.matcher(table.heading(column)).find()
        && table.mostly(column, DateCells::isDate);
  }

  private int findAssets() {
    OptionalInt headed =
        table
            .columns(ColumnRole.ASSET)
            .filter(table::isFilled)
            .filter(this::mayHoldAssets)
            .findFirst();
    if (headed.isPresent()) {
      return headed.getAsInt();
    }
    if (dateColumn != NONE
        && !repeatsADate()
        && table.columns().anyMatch(column -> column != dateColumn && table.holdsNumbers(column))) {
      return NONE;
    }
    // A first column of whole numbers holds codes, unless its one number is an asset's own.
    boolean codes =
        dateColumn == NONE && (table.rows().length > 1 || table.isUnnamed(0)) && mayHoldAssets(0);
    return table
        .columns()
        .filter(this::hasNoMeaning)
        .filter(this::holdsNames)
        .findFirst()
        .orElse(codes ? 0 : NONE);
  }

  /** pandas heads the labels of its rows "index", whatever they are. */
  private boolean hasNoMeaning(int column) {
    return table.isUnnamed(column)
        || !table.hasKnownHeading(column)
        || table.heading(column).equalsIgnoreCase("index");
  }

  private boolean holdsNames(int column) {
    return table.holdsWords(column) && !holdsFlags(column);
  }

  /** Whether a column says yes or no. */
  boolean holdsFlags(int column) {
    return table.mostly(column, text -> YES.matcher(text).matches() || NO.matcher(text).matches());
  }

  /** Codes may be whole numbers, but a ticker such as ID above weights heads no assets. */
  private boolean mayHoldAssets(int column) {
    if (column == dateColumn) {
      return false;
    }
    return !table.holdsNumbers(column)
        || (table.mostly(column, text -> CODE.matcher(text).matches())
            && !isRowNumber(column)
            && (dateColumn == NONE || repeatsADate()));
  }

  private boolean repeatsADate() {
    var seen = new HashSet<String>();
    return Arrays.stream(table.rows())
        .limit(DATES_COMPARED)
        .anyMatch(row -> !seen.add(table.text(row, dateColumn)));
  }

  boolean isRowNumber(int column) {
    int[] rows = table.rows();
    String start = table.text(rows[0], column);
    return ROW_NUMBER.matcher(start).matches()
        && (table.isUnnamed(column)
            || table.has(column, ColumnRole.REMARK)
            || table.heading(column).equalsIgnoreCase("id"))
        && IntStream.range(0, rows.length)
            .allMatch(i -> table.text(rows[i], column).equals("" + (Integer.parseInt(start) + i)));
  }

  private boolean isHeadedByDate(int column) {
    return column != assetColumn && DateCells.mayBeDate(table.heading(column));
  }

  /** Whether every value has its own cell in a grid of assets and dates. */
  boolean isMatrix() {
    return assetColumn == NONE || datedColumns.length > 0;
  }

  /** The columns of a long table that may hold values. */
  IntStream otherColumns() {
    return table
        .columns()
        .filter(column -> column != assetColumn && column != dateColumn && !isRowNumber(column));
  }

  static boolean isTotal(String name) {
    return TOTAL.matcher(name).matches();
  }

  /** Visits each cell of a matrix. */
  void visitMatrix(Visitor visitor) {
    table.requireNoOverhang();
    if (assetColumn == NONE) {
      visitRowsOfAssets(visitor);
      return;
    }
    var dates = new DateCells(table);
    int shift = table.width() - table.cells.width(table.headerRow());
    Arrays.stream(datedColumns).forEach(column -> dates.add(table.headerRow(), column - shift));
    for (int column : datedColumns) {
      LocalDate date = dates.get(table.headerRow(), column - shift);
      for (int row : table.rows()) {
        visitor.visit(date, table.name(row, assetColumn), row, column);
      }
    }
  }

  private void visitRowsOfAssets(Visitor visitor) {
    if (dateColumn == NONE && table.rows().length > 1) {
      throw table.lacks("assets or dates", "asset,weight or date,ALFA,BRAV");
    }
    if (dateColumn != NONE && otherColumns().allMatch(table::hasKnownHeading)) {
      throw table.lacks("assets", "date,asset,weight");
    }
    int[] columns = otherColumns().filter(column -> !isRemark(column)).toArray();
    String[] assets = new String[columns.length];
    Arrays.setAll(
        assets,
        i ->
            table.isUnnamed(columns[i])
                ? ""
                : table.name(table.heading(columns[i]), table.headerRow()));
    visitDates(
        (date, row) -> {
          for (int i = 0; i < columns.length && columns[i] < table.cells.width(row); i++) {
            visitor.visit(date, assets[i], row, columns[i]);
          }
        });
  }

  private boolean isRemark(int column) {
    boolean remark = table.has(column, ColumnRole.REMARK) && holdsNames(column);
    if (remark) {
      table.notices.skipped(
          table.source() + ": skipped the column " + Excerpts.quoted(table.heading(column)) + ".");
    }
    return remark;
  }

  /** Visits one column in each row, with the row's date and asset. */
  void visitColumn(Visitor visitor, int column) {
    visitDates((date, row) -> visitor.visit(date, table.name(row, assetColumn), row, column));
  }

  /** Visits each row with its date. */
  void visitDates(ObjIntConsumer<LocalDate> visitor) {
    int[] rows = table.rows();
    var dates = new DateCells(table);
    if (dateColumn != NONE) {
      rows = Arrays.stream(rows).filter(row -> !isSummary(row)).toArray();
      Arrays.stream(rows).forEach(row -> dates.add(row, dateColumn));
    }
    for (int row : rows) {
      visitor.accept(dateColumn == NONE ? Snapshots.UNDATED : dates.get(row, dateColumn), row);
    }
  }

  /** A row of totals or averages has no date. */
  private boolean isSummary(int row) {
    String date = table.text(row, dateColumn);
    String asset = table.text(row, assetColumn);
    boolean summary =
        date.isEmpty()
            ? assetColumn != NONE && (asset.isEmpty() || isTotal(asset))
            : HeaderWords.isSummary(date);
    if (summary) {
      table.notices.skipped(table.place(row) + ": skipped " + table.excerpt(row) + ".");
    }
    return summary;
  }

  /**
   * The column of a long table with the first of these roles, or else its only other column of
   * numbers, if that has no other meaning; or {@link SideTable#NONE}.
   */
  int valueColumn(ColumnRole... roles) {
    for (ColumnRole role : roles) {
      int[] headed =
          table
              .columns(role)
              .filter(table::isFilled)
              .filter(column -> column != assetColumn)
              .toArray();
      if (headed.length > 1 && table.rank(headed[0], role) == table.rank(headed[1], role)) {
        throw table.refusal(
            "has both %s and %s: remove or rename the column that is not meant"
                .formatted(
                    Excerpts.quoted(table.heading(headed[0])),
                    Excerpts.quoted(table.heading(headed[1]))));
      }
      if (headed.length > 0) {
        return headed[0];
      }
    }
    int[] others = otherColumns().toArray();
    int[] numbers =
        others.length == 1 ? others : Arrays.stream(others).filter(table::holdsNumbers).toArray();
    boolean meansAnother =
        numbers.length == 1
            && Stream.of(ColumnRole.WEIGHT, ColumnRole.SHARES, ColumnRole.PRICE, ColumnRole.SECTOR)
                .anyMatch(role -> table.has(numbers[0], role));
    return numbers.length == 1 && !meansAnother ? numbers[0] : NONE;
  }
}
