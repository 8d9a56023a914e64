package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;

/** What a backtest reads from the periods' dates. */
final class Calendar {
  private static final double DAYS_A_YEAR = 365.25;
  private static final int[] USUAL_PERIODS_A_YEAR = {52, 26, 12, 4, 2, 1};

  /** Lets a holiday move a week's end by a day. */
  private static final double SLACK = 0.15;

  private Calendar() {}

  static List<LocalDate> dates(Returns returns, String need, String alternative) {
    return returns
        .dates()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "%s needs dates, and the periods have labels such as '%s': date them, or %s."
                        .formatted(need, returns.labels().get(0), alternative)));
  }

  /** The conventional count for the typical spacing of two or more dates, or else the true one. */
  static double periodsPerYear(List<LocalDate> dates) {
    long[] days = new long[dates.size() - 1];
    Arrays.setAll(days, t -> dates.get(t + 1).toEpochDay() - dates.get(t).toEpochDay());
    Arrays.sort(days);
    long median = days[(days.length - 1) / 2];
    if (median == 1) {
      // A market that trades from Sunday to Thursday still has a five-day week.
      return has(dates, DayOfWeek.SATURDAY) && has(dates, DayOfWeek.SUNDAY) ? 365 : 252;
    }
    for (int usual : USUAL_PERIODS_A_YEAR) {
      if (Math.abs(median * usual / DAYS_A_YEAR - 1) <= SLACK) {
        return usual;
      }
    }
    return DAYS_A_YEAR * days.length / Arrays.stream(days).sum();
  }

  private static boolean has(List<LocalDate> dates, DayOfWeek day) {
    return dates.stream().anyMatch(date -> date.getDayOfWeek() == day);
  }
}
