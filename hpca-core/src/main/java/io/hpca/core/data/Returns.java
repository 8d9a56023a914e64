package io.hpca.core.data;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.time.Cadence;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ejml.data.DMatrixRMaj;

/**
 * The returns of a benchmark and its assets over the same periods, oldest first.
 *
 * <p>Returns are fractions: 0.01 is one percent. NaN marks a missing value. A period has the label
 * of the row at which it ends. Instances are immutable and thread-safe, and copy every array that
 * goes in or out.
 */
public final class Returns {
  /** Keeps the fourth powers in the closed forms far from overflow. */
  private static final double LARGEST = 1e30;

  /** The log-return that stands for a total loss. It is finite, and converts to exactly −100%. */
  static final double TOTAL_LOSS = -40;

  private final Panel panel;
  private final ReturnKind kind;

  private Returns(Panel panel, ReturnKind kind) {
    this.panel = panel;
    this.kind = kind;
  }

  /** Checks every value, and takes the panel over without a copy. */
  static Returns checked(Panel panel, ReturnKind kind) {
    panel.requireAll(
        "return",
        value -> Math.abs(value) <= LARGEST,
        "use a finite fraction, such as 0.01 for 1%, or NaN for a missing value");
    if (kind == ReturnKind.SIMPLE) {
      panel.requireAll(
          "simple return",
          value -> value >= -1,
          "no loss exceeds 100%, so divide percentages by 100");
    }
    return new Returns(panel, kind);
  }

  /**
   * Takes log-returns from arrays. The benchmark is named Index, the assets S1, S2, … and the
   * periods T1, T2, ….
   *
   * @param benchmark one return a period
   * @param assets returns by period, then by asset
   * @return a copy of the returns
   * @throws InvalidInputException if the arrays are empty or ragged, or hold an infinity
   */
  public static Returns of(double[] benchmark, double[][] assets) {
    return checked(Panels.fromRows(benchmark, assets), ReturnKind.LOG);
  }

  /**
   * Takes log-returns from an EJML matrix, named as by {@link #of(double[], double[][])}.
   *
   * @param benchmark one return a period
   * @param assets one row a period and one column an asset
   * @return a copy of the returns
   * @throws InvalidInputException if the sizes differ or are 0, or a value is infinite
   */
  public static Returns of(double[] benchmark, DMatrixRMaj assets) {
    int width = assets.numCols;
    double[][] rows = new double[assets.numRows][];
    Arrays.setAll(rows, row -> Arrays.copyOfRange(assets.data, row * width, (row + 1) * width));
    return of(benchmark, rows);
  }

  /**
   * Takes log-returns from named series. The assets keep the map's order, which breaks ties.
   *
   * @param benchmark the key of the benchmark
   * @param series the benchmark's and the assets' returns by name
   * @return a copy of the returns
   * @throws InvalidInputException if the key is unknown, lengths differ or a value is infinite
   */
  public static Returns of(String benchmark, Map<String, double[]> series) {
    return checked(Panels.fromSeries(benchmark, series), ReturnKind.LOG);
  }

  /**
   * Names the series.
   *
   * @param benchmark the benchmark's name
   * @param assets one name an asset
   * @return the same numbers under these names
   * @throws InvalidInputException if a name occurs twice or the count is wrong
   */
  public Returns withNames(String benchmark, List<String> assets) {
    return new Returns(panel.withNames(benchmark, assets), kind);
  }

  /**
   * Labels the periods, in place of any dates.
   *
   * @param labels one label a period
   * @return the same numbers under these labels
   * @throws InvalidInputException if a label occurs twice or the count is wrong
   */
  public Returns withLabels(List<String> labels) {
    return new Returns(panel.with(Timeline.labelled(labels)), kind);
  }

  /**
   * Dates the periods, and labels them with the dates in ISO form.
   *
   * @param dates the day on which each period ends
   * @return the same numbers under these dates
   * @throws InvalidInputException if the dates do not ascend or the count is wrong
   */
  public Returns withDates(List<LocalDate> dates) {
    return new Returns(panel.with(Timeline.dated(dates)), kind);
  }

  /**
   * Says which kind of return the numbers are. It converts nothing: {@link #logReturns} and {@link
   * #simpleReturns} do.
   *
   * @param kind what the numbers are
   * @return the same numbers, known to be of that kind
   * @throws InvalidInputException if a simple return is below −1
   */
  public Returns withKind(ReturnKind kind) {
    return checked(kind == this.kind ? panel : panel.reinterpreted(kind), kind);
  }

