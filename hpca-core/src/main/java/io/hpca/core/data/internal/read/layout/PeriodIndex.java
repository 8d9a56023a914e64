package io.hpca.core.data.internal.read.layout;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.DateOrder;
import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.read.cell.DateText;
import io.hpca.core.data.internal.read.cell.DateText.Shape;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The distinct dates or labels of one file, and their order once the whole column is known. */
final class PeriodIndex {
  private static final Pattern COUNTER = Pattern.compile("(\\D{0,40}?)(-?\\d{1,18})(?:\\.0)?");
  private static final Pattern LIKE_A_DATE = Pattern.compile("(19|20)\\d\\d|\\d\\D{1,12}\\d");
  private static final int MOST_CACHED = 100_000;

  /** A date or label as it first occurs. */
  private record Mention(String text, long row, int column) {}

  private final String source;
  private final int labelColumn;
  private final boolean dated;
  private final @Nullable DateOrder stated;
  private final NoticeSink notices;
  private final Map<String, DateText> cache;
  private final Map<Object, Integer> positions = new HashMap<>();
  private final List<Mention> mentions = new ArrayList<>();
  private final List<DateText> dates = new ArrayList<>();

  private int[] order = {};
  private int last;

  PeriodIndex(TableContext context, int labelColumn, boolean dated) {
    source = context.source();
    cache = context.dateCache();
    stated = context.dialect().dateOrder();
    notices = context.notices();
    this.labelColumn = labelColumn;
    this.dated = dated;
  }

  /** The position of the period, which is the next one if it is new, or NONE if it is no period. */
  int positionOf(String text, long row, int column) {
    // A long table mostly repeats the last date, or goes on to the one that followed it before.
    for (int guess = last; guess < Math.min(last + 2, mentions.size()); guess++) {
      if (mentions.get(guess).text().equals(text)) {
        last = guess;
        return guess;
      }
    }
    DateText date = dated ? date(text) : null;
    if (dated ? date == null : !isLabel(text)) {
      return Outline.NONE;
    }
    int position = positions.computeIfAbsent(date == null ? text : date, unseen -> mentions.size());
    if (position == mentions.size()) {
      mentions.add(new Mention(text, row, column));
      if (date != null) {
        dates.add(date);
      }
    }
    last = position;
    return position;
  }

  private @Nullable DateText date(String text) {
    DateText date = cache.get(text);
    if (date == null) {
      date = DateText.parse(text);
      if (date != null && cache.size() < MOST_CACHED) {
        cache.put(text, date);
      }
    }
    return date == null || !date.isPossible() ? null : date;
  }

  /** Among labels such as T1, only another with a number is one. */
  private boolean isLabel(String text) {
    boolean counters = !mentions.isEmpty() && COUNTER.matcher(mentions.get(0).text()).matches();
    return !text.isEmpty()
        && text.length() <= SizeLimits.NAME_LENGTH
        && !HeaderWords.isSummary(text)
        && (!counters || COUNTER.matcher(text).matches());
  }

  boolean isDated() {
    return dated;
  }

  int size() {
    return mentions.size();
  }

  /** The refusal of a row whose period is already at that position. */
  InvalidInputException twice(int first, Row second) {
    return twice(first, new Mention(second.text(labelColumn), second.number(), labelColumn));
  }

  private InvalidInputException twice(int first, Mention second) {
    return new InvalidInputException(
        place(second)
            + " occurs twice, also in row "
            + mentions.get(first).row()
            + ": keep one row a "
            + (dated ? "day" : "label")
            + ", or, if each row is of one ticker, name that column ticker.");
  }

  private String place(Mention mention) {
    return source
        + ", row "
        + mention.row()
        + ", column "
        + (mention.column() + 1)
        + ": the "
        + (dated ? "date " : "label ")
        + Excerpts.quoted(mention.text());
  }

