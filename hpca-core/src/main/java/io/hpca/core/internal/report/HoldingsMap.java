package io.hpca.core.internal.report;

import io.hpca.core.backtest.BacktestResult;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One strategy's drifting weights, by asset and period, for the page's heat map. */
final class HoldingsMap {
  private static final int ASSETS_SHOWN = 24;
  private static final double BASIS_POINTS = 1e4;

  private HoldingsMap() {}

  /** The assets with the most weight over time, then the sum of all others, in basis points. */
  static JsonObject of(String strategy, int colour, BacktestResult result) {
    var weights = new LinkedHashMap<String, double[]>();
    for (int t = 0; t < result.periods(); t++) {
      for (Map.Entry<String, Double> holding : result.weights(t).entrySet()) {
        weights.computeIfAbsent(holding.getKey(), asset -> new double[result.periods()])[t] =
            holding.getValue();
      }
    }
    var ranked = new ArrayList<>(weights.entrySet());
    ranked.sort(Comparator.comparingDouble(entry -> -Arrays.stream(entry.getValue()).sum()));
    int shown = ranked.size() <= ASSETS_SHOWN + 1 ? ranked.size() : ASSETS_SHOWN;
    List<JsonObject> rows = new ArrayList<>();
    ranked.subList(0, shown).forEach(entry -> rows.add(row(entry.getKey(), entry.getValue())));
    if (shown < ranked.size()) {
      double[] rest = new double[result.periods()];
      for (Map.Entry<String, double[]> entry : ranked.subList(shown, ranked.size())) {
        Arrays.setAll(rest, t -> rest[t] + entry.getValue()[t]);
      }
      rows.add(row((ranked.size() - shown) + " others", rest).put("rest", true));
    }
    return new JsonObject()
        .put("strategy", strategy)
        .put("colour", colour % Chart.COLOURS)
        .put("rows", rows);
  }

  private static JsonObject row(String name, double[] weights) {
    return new JsonObject()
        .put("name", name)
        .put(
            "weights",
            Arrays.stream(weights).mapToLong(w -> Math.round(w * BASIS_POINTS)).toArray());
  }
}
