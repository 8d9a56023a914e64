package io.hpca.core.internal.time;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.stream.IntStream;

/** How far apart ascending dates lie. */
public final class Cadence {
  /** The periods a year where neither the dates nor the user say. */
  public static final int ASSUMED_PERIODS_A_YEAR = 52;

  private static final double DAYS_A_YEAR = 365.25;
  private static final int[] USUAL_PERIODS_A_YEAR = {52, 26, 12, 4, 2, 1};

  /** Lets a holiday move a week's end by a day. */
  private static final double SLACK = 0.15;

  private Cadence() {}

  /** The lower median of the days between neighbours, or 0 where there are none. */
  public static long medianStep(List<LocalDate> dates) {
    return IntStream.range(1, dates.size())
        .mapToLong(row -> ChronoUnit.DAYS.between(dates.get(row - 1), dates.get(row)))
        .sorted()
        .skip(Math.max(0, dates.size() - 2) / 2)
        .findFirst()
        .orElse(0);
  }

  /** The conventional count for the typical spacing of two or more dates, or else the true one. */
  public static double periodsPerYear(List<LocalDate> dates) {
    long median = medianStep(dates);
    if (median == 1) {
      // A market that trades from Sunday to Thursday still has a five-day week.
      return has(dates, DayOfWeek.SATURDAY) && has(dates, DayOfWeek.SUNDAY) ? 365 : 252;
    }
    for (int usual : USUAL_PERIODS_A_YEAR) {
      if (Math.abs(median * usual / DAYS_A_YEAR - 1) <= SLACK) {
        return usual;
      }
    }
    int steps = dates.size() - 1;
    return DAYS_A_YEAR * steps / ChronoUnit.DAYS.between(dates.get(0), dates.get(steps));
  }

  private static boolean has(List<LocalDate> dates, DayOfWeek day) {
    return dates.stream().anyMatch(date -> date.getDayOfWeek() == day);
  }
}
