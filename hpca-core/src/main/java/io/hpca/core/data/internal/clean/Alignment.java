package io.hpca.core.data.internal.clean;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Frequency;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.internal.time.Cadence;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Puts a table on one calendar: the dates on which the benchmark, which is the first series, and at
 * least one asset have a row.
 */
public final class Alignment {
  /** Covers a holiday that joins a weekend, and stops short of a week. */
  private static final int LONGEST_CARRY_DAYS = 6;

  /** A series that lacks more of its rows than this has another frequency, not other holidays. */
  private static final double MOST_HOLIDAYS = 0.4;

  private final SeriesTable table;
  private final List<double[]> rows;
  private final NoticeSink notices;

  public Alignment(SeriesTable table, NoticeSink notices) {
    this.table = table;
    this.rows = table.rows();
    this.notices = notices;
  }

  /**
   * Aligns prices.
   *
   * @param fills whether an asset that has no row on a date takes a price from another
   * @param missingValuesAreHolidays whether a value stated as missing counts as a missing row
   * @param byPeriod whether weekly or monthly series match even if they share few dates
   */
  public SeriesTable prices(boolean fills, boolean missingValuesAreHolidays, boolean byPeriod) {
    int[] filled = rowsWithAValue();
    if (missingValuesAreHolidays) {
      rows.forEach(row -> Arrays.setAll(row, i -> Double.isNaN(row[i]) ? Grid.ABSENT : row[i]));
    }
    int[] calendar =
        Arrays.stream(filled).filter(row -> !Grid.isAbsent(rows.get(row)[0])).toArray();
    Frequency frequency =
        table.isDated()
            ? Frequency.of(Arrays.stream(calendar).mapToObj(table.dates()::get).toList())
                .orElse(Frequency.DAILY)
            : null;
    if (fills && frequency != null && frequency != Frequency.DAILY) {
      fill(calendar, frequency, byPeriod ? 1 : MOST_HOLIDAYS);
    }
    int[] shared = Arrays.stream(calendar).filter(this::hasAnAsset).toArray();
    if (fills && frequency == Frequency.DAILY) {
      fill(shared, frequency, MOST_HOLIDAYS);
    }
    return keep(filled, shared);
  }

  /** Trims returns to the span that both sides cover, within which their dates must agree. */
  public SeriesTable returns() {
    int[] filled = rowsWithAValue();
    int[] shared =
        Arrays.stream(filled)
            .filter(row -> !Grid.isAbsent(rows.get(row)[0]) && hasAnAsset(row))
            .toArray();
    for (int row : filled) {
      int at = Arrays.binarySearch(shared, row);
      if (at < -1 && -at <= shared.length) {
        throw new InvalidInputException(
            "%s: only the %s a row for %s, and returns over different periods cannot be matched: give prices, or returns on the same dates."
                .formatted(
                    table.source(),
                    hasAnAsset(row) ? "assets have" : "benchmark has",
                    Excerpts.of(table.labels().get(row))));
      }
    }
    return keep(filled, shared);
  }

  private int[] rowsWithAValue() {
    var empty = new ArrayList<String>();
    IntStream.Builder filled = IntStream.builder();
    for (int row = 0; row < rows.size(); row++) {
      if (Arrays.stream(rows.get(row)).allMatch(Double::isNaN)) {
        empty.add(table.labels().get(row));
      } else {
        filled.add(row);
      }
    }
    if (!empty.isEmpty()) {
      notices.calendar(
          table.source()
              + ": left out "
              + Excerpts.count(empty.size(), "row")
              + " without any value ("
              + Excerpts.list(empty)
              + ").");
    }
    return filled.build().toArray();
  }

  private boolean hasAnAsset(int row) {
    return Arrays.stream(rows.get(row)).skip(1).anyMatch(value -> !Grid.isAbsent(value));
  }

