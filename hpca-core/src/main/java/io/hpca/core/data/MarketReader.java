package io.hpca.core.data;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.PriceRows;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.Input;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.internal.check.Require;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Reads the prices or returns of a benchmark and its assets from files and streams as people save
 * them.
 *
 * <pre>{@code
 * Prices prices =
 *     MarketReader.create().benchmark("SPY").frequency(Frequency.WEEKLY).readPrices(folder);
 * prices.notices().forEach(System.err::println);
 * }</pre>
 *
 * <p>The input is delimited text, an .xlsx workbook or a Parquet file, as it is or in a .gz or
 * .zip, or a folder or .zip of such files with one a ticker. A table may be wide (one column a
 * series), long (date, ticker, price), have its dates along the header, or have a ticker and a
 * field for each column, as yfinance writes it. Parquet needs the optional dependency {@code
 * io.airlift:aircompressor}.
 *
 * <p>The reader finds the layout, encoding, separator, decimal mark and date order from the file.
 * Where the file does not tell, it refuses, and names the setting that settles the matter. What it
 * skips, assumes or doubts comes back with the data, as {@link Notice notices}.
 *
 * <p>It takes up to 100,000 series, 1,000,000 periods and 100,000,000 cells, lines of 16,000,000
 * characters and files of 8 GB unpacked, in time and memory linear in the cells.
 *
 * <p>Instances are immutable and thread-safe: each setting returns a new reader.
 */
public final class MarketReader {
  private final ReadSettings settings;

  private MarketReader(ReadSettings settings) {
    this.settings = settings;
  }

  /** {@return a reader that leaves every matter to the file} */
  public static MarketReader create() {
    return new MarketReader(new ReadSettings());
  }

  private MarketReader with(Consumer<ReadSettings> change) {
    ReadSettings copy = settings.copy();
    change.accept(copy);
    return new MarketReader(copy);
  }

  /**
   * Names the benchmark. The default is the first column of values of a plain wide table; other
   * layouts have none.
   *
   * @param name the series' name, in any letter case; in a long table it may also be a column, such
   *     as CRSP's sprtrn
   * @return a reader with this setting
   */
  public MarketReader benchmark(String name) {
    return with(copy -> copy.benchmark = name.strip());
  }

  /**
   * Takes the benchmark from a file of its own, and keeps the dates that it shares with the assets.
   * A series of the same name among the assets is skipped.
   *
   * @param file the benchmark's file, in any form
   * @return a reader with this setting
   */
  public MarketReader benchmarkFile(Path file) {
    return with(copy -> copy.benchmarkFile = Objects.requireNonNull(file));
  }

  /**
   * Names the sheet of the {@linkplain #benchmarkFile benchmark's workbook}.
   *
   * @param name the sheet's name, in any letter case
   * @return a reader with this setting
   */
  public MarketReader benchmarkSheet(String name) {
    return with(copy -> copy.benchmarkSheet = Objects.requireNonNull(name));
  }

  /**
   * Resamples the data: prices as {@link Prices#resample} does, and returns by compounding them
   * within each period but the first, which may be incomplete.
   *
   * @param frequency the frequency wanted, which is that of the data or a slower one
   * @return a reader with this setting
   */
  public MarketReader frequency(Frequency frequency) {
    return with(copy -> copy.frequency = Objects.requireNonNull(frequency));
  }

  /**
   * Leaves out the rows before a date, before any resampling.
   *
   * @param date the first date to keep
   * @return a reader with this setting
   */
  public MarketReader from(LocalDate date) {
    return with(copy -> copy.from = Objects.requireNonNull(date));
  }

  /**
   * Leaves out the rows after a date, before any resampling.
   *
   * @param date the last date to keep
   * @return a reader with this setting
   */
  public MarketReader to(LocalDate date) {
    return with(copy -> copy.to = Objects.requireNonNull(date));
  }

  /**
   * Says which missing prices are holidays. It has no effect on returns.
   *
   * @param holidays the rule; the default is {@link Holidays#MISSING_ROWS}
   * @return a reader with this setting
   */
  public MarketReader holidays(Holidays holidays) {
    return with(copy -> copy.holidays = Objects.requireNonNull(holidays));
  }

  /**
   * Settles dates such as 01/02/2021. Dates that show their order, as ISO dates do, keep it.
   *
   * @param order the order of day, month and year
   * @return a reader with this setting
   */
  public MarketReader dateOrder(DateOrder order) {
    return with(copy -> copy.dateOrder = Objects.requireNonNull(order));
  }