  /**
   * {@return these returns as log-returns, ln(1 + r) where they are simple} A total loss has no
   * logarithm: it becomes −40, which converts back to exactly −1.
   */
  public Returns logReturns() {
    if (kind == ReturnKind.LOG) {
      return this;
    }
    return new Returns(panel.map(Returns::logOf), ReturnKind.LOG);
  }

  /**
   * {@return these returns as simple returns, exp(r) − 1 where they are log-returns}
   *
   * @throws InvalidInputException if a log-return is too large to convert
   */
  public Returns simpleReturns() {
    return kind == ReturnKind.SIMPLE ? this : checked(panel.map(Math::expm1), ReturnKind.SIMPLE);
  }

  /**
   * Takes a run of periods, without copying the assets' returns.
   *
   * @param from the first period, counted from 0
   * @param to the period after the last
   * @return the periods from {@code from} to {@code to − 1}
   * @throws InvalidInputException if the run is empty or lies outside these returns
   */
  public Returns window(int from, int to) {
    if (from < 0 || to <= from || to > periods()) {
      throw Require.refusal(
          "The window", "from " + from + " to " + to, "0 <= from < to <= " + periods());
    }
    return new Returns(panel.slice(from, to), kind);
  }

  /**
   * Takes the oldest periods.
   *
   * @param periods how many
   * @return those periods
   * @throws InvalidInputException if {@code periods} is below 1 or there are fewer
   */
  public Returns first(int periods) {
    return window(0, requireAvailable(periods));
  }

  /**
   * Takes the newest periods.
   *
   * @param periods how many
   * @return those periods
   * @throws InvalidInputException if {@code periods} is below 1 or there are fewer
   */
  public Returns last(int periods) {
    return window(periods() - requireAvailable(periods), periods());
  }

  private int requireAvailable(int periods) {
    if (periods < 1 || periods > periods()) {
      throw Require.refusal(
          "The window",
          periods + " periods",
          "1 to " + periods() + ", the number of returns up to " + labels().get(periods() - 1));
    }
    return periods;
  }

  /**
   * Drops the periods after a label.
   *
   * @param label the last period to keep
   * @return the periods up to and including it
   * @throws InvalidInputException if no period has that label
   */
  public Returns endingAt(String label) {
    return first(panel.timeline.indexOf(label) + 1);
  }

  /**
   * Keeps a range of dates.
   *
   * @param from the first date to keep
   * @param to the last date to keep
   * @return the periods that end in that range
   * @throws InvalidInputException if the periods have no dates, or none ends in the range
   * @since 0.2.0
   */
  public Returns between(LocalDate from, LocalDate to) {
    return new Returns(Resampling.between(panel, from, to), kind);
  }

  /**
   * Compounds the returns of each calendar period, which is missing for an asset if any of its
   * returns is. The first period is left out, since it may have begun before the first row, and the
   * last is kept even if it is incomplete. Returns that have the frequency stay as they are.
   *
   * @param frequency the frequency wanted, which is that of these returns or a slower one
   * @return the returns at that frequency
   * @throws InvalidInputException if the rows have no dates, are too far apart or lie in one period
   * @since 0.2.0
   */
  public Returns resample(Frequency frequency) {
    return checked(Resampling.returns(panel, frequency, kind), kind);
  }

  /**
   * Drops the rows after a date, which need not be the date of a row.
   *
   * @param date the last date to keep
   * @return the returns that were known at the close of that day
   * @throws InvalidInputException if the rows have no dates, or all are later
   * @since 0.2.0
   */
  public Returns asOf(LocalDate date) {
    return between(LocalDate.MIN, date);
  }

  /**
   * Attaches the index's weights, in place of any earlier ones. They pass to every window, which
   * sees only those dated up to its end. Letter case, spaces and Unicode form do not count in the
   * assets' names, wherever that is unambiguous. The {@linkplain #notices notices} say how much of
   * the index has no prices, and whether the weights are old or do not reproduce the benchmark.
   *
   * @param weights the weights; a snapshot without a date counts as of the last row
   * @return the same returns with these weights
   * @throws InvalidInputException if the weights name none of the assets, or have dates while the
   *     rows have none
   * @since 0.2.0
   */
  public Returns withIndexWeights(IndexWeights weights) {
    return new Returns(panel.withIndexWeights(weights, kind), kind);
  }

  /** Attaches the weights, and computes the benchmark from them. */
  Returns withBenchmarkFrom(IndexWeights weights) {
    return checked(panel.withBenchmarkFrom(weights, kind), kind);
  }

  /**
   * {@return the index weights that are dated up to the last row, or empty if there are none}
   *
   * @since 0.2.0
   */
  public Optional<IndexWeights> indexWeights() {
    return panel.index().flatMap(IndexWindow::known);
  }

