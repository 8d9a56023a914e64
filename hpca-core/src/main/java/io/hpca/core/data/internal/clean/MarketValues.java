package io.hpca.core.data.internal.clean;

import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.cell.ValueKind;
import java.util.List;

/**
 * A view of a market's numbers for the checks, in which the benchmark is series 0.
 *
 * @param source the input, for messages
 * @param benchmarkName the benchmark's name
 * @param assets the assets' names
 * @param labels one label a row
 * @param benchmark the benchmark's values
 * @param rows the assets' values
 * @param kind what the values are
 */
@SuppressWarnings("ArrayRecordComponent") // A view, which is never compared.
public record MarketValues(
    String source,
    String benchmarkName,
    List<String> assets,
    List<String> labels,
    double[] benchmark,
    double[][] rows,
    ValueKind kind) {
  int periods() {
    return rows.length;
  }

  int width() {
    return assets.size() + 1;
  }

  double value(int row, int series) {
    return series == 0 ? benchmark[row] : rows[row][series - 1];
  }

  /** The new price over the old, or NaN where a value is missing. Returns need no last price. */
  double growth(double value, double lastPrice) {
    return switch (kind) {
      case PRICES -> value / lastPrice;
      case LOG_RETURNS -> Math.exp(value);
      case SIMPLE_RETURNS -> 1 + value;
    };
  }

  double growthAt(int row, int series) {
    return growth(value(row, series), row == 0 ? Double.NaN : value(row - 1, series));
  }

  String name(int series) {
    return Excerpts.of(series == 0 ? benchmarkName : assets.get(series - 1));
  }

  String label(int row) {
    return Excerpts.of(labels.get(row));
  }
}
