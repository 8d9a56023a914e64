package io.hpca.core.data;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.NearMatches;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Copies a caller's arrays into a {@link Panel}. */
final class Panels {
  private Panels() {}

  static Panel fromRows(double[] benchmark, double[][] assets) {
    double[][] rows = new double[assets.length][];
    Arrays.setAll(rows, row -> assets[row].clone());
    int count = rows.length == 0 ? 0 : rows[0].length;
    List<String> names = IntStream.rangeClosed(1, count).mapToObj(i -> "S" + i).toList();
    return new Panel(
        Timeline.numbered(benchmark.length), new Columns("Index", names), benchmark.clone(), rows);
  }

  static Panel fromSeries(String benchmarkName, Map<String, double[]> series) {
    double[] benchmark = series.get(benchmarkName);
    if (benchmark == null) {
      throw new InvalidInputException(
          "benchmark is '%s', which is no key of series: name one of them (nearest: %s)."
              .formatted(
                  benchmarkName,
                  String.join(", ", NearMatches.of(benchmarkName, series.keySet()))));
    }
    List<String> names = series.keySet().stream().filter(n -> !n.equals(benchmarkName)).toList();
    double[][] rows = new double[benchmark.length][names.size()];
    for (int asset = 0; asset < names.size(); asset++) {
      double[] values = Objects.requireNonNull(series.get(names.get(asset)), names.get(asset));
      Panel.requireRowCount("The series " + names.get(asset), values.length, benchmark.length);
      for (int row = 0; row < rows.length; row++) {
        rows[row][asset] = values[row];
      }
    }
    return new Panel(
        Timeline.numbered(rows.length), new Columns(benchmarkName, names), benchmark.clone(), rows);
  }
}
