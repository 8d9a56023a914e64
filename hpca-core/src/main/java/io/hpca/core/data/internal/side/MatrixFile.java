package io.hpca.core.data.internal.side;

import static io.hpca.core.data.internal.side.SideTable.NONE;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.side.NumberCells.Tiebreak;
import io.hpca.core.internal.text.Names;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;

/**
 * Reads a matrix with named rows and columns, or one for each date. The file is wide, with a column
 * of row names and then the matrix; or it is long, with a row name, a column name and a number on
 * each line.
 */
public final class MatrixFile {
  /**
   * One date's numbers.
   *
   * @param rows each row's place by its name, in the file's order
   * @param values by row and then by column; NaN where the file has none
   * @param isSparse whether the file is long, and so may leave out what is 0
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record NamedMatrix(
      Map<String, Integer> rows,
      Map<String, Integer> columns,
      double[][] values,
      boolean isSparse) {}

  private final SideTable table;
  private final SideLayout layout;
  private final NumberCells numbers;
  private final NavigableMap<LocalDate, List<Integer>> linesByDate = new TreeMap<>();
  private final int rowNames;

  /** {@link SideTable#NONE} in a wide file. */
  private final int columnNames;

  private final int[] valueColumns;

  private MatrixFile(SideTable table, String header) {
    this.table = table;
    layout = new SideLayout(table);
    numbers = new NumberCells(table);
    table.requireNoOverhang();
    layout.visitDates(
        (date, line) -> linesByDate.computeIfAbsent(date, day -> new ArrayList<>()).add(line));
    int[] all =
        table.columns().filter(c -> c != layout.dateColumn && !layout.isRowNumber(c)).toArray();
    if (all.length < 2 || linesByDate.isEmpty()) {
      throw table.lacks("numbers", header);
    }
    boolean isLong = all.length == 3 && table.holdsNumbers(all[2]) && repeatsNames(all[0], all[1]);
    boolean isHeaded = layout.assetColumn != NONE && table.holdsWords(layout.assetColumn);
    rowNames = isHeaded && !isLong ? layout.assetColumn : all[0];
    columnNames = isLong ? all[1] : NONE;
    int[] others = Arrays.stream(all).filter(c -> c != rowNames && c != columnNames).toArray();
    valueColumns = Arrays.stream(others).filter(table::holdsNumbers).toArray();
    if (valueColumns.length == 0) {
      throw table.lacks("numbers", header);
    }
    List<String> skipped =
        Arrays.stream(others).filter(c -> !table.holdsNumbers(c)).mapToObj(table::heading).toList();
    if (!skipped.isEmpty()) {
      table.notices.skipped(
          table.source() + ": skipped columns without numbers: " + Names.some(skipped) + ".");
    }
  }

  /**
   * The matrices by date, or one under {@link Snapshots#UNDATED}.
   *
   * @param header an example of a header, for a file that has no numbers
   */
  public static NavigableMap<LocalDate, NamedMatrix> read(SideTable table, String header) {
    var file = new MatrixFile(table, header);
    NavigableMap<LocalDate, NamedMatrix> matrices = new TreeMap<>();
    file.linesByDate.forEach((date, lines) -> matrices.put(date, file.matrix(lines)));
    return matrices;
  }

  /** Whether a date has a name twice in the first column, with names or codes beside it. */
  private boolean repeatsNames(int first, int second) {
    if (table.holdsNumbers(second) && !table.mostly(second, text -> text.matches("\\d+"))) {
      return false;
    }
    for (List<Integer> lines : linesByDate.values()) {
      Set<String> seen = new HashSet<>();
      if (!lines.stream().allMatch(line -> seen.add(table.text(line, first)))) {
        return true;
      }
    }
    // With a single factor no name repeats, but then the factor does.
    return table.holdsWords(second)
        && Arrays.stream(table.rows()).mapToObj(line -> table.text(line, second)).distinct().count()
            == 1;
  }

  private NamedMatrix matrix(List<Integer> lines) {
    Map<String, Integer> rows = new LinkedHashMap<>();
    Map<String, Integer> columns = new LinkedHashMap<>();
    for (int line : lines) {
      rows.putIfAbsent(name(line, rowNames), rows.size());
      if (columnNames != NONE) {
        columns.putIfAbsent(name(line, columnNames), columns.size());
      }
    }
    // A dated wide file has a column for every name that it ever has.
    int[] filled =
        Arrays.stream(valueColumns)
            .filter(
                c -> columnNames != NONE || lines.stream().anyMatch(l -> !table.isMissing(l, c)))
            .toArray();
    for (int column = 0; columnNames == NONE && column < filled.length; column++) {
      String heading = table.heading(filled[column]);
      if (columns.putIfAbsent(heading, column) != null) {
        throw table.refusal("has two columns named " + Excerpts.quoted(heading) + ": remove one");
      }
    }
    // The matrix, a working copy, and the factor that is kept.
    table.cells.reserve(3L * Double.BYTES * rows.size() * columns.size());
    double[][] values = new double[rows.size()][columns.size()];
    Arrays.stream(values).forEach(row -> Arrays.fill(row, Double.NaN));
    for (int line : lines) {
      double[] row = values[rows.getOrDefault(name(line, rowNames), NONE)];
      for (int i = 0; i < filled.length; i++) {
        int column = columnNames == NONE ? i : columns.getOrDefault(name(line, columnNames), NONE);
        double value = numbers.read(line, filled[i], Tiebreak.WEIGHT);
        if (!Double.isNaN(row[column]) && row[column] != value) {
          throw new InvalidInputException(
              "%s: %s occurs twice, with different numbers: give it once."
                  .formatted(table.place(line), Excerpts.of(name(line, rowNames))));
        }
        row[column] = value;
      }
    }
    return new NamedMatrix(rows, columns, values, columnNames != NONE);
  }

  private String name(int line, int column) {
    String name = table.name(line, column);
    if (name.isEmpty()) {
      throw new InvalidInputException(table.cell(line, column) + " is no name: give one.");
    }
    return name;
  }
}
