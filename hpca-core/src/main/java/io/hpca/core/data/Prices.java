package io.hpca.core.data;

import com.google.common.collect.ImmutableMap;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.PriceRows;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.internal.time.Cadence;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The prices of a benchmark and its assets, oldest first. NaN marks a missing value.
 *
 * <p>An asset that the reader or the {@linkplain #builder builder} found to fall to 0 for good has
 * one price of 0, and none after it. That is a total loss: a simple return of −1, or a log-return
 * of −40.
 *
 * <p>Instances are immutable and thread-safe, and copy every array that goes in or out.
 */
public final class Prices {
  private final Panel panel;

  Prices(Panel panel) {
    this.panel = panel;
  }

  /**
   * Only the reader and the builder can tell a total loss from a missing price, so arrays hold no
   * 0.
   */
  private static Prices checked(Panel panel) {
    panel.requireAll(
        "price",
        price -> price > 0 && Double.isFinite(price),
        "use a finite price above 0, or NaN for a missing one");
    return new Prices(panel);
  }

  /**
   * {@return a builder that takes one price at a time, in any order}
   *
   * @since 0.2.0
   */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Reads a file whose first column of values is the benchmark. {@link MarketReader} describes the
   * forms that it takes, and has the settings for other layouts.
   *
   * @param file delimited text, an .xlsx workbook or a Parquet file, packed or not
   * @return its prices, with the reader's {@linkplain #notices notices}
   * @throws InvalidInputException if the file is unreadable, faulty, ambiguous or past a limit
   */
  public static Prices read(Path file) {
    return MarketReader.create().readPrices(file);
  }

  /**
   * Reads a stream as {@link #read(Path)} reads a file.
   *
   * @param stream the bytes of a file, which the caller closes
   * @return its prices, with the reader's {@linkplain #notices notices}
   * @throws InvalidInputException if the stream is unreadable, faulty, ambiguous or past a limit
   * @since 0.2.0
   */
  public static Prices read(InputStream stream) {
    return MarketReader.create().readPrices(stream);
  }

  /**
   * Takes prices from arrays. The benchmark is named Index, the assets S1, S2, … and the rows T1,
   * T2, ….
   *
   * @param benchmark one price a row
   * @param assets prices by row, then by asset
   * @return a copy of the prices
   * @throws InvalidInputException if the arrays are empty or ragged, or a price is infinite or not
   *     above 0
   */
  public static Prices of(double[] benchmark, double[][] assets) {
    return checked(Panels.fromRows(benchmark, assets));
  }

  /**
   * Takes prices from named series. The assets keep the map's order, which breaks ties.
   *
   * @param benchmark the key of the benchmark
   * @param series the benchmark's and the assets' prices by name
   * @return a copy of the prices
   * @throws InvalidInputException if the key is unknown, lengths differ, or a price is infinite or
   *     not above 0
   */
  public static Prices of(String benchmark, Map<String, double[]> series) {
    return checked(Panels.fromSeries(benchmark, series));
  }

  /**
   * Names the series.
   *
   * @param benchmark the benchmark's name
   * @param assets one name an asset
   * @return the same prices under these names
   * @throws InvalidInputException if a name occurs twice or the count is wrong
   */
  public Prices withNames(String benchmark, List<String> assets) {
    return new Prices(panel.withNames(benchmark, assets));
  }

  /**
   * Labels the rows, in place of any dates.
   *
   * @param labels one label a row
   * @return the same prices under these labels
   * @throws InvalidInputException if a label occurs twice or the count is wrong
   */
  public Prices withLabels(List<String> labels) {
    return new Prices(panel.with(Timeline.labelled(labels)));
  }

  /**
   * Dates the rows, and labels them with the dates in ISO form.
   *
   * @param dates one date a row
   * @return the same prices under these dates
   * @throws InvalidInputException if the dates do not ascend or the count is wrong
   */
  public Prices withDates(List<LocalDate> dates) {
    return new Prices(panel.with(Timeline.dated(dates)));
  }

  /**
   * Keeps one row a calendar period: the last on which the benchmark has a price, under its own
   * date. An asset with a missing value in that row takes its last earlier price in the period,
   * with a notice. The last period is kept even if it is incomplete.
   *
   * @param frequency the frequency wanted, which is that of these prices or a slower one
   * @return the prices at that frequency
   * @throws InvalidInputException if the rows have no dates, or are too far apart
   */
  public Prices resample(Frequency frequency) {
    var added = new Notices();
    Panel resampled = Resampling.prices(panel, frequency, added);
    return new Prices(resampled.withMore(added.toList()));
  }

  /**
   * Keeps a range of dates.
   *
   * @param from the first date to keep
   * @param to the last date to keep
   * @return the rows in that range
   * @throws InvalidInputException if the rows have no dates, or none is in the range
   */
  public Prices between(LocalDate from, LocalDate to) {
    return new Prices(Resampling.between(panel, from, to));
  }

  /**
   * Drops the rows after a label.
   *
   * @param label the last row to keep
   * @return the rows up to and including it
   * @throws InvalidInputException if no row has that label
   */
  public Prices endingAt(String label) {
    return new Prices(panel.slice(0, panel.timeline.indexOf(label) + 1));
  }

  /**
   * Drops the rows after a date, which need not be the date of a row.
   *
   * @param date the last date to keep
   * @return the prices that were known at the close of that day
   * @throws InvalidInputException if the rows have no dates, or all are later
   * @since 0.2.0
   */
  public Prices asOf(LocalDate date) {
    return between(LocalDate.MIN, date);
  }

  /**
   * Attaches the index's weights, in place of any earlier ones. They pass to every window, which
   * sees only those dated up to its end. Letter case, spaces and Unicode form do not count in the
   * assets' names, wherever that is unambiguous. The {@linkplain #notices notices} say how much of
   * the index has no prices, and whether the weights are old or do not reproduce the benchmark.
   *
   * @param weights the weights; a snapshot without a date counts as of the last row
   * @return the same prices with these weights
   * @throws InvalidInputException if the weights name none of the assets, or have dates while the
   *     rows have none
   * @since 0.2.0
   */
  public Prices withIndexWeights(IndexWeights weights) {
    return new Prices(panel.withIndexWeights(weights, null));
  }

  /** Attaches the weights, and computes the benchmark from them. */
  Prices withBenchmarkFrom(IndexWeights weights) {
    return new Prices(panel.withBenchmarkFrom(weights, null));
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
   * Keeps some of the assets.
   *
   * @param assets their names, in the order wanted
   * @return the benchmark and those assets
   * @throws InvalidInputException if there is no name, or one is unknown or occurs twice
   */
  public Prices select(List<String> assets) {
    return new Prices(panel.select(assets));
  }

  /** {@return each row's label} */
  public List<String> labels() {
    return panel.timeline.labels();
  }

  /** {@return each row's date, or empty where the labels are not dates} */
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

  /** {@return the number of assets} */
  public int assetCount() {
    return panel.columns.assets().size();
  }

  /** {@return the benchmark's prices} */
  public double[] benchmark() {
    return panel.benchmark.clone();
  }

  /**
   * {@return one asset's prices}
   *
   * @param asset its name
   * @throws InvalidInputException if no asset has that name
   */
  public double[] asset(String asset) {
    return panel.column(panel.columns.indexOf(asset));
  }

  /**
   * {@return the assets' prices in the last row, by name and in column order} An asset with a
   * missing value there is left out, so that no order is sized at an old price.
   */
  public Map<String, Double> lastPrices() {
    double[] last = panel.rows[panel.rows.length - 1];
    return IntStream.range(0, last.length)
        .filter(asset -> last[asset] > 0)
        .boxed()
        .collect(ImmutableMap.toImmutableMap(assetNames()::get, asset -> last[asset]));
  }

  /**
   * {@return what the reader skipped or assumed in the whole input, and what it doubts in these
   * periods}
   */
  public List<Notice> notices() {
    return panel.allNotices();
  }

  /**
   * {@return ln(p₁/p₀) between neighbouring rows, with a missing value where either price is
   * missing}
   *
   * @throws InvalidInputException if there is only one row
   */
  public Returns logReturns() {
    // The difference of near prices is exact, while their ratio would round before the logarithm.
    return returns(ReturnKind.LOG, (before, after) -> Returns.logOf((after - before) / before));
  }

  /**
   * {@return p₁/p₀ − 1 between neighbouring rows, with a missing value where either price is
   * missing}
   *
   * @throws InvalidInputException if there is only one row
   */
  public Returns simpleReturns() {
    return returns(ReturnKind.SIMPLE, (before, after) -> (after - before) / before);
  }

  private Returns returns(ReturnKind kind, DoubleBinaryOperator change) {
    int periods = panel.rows.length - 1;
    if (periods < 1) {
      throw new InvalidInputException("There is one row of prices: a return needs two.");
    }
    double[] benchmark = new double[periods];
    Arrays.setAll(benchmark, t -> change.applyAsDouble(panel.benchmark[t], panel.benchmark[t + 1]));
    double[][] rows = new double[periods][panel.columns.assets().size()];
    for (int t = 0; t < periods; t++) {
      double[] before = panel.rows[t];
      double[] after = panel.rows[t + 1];
      Arrays.setAll(rows[t], asset -> change.applyAsDouble(before[asset], after[asset]));
    }
    return Returns.checked(
        panel.endingIn(
            IntStream.rangeClosed(1, periods),
            panel.timeline.slice(1, periods + 1),
            benchmark,
            rows),
        kind);
  }

  @Override
  public String toString() {
    return panel.describe("prices");
  }

  /**
   * Collects prices from a database, a data frame or a feed, and gives what the same rows in a file
   * give: one calendar, the same checks and the same notices.
   *
   * <pre>{@code
   * Prices.Builder builder = Prices.builder().benchmark("IDX");
   * while (rows.next()) {
   *   builder.add(rows.getObject("day", LocalDate.class), rows.getString("ticker"), rows.getDouble("close"));
   * }
   * Prices prices = builder.build();
   * }</pre>
   *
   * <p>A builder serves one thread. It may take more prices after it has built.
   *
   * @since 0.2.0
   */
  public static final class Builder {
    private final PriceRows rows = new PriceRows("Prices.builder()", SizeLimits.STANDARD);
    private @Nullable String benchmark;

    private Builder() {}

    /**
     * Names the benchmark.
     *
     * @param name the name under which its prices are added, in any letter case
     * @return this builder
     */
    public Builder benchmark(String name) {
      benchmark = Objects.requireNonNull(name);
      return this;
    }

    /**
     * Adds a price. The assets keep the order in which they first occur, which breaks ties.
     *
     * @param date the day of the price
     * @param asset the name of an asset or of the benchmark
     * @param price the price, or NaN for a missing one; 0 is a day without trading, or a total loss
     *     if no price follows
     * @return this builder
     * @throws InvalidInputException if the name is blank, the price is infinite, the asset has
     *     another price on that date, or a limit on size is passed
     */
    public Builder add(LocalDate date, String asset, double price) {
      rows.add(date, asset, price);
      return this;
    }

    /**
     * {@return the prices, oldest first, with their notices}
     *
     * @throws InvalidInputException if the benchmark is not named or has no prices, there is no
     *     asset, or a price is negative
     */
    public Prices build() {
      return build(MarketReader.create());
    }

    /**
     * Builds under a reader's settings, such as a range of dates, a frequency, a rule for holidays
     * or index weights.
     *
     * @param settings the reader; a benchmark named on this builder takes the place of its own
     * @return the prices, oldest first, with their notices
     * @throws InvalidInputException as {@link #build()} does, or if the prices do not suit a
     *     setting
     */
    public Prices build(MarketReader settings) {
      return (benchmark == null ? settings : settings.benchmark(benchmark)).prices(rows);
    }
  }
}
