package io.hpca.core.data.internal.clean;

import io.hpca.core.internal.time.Cadence;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The calendar periods in which dates may come. */
public enum Spacing {
  DAY(1, 3),
  WEEK(5, 9),
  MONTH(26, 35),
  QUARTER(85, 97),
  YEAR(358, 372);

  private final int leastDays;
  private final int mostDays;

  Spacing(int leastDays, int mostDays) {
    this.leastDays = leastDays;
    this.mostDays = mostDays;
  }

  /** The spacing that the median step between ascending dates has, if it has any. */
  public static Optional<Spacing> of(List<LocalDate> dates) {
    long step = Cadence.medianStep(dates);
    return Stream.of(values())
        .filter(each -> step >= each.leastDays && step <= each.mostDays)
        .findFirst();
  }

  /** Whether dates with this median step are too far apart for these periods. */
  public boolean isFinerThan(long step) {
    return step > mostDays;
  }

  /** The number of the period that holds the date. A week runs from Monday to Sunday. */
  public long periodOf(LocalDate date) {
    return switch (this) {
      case DAY -> date.toEpochDay();
      // Day 0 was a Thursday.
      case WEEK -> Math.floorDiv(date.toEpochDay() + 3, 7);
      case MONTH -> 12L * date.getYear() + date.getMonthValue();
      case QUARTER -> 4L * date.getYear() + (date.getMonthValue() - 1) / 3;
      case YEAR -> date.getYear();
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
