package io.hpca.core.data.internal.clean;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Notice;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.ReaderSetting;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;

/**
 * Settles prices that are not above 0. A zero is a day without trading, or a total loss if no price
 * follows it. A negative price is a fault, but only within the range that is read.
 */
public final class NonPositivePrices {
  private static final int MOST_CELLS = 1000;

  private record Zeros(int count, String example) {}

  /** Where each negative number stands in its file, or an empty string if it occurs twice. */
  private final Map<Double, String> negativeCells = new HashMap<>();

  /** By series, the label of the first of the zeros with which it ends. */
  private final Map<Integer, String> losses = new TreeMap<>();

  private final Map<String, Zeros> zerosByLabel = new HashMap<>();
  private boolean anyNegative;

  /** Remembers the file, row and column of a negative price, for the case that it is refused. */
  public void locate(double price, Supplier<String> cell) {
    if (negativeCells.replace(price, "") == null && negativeCells.size() < MOST_CELLS) {
      negativeCells.put(price, cell.get());
    }
  }

  /** Makes each zero a missing value. It needs the whole history, with the benchmark first. */
  public void removeZeros(SeriesTable table) {
    var priced = new BitSet();
    for (int t = 0; t < table.rows().size(); t++) {
      double[] row = table.rows().get(t);
      if (hasNonPositive(row)) {
        removeZeros(table, t, priced);
      }
      if (!losses.isEmpty()) {
        losses.keySet().removeIf(series -> row[series] > 0);
      }
      for (int i = priced.nextClearBit(0); i < row.length; i = priced.nextClearBit(i + 1)) {
        priced.set(i, row[i] > 0);
      }
    }
  }

  private static boolean hasNonPositive(double[] row) {
    for (double price : row) {
      if (price <= 0) {
        return true;
      }
    }
    return false;
  }

  private void removeZeros(SeriesTable table, int t, BitSet priced) {
    double[] row = table.rows().get(t);
    String label = table.labels().get(t);
    int count = 0;
    int example = 0;
    int newlyZero = 0;
    int trading = 0;
    for (int i = 1; i < row.length; i++) {
      newlyZero += row[i] == 0 && priced.get(i) && !losses.containsKey(i) ? 1 : 0;
      trading += row[i] > 0 ? 1 : 0;
    }
    // When most of a market falls to 0 at once, its prices were not yet published.
    boolean unpublished = row[0] == 0 || newlyZero > Math.max(1, trading);
    for (int i = row.length - 1; i >= 0; i--) {
      anyNegative |= row[i] < 0;
      if (row[i] == 0) {
        row[i] = Double.NaN;
        count++;
        example = i;
        if (i > 0 && priced.get(i) && !unpublished) {
          losses.putIfAbsent(i, label);
        }
      }
    }
    if (count > 0) {
      zerosByLabel.put(label, new Zeros(count, table.names().get(example)));
    }
  }

  /** Refuses a negative price in the rows that are kept. */
  public void refuseNegatives(SeriesTable table) {
    for (int t = 0; anyNegative && t < table.rows().size(); t++) {
      double[] row = table.rows().get(t);
      for (int i = 0; i < row.length; i++) {
        if (row[i] < 0) {
          String cell = negativeCells.getOrDefault(row[i], "");
          throw new InvalidInputException(
              (cell.isEmpty()
                      ? table.source()
                          + ": "
                          + Excerpts.of(table.names().get(i))
                          + " at "
                          + Excerpts.of(table.labels().get(t))
                          + ", "
                          + row[i]
                          + ","
                      : cell)
                  + " is negative, and no price is: correct it, leave it empty, or leave its date out with "
                  + ReaderSetting.FROM
                  + " or "
                  + ReaderSetting.TO
                  + "; if the file holds returns, say which kind with "
                  + ReaderSetting.RETURNS
                  + ".");
        }
      }
    }
  }

  /**
   * Writes a 0 after the last price of each asset that is lost by the date {@code to}. It goes in
   * the very next row, since a return across missing values would be missing too, and hide the
   * loss.
   */
  public void bookLosses(SeriesTable table, LocalDate to, RowNoticeSink notices) {
    List<double[]> rows = table.rows();
    losses.forEach(
        (series, label) -> {
          int next = rows.size();
          while (next > 0 && Double.isNaN(rows.get(next - 1)[series])) {
            next--;
          }
          if (next > 0
              && next < rows.size()
              && !(table.isDated() && LocalDate.parse(label).isAfter(to))) {
            rows.get(next)[series] = 0;
            notices.add(
                next,
                Notice.Kind.TOTAL_LOSS,
                table.source()
                    + ": "
                    + Excerpts.of(table.names().get(series))
                    + " falls to 0 for good, which counts as a total loss at "
                    + Excerpts.of(table.labels().get(next))
                    + ". If it was bought out or only stopped trading, leave the zeros empty.");
          }
        });
  }

  /** Says how many zeros of the rows that are kept became missing values. */
  public void reportZeros(SeriesTable table, NoticeSink notices) {
    long count = 0;
    var places = new ArrayList<String>();
    for (int t = 0; !zerosByLabel.isEmpty() && t < table.rows().size(); t++) {
      Zeros zeros = zerosByLabel.get(table.labels().get(t));
      long booked =
          zeros == null
              ? 0
              : Arrays.stream(table.rows().get(t)).filter(price -> price == 0).count();
      if (zeros != null && zeros.count() > booked) {
        count += zeros.count() - booked;
        places.add(zeros.example() + " at " + table.labels().get(t));
      }
    }
    if (count > 0) {
      notices.assumed(
          table.source()
              + ": read "
              + Excerpts.count(count, "price")
              + " of 0 as missing, as on a day without trading ("
              + Excerpts.list(places)
              + ").");
    }
  }
}
