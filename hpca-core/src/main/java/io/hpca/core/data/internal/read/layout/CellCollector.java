package io.hpca.core.data.internal.read.layout;

import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.Row;

/** Gathers the values of a table's rows, in the way of its layout. */
interface CellCollector {
  /** Takes the row of the period at that position. */
  void add(Row row, int period);

  /** The table, oldest row first. */
  SeriesTable finish();

  /** The file, row, column and value of a series' first number. */
  String firstCell(String name);
}
