package io.hpca.core.data.internal.read.cell;

import com.google.common.collect.ImmutableList;
import io.hpca.core.data.DateOrder;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The days that a cell may mean. All are null for a text that has the shape of a date but names
 * none, such as 2021-02-30. A time and a zone are dropped: the day is the one that is written.
 *
 * @param dayFirst the day if the file puts the day first
 * @param monthFirst the day if it puts the month first
 * @param yearFirst the day if it puts the year first
 * @param shape how much of its meaning the text shows
 */
public record DateText(
    @Nullable LocalDate dayFirst,
    @Nullable LocalDate monthFirst,
    @Nullable LocalDate yearFirst,
    Shape shape) {
  /** How much of its meaning a date shows. Only with three numbers do the three days differ. */
  public enum Shape {
    EVIDENT,
    /** As in 01/02/2021. */
    THREE_NUMBERS,
    /** As in Jan-21, which is read as a month of 2021, but may be a day of no year. */
    MONTH_AND_TWO_DIGITS
  }

  private static final int LONGEST = 80;
  private static final int FIRST_YEAR = 1700;
  private static final int LAST_YEAR = 2199;
  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
  private static final Pattern TIME =
      Pattern.compile(
          "(?:t|,?\\s+|(?<=\\d{4}):)\\d{1,2}:\\d\\d(?::\\d\\d(?:[.,]\\d+)?)?(?:\\h*[ap]m)?\\s*(?:[a-z]{1,5})?\\s*(?:[+-]\\d\\d(?::?\\d\\d)?)?(?:\\s*\\[?[a-z]+/[a-z_/]+]?)?(?=$| \\d{4}$)"
              + "|t\\d{4,6}(?:z|[+-]\\d{2,4})?$|(?<=\\d{4}-\\d\\d-\\d\\d)(?:z| utc|[+-]\\d\\d:\\d\\d)$");
  private static final Pattern WEEKDAY =
      Pattern.compile("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\\.?,?\\s+");
  private static final Pattern NUMBER = Pattern.compile("(\\d{5,14})(?:[.,](\\d+))?");
  private static final Pattern THREE_NUMBERS =
      Pattern.compile("(\\d{1,4})(?:[-/年]|\\. ?| )(\\d{1,2})(?:[-/月]|\\. ?| )(\\d{1,4})[.日]?");
  private static final Pattern YEAR_MONTH = Pattern.compile("(\\d{4})[-/m](\\d\\d)");
  private static final Pattern MONTH_YEAR = Pattern.compile("(\\d\\d?)[-/](\\d{4})");
  private static final Pattern QUARTER =
      Pattern.compile("(\\d{4})[- ]?q([1-4])|q([1-4])[- ]?(\\d{4})");
  private static final Pattern ISO_WEEK = Pattern.compile("(\\d{4})-?w(\\d\\d)");
  private static final Pattern PERIOD_START = Pattern.compile("^\\d{4}-\\d\\d-\\d\\d/(?=\\d{4}-)");
  private static final Pattern NAMED_MONTH =
      Pattern.compile(
          "(?:(\\d{1,4})(?:st|nd|rd|th)?[-/. ]*(?:de )?)?(\\p{L}{3,10})[-/., ]*(?:de )?(?:(\\d\\d?)(?:st|nd|rd|th)?[-/., ]+)?(\\d{1,4})");

  /** English, German, French, Spanish, Italian, Portuguese and Dutch; a name may be cut short. */
  private static final ImmutableList<String> MONTHS =
      ImmutableList.of(
          " january januar jänner janvier enero gennaio janeiro januari",
          " february februar février febrero febbraio fevereiro februari",
          " march märz mrz mars marzo março maart mrt",
          " april avril abril aprile",
          " may mai mayo maggio maio mei",
          " june juni juin junio giugno junho",
          " july juli juillet julio luglio julho",
          " august août agosto augustus",
          " september septembre septiembre settembre setembro",
          " october oktober octobre octubre ottobre outubro",
          " november novembre noviembre novembro",
          " december dezember décembre diciembre dicembre dezembro");

  /** The days that the text may mean, or null if it does not have the shape of a date. */
  public static @Nullable DateText parse(String cell) {
    if (cell.length() > LONGEST || cell.length() < 5) {
      return null;
    }
    if (isIso(cell)) {
      return fixed(
          day(
              Integer.parseInt(cell, 0, 4, 10),
              Integer.parseInt(cell, 5, 7, 10),
              Integer.parseInt(cell, 8, 10, 10)));
    }
    String text = TIME.matcher(cell.toLowerCase(Locale.ROOT)).replaceFirst("");
    text = WEEKDAY.matcher(text).replaceFirst("");
    text = PERIOD_START.matcher(text).replaceFirst("");
    Matcher parts = THREE_NUMBERS.matcher(text);
    if (parts.matches()) {
      return threeNumbers(parts.group(1), Integer.parseInt(parts.group(2)), parts.group(3));
    }
    if (parts.usePattern(NUMBER).matches()) {
      return number(parts.group(1), parts.group(2) == null || parts.group(2).matches("0+"));
    }
    if (parts.usePattern(YEAR_MONTH).matches()) {
      return fixed(monthEnd(year(parts.group(1)), Integer.parseInt(parts.group(2))));
    }
    if (parts.usePattern(MONTH_YEAR).matches()) {
      return fixed(monthEnd(year(parts.group(2)), Integer.parseInt(parts.group(1))));
    }
    if (parts.usePattern(QUARTER).matches()) {
      boolean yearLeads = parts.group(1) != null;
      return fixed(
          monthEnd(
              year(parts.group(yearLeads ? 1 : 4)),
              3 * Integer.parseInt(parts.group(yearLeads ? 2 : 3))));
    }
    if (parts.usePattern(ISO_WEEK).matches()) {
      return fixed(weekEnd(year(parts.group(1)), Integer.parseInt(parts.group(2))));
    }
    return parts.usePattern(NAMED_MONTH).matches() ? namedMonth(parts) : null;
  }

  /** The day under that order, or null if there is none. */
  public @Nullable LocalDate in(DateOrder order) {
    return switch (order) {
      case DAY_FIRST -> dayFirst;
      case MONTH_FIRST -> monthFirst;
      case YEAR_FIRST -> yearFirst;
    };
  }

  public boolean isPossible() {
    return dayFirst != null || monthFirst != null || yearFirst != null;
  }

  /** Most dates have this form, and need none of the patterns. */
  public static boolean isIso(String cell) {
    boolean iso = cell.length() == 10;
    for (int i = 0; iso && i < 10; i++) {
      char c = cell.charAt(i);
      iso = (i == 4 || i == 7) ? c == '-' : (c >= '0' && c <= '9');
    }
    return iso;
  }

  private static DateText threeNumbers(String first, int middle, String last) {
    int leading = Integer.parseInt(first);
    int trailing = Integer.parseInt(last);
    LocalDate yearFirst = last.length() <= 2 ? day(year(first), middle, trailing) : null;
    return first.length() > 2
        ? fixed(yearFirst)
        : new DateText(
            day(year(last), middle, leading),
            day(year(last), leading, middle),
            yearFirst,
            Shape.THREE_NUMBERS);
  }

  /**
   * A spreadsheet's serial number, yyyyMM, yyyyMMdd and a time, or seconds or milliseconds since
   * 1970.
   */
  private static @Nullable DateText number(String digits, boolean whole) {
    long number = Long.parseLong(digits);
    if (digits.length() == 5) {
      return number >= 10_000 && number < 80_000 ? fixed(SERIAL_ZERO.plusDays(number)) : null;
    }
    LocalDate day =
        switch (whole ? digits.length() : 0) {
          case 6 ->
              number >= 190_001 && number < 207_000
                  ? monthEnd((int) number / 100, (int) number % 100)
                  : null;
          case 8 -> compact((int) number);
          case 14 -> compact((int) (number / 1_000_000));
          case 9, 10 -> LocalDate.ofEpochDay(number / 86_400);
          // yyyyMMddHHmm has twelve digits too, as milliseconds had from 1973 to 2001.
          case 12 ->
              number >= 190e9 && number < 220e9
                  ? compact((int) (number / 10_000))
                  : LocalDate.ofEpochDay(number / 86_400_000);
          case 13 -> LocalDate.ofEpochDay(number / 86_400_000);
          default -> null;
        };
    return day == null ? null : fixed(day);
  }

  private static @Nullable DateText namedMonth(Matcher parts) {
    String name = " " + parts.group(2);
    int[] months =
        IntStream.rangeClosed(1, 12).filter(m -> MONTHS.get(m - 1).contains(name)).toArray();
    String before = parts.group(1);
    String between = parts.group(3);
    String last = parts.group(4);
    if (months.length != 1 || (before != null && between != null)) {
      return null;
    }
    if (before != null && before.length() == 4) {
      return fixed(day(year(before), months[0], Integer.parseInt(last)));
    }
    String dayOfMonth = before == null ? between : before;
    if (dayOfMonth != null) {
      return fixed(day(year(last), months[0], Integer.parseInt(dayOfMonth)));
    }
    LocalDate end = monthEnd(year(last), months[0]);
    return last.length() == 4
        ? fixed(end)
        : new DateText(end, end, end, Shape.MONTH_AND_TWO_DIGITS);
  }

  private static DateText fixed(@Nullable LocalDate day) {
    return new DateText(day, day, day, Shape.EVIDENT);
  }

  /** Two digits mean 1950 to 2049. */
  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() == 2 ? year + (year < 50 ? 2000 : 1900) : year;
  }

  private static @Nullable LocalDate compact(int yyyymmdd) {
    return day(yyyymmdd / 10_000, yyyymmdd / 100 % 100, yyyymmdd % 100);
  }

  /** The Sunday of an ISO week. The first week of a year holds its 4 January. */
  private static @Nullable LocalDate weekEnd(int year, int week) {
    LocalDate fourth = day(year, 1, 4);
    return fourth == null || week < 1 || week > 53
        ? null
        : fourth.with(DayOfWeek.SUNDAY).plusWeeks(week - 1);
  }

  private static @Nullable LocalDate monthEnd(int year, int month) {
    LocalDate first = day(year, month, 1);
    return first == null ? null : first.withDayOfMonth(first.lengthOfMonth());
  }

  private static @Nullable LocalDate day(int year, int month, int day) {
    boolean exists =
        year >= FIRST_YEAR
            && year <= LAST_YEAR
            && month >= 1
            && month <= 12
            && YearMonth.of(year, month).isValidDay(day);
    return exists ? LocalDate.of(year, month, day) : null;
  }
}
