package io.hpca.core.data;

import com.google.common.base.Suppliers;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.side.Snapshots;
import io.hpca.core.data.internal.side.Snapshots.Snapshot;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.text.Names;
import io.hpca.core.internal.time.Cadence;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An index's weights in every row of the market to which they were attached. An index holds fixed
 * shares, so between their dates the weights drift with prices. All windows of the market share one
 * instance, and the weights in a row depend on nothing after that row.
 */
final class IndexDrift {
  final IndexWeights weights;
  final Panel market;
  final AssetGrowth growth;

  /** The market's name for each name in the weights that it has. */
  final Map<String, String> matches;

  /** The market's column for each name in the weights, or −1. */
  private final int[] columns;

  private final Supplier<double[]> indexGrowth = Suppliers.memoize(this::holdTheIndex);

  /** {@code kind} is null for prices. */
  IndexDrift(IndexWeights weights, Panel market, @Nullable ReturnKind kind) {
    this.weights = weights;
    this.market = market;
    growth = new AssetGrowth(market, kind);
    if (weights.snapshots.isDated()) {
      market.timeline.requireDates("Using dated index weights", "give one snapshot without a date");
    }
    List<String> names = weights.snapshots.names();
    matches = NameMatcher.of(market.columns.assets()).matchAll(names);
    if (matches.isEmpty()) {
      throw new InvalidInputException(
          "The index weights name none of the assets: they have %s, and the market has %s. Use the same names in both."
              .formatted(Names.some(names), Names.some(market.columns.assets())));
    }
    columns =
        names.stream()
            .map(matches::get)
            .mapToInt(name -> name == null ? -1 : market.columns.indexOf(name))
            .toArray();
  }

  /** The number of snapshots that are known at a row. One without a date is the last row's. */
  int knownAt(int row) {
    if (!weights.snapshots.isDated()) {
      return row == market.rows.length - 1 ? 1 : 0;
    }
    return weights.snapshots.countUpTo(dates().get(row));
  }

  Snapshot snapshot(int number) {
    return weights.snapshots.all().get(number);
  }

  /** The first row at which a snapshot is known, or the number of rows. */
  int rowOf(Snapshot snapshot) {
    if (snapshot.date().equals(Snapshots.UNDATED)) {
      return market.rows.length - 1;
    }
    int found = Collections.binarySearch(dates(), snapshot.date());
    return found < 0 ? -found - 1 : found;
  }

  List<LocalDate> dates() {
    return market.timeline.dates().orElseThrow();
  }

  /** The column of a snapshot's member if it has prices at a row, or else −1. */
  int pricedColumn(Snapshot snapshot, int member, int row) {
    int column = columns[snapshot.assets().get(member)];
    return column >= 0 && growth.isPriced(column, row) ? column : -1;
  }

  /** The index's holding of each column at the close of a row that has weights; 0 for no member. */
  double[] valuesAt(int row) {
    return valuesAt(row, snapshot(knownAt(row) - 1));
  }

  private double[] valuesAt(int row, Snapshot latest) {
    double[] values = new double[market.columns.assets().size()];
    int start = rowOf(latest);
    double rest = restOfPeriod(latest.date(), start);
    double total = IndexWeights.total(latest);
    for (int member = 0; member < latest.size(); member++) {
      int column = pricedColumn(latest, member, row);
      if (column >= 0) {
        double first = rest == 0 ? Double.NaN : growth.inPeriod(column, start);
        values[column] =
            latest.values().get(member)
                / total
                * (Double.isNaN(first) ? 1 : Math.pow(first, rest))
                * growth.between(column, start, row);
      }
    }
    return values;
  }

  /**
   * The share of a row's period that comes after a date within it. Month-end weights fall between
   * weekly prices, and that share of the week's log-return is the best estimate of their drift.
   */
  private double restOfPeriod(LocalDate date, int row) {
    if (date.equals(Snapshots.UNDATED) || row < growth.firstPeriod()) {
      return 0;
    }
    LocalDate end = dates().get(row);
    LocalDate start = startOfPeriod(row);
    long whole = Cadence.weekdays(start, end);
    return whole == 0
        ? 0
        : (double) Cadence.weekdays(date.isBefore(start) ? start : date, end) / whole;
  }

