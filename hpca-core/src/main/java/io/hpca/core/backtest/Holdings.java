package io.hpca.core.backtest;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.Weights;
import java.util.LinkedHashMap;
import java.util.Map;

/** A portfolio's weights at one moment, tied to the market's columns. Immutable. */
final class Holdings {
  private final String[] names;
  private final int[] columns;
  private final double[] weights;

  private Holdings(String[] names, int[] columns, double[] weights) {
    this.names = names;
    this.columns = columns;
    this.weights = weights;
  }

  static Holdings of(Map<String, Double> weights, Returns market) {
    int size = weights.size();
    var holdings = new Holdings(new String[size], new int[size], new double[size]);
    int position = 0;
    for (Map.Entry<String, Double> entry : weights.entrySet()) {
      holdings.names[position] = entry.getKey();
      holdings.columns[position] = market.indexOf(entry.getKey());
      holdings.weights[position++] = entry.getValue();
    }
    return holdings;
  }

  int size() {
    return names.length;
  }

  String name(int position) {
    return names[position];
  }

  int column(int position) {
    return columns[position];
  }

  double weight(int position) {
    return weights[position];
  }

  /** The portfolio's simple return, from one simple return a position. */
  double gain(double[] returns) {
    double gain = 0;
    for (int i = 0; i < weights.length; i++) {
      gain += weights[i] * returns[i];
    }
    return gain;
  }

  /** What one unit of value becomes. Unlike 1 + gain, it is exactly 0 after a total loss. */
  double growth(double[] returns) {
    double growth = 0;
    for (int i = 0; i < weights.length; i++) {
      growth += weights[i] * (1 + returns[i]);
    }
    return growth;
  }

  Holdings drift(double[] returns) {
    double growth = growth(returns);
    double[] drifted = new double[weights.length];
    for (int i = 0; i < drifted.length; i++) {
      drifted[i] = weights[i] * (1 + returns[i]) / growth;
    }
    return new Holdings(names, columns, drifted);
  }

  /**
   * Half of Σ|w − v| over the assets, with each side scaled by the share of the fund that it makes
   * up. {@code scratch} has a 0 for each column of the market, and is left so.
   */
  double turnover(double share, Holdings target, double targetShare, double[] scratch) {
    for (int i = 0; i < columns.length; i++) {
      scratch[columns[i]] = share * weights[i];
    }
    double traded = 0;
    for (int i = 0; i < target.columns.length; i++) {
      traded += Math.abs(targetShare * target.weights[i] - scratch[target.columns[i]]);
      scratch[target.columns[i]] = 0;
    }
    for (int column : columns) {
      traded += scratch[column];
      scratch[column] = 0;
    }
    return traded / 2;
  }

  /** Heaviest first, without assets that have become worthless. */
  Map<String, Double> toMap() {
    var map = new LinkedHashMap<String, Double>();
    for (int i = 0; i < names.length; i++) {
      map.put(names[i], weights[i]);
    }
    return Weights.holdings(map);
  }
}
