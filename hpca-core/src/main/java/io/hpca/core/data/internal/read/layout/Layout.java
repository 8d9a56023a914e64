package io.hpca.core.data.internal.read.layout;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Which columns to read.
 *
 * @param series the columns of values; in a long table, just one
 * @param keys the columns that tell the series of a long table apart, or null in any other
 * @param kind how the series are named
 * @param headerRows the lines that made up the header
 */
record Layout(List<Series> series, @Nullable Keys keys, Kind kind, List<Line> headerRows) {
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

  /**
   * The columns of a long table beside its dates and values.
   *
   * @param ticker the column that names each row's series
   * @param spareTickers those that may do so instead, if that one turns out to hold a constant
   * @param permanentId those that together identify a series when its ticker changes, or none
   * @param benchmark the column that holds the benchmark's value in each row, if there is one
   */
  record Keys(
      int ticker,
      List<Integer> spareTickers,
      List<Integer> permanentId,
      Optional<Series> benchmark) {}
}
