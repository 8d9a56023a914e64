package io.hpca.skew;

import io.hpca.core.data.Returns;
import java.util.LinkedHashMap;
import java.util.Map;

/** Shares the capital among the assets that hybrid PCA chose. It must be thread-safe. */
@FunctionalInterface
public interface Weighting {
  /**
   * Weighs the chosen assets.
   *
   * @param distances each chosen asset's distance by name, nearest first
   * @param returns the window that was fitted
   * @return weights for those assets, or some of them: at least 0 and summing to 1
   */
  Map<String, Double> weights(Map<String, Double> distances, Returns returns);

  /** {@return the paper's weighting, in which rank h of k gets 2(k − h + 1)/(k(k + 1))} */
  static Weighting byRank() {
    return (distances, returns) -> {
      double k = distances.size();
      var weights = new LinkedHashMap<String, Double>();
      for (String asset : distances.keySet()) {
        weights.put(asset, 2 * (k - weights.size()) / (k * (k + 1)));
      }
      return weights;
    };
  }

  /** {@return the weighting in which each of k assets gets 1/k} */
  static Weighting equal() {
    return (distances, returns) -> {
      var weights = new LinkedHashMap<>(distances);
      weights.replaceAll((asset, distance) -> 1.0 / distances.size());
      return weights;
    };
  }
}
