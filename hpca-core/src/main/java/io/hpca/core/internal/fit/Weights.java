package io.hpca.core.internal.fit;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** Weights by asset name. */
public final class Weights {
  private static final double SUM_TOLERANCE = 1e-8;

  private Weights() {}

  /** An unmodifiable copy of valid weights: no zeros, heaviest first, ties in the given order. */
  public static Map<String, Double> holdings(Map<String, Double> weights) {
    var entries = new ArrayList<>(weights.entrySet());
    entries.sort((a, b) -> Double.compare(b.getValue(), a.getValue()));
    var holdings = new LinkedHashMap<String, Double>();
    double sum = 0;
    for (Map.Entry<String, Double> entry : entries) {
      double weight = entry.getValue();
      if (weight > 0) {
        holdings.put(entry.getKey(), weight);
        sum += weight;
      } else if (weight != 0) {
        throw Require.refusal("The weight of " + entry.getKey(), weight, "a number from 0 to 1");
      }
    }
    if (Math.abs(sum - 1) > SUM_TOLERANCE) {
      throw Require.refusal("The sum of the weights", sum, "fractions that sum to 1");
    }
    return Collections.unmodifiableMap(holdings);
  }

  /** The root mean square of benchmark minus portfolio, per period. */
  public static double sampleTrackingError(Map<String, Double> holdings, Returns returns) {
    double[] differences = FitWindow.completeBenchmark(returns);
    for (Map.Entry<String, Double> holding : holdings.entrySet()) {
      int asset = returns.indexOf(holding.getKey());
      double weight = holding.getValue();
      for (int period = 0; period < differences.length; period++) {
        differences[period] -= weight * returns.get(period, asset);
        if (Double.isNaN(differences[period])) {
          throw new InvalidInputException(
              "The holding %s has a gap at %s: hold only assets with full data in the window."
                  .formatted(holding.getKey(), returns.labels().get(period)));
        }
      }
    }
    double squares = 0;
    for (double difference : differences) {
      squares += difference * difference;
    }
    return Math.sqrt(squares / differences.length);
  }
}
