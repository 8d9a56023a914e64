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

  /** As {@link #holdings}, for weights that may have been rounded to six decimals. */
  public static Map<String, Double> rounded(Map<String, Double> weights) {
    double sum = weights.values().stream().mapToDouble(weight -> weight).sum();
    double miss = Math.abs(sum - 1);
    if (miss <= SUM_TOLERANCE || !(miss <= SUM_TOLERANCE + 0.5e-6 * weights.size())) {
      return holdings(weights);
    }
    Map<String, Double> scaled = new LinkedHashMap<>(weights);
    scaled.replaceAll((asset, weight) -> weight / sum);
    return holdings(scaled);
  }

  /** The one-way turnover between two fully invested portfolios. */
  public static double turnover(Map<String, Double> from, Map<String, Double> to) {
    return to.entrySet().stream()
        .mapToDouble(held -> Math.max(0, held.getValue() - from.getOrDefault(held.getKey(), 0.0)))
        .sum();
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
          throw missingReturn(holding.getKey(), returns.labels().get(period));
        }
      }
    }
    double squares = 0;
    for (double difference : differences) {
      squares += difference * difference;
    }
    return Math.sqrt(squares / differences.length);
  }

  /** The refusal of a holding that has no return in the period with this label. */
  public static InvalidInputException missingReturn(String asset, String label) {
    return new InvalidInputException(
        "The holding %s has a missing value at %s: hold only assets with full data in the window."
            .formatted(asset, label));
  }
}
