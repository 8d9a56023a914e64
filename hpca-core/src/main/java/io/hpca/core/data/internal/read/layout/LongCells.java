package io.hpca.core.data.internal.read.layout;

import com.google.common.collect.Lists;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.Grid;
import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.cell.ValueReader;
import io.hpca.core.data.internal.read.layout.Layout.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The values of a table with one row a period and ticker. */
final class LongCells implements CellCollector {
  private final TableContext context;
  private final int valueColumn;
  private final int labelColumn;
  private final ValueReader values;
  private final PeriodIndex periods;
  private final Grid grid;
  private final LongSeries series;
  private final List<String> firstCells = new ArrayList<>();

  /** A benchmark in a column of its own takes the grid's first column. */
  private final @Nullable Series benchmark;

  private List<String> names = List.of();

  LongCells(
      TableContext context,
      Layout.Keys keys,
      int valueColumn,
      int labelColumn,
      ValueReader values,
      PeriodIndex periods) {
    this.context = context;
    this.valueColumn = valueColumn;
    this.labelColumn = labelColumn;
    this.values = values;
    this.periods = periods;
    benchmark = keys.benchmark().orElse(null);
    grid = context.grid(benchmark == null ? 0 : 1);
    series = new LongSeries(keys, grid);
    if (benchmark != null) {
      firstCells.add(context.source() + ": the first value of " + Excerpts.of(benchmark.name()));
    }
  }

  @Override
  public void add(Row row, int period) {
    String ticker = series.tickerOf(row);
    int column = series.columnOf(row, ticker, period);
    if (!Grid.isAbsent(grid.row(period)[column]) && series.changeColumnFor(row)) {
      add(row, period);
      return;
    }
    if (column == firstCells.size()) {
      firstCells.add(ValueReader.cell(row, valueColumn, ticker));
    }
    double value = number(row, valueColumn, ticker);
    if (!grid.put(period, column, value)) {
      throw twice(row, ticker, grid.row(period)[column], value, "keep one row a date and ticker");
    }
    if (benchmark != null) {
      addBenchmark(row, benchmark, grid.row(period));
    }
  }

  private void addBenchmark(Row row, Series index, double[] target) {
    double value = number(row, index.column(), index.name());
    if (Double.isNaN(target[0])) {
      target[0] = value;
    } else if (!Double.isNaN(value) && value != target[0]) {
      throw twice(row, index.name(), target[0], value, "a benchmark's column has one value a date");
    }
  }

  private double number(Row row, int column, String name) {
    double value = values.read(row, column, name);
    if (value == ValueReader.TEXT) {
      throw ValueReader.noNumber(ValueReader.cell(row, column, name));
    }
    return value;
  }

  private InvalidInputException twice(
      Row row, String name, double above, double here, String remedy) {
    return new InvalidInputException(
        ValueReader.cell(row, labelColumn, "")
            + " occurs twice for "
            + Excerpts.of(name)
            + ", with "
            + above
            + " above and "
            + here
            + " here: "
            + remedy
            + ".");
  }

  @Override
  public SeriesTable finish() {
    grid.reportRepeats(context.notices());
    SeriesTable table = periods.order(List.of(), grid.finish());
    names = series.names(periods.positionsInOrder(), context.source(), context.notices());
    if (benchmark == null) {
      return table.withNames(names);
    }
    boolean hasOwnRows = names.stream().anyMatch(benchmark.name()::equalsIgnoreCase);
    names = Lists.asList(hasOwnRows ? "" : benchmark.name(), names.toArray(String[]::new));
    return table
        .withNames(names)
        .withColumns(IntStream.range(hasOwnRows ? 1 : 0, names.size()).toArray());
  }

  @Override
  public String firstCell(String name) {
    return firstCells.get(names.indexOf(name));
  }
}
