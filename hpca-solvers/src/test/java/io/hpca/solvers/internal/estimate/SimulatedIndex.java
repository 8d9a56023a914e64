package io.hpca.solvers.internal.estimate;

import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Returns;
import io.hpca.testing.Markets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Random;

/**
 * An index of fixed shares, whose weights at the end are known. Each run of four assets is an
 * industry.
 */
record SimulatedIndex(Returns returns, Map<String, Double> weights) {
  static final double MARKET = 0.02;
  static final double INDUSTRY = 0.02;
  static final double OWN = 0.02;

  static SimulatedIndex of(long seed, int periods, int assets) {
    var random = new Random(seed);
    double[] values = new double[assets];
    Arrays.setAll(values, i -> Math.exp(1.2 * random.nextGaussian()));
    double[] benchmark = new double[periods];
    double[][] rows = new double[periods][assets];
    for (int t = 0; t < periods; t++) {
      double before = Arrays.stream(values).sum();
      double market = MARKET * random.nextGaussian();
      double industry = 0;
      for (int i = 0; i < assets; i++) {
        industry = i % 4 == 0 ? INDUSTRY * random.nextGaussian() : industry;
        rows[t][i] = market + industry + OWN * random.nextGaussian();
        values[i] *= Math.exp(rows[t][i]);
      }
      benchmark[t] = Math.log(Arrays.stream(values).sum() / before);
    }
    Returns returns = Returns.of(benchmark, rows);
    double total = Arrays.stream(values).sum();
    Map<String, Double> weights = new LinkedHashMap<>();
    returns.assetNames().forEach(name -> weights.put(name, values[weights.size()] / total));
    return new SimulatedIndex(returns, weights);
  }

  Returns withWeights() {
    return returns.withIndexWeights(IndexWeights.of(weights));
  }

  /** The same index, with an asset's returns replaced in the periods from one to before another. */
  SimulatedIndex overwritten(String asset, int from, int to, double value) {
    double[][] rows = Markets.rows(returns);
    Arrays.stream(rows, from, to).forEach(row -> row[returns.indexOf(asset)] = value);
    return new SimulatedIndex(Returns.of(returns.benchmark(), rows), weights);
  }

  String heaviest() {
    return weights.entrySet().stream().max(Map.Entry.comparingByValue()).orElseThrow().getKey();
  }

  /** The share of the index that other weights get wrong. */
  double distance(Map<String, Double> other) {
    return weights.entrySet().stream()
        .mapToDouble(own -> Math.max(0, own.getValue() - other.getOrDefault(own.getKey(), 0.0)))
        .sum();
  }
}