  private LocalDate startOfPeriod(int row) {
    return row > 0 ? dates().get(row - 1) : dates().get(0).minusDays(Cadence.medianStep(dates()));
  }

  /**
   * The growth of the index's shares in the period that ends at a row, or NaN if no member has a
   * return in it. Up to the first snapshot, these are that snapshot's shares.
   */
  double indexGrowth(int row) {
    return indexGrowth.get()[row];
  }

  private double[] holdTheIndex() {
    double[] steps = new double[market.rows.length];
    Arrays.fill(steps, Double.NaN);
    int first = rowOf(snapshot(0));
    int older = weights.snapshots.isDated() ? weights.snapshots.countUpTo(startOfPeriod(first)) : 0;
    double[] values = valuesAt(first, snapshot(Math.max(0, older - 1)));
    for (int row = first; row >= growth.firstPeriod(); row--) {
      steps[row] = stepBack(values, row);
    }
    values = valuesAt(first);
    for (int row = first + 1; row < steps.length; row++) {
      steps[row] = stepForward(values, row);
      if (knownAt(row) > knownAt(row - 1)) {
        values = valuesAt(row);
      }
    }
    return steps;
  }

  private double stepForward(double[] values, int row) {
    double before = 0;
    double after = 0;
    boolean traded = false;
    for (int asset = 0; asset < values.length; asset++) {
      if (values[asset] > 0) {
        double step = growth.inPeriod(asset, row);
        if (Double.isNaN(step) && !growth.isPriced(asset, row)) {
          values[asset] = 0;
        }
        traded |= !Double.isNaN(step);
        before += values[asset];
        values[asset] *= Double.isNaN(step) ? 1 : step;
        after += values[asset];
      }
    }
    return traded ? after / before : Double.NaN;
  }

  /** A member that was not listed yet has no part in the period. */
  private double stepBack(double[] values, int row) {
    double before = 0;
    double after = 0;
    boolean traded = false;
    for (int asset = 0; asset < values.length; asset++) {
      if (values[asset] > 0) {
        double step = growth.inPeriod(asset, row);
        if (step > 0 || growth.isPriced(asset, row - 1)) {
          traded |= step > 0;
          after += values[asset];
          values[asset] /= step > 0 ? step : 1;
          before += values[asset];
        }
      }
    }
    return traded ? after / before : Double.NaN;
  }

  /** The market's rows and columns, with the index as the benchmark. Prices start at 100. */
  Panel asBenchmark(@Nullable ReturnKind kind) {
    int rows = market.rows.length;
    if (knownAt(rows - 1) == 0) {
      throw new InvalidInputException(
          "The benchmark cannot be computed, since the index weights start on %s, after the last row, %s: give earlier weights or later prices."
              .formatted(snapshot(0).date(), dates().get(rows - 1)));
    }
    double[] benchmark = new double[rows];
    double level = 100;
    for (int row = 0; row < rows; row++) {
      double step = indexGrowth(row);
      if (kind != null) {
        benchmark[row] = kind == ReturnKind.LOG ? Math.log(step) : step - 1;
      } else {
        level *= Double.isNaN(step) ? 1 : step;
        boolean starts = row + 1 == rows ? rows == 1 : !Double.isNaN(indexGrowth(row + 1));
        benchmark[row] = Double.isNaN(step) && !starts ? Double.NaN : level;
      }
    }
    int first = rowOf(snapshot(0));
    String earlier =
        first < growth.firstPeriod()
            ? ""
            : " Up to %s it holds the shares of the first weights."
                .formatted(market.timeline.labels().get(first));
    var notice =
        new Notice(
            Notice.Kind.INDEX_WEIGHTS, "Computed the benchmark from the index weights." + earlier);
    return new Panel(market.timeline, market.columns, benchmark, market.rows, market.notices)
        .withMore(List.of(notice));
  }
}
