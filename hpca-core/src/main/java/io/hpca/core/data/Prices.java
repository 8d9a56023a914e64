package io.hpca.core.data;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import io.hpca.core.InvalidInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * The prices of a benchmark and its assets, oldest first. NaN marks a gap.
 *
 * <p>Instances are immutable and thread-safe.
 */
public final class Prices {
  private final Panel panel;

  Prices(Panel panel) {
    panel.requireAll(
        "price",
        price -> price > 0 && Double.isFinite(price),
        "use a finite price above 0, or mark it as a gap");
    this.panel = panel;
  }

  /**
   * Reads a CSV file with a header, a label column, the benchmark, then one column an asset.
   *
   * @param file the file
   * @return its prices
   * @throws InvalidInputException if the file cannot be read as prices
   */
  public static Prices read(Path file) {
    try (CsvReader<CsvRecord> csv = CsvReader.builder().ofCsvRecord(file)) {
      List<List<String>> lines = csv.stream().map(CsvRecord::getFields).toList();
      List<String> header = lines.get(0);
      List<List<String>> body = lines.subList(1, lines.size());
      return new Prices(
          new Panel(
              timeline(body.stream().map(line -> line.get(0)).toList()),
              new Columns(header.get(1), header.subList(2, header.size())),
              body.stream().mapToDouble(line -> Double.parseDouble(line.get(1))).toArray(),
              body.stream()
                  .map(line -> line.stream().skip(2).mapToDouble(Double::parseDouble).toArray())
                  .toArray(double[][]::new)));
    } catch (IOException | NumberFormatException e) {
      throw new InvalidInputException("Cannot read " + file + " (" + e + "): check the file.", e);
    }
  }

  private static Timeline timeline(List<String> labels) {
    try {
      return Timeline.dated(labels.stream().map(LocalDate::parse).toList());
    } catch (DateTimeParseException notDates) {
      return Timeline.labelled(labels);
    }
  }

  /**
   * {@return ln(p₁/p₀) between neighbouring rows, with a gap where either price is missing}
   *
   * @throws InvalidInputException if there is only one row
   */
  public Returns logReturns() {
    // The difference of near prices is exact, while their ratio would round before the logarithm.
    return returns(ReturnKind.LOG, (before, after) -> Math.log1p((after - before) / before));
  }

  /**
   * {@return p₁/p₀ − 1 between neighbouring rows, with a gap where either price is missing}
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
        new Panel(panel.timeline.slice(1, periods + 1), panel.columns, benchmark, rows), kind);
  }

  @Override
  public String toString() {
    return panel.describe("prices");
  }
}
