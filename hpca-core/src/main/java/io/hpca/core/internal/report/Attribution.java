package io.hpca.core.internal.report;

import io.hpca.core.data.Classification;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.math.Vectors;
import io.hpca.core.risk.ActiveRisk;
import io.hpca.core.tracking.Portfolio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A portfolio's weights beside the index's, and its tracking error split by asset. */
final class Attribution {
  final Map<String, Double> weights;
  final Optional<ActiveRisk> model;

  /** Empty if they are neither given nor estimated. */
  final Map<String, Double> indexWeights;

  final Map<String, Double> activeWeights = new LinkedHashMap<>();

  /** Annualised, and summing to the model's error, or else to the in-sample error. May be empty. */
  final Map<String, Double> contributions;

  private final Optional<Returns> window;

  Attribution(Portfolio portfolio) {
    this.weights = portfolio.weights();
    this.window = portfolio.window();
    this.model = portfolio.risk();
    this.indexWeights =
        model
            .map(ActiveRisk::indexWeights)
            .or(() -> window.flatMap(Returns::indexWeightsAtEnd))
            .orElse(Map.of());
    if (!indexWeights.isEmpty()) {
      assets().forEach(asset -> activeWeights.put(asset, weight(asset) - indexWeight(asset)));
    }
    this.contributions =
        model
            .map(ActiveRisk::byAsset)
            .or(() -> window.map(returns -> inSample(portfolio.weights(), returns)))
            .orElse(Map.of());
  }

  /**
   * With eᵢ = rᵢ − b and the active return d = Σwᵢeᵢ, holding i contributes wᵢ·mean(eᵢd)/√mean(d²).
   * Empty if a return is missing.
   */
  private static Map<String, Double> inSample(Map<String, Double> weights, Returns window) {
    double[] benchmark = window.benchmark();
    double[] active = new double[benchmark.length];
    var weighted = new LinkedHashMap<String, double[]>();
    weights.forEach(
        (asset, weight) -> {
          double[] part = window.asset(asset);
          Arrays.setAll(part, t -> weight * (part[t] - benchmark[t]));
          Arrays.setAll(active, t -> active[t] + part[t]);
          weighted.put(asset, part);
        });
    double norm = Math.sqrt(dot(active, active));
    if (Double.isNaN(norm)) {
      return Map.of();
    }
    double scale = norm == 0 ? 0 : Math.sqrt(window.periodsPerYear() / active.length) / norm;
    var parts = new LinkedHashMap<String, Double>();
    weighted.forEach((asset, part) -> parts.put(asset, scale * dot(part, active)));
    return parts;
  }

  private static double dot(double[] x, double[] y) {
    return Vectors.dot(x, y, x.length);
  }

  boolean indexIsEstimated() {
    return model.map(ActiveRisk::hasEstimatedIndexWeights).orElse(false);
  }

  double totalError() {
    return model
        .map(ActiveRisk::trackingError)
        .orElseGet(() -> contributions.values().stream().mapToDouble(part -> part).sum());
  }

  double weight(String asset) {
    return weights.getOrDefault(asset, 0.0);
  }

  double indexWeight(String asset) {
    return indexWeights.getOrDefault(asset, 0.0);
  }

  /** The holdings, then the other members, each heaviest first. */
  List<String> assets() {
    Set<String> assets = new LinkedHashSet<>(weights.keySet());
    indexWeights.keySet().stream()
        .sorted(Comparator.comparingDouble(asset -> -indexWeight(asset)))
        .forEach(assets::add);
    return new ArrayList<>(assets);
  }

  GroupTotals by(Classification classification) {
    // The market's other assets keep in sight the groups of which nothing is held.
    Set<String> known = new LinkedHashSet<>(assets());
    window.ifPresent(returns -> known.addAll(returns.assetNames()));
    return new GroupTotals(classification, known);
  }
}
