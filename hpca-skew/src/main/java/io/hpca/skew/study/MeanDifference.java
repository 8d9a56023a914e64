package io.hpca.skew.study;

import io.hpca.core.internal.report.Formats;
import io.hpca.core.internal.report.JsonObject;
import io.hpca.core.internal.report.ReportTable;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;

/**
 * The mean of paired differences with its 95% interval, as in the test of Diebold and Mariano. The
 * variance is that of Newey and West with √n lags, since neighbouring periods are not independent.
 */
record MeanDifference(double estimate, double lower, double upper) {
  private static final int LEAST_PAIRS = 20;

  /** The first value less the second under each key that both have, in the order of the first. */
  static DoubleStream paired(Map<String, Double> first, Map<String, Double> second) {
    return first.entrySet().stream()
        .filter(entry -> second.containsKey(entry.getKey()))
        .mapToDouble(
            entry -> entry.getValue() - Objects.requireNonNull(second.get(entry.getKey())));
  }

  /** Empty if there are too few differences to tell one from noise. */
  static Optional<MeanDifference> of(double[] differences) {
    int n = differences.length;
    if (n < LEAST_PAIRS) {
      return Optional.empty();
    }
    double mean = Arrays.stream(differences).sum() / n;
    double bandwidth = Math.floor(Math.sqrt(n));
    double variance = 0;
    for (int lag = 0; lag < bandwidth; lag++) {
      double products = 0;
      for (int t = lag; t < n; t++) {
        products += (differences[t] - mean) * (differences[t - lag] - mean);
      }
      variance += (lag == 0 ? 1 : 2 * (1 - lag / bandwidth)) * products / n;
    }
    double margin = criticalValue(bandwidth / n) * Math.sqrt(Math.max(0, variance) / n);
    return Optional.of(new MeanDifference(mean, mean - margin, mean + margin));
  }

  /** The fixed-b value of Kiefer and Vogelsang: 1.96 is too small for a variance this uncertain. */
  private static double criticalValue(double b) {
    return 1.96 + b * (2.9694 + b * (0.4160 - b * 0.5324));
  }

  boolean exceedsNoise() {
    return lower > 0 || upper < 0;
  }

  JsonObject json() {
    return new JsonObject()
        .put("estimate", estimate)
        .put("lower", lower)
        .put("upper", upper)
        .put("exceedsNoise", exceedsNoise());
  }

  /** Adds the estimate, its interval and the verdict to a table; a row with no test stays blank. */
  static void columns(
      ReportTable<String> table, String header, Function<String, Optional<MeanDifference>> test) {
    Function<Function<MeanDifference, String>, Function<String, String>> cell =
        format -> name -> test.apply(name).map(format).orElse("");
    table
        .column(header, cell.apply(found -> Formats.signedPercent(found.estimate)))
        .column("95% interval", cell.apply(found -> Formats.range(found.lower, found.upper)))
        .column("beyond noise", cell.apply(found -> found.exceedsNoise() ? "yes" : "no"));
  }
}
