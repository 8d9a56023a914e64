package io.hpca.core.internal.time;

import io.hpca.core.data.Frequency;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The calendar: how far apart ascending dates lie, and which week, month or quarter holds one. */
public final class Cadence {
  /** The periods a year where neither the dates nor the user say. */
  public static final int ASSUMED_PERIODS_A_YEAR = 52;

  private static final double DAYS_A_YEAR = 365.25;
  private static final int[] USUAL_PERIODS_A_YEAR = {52, 26, 12, 4, 2, 1};

  /** Lets a holiday move a week's end by a day. */
  private static final double SLACK = 0.15;

  /** What a frequency's period is called, and the days that lie between its neighbouring dates. */
  private record Step(String unit, int leastDays, int mostDays) {}

  private Cadence() {}

  private static Step step(Frequency frequency) {
    return switch (frequency) {
      case DAILY -> new Step("day", 1, 3);
      case WEEKLY -> new Step("week", 5, 9);
      case MONTHLY -> new Step("month", 26, 35);
      case QUARTERLY -> new Step("quarter", 85, 97);
      case YEARLY -> new Step("year", 358, 372);
    };
  }

  /** The frequency that the median step has, if it has any. */
  public static Optional<Frequency> frequency(List<LocalDate> dates) {
    long days = medianStep(dates);
    return Stream.of(Frequency.values())
        .filter(each -> days >= step(each).leastDays() && days <= step(each).mostDays())
        .findFirst();
  }

  /** The period's name, such as "week". */
  public static String unit(Frequency frequency) {
    return step(frequency).unit();
  }

  /** Whether dates with this median step are too far apart for the frequency. */
  public static boolean isFinerThan(Frequency frequency, long medianStep) {
    return medianStep > step(frequency).mostDays();
  }

  /** The number of the period that holds the date. A week runs from Monday to Sunday. */
  public static long periodOf(Frequency frequency, LocalDate date) {
    return switch (frequency) {
      case DAILY -> date.toEpochDay();
      case WEEKLY -> Math.floorDiv(daysSinceAMonday(date), 7);
      case MONTHLY -> 12L * date.getYear() + date.getMonthValue();
      case QUARTERLY -> 4L * date.getYear() + (date.getMonthValue() - 1) / 3;
      case YEARLY -> date.getYear();
    };
  }

  public static boolean inSamePeriod(Frequency frequency, LocalDate one, LocalDate other) {
    return periodOf(frequency, one) == periodOf(frequency, other);
  }

  /** The days from Monday to Friday after one date and up to another. */
  public static long weekdays(LocalDate after, LocalDate upTo) {
    return weekdaysUpTo(upTo) - weekdaysUpTo(after);
  }

  private static long weekdaysUpTo(LocalDate date) {
    long days = daysSinceAMonday(date);
    return 5 * Math.floorDiv(days, 7) + Math.min(Math.floorMod(days, 7), 4);
  }

  private static long daysSinceAMonday(LocalDate date) {
    // Day 0 was a Thursday.
    return date.toEpochDay() + 3;
  }

  /** The lower median of the days between neighbours, or 0 where there are none. */
  public static long medianStep(List<LocalDate> dates) {
    return IntStream.range(1, dates.size())
        .mapToLong(row -> ChronoUnit.DAYS.between(dates.get(row - 1), dates.get(row)))
        .sorted()
        .skip(Math.max(0, dates.size() - 2) / 2)
        .findFirst()
        .orElse(0);
  }

  /** The periods a year of these dates, or the assumed number if there are not two. */
  public static double periodsPerYear(Optional<List<LocalDate>> dates) {
    return dates.isPresent() && dates.get().size() > 1
        ? periodsPerYear(dates.get())
        : ASSUMED_PERIODS_A_YEAR;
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
