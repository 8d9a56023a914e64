package io.hpca.core.data;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The numbers behind {@link Prices} and {@link Returns}: one array a row, NaN for a missing value.
 *
 * <p>A panel owns its arrays and never changes them, so windows share rows. Whole rows also let the
 * JIT vectorise loops across assets.
 */
final class Panel {
  final Timeline timeline;
  final Columns columns;
  final double[] benchmark;
  final double[][] rows;

  /** What the reader had to say of the whole input, and of these periods. */
  final PanelNotices notices;

  private final @Nullable IndexWindow index;

  Panel(Timeline timeline, Columns columns, double[] benchmark, double[][] rows) {
    this(timeline, columns, benchmark, rows, PanelNotices.NONE);
  }

  Panel(
      Timeline timeline,
      Columns columns,
      double[] benchmark,
      double[][] rows,
      PanelNotices notices) {
    this(timeline, columns, benchmark, rows, notices, null);
  }

  private Panel(
      Timeline timeline,
      Columns columns,
      double[] benchmark,
      double[][] rows,
      PanelNotices notices,
      @Nullable IndexWindow index) {
    if (benchmark.length == 0 || columns.assets().isEmpty()) {
      throw new InvalidInputException(
          "The data has %d rows and %d assets: give at least one of each."
              .formatted(benchmark.length, columns.assets().size()));
    }
    requireRowCount("assets", rows.length, benchmark.length);
    requireRowCount("The list of labels or dates", timeline.labels().size(), benchmark.length);
    for (int row = 0; row < rows.length; row++) {
      if (rows[row].length != columns.assets().size()) {
        throw new InvalidInputException(
            "assets[%d] has %d values for %d assets: give one value an asset, and NaN for a missing value."
                .formatted(row, rows[row].length, columns.assets().size()));
      }
    }
    this.timeline = timeline;
    this.columns = columns;
    this.benchmark = benchmark;
    this.rows = rows;
    this.notices = notices;
    this.index = index;
  }

  static void requireRowCount(String name, int rows, int benchmarkRows) {
    if (rows != benchmarkRows) {
      throw new InvalidInputException(
          "%s has %d periods and the benchmark has %d: give both the same periods."
              .formatted(name, rows, benchmarkRows));
    }
  }

  /** Refuses the first value that is neither missing nor {@code acceptable}. */
  void requireAll(String noun, DoublePredicate acceptable, String remedy) {
    for (int row = 0; row < rows.length; row++) {
      for (int asset = -1; asset < rows[row].length; asset++) {
        double value = asset < 0 ? benchmark[row] : rows[row][asset];
        if (!Double.isNaN(value) && !acceptable.test(value)) {
          String name = asset < 0 ? columns.benchmark() : columns.assets().get(asset);
          throw new InvalidInputException(
              "The %s of %s at %s is %s: %s."
                  .formatted(noun, name, timeline.labels().get(row), value, remedy));
        }
      }
    }
  }

  double[] column(int asset) {
    double[] column = new double[rows.length];
    Arrays.setAll(column, row -> rows[row][asset]);
    return column;
  }

  Panel slice(int from, int to) {
    return endingIn(
        IntStream.range(from, to),
        timeline.slice(from, to),
        Arrays.copyOfRange(benchmark, from, to),
        Arrays.copyOfRange(rows, from, to));
  }

  /** Other numbers for the same assets, whose rows end where the {@code kept} rows of this do. */
  Panel endingIn(IntStream kept, Timeline newTimeline, double[] newBenchmark, double[][] newRows) {
    int[] keptRows = kept.toArray();
    return new Panel(
        newTimeline,
        columns,
        newBenchmark,
        newRows,
        notices.keepRows(keptRows),
        index == null ? null : index.keepRows(keptRows));
  }

  Panel select(List<String> assets) {
    int[] kept = assets.stream().mapToInt(columns::indexOf).toArray();
    double[][] selected = new double[rows.length][kept.length];
    for (int row = 0; row < rows.length; row++) {
      for (int i = 0; i < kept.length; i++) {
        selected[row][i] = rows[row][kept[i]];
      }
    }
    return new Panel(
        timeline,
        columns.select(assets),
        benchmark,
        selected,
        notices,
        index == null ? null : index.keepColumns(kept));
  }

  Panel map(DoubleUnaryOperator function) {
    double[][] mapped = new double[rows.length][];
    Arrays.setAll(mapped, row -> map(rows[row], function));
    return new Panel(timeline, columns, map(benchmark, function), mapped, notices, index);
  }

  private static double[] map(double[] values, DoubleUnaryOperator function) {
    double[] mapped = new double[values.length];
    Arrays.setAll(mapped, i -> function.applyAsDouble(values[i]));
    return mapped;
  }

  Panel with(Timeline newTimeline) {
    return new Panel(newTimeline, columns, benchmark, rows, notices, index);
  }

  Panel with(Columns newColumns) {
    return new Panel(timeline, newColumns, benchmark, rows, notices, index);
  }

  Panel with(PanelNotices newNotices) {
    return new Panel(timeline, columns, benchmark, rows, newNotices, index);
  }

  Panel withMore(List<Notice> added) {
    return with(notices.plus(added));
  }

  /** {@code kind} says what the numbers are, and is null for prices. */
  Panel withIndexWeights(IndexWeights weights, @Nullable ReturnKind kind) {
    var drift = new IndexDrift(weights, new Panel(timeline, columns, benchmark, rows), kind);
    return new Panel(timeline, columns, benchmark, rows, notices, new IndexWindow(drift));
  }

  /** Attaches the weights, and takes the index that they describe as the benchmark. */
  Panel withBenchmarkFrom(IndexWeights weights, @Nullable ReturnKind kind) {
    return new IndexDrift(weights, this, kind).asBenchmark(kind).withIndexWeights(weights, kind);
  }

  /** Index weights drift by the numbers, so they must hear that these are of another kind. */
  Panel reinterpreted(ReturnKind kind) {
    return new Panel(
        timeline,
        columns,
        benchmark,
        rows,
        notices,
        index == null ? null : index.reinterpreted(kind));
  }

  Optional<IndexWindow> index() {
    return Optional.ofNullable(index);
  }

  /** The reader's notices, and those on the index weights in these rows. */
  List<Notice> allNotices() {
    return (index == null ? notices : notices.plus(index.notices())).toList();
  }

  Panel withNames(String benchmarkName, List<String> assets) {
    int count = columns.assets().size();
    if (assets.size() != count) {
      throw Require.refusal("The number of asset names", assets.size(), count + " names");
    }
    return with(new Columns(benchmarkName, assets));
  }

  /** One line on the benchmark, the assets and the rows, which are called {@code rowNoun}. */
  String describe(String rowNoun) {
    List<String> labels = timeline.labels();
    return "%s and %d asset%s, %d %s from %s to %s"
        .formatted(
            columns.benchmark(),
            columns.assets().size(),
            columns.assets().size() == 1 ? "" : "s",
            rows.length,
            rowNoun,
            labels.get(0),
            labels.get(rows.length - 1));
  }
}
