package io.hpca.core.data.internal.clean;

import com.google.common.primitives.Doubles;
import io.hpca.core.data.internal.read.Excerpts;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Series side by side, oldest row first. Each step of the reader takes a table over and replaces
 * its rows one by one, so that the numbers are never held twice.
 *
 * @param source the file or folder, for messages
 * @param names one name a series
 * @param labels one label a row: the ISO date where there are dates
 * @param dates one date a row, or none
 * @param rows the values, with NaN for a missing one and {@link Grid#ABSENT} where a series had no
 *     row
 */
public record SeriesTable(
    String source,
    List<String> names,
    List<String> labels,
    List<LocalDate> dates,
    List<double[]> rows) {
  /** The table with these series only, in this order. */
  public SeriesTable withColumns(int[] columns) {
    int first = names.size() - columns.length;
    boolean keepsTheLast = Arrays.equals(columns, IntStream.range(first, names.size()).toArray());
    if (keepsTheLast && first == 0) {
      return this;
    }
    // A block copy is quick even before the JIT has compiled anything.
    rows.replaceAll(
        row -> keepsTheLast ? Arrays.copyOfRange(row, first, names.size()) : pick(row, columns));
    return new SeriesTable(source, pick(names, columns), labels, dates, rows);
  }

  /** The table with these rows only, in this order. */
  public SeriesTable withRows(int[] kept) {
    var table =
        new SeriesTable(
            source,
            names,
            pick(labels, kept),
            isDated() ? pick(dates, kept) : dates,
            pick(rows, kept));
    rows.clear();
    return table;
  }

  SeriesTable sortedByDate() {
    return withRows(
        IntStream.range(0, dates.size())
            .boxed()
            .sorted(Comparator.comparing(dates::get))
            .mapToInt(row -> row)
            .toArray());
  }

  /**
   * The rows from one date to another, or all of them if there are no dates or none in that range.
   */
  public SeriesTable within(LocalDate from, LocalDate to) {
    int[] kept =
        IntStream.range(0, dates.size())
            .filter(row -> !dates.get(row).isBefore(from) && !dates.get(row).isAfter(to))
            .toArray();
    return kept.length == 0 ? this : withRows(kept);
  }

  /** The table with a first series that has this value in every row that has any. */
  public SeriesTable withConstantFirst(String name, double value) {
    rows.replaceAll(
        row ->
            Doubles.concat(
                new double[] {
                  Arrays.stream(row).anyMatch(each -> !Double.isNaN(each)) ? value : Double.NaN
                },
                row));
    return withNames(Stream.concat(Stream.of(name), names.stream()).toList());
  }

  public SeriesTable withNames(List<String> newNames) {
    return new SeriesTable(source, newNames, labels, dates, rows);
  }

  public boolean isDated() {
    return !dates.isEmpty();
  }

  /** The first and last label, for a message. */
  public String span() {
    return Excerpts.of(labels.get(0)) + " to " + Excerpts.of(labels.get(labels.size() - 1));
  }

  private static double[] pick(double[] row, int[] columns) {
    double[] kept = new double[columns.length];
    for (int i = 0; i < kept.length; i++) {
      kept[i] = row[columns[i]];
    }
    return kept;
  }

  private static <T> List<T> pick(List<T> items, int[] positions) {
    return Arrays.stream(positions)
        .mapToObj(items::get)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
