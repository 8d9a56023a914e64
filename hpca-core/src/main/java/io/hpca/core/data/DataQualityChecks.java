package io.hpca.core.data;

import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.internal.time.Cadence;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Looks for what is legal in market data, but more often a fault than a fact. */
final class DataQualityChecks {
  /** A fall to this share of the price, or the matching rise, is rare without a split. */
  private static final double JUMP = 0.56;

  /** How far the day's own move may take a jump from a split's ratio. */
  private static final double SPLIT_TOLERANCE = 0.12;

  /** The same where bad news explains the jump as well: for 3-for-2, and in a rough market. */
  private static final double CLOSE_TOLERANCE = 0.025;

  private static final double CALM_MARKET = 0.05;

  /** No market is rough enough to explain a jump by this factor. */
  private static final double BEYOND_NEWS = 2.6;

  private static final int STALE_STEPS = 4;
  private static final double LARGEST_USUAL_RETURN = 0.25;
  private static final int LONGEST_CLOSURE_DAYS = 10;

  private final Panel panel;
  private final @Nullable ReturnKind kind;
  private final String source;
  private final Notices notices;

  /** {@code kind} is null for prices. */
  DataQualityChecks(Panel panel, @Nullable ReturnKind kind, String source, Notices notices) {
    this.panel = panel;
    this.kind = kind;
    this.source = source;
    this.notices = notices;
  }

  /** Checks the values, which shows most before resampling. */
  void checkValues() {
    if (kind == null) {
      noteGrowthFactors();
    }
    if (kind == null || !notePercentages()) {
      noteJumpsAndStandstills();
    }
  }

  /** Checks for gaps and missing dates, which matter only if resampling leaves them. */
  void checkCompleteness() {
    var series = new ArrayList<String>();
    int[] gaps = new int[width()];
    for (int row = 0; row < panel.rows.length; row++) {
      for (int i = 0; i < gaps.length; i++) {
        gaps[i] += Double.isNaN(value(row, i)) ? 1 : 0;
      }
    }
    IntStream.range(0, gaps.length)
        .filter(i -> gaps[i] > 0)
        .forEach(i -> series.add(gaps[i] + " in " + name(i)));
    if (!series.isEmpty()) {
      notices.add(
          Notice.Kind.GAPS,
          source
              + ": "
              + series.size()
              + " of "
              + gaps.length
              + " series "
              + (series.size() == 1 ? "has" : "have")
              + " gaps ("
              + Excerpts.list(series)
              + ").");
    }
    List<LocalDate> dates = panel.timeline.dates().orElse(List.of());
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
    double[] sizes = new double[width()];
    int[] counts = new int[width()];
    for (int row = 0; row < panel.rows.length; row++) {
      for (int i = 0; i < sizes.length; i++) {
        double value = value(row, i);
        sizes[i] += Double.isNaN(value) ? 0 : Math.abs(value);
        counts[i] += Double.isNaN(value) ? 0 : 1;
      }
    }
    List<String> large =
        IntStream.range(0, sizes.length)
            .filter(i -> sizes[i] > LARGEST_USUAL_RETURN * counts[i])
            .mapToObj(i -> name(i) + " by " + TextTable.fixed(100 * sizes[i] / counts[i], 0) + "%")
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
    double[] values = panel.benchmark;
    long crossings =
        IntStream.range(1, values.length)
            .filter(row -> (values[row - 1] - 1) * (values[row] - 1) < 0)
            .count();
    if (values.length >= 20 && 4 * crossings > values.length) {
      notices.assumed(
          source
              + ": "
              + name(0)
              + " was read as prices, but keeps crossing 1, as 1 + return does. If it holds that, subtract 1 and use "
              + ReaderSetting.RETURNS
              + ".");
    }
  }

  private void noteJumpsAndStandstills() {
    int[] unchanged = new int[width()];
    var stale = new BitSet();
    var frozenRows = new ArrayList<String>();
    double[] lastPrices = new double[width()];
    Arrays.fill(lastPrices, Double.NaN);
    for (int row = 0; row < panel.rows.length; row++) {
      double market = growth(value(row, 0), lastPrices[0]);
      int still = 0;
      int moved = 0;
      for (int i = 0; i < unchanged.length; i++) {
        double value = value(row, i);
        double growth = growth(value, lastPrices[i]);
        if (growth < 0.7 || growth > 1 / JUMP) {
          noteJump(row, i, growth, i == 0 || Double.isNaN(market) ? 1 : market);
        }
        // A test of the move's direction would be mispredicted in every other cell.
        if (Math.abs(growth - 1) > 0) {
          moved++;
          unchanged[i] = 0;
        } else if (Double.isNaN(growth)) {
          unchanged[i] = 0;
        } else {
          still++;
          if (++unchanged[i] == STALE_STEPS && !stale.get(i)) {
            stale.set(i);
            noteStandstill(row, i);
          }
        }
        lastPrices[i] = Double.isNaN(value) ? lastPrices[i] : value;
      }
      if (still > 1 && moved == 0) {
        frozenRows.add(label(row));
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

  /** The new price over the old, or NaN at a gap. */
  private double growth(double value, double lastPrice) {
    if (kind == null) {
      return value / lastPrice;
    }
    return kind == ReturnKind.LOG ? Math.exp(value) : 1 + value;
  }

  private void noteJump(int row, int series, double growth, double market) {
    double factor = Math.max(growth, 1 / growth);
    boolean small = factor < 1 / JUMP;
    if (small || (factor < BEYOND_NEWS && Math.abs(market - 1) > CALM_MARKET)) {
      double own = Math.max(growth / market, market / growth);
      if (Math.abs(own / (small ? 1.5 : 2) - 1) > CLOSE_TOLERANCE
          || (small && Math.abs(market - 1) > CALM_MARKET)) {
        return;
      }
    }
    String split;
    if (small) {
      split = "3-for-2 split";
    } else if (Math.abs(factor / Math.rint(factor) - 1) <= SPLIT_TOLERANCE && factor < 1000) {
      split =
          growth < 1
              ? Math.round(factor) + "-for-1 split"
              : "1-for-" + Math.round(factor) + " reverse split";
    } else {
      split = "split or a change of unit";
    }
    notices.add(
        Notice.Kind.POSSIBLE_SPLIT,
        source
            + ": "
            + name(series)
            + (growth < 1 ? " falls " : " rises ")
            + TextTable.fixed(100 * Math.abs(growth - 1), 1)
            + "% at "
            + label(row)
            + (factor < BEYOND_NEWS
                ? ", which may be a real move or an unadjusted "
                : ", which looks like an unadjusted ")
            + split
            + ". If it is a split, use adjusted prices.");
  }

  private void noteStandstill(int row, int series) {
    int last = row;
    while (last + 1 < panel.rows.length && value(last + 1, series) == value(row, series)) {
      last++;
    }
    notices.add(
        Notice.Kind.STALE_PRICES,
        source
            + ": "
            + name(series)
            + " does not move for "
            + (last - row + STALE_STEPS)
            + " periods up to "
            + label(last)
            + ", so its prices may be stale. If it did not trade, leave those cells empty.");
  }

  /** The number of series, of which the benchmark is series 0. */
  private int width() {
    return panel.columns.assets().size() + 1;
  }

  private double value(int row, int series) {
    return series == 0 ? panel.benchmark[row] : panel.rows[row][series - 1];
  }

  private String name(int series) {
    return Excerpts.of(
        series == 0 ? panel.columns.benchmark() : panel.columns.assets().get(series - 1));
  }

  private String label(int row) {
    return Excerpts.of(panel.timeline.labels().get(row));
  }
}
