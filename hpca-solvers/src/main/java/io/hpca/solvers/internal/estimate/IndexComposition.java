package io.hpca.solvers.internal.estimate;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.math.Vectors;
import io.hpca.core.risk.ActiveRisk;
import io.hpca.core.risk.FactorModel;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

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

  /** The given weights, or else the estimated ones. */
  static IndexComposition of(EstimationWindow window) {
    return given(window)
        .orElseGet(
            () -> {
              var history = new ReturnHistory(window);
              return DriftRegression.estimate(window, history, new MarketFactor(history));
            });
  }

  static Optional<IndexComposition> given(EstimationWindow window) {
    return window
        .indexWeights()
        .map(given -> window.modelled().stream().mapToDouble(name -> given.getOrDefault(name, 0.0)))
        .map(row -> new IndexComposition(window, row.toArray(), new double[window.periods()]));
  }

  /** The part of the index that these assets make up, scaled to sum to 1. */
  IndexComposition within(Set<String> assets) {
    double[] kept = new double[weights.length];
    Arrays.setAll(kept, i -> assets.contains(window.modelled().get(i)) ? weights[i] : 0);
    double total = Arrays.stream(kept).sum();
    if (total == 0) {
      throw new InvalidInputException("The risk model has no member of the index: add them.");
    }
    return new IndexComposition(window, Vectors.scaled(1 / total, kept), misfits);
  }

  /** The weights above 0. */
  Map<String, Double> named() {
    return named(window.modelled(), weights);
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
    ActiveRisk risk = ActiveRisk.of(model, named(), portfolio);
    return window.indexWeights().isPresent() ? risk : risk.withEstimatedIndexWeights();
  }
}
