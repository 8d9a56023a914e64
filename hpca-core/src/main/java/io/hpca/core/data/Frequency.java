package io.hpca.core.data;

import io.hpca.core.internal.time.Cadence;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** How often a series has a value. */
public enum Frequency {
  /** Each trading day. */
  DAILY,
  /** Once a week, which runs from Monday to Sunday. */
  WEEKLY,
  /** Once a calendar month. */
  MONTHLY,
  /** Once a calendar quarter. */
  QUARTERLY,
  /** Once a calendar year. */
  YEARLY;

  /**
   * Tells the frequency from the median number of days between neighbouring dates: 1 to 3, 5 to 9,
   * 26 to 35, 85 to 97, or 358 to 372.
   *
   * @param dates dates, oldest first
   * @return the frequency, or empty if the median is in no such range or there is only one date
   */
  public static Optional<Frequency> of(List<LocalDate> dates) {
    return Cadence.frequency(dates);
  }
}
