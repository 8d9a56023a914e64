package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import io.hpca.core.risk.ActiveRisk;
import io.hpca.core.risk.FactorModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Today's index as a portfolio of a window's modelled assets, given or estimated. */
final class IndexComposition {
  private final EstimationWindow window;
  final double[] weights;

  /** By period, how far the members' return exceeded the benchmark's. Given weights leave none. */
  final double[] misfits;

  IndexComposition(EstimationWindow window, double[] weights, double[] misfits) {
    this.window = window;
    this.weights = weights;
    this.misfits = misfits;
  }

  static IndexComposition of(EstimationWindow window, History history) {
    return window
        .indexWeights()
        .map(given -> given(window, given))
        .orElseGet(() -> DriftRegression.estimate(window, history));
  }

  private static IndexComposition given(EstimationWindow window, Map<String, Double> given) {
    double[] weights =
        window.modelled().stream().mapToDouble(asset -> given.getOrDefault(asset, 0.0)).toArray();
    return new IndexComposition(window, weights, new double[window.periods()]);
  }

  static Map<String, Double> named(List<String> names, double[] weights) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > 0) {
        named.put(names.get(i), weights[i]);
      }
    }
    return Collections.unmodifiableMap(named);
  }

  /** Loadings less the index's, so that for weights that sum to 1, row·w is the active loading. */
  double[] active(double[] loadings, double scale) {
    double ofIndex = Vectors.dot(loadings, weights, weights.length);
    return Arrays.stream(loadings).map(loading -> scale * (loading - ofIndex)).toArray();
  }

  ActiveRisk score(FactorModel model, Map<String, Double> portfolio) {
    ActiveRisk risk = ActiveRisk.of(model, named(window.modelled(), weights), portfolio);
    return window.indexWeights().isPresent() ? risk : risk.withEstimatedIndexWeights();
  }
}
