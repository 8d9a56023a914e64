package io.hpca.core.data.internal.clean;

import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.internal.check.NameMatcher;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.stream.IntStream;

/** Joins series whose names differ only in letter case, spaces or Unicode form. */
public final class NameVariants {
  private NameVariants() {}

  /**
   * Makes one series of those that never have a row on the same date, under its latest spelling.
   * Those that do stay apart, since exchanges tell some classes of shares by a small letter.
   */
  public static SeriesTable join(SeriesTable table, NoticeSink notices) {
    var names = new ArrayList<>(table.names());
    var columnsByKey = new HashMap<String, Integer>();
    var dropped = new BitSet();
    for (int column = 0; column < names.size(); column++) {
      Integer first = columnsByKey.putIfAbsent(NameMatcher.key(names.get(column)), column);
      if (first == null) {
        continue;
      }
      String both =
          table.source()
              + ": read "
              + Excerpts.quoted(names.get(first))
              + " and "
              + Excerpts.quoted(names.get(column));
      if (overlap(table, first, column)) {
        notices.assumed(
            both
                + " as two series, though they differ only in letter case, spaces or Unicode form.");
      } else {
        names.set(first, names.get(move(table, column, first)));
        dropped.set(column);
        notices.assumed(both + " as one series, " + Excerpts.of(names.get(first)) + ".");
      }
    }
    return table
        .withNames(names)
        .withColumns(
            IntStream.range(0, names.size()).filter(column -> !dropped.get(column)).toArray());
  }

  private static boolean overlap(SeriesTable table, int one, int other) {
    return table.rows().stream()
        .anyMatch(row -> !Grid.isAbsent(row[one]) && !Grid.isAbsent(row[other]));
  }

  /** Moves the values, and returns the column that had the last. */
  private static int move(SeriesTable table, int from, int to) {
    int latest = to;
    for (double[] row : table.rows()) {
      if (!Grid.isAbsent(row[from])) {
        row[to] = row[from];
        latest = from;
      } else if (!Grid.isAbsent(row[to])) {
        latest = to;
      }
    }
    return latest;
  }
}