  /**
   * {@return the periods a year, by which figures are annualised} Trading days give 252, weeks 52
   * and months 12. Without two dates it is 52: the rows are taken to be weeks.
   *
   * @since 0.2.0
   */
  public double periodsPerYear() {
    return Cadence.periodsPerYear(dates());
  }

  /**
   * Gives the index's weights at the end of the last period: the latest that are dated up to then,
   * drifted by prices since. A member without a price for more than a month is left out.
   *
   * @return the weights of the members among these assets, in column order and summing to 1; or
   *     empty if no weights are dated up to the last period, or no member has prices
   * @since 0.2.0
   */
  public Optional<Map<String, Double>> indexWeightsAtEnd() {
    return panel.index().flatMap(index -> index.atEnd(assetNames()));
  }

  List<LocalDate> requireDates(String needs, String alternative) {
    return panel.timeline.requireDates(needs, alternative);
  }

  /**
   * Keeps some of the assets.
   *
   * @param assets their names, in the order wanted
   * @return the benchmark and those assets
   * @throws InvalidInputException if there is no name, or one is unknown or occurs twice
   */
  public Returns select(List<String> assets) {
    return new Returns(panel.select(assets), kind);
  }

  /** {@return whether these are log-returns or simple returns} */
  public ReturnKind kind() {
    return kind;
  }

  /**
   * {@return what the reader skipped or assumed in the whole input, and what it doubts in these
   * periods}
   */
  public List<Notice> notices() {
    return panel.allNotices();
  }

  /** {@return the number of periods} */
  public int periods() {
    return panel.rows.length;
  }

  /** {@return each period's label} */
  public List<String> labels() {
    return panel.timeline.labels();
  }

  /** {@return the day on which each period ends, or empty where the labels are not dates} */
  public Optional<List<LocalDate>> dates() {
    return panel.timeline.dates();
  }

  /** {@return the benchmark's name} */
  public String benchmarkName() {
    return panel.columns.benchmark();
  }

  /** {@return the assets' names, in column order} */
  public List<String> assetNames() {
    return panel.columns.assets();
  }

  /**
   * {@return the assets' names before any {@link #select}, in column order} A backtest shows a
   * tracker only the index's current members, and this tells a former member from a mistyped name.
   * {@link #withNames} starts a new universe.
   *
   * @since 0.2.0
   */
  public Set<String> universe() {
    return panel.columns.universe();
  }

  /** {@return the number of assets} */
  public int assetCount() {
    return panel.columns.assets().size();
  }

  /**
   * {@return whether an asset has this name}
   *
   * @param asset the name
   */
  public boolean hasAsset(String asset) {
    return panel.columns.has(asset);
  }

  /**
   * {@return an asset's column, counted from 0}
   *
   * @param asset its name
   * @throws InvalidInputException if no asset has that name
   */
  public int indexOf(String asset) {
    return panel.columns.indexOf(asset);
  }

  /** {@return the benchmark's returns} */
  public double[] benchmark() {
    return panel.benchmark.clone();
  }

  /**
   * {@return one asset's returns}
   *
   * @param asset its name
   * @throws InvalidInputException if no asset has that name
   */
  public double[] asset(String asset) {
    return panel.column(indexOf(asset));
  }

  /**
   * {@return one asset's return in one period, or NaN if it is missing}
   *
   * @param period the period, counted from 0
   * @param asset the column, counted from 0
   * @throws IndexOutOfBoundsException if there is no such period or column
   */
  public double get(int period, int asset) {
    return panel.rows[period][asset];
  }

  /**
   * Copies neighbouring assets' returns in one period: the fast way for a tracker to read them.
   *
   * @param period the period, counted from 0
   * @param firstAsset the first column to copy
   * @param target filled from its start, until it is full or the assets run out
   * @throws IndexOutOfBoundsException if there is no such period or column
   */
  public void copyPeriod(int period, int firstAsset, double[] target) {
    double[] row = panel.rows[period];
    int count = Math.min(target.length, row.length - Objects.checkIndex(firstAsset, row.length));
    System.arraycopy(row, firstAsset, target, 0, count);
  }

  /** {@return the assets' returns as a new EJML matrix, one row a period} */
  public DMatrixRMaj toMatrix() {
    return new DMatrixRMaj(panel.rows);
  }

  @Override
  public String toString() {
    return panel.describe(kind == ReturnKind.LOG ? "log-returns" : "simple returns");
  }

  static double logOf(double simpleReturn) {
    return simpleReturn == -1 ? TOTAL_LOSS : Math.log1p(simpleReturn);
  }
}
