package io.hpca.core.data.internal.layout;

import io.hpca.core.data.internal.source.Row;
import io.hpca.core.data.internal.table.Table;
import java.util.List;
import java.util.function.BiFunction;

/** Gathers the values of a table's rows, in the way of its layout. */
interface Cells {
  /** Takes the row of the period at that position. */
  void add(Row row, int period);

  /** The table, with its rows put in order by {@code periods}. */
  Table finish(BiFunction<List<String>, List<double[]>, Table> periods);

  /** The file, row, column and value of a series' first number. */
  String firstCell(String name);
}