  /**
   * Settles numbers such as 1.234.
   *
   * @param mark a point or a comma
   * @return a reader with this setting
   * @throws InvalidInputException if the mark is neither
   */
  public MarketReader decimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw Require.refusal("decimalMark", Excerpts.quoted(String.valueOf(mark)), "'.' or ','");
    }
    return with(copy -> copy.decimalMark = mark);
  }

  /**
   * Sets what stands between cells. By default the reader finds a comma, a semicolon, a tab or a
   * vertical bar.
   *
   * @param separator the character
   * @return a reader with this setting
   * @throws InvalidInputException if it is a letter, a digit, a quotation mark or a line end
   */
  public MarketReader separator(char separator) {
    if (Character.isLetterOrDigit(separator) || "\"\r\n".indexOf(separator) >= 0) {
      throw Require.refusal(
          "separator",
          Excerpts.quoted(String.valueOf(separator)),
          "a character such as ',' or ';'");
    }
    return with(copy -> copy.separator = separator);
  }

  /**
   * Sets the encoding of text without a byte-order mark. By default the reader tells UTF-8, UTF-16
   * and Windows-1252 apart.
   *
   * @param encoding the encoding
   * @return a reader with this setting
   */
  public MarketReader encoding(Charset encoding) {
    return with(copy -> copy.encoding = Objects.requireNonNull(encoding));
  }

  /**
   * Names the sheet of a workbook that has several tables.
   *
   * @param name the sheet's name, in any letter case
   * @return a reader with this setting
   */
  public MarketReader sheet(String name) {
    return with(copy -> copy.sheet = Objects.requireNonNull(name));
  }

  /**
   * Names the field to read where a ticker has several. By default adjusted close wins over close.
   *
   * @param name the field's name, such as Open, in any letter case
   * @return a reader with this setting
   */
  public MarketReader priceColumn(String name) {
    return with(copy -> copy.priceColumn = name.strip());
  }

  /**
   * Says that returns without a percent sign are percentages too, so that 1.5 reads as 0.015.
   *
   * @return a reader with this setting
   */
  public MarketReader percent() {
    return with(copy -> copy.percent = true);
  }

  /**
   * Attaches the index's weights, as {@link Prices#withIndexWeights} does. If the input has no
   * benchmark, it is computed from them. That is so when none is {@linkplain #benchmark named}, and
   * the first column is a member of the index or the layout has no first column.
   *
   * @param weights the index's weights
   * @return a reader with this setting
   * @since 0.2.0
   */
  public MarketReader indexWeights(IndexWeights weights) {
    return with(copy -> copy.indexWeights = Objects.requireNonNull(weights));
  }

  /** Lets tests reach a limit with a small file. */
  MarketReader limits(SizeLimits limits) {
    return with(copy -> copy.limits = limits);
  }

  /**
   * Reads prices.
   *
   * @param path a file, or a folder with one file a ticker
   * @return the prices, oldest first, with the reader's notices
   * @throws InvalidInputException if the input is unreadable, faulty, ambiguous or past a limit, or
   *     if {@link #percent} is set
   */
  public Prices readPrices(Path path) {
    return new Prices(priceLoader().load(Input.of(path)));
  }

  /**
   * Reads prices from a stream. A workbook, a .zip or a Parquet file goes through a temporary file.
   *
   * @param stream the bytes of a file, which the caller closes
   * @return the prices, oldest first, with the reader's notices
   * @throws InvalidInputException as {@link #readPrices(Path)} does
   * @since 0.2.0
   */
  public Prices readPrices(InputStream stream) {
    return new Prices(priceLoader().load(Input.of(stream)));
  }

  Prices prices(PriceRows rows) {
    return new Prices(priceLoader().load(rows));
  }

  private MarketLoader priceLoader() {
    if (settings.percent) {
      throw new InvalidInputException(
          ReaderSetting.PERCENT
              + " is for returns: leave it out, or say which kind the file holds with "
              + ReaderSetting.RETURNS
              + ".");
    }
    return new MarketLoader(settings, null);
  }

  /**
   * Reads returns, written as fractions or with a percent sign.
   *
   * @param path a file, or a folder with one file a ticker
   * @param kind which returns the input holds
   * @return the returns, of that kind and oldest first, with the reader's notices
   * @throws InvalidInputException if the input is unreadable, faulty, ambiguous or past a limit
   */
  public Returns readReturns(Path path, ReturnKind kind) {
    return returns(Input.of(path), kind);
  }

  /**
   * Reads returns from a stream. A workbook, a .zip or a Parquet file goes through a temporary
   * file.
   *
   * @param stream the bytes of a file, which the caller closes
   * @param kind which returns the input holds
   * @return the returns, of that kind and oldest first, with the reader's notices
   * @throws InvalidInputException as {@link #readReturns(Path, ReturnKind)} does
   * @since 0.2.0
   */
  public Returns readReturns(InputStream stream, ReturnKind kind) {
    return returns(Input.of(stream), kind);
  }

  private Returns returns(Input input, ReturnKind kind) {
    return Returns.checked(
        new MarketLoader(settings, Objects.requireNonNull(kind)).load(input), kind);
  }
}
