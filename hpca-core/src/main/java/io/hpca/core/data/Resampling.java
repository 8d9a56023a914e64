package io.hpca.core.data;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.internal.time.Cadence;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/** Cuts a dated panel to a range of dates, or to one row a calendar period. */
final class Resampling {
  private Resampling() {}

  /** The rows from one date to another, both included. */
  static Panel between(Panel panel, LocalDate from, LocalDate to) {
    List<LocalDate> dates = dates(panel, "A date range");
    int first = (int) dates.stream().filter(date -> date.isBefore(from)).count();
    int end = (int) dates.stream().filter(date -> !date.isAfter(to)).count();
    if (first >= end) {
      throw new InvalidInputException(
          "No row is dated%s%s: use a range that overlaps %s to %s."
              .formatted(
                  from.equals(LocalDate.MIN) ? "" : " from " + from,
                  to.equals(LocalDate.MAX) ? "" : " up to " + to,
                  dates.get(0),
                  dates.get(dates.size() - 1)));
    }
    return panel.slice(first, end);
  }

  /**
   * Each period's last row on which the benchmark has a price. An asset with a missing value there
   * takes its last earlier price in the period.
   */
  static Panel prices(Panel panel, Frequency frequency, Notices notices) {
    int[] starts = periodStarts(panel, frequency);
    int[] kept = new int[starts.length - 1];
    double[][] rows = new double[kept.length][];
    long earlier = 0;
    for (int period = 0; period < kept.length; period++) {
      int last = starts[period + 1] - 1;
      int row = last;
      while (row >= starts[period] && Double.isNaN(panel.benchmark[row])) {
        row--;
      }
      kept[period] = row < starts[period] ? last : row;
      double[] prices = panel.rows[kept[period]].clone();
      for (int asset = 0; asset < prices.length; asset++) {
        for (row = kept[period] - 1; row >= starts[period] && Double.isNaN(prices[asset]); row--) {
          prices[asset] = panel.rows[row][asset];
          earlier += Double.isNaN(prices[asset]) ? 0 : 1;
        }
      }
      rows[period] = prices;
    }
    if (earlier > 0) {
      notices.calendar(
          "Took "
              + Excerpts.count(earlier, "price")
              + " from earlier in the "
              + Cadence.unit(frequency)
              + ", where an asset has a missing value on the last day.");
    }
    return dated(
        panel, kept, Arrays.stream(kept).mapToDouble(row -> panel.benchmark[row]).toArray(), rows);
  }

  /**
   * Compounds the returns of each period; a missing return makes the period's missing too. The
   * first period is left out, as it is when prices are resampled, since it may have begun before
   * the first row.
   */
  static Panel returns(Panel panel, Frequency frequency, ReturnKind kind) {
    int[] starts = periodStarts(panel, frequency);
    if (starts.length - 1 == panel.rows.length) {
      return panel;
    }
    if (starts.length == 2) {
      throw new InvalidInputException(
          "The returns lie within one "
              + Cadence.unit(frequency)
              + ": give more, or change "
              + ReaderSetting.FREQUENCY
              + ".");
    }
    DoubleBinaryOperator chain =
        kind == ReturnKind.LOG ? Double::sum : (a, b) -> Math.max(-1, a + b + a * b);
    // Missing values follow a total loss, and must not hide it.
    double lost = kind == ReturnKind.LOG ? Returns.TOTAL_LOSS : -1;
    DoubleBinaryOperator compound =
        (a, b) -> (a == lost || b == lost) ? lost : chain.applyAsDouble(a, b);
    int[] kept = Arrays.stream(starts).skip(2).map(start -> start - 1).toArray();
    double[] benchmark = new double[kept.length];
    double[][] rows = new double[kept.length][panel.columns.assets().size()];
    for (int period = 0; period < kept.length; period++) {
      double[] total = rows[period];
      for (int row = starts[period + 1]; row <= kept[period]; row++) {
        double[] next = panel.rows[row];
        benchmark[period] = compound.applyAsDouble(benchmark[period], panel.benchmark[row]);
        Arrays.setAll(total, asset -> compound.applyAsDouble(total[asset], next[asset]));
      }
    }
    return dated(panel, kept, benchmark, rows);
  }

  /** The first row of each period that has any, and then the number of rows. */
  private static int[] periodStarts(Panel panel, Frequency frequency) {
    List<LocalDate> dates = dates(panel, "Resampling");
    long step = Cadence.medianStep(dates);
    if (Cadence.isFinerThan(frequency, step)) {
      throw new InvalidInputException(
          "The dates are about "
              + step
              + " days apart, so there is no value for each "
              + Cadence.unit(frequency)
              + ": give finer data, or change "
              + ReaderSetting.FREQUENCY
              + ".");
    }
    return IntStream.rangeClosed(0, dates.size())
        .filter(
            row ->
                row == 0
                    || row == dates.size()
                    || !Cadence.inSamePeriod(frequency, dates.get(row - 1), dates.get(row)))
        .toArray();
  }

  private static Panel dated(Panel panel, int[] kept, double[] benchmark, double[][] rows) {
    List<LocalDate> dates = panel.timeline.dates().orElseThrow();
    return panel.endingIn(
        Arrays.stream(kept),
        Timeline.dated(Arrays.stream(kept).mapToObj(dates::get).toList()),
        benchmark,
        rows);
  }

  private static List<LocalDate> dates(Panel panel, String purpose) {
    return panel.timeline.requireDates(purpose, "take the rows as they are");
  }
}
