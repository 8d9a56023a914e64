package io.hpca.core.data.internal.clean;

import io.hpca.core.data.Notice;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.cell.ValueKind;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.internal.time.Cadence;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Looks for what is legal in market data, but more often a fault than a fact. */
public final class DataQualityChecks {
  private static final int STALE_STEPS = 4;
  private static final double LARGEST_USUAL_RETURN = 0.25;
  private static final int LONGEST_CLOSURE_DAYS = 10;

  private final MarketValues market;
  private final String source;
  private final NoticeSink notices;

  public DataQualityChecks(MarketValues market, NoticeSink notices) {
    this.market = market;
    this.notices = notices;
    source = market.source();
  }

  /** Checks the values, which shows most before resampling. */
  public void checkValues(RowNoticeSink rowNotices) {
    boolean prices = market.kind() == ValueKind.PRICES;
    if (prices) {
      noteGrowthFactors();
    }
    if (prices || !notePercentages()) {
      noteJumpsAndStandstills(rowNotices);
    }
  }

  /** Checks for missing values and dates, which matter only if resampling leaves them. */
  public void checkCompleteness(List<LocalDate> dates) {
    int[] missing = new int[market.width()];
    for (int row = 0; row < market.periods(); row++) {
      for (int i = 0; i < missing.length; i++) {
        missing[i] += Double.isNaN(market.value(row, i)) ? 1 : 0;
      }
    }
    List<String> series =
        IntStream.range(0, missing.length)
            .filter(i -> missing[i] > 0)
            .mapToObj(i -> missing[i] + " in " + market.name(i))
            .toList();
    if (!series.isEmpty()) {
      notices.add(
          Notice.Kind.GAPS,
          source
              + ": "
              + series.size()
              + " of "
              + missing.length
              + " series "
              + (series.size() == 1 ? "has" : "have")
              + " missing values ("
              + Excerpts.list(series)
              + ").");
    }
    long step = Cadence.medianStep(dates);
    List<String> holes =
        IntStream.range(1, dates.size())
            .filter(
                row ->
                    ChronoUnit.DAYS.between(dates.get(row - 1), dates.get(row))
                        > Math.max(LONGEST_CLOSURE_DAYS + 1, 1.7 * step))
            .mapToObj(row -> dates.get(row - 1) + " to " + dates.get(row))
            .toList();
    if (!holes.isEmpty()) {
      notices.calendar(
          source
              + ": the dates are usually "
              + Excerpts.count(step, "day")
              + " apart, but leap from "
              + Excerpts.list(holes)
              + ". Each leap counts as one period.");
    }
  }

  private boolean notePercentages() {
    double[] sizes = new double[market.width()];
    int[] counts = new int[market.width()];
    for (int row = 0; row < market.periods(); row++) {
      for (int i = 0; i < sizes.length; i++) {
        double value = market.value(row, i);
        boolean counted = !Double.isNaN(value) && value != -1;
        sizes[i] += counted ? Math.abs(value) : 0;
        counts[i] += counted ? 1 : 0;
      }
    }
    List<String> large =
        IntStream.range(0, sizes.length)
            .filter(i -> sizes[i] > LARGEST_USUAL_RETURN * counts[i])
            .mapToObj(
                i -> market.name(i) + " by " + TextTable.fixed(100 * sizes[i] / counts[i], 0) + "%")
            .toList();
    if (!large.isEmpty()) {
      notices.add(
          Notice.Kind.POSSIBLE_PERCENTAGES,
          source
              + ": the returns look like percentages, since in an average period they move "
              + Excerpts.list(large)
              + ". If 1.5 means 1.5%, set "
              + ReaderSetting.PERCENT
              + ".");
    }
    return !large.isEmpty();
  }

  /** Values of 1 + r are all positive, so they pass for prices, but they keep crossing 1. */
  private void noteGrowthFactors() {
    double[] values = market.benchmark();
    long crossings =
        IntStream.range(1, values.length)
            .filter(row -> (values[row - 1] - 1) * (values[row] - 1) < 0)
            .count();
    if (values.length >= 20 && 4 * crossings > values.length) {
      notices.assumed(
          source
              + ": "
              + market.name(0)
              + " was read as prices, but keeps crossing 1, as 1 + return does. If it holds that, subtract 1 and use "
              + ReaderSetting.RETURNS
              + ".");
    }
  }

  private void noteJumpsAndStandstills(RowNoticeSink rowNotices) {
    var jumps = new PriceJumps(market);
    int[] unchanged = new int[market.width()];
    double[] lastPrices = new double[market.width()];
    Arrays.fill(lastPrices, Double.NaN);
    var frozenRows = new ArrayList<String>();
    for (int row = 0; row < market.periods(); row++) {
      int still = 0;
      int moved = 0;
      for (int i = 0; i < unchanged.length; i++) {
        double value = market.value(row, i);
        double growth = market.growth(value, lastPrices[i]);
        if (growth < PriceJumps.LARGE_FALL || growth > PriceJumps.LARGE_RISE) {
          noteJump(jumps, row, i, growth, rowNotices);
        }
        // A test of the move's direction would be mispredicted in every other cell.
        if (Math.abs(growth - 1) > 0) {
          moved++;
          unchanged[i] = 0;
        } else if (Double.isNaN(growth)) {
          unchanged[i] = 0;
        } else {
          still++;
          if (++unchanged[i] == STALE_STEPS) {
            noteStandstill(row, i, rowNotices);
          }
        }
        lastPrices[i] = Double.isNaN(value) ? lastPrices[i] : value;
      }
      if (still > 1 && moved == 0) {
        frozenRows.add(market.label(row));
      }
    }
    if (!frozenRows.isEmpty()) {
      notices.add(
          Notice.Kind.STALE_PRICES,
          source
              + ": no price moves in "
              + Excerpts.count(frozenRows.size(), "row")
              + " ("
              + Excerpts.list(frozenRows)
              + "). If these are holidays filled with stale prices, remove them.");
    }
  }

  /** A price of 0 has had its notice, which says how the zeros were read. */
  private void noteJump(
      PriceJumps jumps, int row, int series, double growth, RowNoticeSink rowNotices) {
    if (growth > 0) {
      jumps.note(row, series, growth, rowNotices);
    } else if (market.kind() != ValueKind.PRICES) {
      rowNotices.add(
          row,
          Notice.Kind.TOTAL_LOSS,
          source + ": " + market.name(series) + " is a total loss at " + market.label(row) + ".");
    }
  }

  private void noteStandstill(int row, int series, RowNoticeSink rowNotices) {
    int last = row;
    while (last + 1 < market.periods()
        && market.value(last + 1, series) == market.value(row, series)) {
      last++;
    }
    rowNotices.add(
        row - STALE_STEPS + 1,
        last,
        Notice.Kind.STALE_PRICES,
        source
            + ": "
            + market.name(series)
            + " does not move for "
            + (last - row + STALE_STEPS)
            + " periods up to "
            + market.label(last)
            + ", so its prices may be stale. If it did not trade, leave those cells empty.");
  }
}