  private SeriesTable keep(int[] filled, int[] shared) {
    if (shared.length == 0) {
      throw new InvalidInputException(
          table.source()
              + ": the benchmark "
              + Excerpts.of(table.names().get(0))
              + " and the assets have no date in common: check the files, or match their prices by week or month with "
              + ReaderSetting.FREQUENCY
              + ".");
    }
    List<String> dropped =
        Arrays.stream(filled)
            .filter(row -> Arrays.binarySearch(shared, row) < 0)
            .mapToObj(table.labels()::get)
            .toList();
    if (!dropped.isEmpty()) {
      notices.calendar(
          table.source()
              + ": left out "
              + Excerpts.count(dropped.size(), "date")
              + " that the benchmark and the assets do not share ("
              + Excerpts.list(dropped)
              + ").");
    }
    SeriesTable aligned = table.withRows(shared);
    for (double[] row : aligned.rows()) {
      for (int i = 0; i < row.length; i++) {
        if (Grid.isAbsent(row[i])) {
          row[i] = Double.NaN;
        }
      }
    }
    return aligned;
  }

  private void fill(int[] calendar, Frequency frequency, double mostHolidays) {
    int[] absences = new int[table.names().size()];
    for (int row : calendar) {
      double[] values = rows.get(row);
      for (int asset = 1; asset < values.length; asset++) {
        absences[asset] += Grid.isAbsent(values[asset]) ? 1 : 0;
      }
    }
    var places = new ArrayList<String>();
    long total = 0;
    for (int asset = 1; asset < absences.length; asset++) {
      Map<Integer, Double> standIns =
          absences[asset] == 0 ? Map.of() : standIns(asset, calendar, frequency, mostHolidays);
      for (Map.Entry<Integer, Double> standIn : standIns.entrySet()) {
        rows.get(standIn.getKey())[asset] = standIn.getValue();
      }
      total += standIns.size();
      if (!standIns.isEmpty()) {
        places.add(
            table.names().get(asset)
                + " first on "
                + table.labels().get(Collections.min(standIns.keySet())));
      }
    }
    if (total > 0) {
      notices.calendar(
          table.source()
              + ": took "
              + Excerpts.count(total, "missing price")
              + " for holidays, and used the asset's "
              + (frequency == Frequency.DAILY
                  ? "last price"
                  : "price in the same " + Cadence.unit(frequency))
              + " ("
              + Excerpts.list(places)
              + "). To leave them missing, choose none for "
              + ReaderSetting.HOLIDAYS
              + ".");
    }
  }

  /** The prices that stand in for one asset's missing rows, by row. */
  private Map<Integer, Double> standIns(
      int asset, int[] calendar, Frequency frequency, double mostHolidays) {
    int[] own =
        IntStream.range(0, rows.size())
            .filter(row -> !Grid.isAbsent(rows.get(row)[asset]))
            .toArray();
    var standIns = new HashMap<Integer, Double>();
    int matched = 0;
    for (int row : calendar) {
      int next = -Arrays.binarySearch(own, row) - 1;
      if (next < 0) {
        matched++;
        continue;
      }
      int from =
          frequency == Frequency.DAILY
              ? lastTradingDay(own, next, row)
              : inSamePeriod(own, next, row, frequency);
      if (from >= 0 && !Double.isNaN(rows.get(from)[asset])) {
        standIns.put(row, rows.get(from)[asset]);
      }
    }
    return standIns.size() > mostHolidays * (standIns.size() + matched) ? Map.of() : standIns;
  }

  /** The asset's row before a short break, or −1. Prices that stop for good are no holiday. */
  private int lastTradingDay(int[] own, int next, int row) {
    if (next == 0
        || (next == own.length
            && daysBetween(own[next - 1], rows.size() - 1) > LONGEST_CARRY_DAYS)) {
      return -1;
    }
    return daysBetween(own[next - 1], row) <= LONGEST_CARRY_DAYS ? own[next - 1] : -1;
  }

  /** The asset's nearest row in the same period, an earlier one if there is any, or −1. */
  private int inSamePeriod(int[] own, int next, int row, Frequency frequency) {
    long period = Cadence.periodOf(frequency, table.dates().get(row));
    for (int i = Math.max(0, next - 1); i <= next && i < own.length; i++) {
      if (Cadence.periodOf(frequency, table.dates().get(own[i])) == period) {
        return own[i];
      }
    }
    return -1;
  }

  private long daysBetween(int earlierRow, int laterRow) {
    return ChronoUnit.DAYS.between(table.dates().get(earlierRow), table.dates().get(laterRow));
  }
}
