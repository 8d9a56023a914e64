package io.hpca.core.data.internal.read.layout;

import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.Row;
import java.util.List;
import java.util.function.BiFunction;

/** Gathers the values of a table's rows, in the way of its layout. */
interface CellCollector {
  /** Takes the row of the period at that position. */
  void add(Row row, int period);

  /** The table, with its rows put in order by {@code periods}. */
  SeriesTable finish(BiFunction<List<String>, List<double[]>, SeriesTable> periods);

  /** The file, row, column and value of a series' first number. */
  String firstCell(String name);
}
