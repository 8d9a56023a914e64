package io.hpca.core.data.internal.read.layout;

import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.cell.Numeral;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Recognises open, high, low and close by their numbers, whatever the language of their names. */
final class PriceBars {
  /** Up to this many columns may be the fields of one ticker, in any order. */
  static final int MOST_FIELDS = 14;

  private static final int LEAST_ROWS = 8;

  /** Among many columns, four may keep their order by chance for longer. */
  private static final int LEAST_ROWS_AMONG_MANY = 25;

  private PriceBars() {}

  /** Four of the columns that look like the bars of one ticker, or none. */
  static List<Integer> among(List<Integer> columns, List<Row> rows) {
    boolean few = columns.size() <= MOST_FIELDS;
    if (rows.size() < (few ? LEAST_ROWS : LEAST_ROWS_AMONG_MANY)) {
      return List.of();
    }
    // The four stand side by side, or around one other column such as the volume.
    for (int first = 0; first + 4 <= columns.size(); first++) {
      for (int skipped = few && first + 5 <= columns.size() ? 1 : 4; skipped <= 4; skipped++) {
        var four = new ArrayList<>(columns.subList(first, first + (skipped < 4 ? 5 : 4)));
        if (skipped < 4) {
          four.remove(skipped);
        }
        if (areBars(four, rows)) {
          return four;
        }
      }
    }
    return List.of();
  }

  /**
   * One column is always the highest and one the lowest, and the other two keep changing places.
   * Assets that run close together do that only rarely, since their differences last.
   */
  private static boolean areBars(List<Integer> columns, List<Row> rows) {
    var highest = new BitSet();
    var lowest = new BitSet();
    highest.set(0, 4);
    lowest.set(0, 4);
    var bars = new ArrayList<double[]>();
    for (Row row : rows) {
      double[] bar =
          columns.stream().mapToDouble(column -> Numeral.estimate(row.text(column))).toArray();
      DoubleSummaryStatistics range = Arrays.stream(bar).summaryStatistics();
      if (range.getMin() > 0) {
        for (int i = 0; i < 4; i++) {
          highest.set(i, highest.get(i) && bar[i] == range.getMax());
          lowest.set(i, lowest.get(i) && bar[i] == range.getMin());
        }
        if (highest.isEmpty() || lowest.isEmpty() || range.getMax() > 3 * range.getMin()) {
          return false;
        }
        bars.add(bar);
      }
      // Assets at different levels show within a few rows, which spares a wide table the rest.
      if (bars.size() == LEAST_ROWS + 4 && changesOfPlace(bars, highest, lowest) == 0) {
        return false;
      }
    }
    return bars.size() >= LEAST_ROWS && 5 * changesOfPlace(bars, highest, lowest) >= bars.size();
  }

  private static int changesOfPlace(List<double[]> bars, BitSet highest, BitSet lowest) {
    int[] inner =
        IntStream.range(0, 4)
            .filter(i -> i != highest.nextSetBit(0) && i != lowest.nextSetBit(0))
            .toArray();
    int changes = 0;
    double side = 0;
    for (double[] bar : bars) {
      double next = Math.signum(bar[inner[0]] - bar[inner[1]]);
      changes += next * side < 0 ? 1 : 0;
      side = next == 0 ? side : next;
    }
    return changes;
  }
}