  /** The table of these rows, which are in the order of the positions, oldest first. */
  SeriesTable order(List<String> names, List<double[]> rows) {
    if (!dated) {
      List<String> labels = mentions.stream().map(Mention::text).toList();
      order = labelOrder();
      return new SeriesTable(source, names, labels, List.of(), rows).withRows(order);
    }
    List<LocalDate> days =
        new DateColumn(dates, position -> place(mentions.get(position))).resolve(stated);
    if (dates.stream().anyMatch(date -> date.shape() == Shape.MONTH_AND_TWO_DIGITS)
        && DateColumn.turns(days) > 0) {
      throw new InvalidInputException(
          place(mentions.get(0))
              + " has no year, or the months are out of order: write the dates in full.");
    }
    noteShiftedDays(days);
    order = sorted(days.stream().mapToLong(LocalDate::toEpochDay).toArray());
    var labels = new ArrayList<String>(days.size());
    for (int position = 0; position < days.size(); position++) {
      String text = mentions.get(position).text();
      labels.add(DateText.isIso(text) ? text : days.get(position).toString());
    }
    return new SeriesTable(source, names, labels, days, rows).withRows(order);
  }

  /** The positions from the oldest to the newest, once {@link #order} has found them. */
  int[] positionsInOrder() {
    return order;
  }

  /** Midnight east of Greenwich, written in UTC, falls on the day before. */
  private void noteShiftedDays(List<LocalDate> days) {
    String first = mentions.get(0).text();
    if ((first.contains(":") || first.matches("\\d{9,}"))
        && days.stream().noneMatch(day -> day.getDayOfWeek() == DayOfWeek.FRIDAY)
        && days.stream()
                .map(LocalDate::getDayOfWeek)
                .filter(day -> day == DayOfWeek.SUNDAY || day == DayOfWeek.MONDAY)
                .distinct()
                .count()
            == 2) {
      notices.assumed(
          place(mentions.get(0))
              + " and the others were taken as written, which gives Sundays and no Fridays: if they are in UTC and a day early, save them in the exchange's time.");
    }
  }

  private int[] sorted(long[] keys) {
    if (IntStream.range(1, keys.length).allMatch(i -> keys[i - 1] < keys[i])) {
      return IntStream.range(0, keys.length).toArray();
    }
    int[] sorted =
        IntStream.range(0, keys.length)
            .boxed()
            .sorted(Comparator.comparingLong(position -> keys[position]))
            .mapToInt(position -> position)
            .toArray();
    for (int i = 1; i < sorted.length; i++) {
      if (keys[sorted[i]] == keys[sorted[i - 1]]) {
        throw twice(sorted[i - 1], mentions.get(sorted[i]));
      }
    }
    return sorted;
  }

  /** Labels that count, such as T1, go by their numbers; others stay in the file's order. */
  private int[] labelOrder() {
    int[] asInFile = IntStream.range(0, size()).toArray();
    List<Matcher> counters =
        mentions.stream()
            .map(mention -> COUNTER.matcher(mention.text()))
            .filter(Matcher::matches)
            .toList();
    if (counters.size() < size()
        || counters.stream().map(counter -> counter.group(1)).distinct().count() > 1) {
      if (LIKE_A_DATE.matcher(mentions.get(0).text()).find()) {
        throw new InvalidInputException(
            place(mentions.get(0))
                + " looks like a date, but in no form that the reader knows, so the rows cannot be put in order: write dates as 2021-12-31.");
      }
      notices.assumed(
          place(mentions.get(0))
              + " is no date that the reader knows, so the rows were taken as oldest first.");
      return asInFile;
    }
    long[] numbers =
        counters.stream().mapToLong(counter -> Long.parseLong(counter.group(2))).toArray();
    // The dash in T-3 may be a minus or a hyphen.
    boolean dashed =
        !counters.get(0).group(1).isEmpty()
            && Arrays.stream(numbers).anyMatch(number -> number < 0);
    if (dashed) {
      notices.assumed(
          place(mentions.get(0))
              + " may count up or down, so the rows were taken as oldest first.");
      return asInFile;
    }
    int[] sorted = sorted(numbers);
    if (Arrays.equals(sorted, asInFile)) {
      return sorted;
    }
    boolean consecutive =
        numbers[sorted[sorted.length - 1]] - numbers[sorted[0]] == sorted.length - 1;
    if (!consecutive && DateColumn.turns(Arrays.stream(numbers).boxed().toList()) > 0) {
      throw new InvalidInputException(
          place(mentions.get(0))
              + " and the others are neither dates nor in order: write dates as 2021-12-31, or number the rows.");
    }
    notices.assumed(
        source
            + ": sorted the rows by the numbers in their labels, with "
            + Excerpts.quoted(mentions.get(sorted[0]).text())
            + " as the oldest.");
    return sorted;
  }
}
