package io.hpca.core.data.internal.read.layout;

import io.hpca.core.data.internal.clean.Grid;
import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.cell.ValueReader;
import io.hpca.core.data.internal.read.layout.Layout.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The values of a table with one row a period. */
final class WideCells implements CellCollector {
  private final int[] columns;
  private final String[] names;
  private final ValueReader values;
  private final PeriodIndex periods;
  private final NoticeSink notices;
  private final Grid grid;
  private final List<Series> series;
  private final boolean[] hasNumber;
  private final Map<String, String> firstNumbers = new HashMap<>();
  private final Map<Integer, String> firstWords = new TreeMap<>();
  private int rowCount;

  WideCells(
      List<Series> series, ValueReader values, PeriodIndex periods, Grid grid, NoticeSink notices) {
    columns = series.stream().mapToInt(Series::column).toArray();
    names = series.stream().map(Series::name).toArray(String[]::new);
    this.series = series;
    hasNumber = new boolean[columns.length];
    this.values = values;
    this.periods = periods;
    this.grid = grid;
    this.notices = notices;
  }

  @Override
  public void add(Row row, int period) {
    double[] target = grid.row(period);
    if (period < rowCount) {
      requireRepeat(row, period, target);
      return;
    }
    rowCount++;
    for (int i = 0; i < columns.length; i++) {
      double value = values.read(row, columns[i], names[i]);
      if (value == ValueReader.TEXT) {
        words(row, i);
        value = Double.NaN;
      } else if (!hasNumber[i] && !Double.isNaN(value)) {
        firstNumber(row, i);
      }
      target[i] = value;
    }
  }

  private void requireRepeat(Row row, int period, double[] first) {
    for (int i = 0; i < columns.length; i++) {
      double value = values.read(row, columns[i], names[i]);
      if (Double.compare(first[i], value == ValueReader.TEXT ? Double.NaN : value) != 0) {
        throw periods.twice(period, row);
      }
    }
    grid.countRepeat();
  }

  /** A column of nothing but words holds notes. Words among numbers, or around one, are a fault. */
  private void words(Row row, int i) {
    String text = row.text(columns[i]);
    boolean mayHoldNotes = series.get(i).field().isEmpty();
    if (hasNumber[i]
        || !mayHoldNotes
        || 3 * text.chars().filter(Character::isDigit).count() > text.length()) {
      throw ValueReader.noNumber(ValueReader.cell(row, columns[i], names[i]));
    }
    firstWords.computeIfAbsent(i, unseen -> ValueReader.cell(row, columns[i], names[i]));
  }

  private void firstNumber(Row row, int i) {
    if (names[i].isEmpty()) {
      throw Body.unnamed(row, columns[i]);
    }
    String words = firstWords.get(i);
    if (words != null) {
      throw ValueReader.noNumber(words);
    }
    hasNumber[i] = true;
    firstNumbers.put(names[i], ValueReader.cell(row, columns[i], names[i]));
  }

  @Override
  public SeriesTable finish() {
    grid.reportRepeats(notices);
    firstWords
        .values()
        .forEach(
            cell ->
                notices.skipped(
                    cell
                        + " is no number, nor is any cell of this column, so the column was skipped."));
    int[] kept =
        IntStream.range(0, names.length)
            .filter(i -> !names[i].isEmpty() && !firstWords.containsKey(i))
            .toArray();
    return periods.order(List.of(names), grid.finish()).withColumns(kept);
  }

  @Override
  public String firstCell(String name) {
    return firstNumbers.getOrDefault(name, name);
  }
}
