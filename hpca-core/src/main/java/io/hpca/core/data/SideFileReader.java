package io.hpca.core.data;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.side.AmountsFile;
import io.hpca.core.data.internal.side.GroupsFile;
import io.hpca.core.data.internal.side.ScoresFile;
import io.hpca.core.data.internal.side.SideFormat;
import io.hpca.core.data.internal.side.SideTable;
import io.hpca.core.data.internal.side.WeightsFile;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.risk.RiskModelFiles;
import io.hpca.core.risk.RiskModel;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Reads the files that go with a market's prices: index weights, scores, groups, and a fund's
 * holdings, positions and last prices.
 *
 * <p>A side file may have any encoding, separator, number form, date form and file format that
 * {@link MarketReader} takes. It may have title lines, a footer, extra columns and any column
 * order. Columns are found by their usual headings, such as ticker, symbol, weight or shares.
 *
 * <p>The settings settle only what a file leaves open, so one reader serves files from several
 * sources. Each {@code read} method throws {@link InvalidInputException} if the file is unreadable,
 * faulty, ambiguous or past a limit. Instances are immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class SideFileReader {
  private final SideFormat format;

  private SideFileReader(SideFormat format) {
    this.format = format;
  }

  /** {@return a reader that leaves every matter to the file} */
  public static SideFileReader create() {
    return new SideFileReader(SideFormat.PLAIN);
  }

  /**
   * {@return a reader that takes this encoding for text that is not UTF-8} The default is
   * Windows-1252, with a notice.
   *
   * @param encoding the encoding
   */
  public SideFileReader encoding(Charset encoding) {
    return new SideFileReader(
        new SideFormat(
            encoding, format.sheet(), format.decimalMark(), format.dateOrder(), format.limits()));
  }

  /**
   * {@return a reader that takes this sheet of a workbook}
   *
   * @param name the sheet's name
   */
  public SideFileReader sheet(String name) {
    return new SideFileReader(
        new SideFormat(
            format.encoding(), name, format.decimalMark(), format.dateOrder(), format.limits()));
  }

  /**
   * {@return a reader that takes this decimal mark in a number such as 1.234, where no other number
   * of the file shows the mark}
   *
   * @param mark a point or a comma
   * @throws InvalidInputException if it is neither
   */
  public SideFileReader decimalMark(char mark) {
    if (mark != '.' && mark != ',') {
      throw Require.refusal("The decimal mark", "'" + mark + "'", "a point or a comma");
    }
    return new SideFileReader(
        new SideFormat(
            format.encoding(), format.sheet(), mark, format.dateOrder(), format.limits()));
  }

  /**
   * {@return a reader that takes this order for dates such as 01/02/2021, where no other date of
   * the file shows the order}
   *
   * @param order the order
   */
  public SideFileReader dateOrder(DateOrder order) {
    return new SideFileReader(
        new SideFormat(
            format.encoding(), format.sheet(), format.decimalMark(), order, format.limits()));
  }

  SideFileReader limits(SizeLimits limits) {
    return new SideFileReader(
        new SideFormat(
            format.encoding(), format.sheet(), format.decimalMark(), format.dateOrder(), limits));
  }

  /**
   * Reads an index's weights, as fractions, percentages or market values. The file has a column for
   * each asset and a row for each date, or the reverse; or a row for each date and asset; or it is
   * a fund's holdings file, whose date comes from a title such as "Holdings as of Mar 04, 2022". An
   * empty cell or 0 is no member. Totals, cash and derivatives are skipped, with a notice.
   *
   * @param file the file
   * @return the weights
   */
  public IndexWeights readIndexWeights(Path file) {
    var notices = new Notices();
    SideTable table = SideTable.read(file, format, notices);
    return IndexWeights.checked(WeightsFile.read(table), table.source(), notices);
  }

  /**
   * Reads scores. The file has a column of assets, perhaps a column of dates, and either a column
   * for each score or the columns score and value. A matrix of assets and dates is one score, named
   * after the file. An empty cell is a missing value, and 2% is 0.02. A fault in one column is
   * reported when that score is asked for.
   *
   * @param file the file
   * @return the scores
   */
  public Scores readScores(Path file) {
    var notices = new Notices();
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\..*", "");
    var scores = new ScoresFile(SideTable.read(file, format, notices), name);
    return new Scores(scores.scores(), scores.faults(), notices.toList());
  }

  /**
   * Reads the classifications of a file with a column of assets. They are its broadest column of
   * sectors or industries, its countries, and any other column of words that puts the assets into
   * groups. Names, exchanges, currencies, remarks and columns with one value do not count. If there
   * is a choice, a notice names the columns that were taken.
   *
   * @param file the file
   * @return at least one classification, each named after its column; the first has the notices on
   *     the file as a whole
   */
  public List<Classification> readClassifications(Path file) {
    var notices = new Notices();
    List<Classification> all = new ArrayList<>();
    new GroupsFile(SideTable.read(file, format, notices))
        .all()
        .forEach(
            (name, members) ->
                all.add(
                    Classification.merged(
                        name, members, all.isEmpty() ? notices.toList() : List.of())));
    return List.copyOf(all);
  }

  /**
   * Reads one classification.
   *
   * @param file a file with a column of assets
   * @param column the heading of the groups
   * @return the classification, named {@code column}
   */
  public Classification readClassification(Path file, String column) {
    var notices = new Notices();
    var members = new GroupsFile(SideTable.read(file, format, notices)).headed(column);
    return Classification.merged(column, members, notices.toList());
  }

  /**
   * Reads a fund's current weights, as fractions, percentages or market values. Fractions and
   * percentages must sum to 100% but for rounding. Totals, cash and derivatives are skipped, with a
   * notice.
   *
   * @param file a file with a column of assets and one of weights or market values
   * @return the securities' weights, scaled to sum to 1
   */
  public AssetValues readHoldings(Path file) {
    return readValues(file, AmountsFile::holdings);
  }

  /**
   * Reads a fund's positions. Totals, cash and derivatives are skipped, with a notice.
   *
   * @param file a file with a column of assets and one of shares
   * @return the shares of each security, which may be fractional
   */
  public AssetValues readPositions(Path file) {
    return readValues(file, AmountsFile::positions);
  }

  /**
   * Reads the prices to trade at. An asset whose price is missing or 0 is skipped, with a notice.
   *
   * @param file a file with a column of assets and one of prices
   * @return each asset's price
   */
  public AssetValues readLastPrices(Path file) {
    return readLastPrices(file, Map.of());
  }

  /**
   * Reads the prices to trade at. Where the file does not show whether 1.002 is about one or about
   * a thousand, the reading nearer to the asset's close is taken, with a notice.
   *
   * @param file a file with a column of assets and one of prices
   * @param closes recent prices, such as {@link Prices#lastPrices}
   * @return each asset's price
   */
  public AssetValues readLastPrices(Path file, Map<String, Double> closes) {
    return readValues(file, table -> AmountsFile.prices(table, closes));
  }

  /**
   * Reads a covariance matrix of assets, annualised. The file is square, with the assets' names in
   * its header and its first column; or it has two names and a covariance on each line. One
   * triangle is enough. With a column of dates it holds a matrix for each date.
   *
   * @param file the file
   * @return the risk model
   */
  public RiskModel readCovariance(Path file) {
    return new RiskModelFiles(format).covariance(file);
  }

  /**
   * Reads a factor model, annualised. Each file may have a column of dates, and a part stays in
   * force until its next date.
   *
   * @param exposures a row for each asset and a column for each factor; or an asset, a factor and
   *     an exposure on each line, where one that is left out is 0
   * @param factorCovariance the factors' covariance matrix, in a form that {@link #readCovariance}
   *     takes
   * @param specificRisk a column of assets and one headed specific variance or specific volatility;
   *     it may be the file of exposures
   * @return the risk model
   */
  public RiskModel readFactorModel(Path exposures, Path factorCovariance, Path specificRisk) {
    return new RiskModelFiles(format).factorModel(exposures, factorCovariance, specificRisk);
  }

  private AssetValues readValues(Path file, Function<SideTable, Map<String, Double>> reader) {
    var notices = new Notices();
    SideTable table = SideTable.read(file, format, notices);
    Map<String, Double> values = reader.apply(table);
    return new AssetValues(table.source(), values, notices.toList());
  }
}
