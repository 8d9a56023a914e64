package io.hpca.core.data.internal.read.layout;

import com.google.common.collect.Iterables;
import com.google.common.primitives.Doubles;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.cell.Numeral;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises open, high, low and close by their numbers, whatever the language of their names. */
final class PriceBars {
  /** Up to this many columns may be the fields of one ticker, in any order. */
  static final int MOST_FIELDS = 14;

  private static final int LEAST_ROWS = 8;

  /**
   * Among many columns, or under names such as IBM, four may keep their order by chance for longer.
   */
  private static final int ROWS_FOR_PROOF = 30;

  /**
   * A bar's range is about twice its move from the last one, and assets drift much further apart.
   */
  private static final double MOVES_IN_A_RANGE = 3.5;

  private static final Pattern TICKER = Pattern.compile("[A-Z]{1,5}|.*[\\d^=].*");

  private static final Pattern TICKER_THEN_WORD =
      Pattern.compile("([\\p{Lu}\\d^.]{1,20})[._ :|-][\\p{L} ]{0,30}[\\p{Ll}\\p{Lo}]");
  private static final Pattern WORD_THEN_TICKER =
      Pattern.compile("[\\p{L} ]{0,30}[\\p{Ll}\\p{Lo}][._:|]([\\p{Lu}\\d^.]{1,20})");

  private PriceBars() {}

  /** Four of the columns that look like the bars of one ticker, or none. */
  static List<Integer> among(List<Integer> columns, List<String> names, List<Row> rows) {
    boolean few = columns.size() <= MOST_FIELDS;
    if (rows.size() < (few ? LEAST_ROWS : ROWS_FOR_PROOF)) {
      return List.of();
    }
    // The four stand side by side, or around one other column such as the volume.
    for (int first = 0; first + 4 <= columns.size(); first++) {
      for (int skipped = few && first + 5 <= columns.size() ? 1 : 4; skipped <= 4; skipped++) {
        var four = new ArrayList<>(columns.subList(first, first + (skipped < 4 ? 5 : 4)));
        if (skipped < 4) {
          four.remove(skipped);
        }
        List<String> fourNames = four.stream().map(names::get).toList();
        boolean likely = few && !fourNames.stream().allMatch(TICKER.asMatchPredicate());
        if ((few || areFieldsOfOneTicker(fourNames)) && areBars(bars(four, rows), likely)) {
          return four;
        }
      }
    }
    return List.of();
  }

  /**
   * The logarithms of each row as low, inner, inner, high, or none unless the extremes keep their
   * columns.
   */
  private static List<double[]> bars(List<Integer> columns, List<Row> rows) {
    var highest = new ArrayList<>(List.of(0, 1, 2, 3));
    var lowest = new ArrayList<>(highest);
    var values = new ArrayList<double[]>();
    for (Row row : rows) {
      double[] bar =
          columns.stream().mapToDouble(column -> Numeral.estimate(row.text(column))).toArray();
      double low = Doubles.min(bar);
      double high = Doubles.max(bar);
      if (low > 0) {
        highest.removeIf(i -> bar[i] < high);
        lowest.removeIf(i -> bar[i] > low);
        if (highest.isEmpty() || lowest.isEmpty() || high > 3 * low) {
          return List.of();
        }
        values.add(bar);
      }
    }
    var order = new ArrayList<>(List.of(0, 1, 2, 3));
    order.sort(
        Comparator.comparing(i -> i.equals(lowest.get(0)) ? -1 : i.equals(highest.get(0)) ? 1 : 0));
    return lowest.equals(highest)
        ? List.of()
        : values.stream()
            .map(bar -> order.stream().mapToDouble(i -> Math.log(bar[i])).toArray())
            .toList();
  }

  /**
   * Open and close keep changing places, which two assets do only rarely, since their differences
   * last. Where bars are {@code likely}, a narrow range or fixed ratios between the columns are
   * enough.
   */
  private static boolean areBars(List<double[]> bars, boolean likely) {
    int count = bars.size();
    if (count < LEAST_ROWS) {
      return false;
    }
    int changes = 0;
    double side = 0;
    double move = 0;
    double range = 0;
    double drift = 0;
    for (int t = 1; t < count; t++) {
      double[] bar = bars.get(t);
      double next = Math.signum(bar[1] - bar[2]);
      changes += next * side < 0 ? 1 : 0;
      side = next == 0 ? side : next;
      move += Math.abs(bar[1] - bars.get(t - 1)[1]);
      range += bar[3] - bar[0];
      for (int i = 1; i < 4; i++) {
        drift += Math.abs(bar[i] - bar[0] - (bars.get(0)[i] - bars.get(0)[0]));
      }
    }
    boolean narrow = range <= MOVES_IN_A_RANGE * move;
    boolean proven = count >= ROWS_FOR_PROOF && (narrow ? 5 : 2.5) * changes >= count;
    return proven
        || (likely
            && ((narrow && 5 * changes >= count) || (10 * drift < move && range < 0.1 * count)));
  }

  /**
   * Of thousands of assets some four pass any test of their numbers, so their names must agree too.
   */
  private static boolean areFieldsOfOneTicker(List<String> names) {
    return Stream.of(TICKER_THEN_WORD, WORD_THEN_TICKER)
        .anyMatch(
            form -> {
              List<String> tickers =
                  names.stream()
                      .map(form::matcher)
                      .filter(Matcher::matches)
                      .map(name -> name.group(1))
                      .toList();
              return Collections.frequency(tickers, Iterables.getFirst(tickers, ""))
                  == names.size();
            });
  }
}
