package io.hpca.core.data.internal.read.layout;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.Grid;
import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.read.cell.ValueReader;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;

/** The values of a table with one row a period and ticker. */
final class LongCells implements CellCollector {

  private final int tickerColumn;
  private final int valueColumn;
  private final int labelColumn;
  private final ValueReader values;
  private final Grid grid;
  private final Map<String, Integer> positions = new LinkedHashMap<>();
  private final Map<String, String> firstCells = new HashMap<>();

  LongCells(Layout layout, int labelColumn, ValueReader values, Grid grid) {
    tickerColumn = layout.tickerColumn();
    valueColumn = layout.series().get(0).column();
    this.labelColumn = labelColumn;
    this.values = values;
    this.grid = grid;
  }

  @Override
  public void add(Row row, int period) {
    String ticker = row.text(tickerColumn);
    Integer position = positions.get(ticker);
    if (position == null) {
      if (ticker.isEmpty() || ticker.length() > SizeLimits.NAME_LENGTH) {
        throw new InvalidInputException(
            ValueReader.cell(row, tickerColumn, "")
                + " is no ticker (the row is "
                + row.excerpt()
                + "): name the asset, and unmerge any cells. If it is NA, the program that saved the file took it for a gap.");
      }
      position = grid.addColumn();
      positions.put(ticker, position);
      firstCells.put(ticker, ValueReader.cell(row, valueColumn, ticker));
    }
    double value = values.read(row, valueColumn, ticker);
    if (value == ValueReader.TEXT) {
      throw ValueReader.noNumber(ValueReader.cell(row, valueColumn, ticker));
    }
    double[] target = grid.row(period);
    if (!Grid.isAbsent(target[position])) {
      throw new InvalidInputException(
          ValueReader.cell(row, labelColumn, "")
              + " occurs twice for "
              + Excerpts.of(ticker)
              + ", with "
              + target[position]
              + " above and "
              + value
              + " here: keep one row a date and ticker.");
    }
    target[position] = value;
  }

  @Override
  public SeriesTable finish(BiFunction<List<String>, List<double[]>, SeriesTable> order) {
    return order.apply(List.copyOf(positions.keySet()), grid.finish());
  }

  @Override
  public String firstCell(String name) {
    return firstCells.getOrDefault(name, name);
  }
}
