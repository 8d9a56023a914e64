package io.hpca.core.data.internal.read.layout;

import java.util.List;

/**
 * Which columns to read.
 *
 * @param series the columns of values; in a long table, just one
 * @param tickerColumn the column that names each row's series, or {@link Outline#NONE}
 * @param kind how the series are named
 * @param headerRows the lines that made up the header
 */
record Layout(List<Series> series, int tickerColumn, Kind kind, List<Line> headerRows) {
  enum Kind {
    /** One column a series after the labels, so that the first is the benchmark by custom. */
    BENCHMARK_FIRST,
    /** Named series in no telling order. */
    NAMED,
    /** The fields of one series, which only the file's name names. */
    UNNAMED
  }

  /**
   * A column of values.
   *
   * @param column its position
   * @param name the series' name, or empty
   * @param field what it measures, such as Close, or empty
   */
  record Series(int column, String name, String field) {}
}
