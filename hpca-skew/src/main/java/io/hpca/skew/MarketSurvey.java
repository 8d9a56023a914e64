package io.hpca.skew;

import io.hpca.core.market.AssetParameters;
import io.hpca.core.market.MarketModel;
import io.hpca.core.tracking.LeftOutReason;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every asset of a window, calibrated. Threads fill separate columns, and then it only is read. */
final class MarketSurvey {
  private final CalibrationWindow window;
  private final List<String> names;
  private final @Nullable AssetParameters[] parameters;
  private final @Nullable LeftOutReason[] reasons;
  private final double[] distances;

  MarketSurvey(CalibrationWindow window) {
    this.window = window;
    this.names = window.returns.assetNames();
    this.parameters = new AssetParameters[names.size()];
    this.reasons = new LeftOutReason[names.size()];
    this.distances = new double[names.size()];
  }

  /** Records a column. The reason is null if the asset is eligible. */
  void put(
      int column,
      @Nullable AssetParameters asset,
      double distance,
      @Nullable LeftOutReason reason) {
    parameters[column] = asset;
    distances[column] = distance;
    reasons[column] = reason;
  }

  /** The eligible columns, nearest first. */
  int[] ranking() {
    List<Integer> eligible = new ArrayList<>();
    for (int column = 0; column < reasons.length; column++) {
      if (reasons[column] == null) {
        eligible.add(column);
      }
    }
    eligible.sort((a, b) -> Double.compare(distances[a], distances[b]));
    return eligible.stream().mapToInt(column -> column).toArray();
  }

  Map<String, Double> distances() {
    var byName = new LinkedHashMap<String, Double>(2 * names.size());
    for (int column : ranking()) {
      byName.put(names.get(column), distances[column]);
    }
    return Collections.unmodifiableMap(byName);
  }

  Map<String, LeftOutReason> leftOut() {
    var byName = new LinkedHashMap<String, LeftOutReason>();
    for (int column = 0; column < reasons.length; column++) {
      LeftOutReason reason = reasons[column];
      if (reason != null) {
        byName.put(names.get(column), reason);
      }
    }
    return Collections.unmodifiableMap(byName);
  }

  MarketModel modelInColumnOrder() {
    var assets = new LinkedHashMap<String, AssetParameters>(2 * names.size());
    for (int column = 0; column < parameters.length; column++) {
      add(assets, column);
    }
    return MarketModel.of(window.benchmarkFit.distribution(), assets);
  }

  /** The eligible assets come first, and the others follow in column order. */
  MarketModel modelNearestFirst() {
    var assets = new LinkedHashMap<String, AssetParameters>(2 * names.size());
    for (int column : ranking()) {
      add(assets, column);
    }
    for (int column = 0; column < reasons.length; column++) {
      if (reasons[column] != null) {
        add(assets, column);
      }
    }
    return MarketModel.of(window.benchmarkFit.distribution(), assets);
  }

  private void add(Map<String, AssetParameters> assets, int column) {
    AssetParameters asset = parameters[column];
    if (asset != null) {
      assets.put(names.get(column), asset);
    }
  }
}
