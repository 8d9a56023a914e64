package io.hpca.core.backtest;

import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.core.tracking.Tracker;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Small trackers and markets for the backtest's tests. */
final class Fixtures {
  static final double GAP = Double.NaN;
  static final LocalDate FRIDAY = LocalDate.of(2021, 1, 8);

  /** Holds the two assets nearest the benchmark, with weights that depend on every return. */
  static final Tracker NEAREST =
      window -> {
        List<String> best =
            window.assetNames().stream()
                .filter(asset -> !Double.isNaN(error(asset, window)))
                .sorted(Comparator.comparingDouble(asset -> error(asset, window)))
                .toList();
        double first = error(best.get(0), window);
        double second = error(best.get(1), window);
        var weights = new LinkedHashMap<String, Double>();
        weights.put(best.get(0), second / (first + second));
        weights.put(best.get(1), first / (first + second));
        return Portfolio.of(weights, window);
      };

  /** Moves half way from what it holds to {@link #NEAREST}. */
  static final RebalancingTracker SLUGGISH =
      (window, holdings) -> {
        var weights = new LinkedHashMap<>(NEAREST.fit(window).weights());
        if (!holdings.isEmpty()) {
          weights.replaceAll((asset, weight) -> weight / 2);
          holdings.forEach((asset, weight) -> weights.merge(asset, weight / 2, Double::sum));
        }
        return Portfolio.of(weights, window);
      };

  /** A portfolio that nobody has checked, as a user's own class may be. */
  record Unchecked(Map<String, Double> weights, double sampleTrackingError) implements Portfolio {}

  private Fixtures() {}

  private static double error(String asset, Returns window) {
    double[] benchmark = window.benchmark();
    double[] returns = window.asset(asset);
    return IntStream.range(0, returns.length)
        .mapToDouble(t -> Math.abs(returns[t] - benchmark[t]))
        .sum();
  }

  static Tracker fixed(Map<String, Double> weights) {
    return window -> new Unchecked(weights, 0);
  }

  static String lastLabel(Returns window) {
    return window.labels().get(window.periods() - 1);
  }

  /** Simple returns from rows that hold the benchmark, then the assets S1, S2, …. */
  static Returns simple(double[]... rows) {
    double[] benchmark = new double[rows.length];
    double[][] assets = new double[rows.length][];
    for (int t = 0; t < rows.length; t++) {
      benchmark[t] = rows[t][0];
      assets[t] = Arrays.copyOfRange(rows[t], 1, rows[t].length);
    }
    return Returns.of(benchmark, assets).withKind(ReturnKind.SIMPLE);
  }

  static double[] row(double... values) {
    return values;
  }

  static Returns spaced(Returns returns, LocalDate first, int days) {
    return returns.withDates(
        IntStream.range(0, returns.periods())
            .mapToObj(t -> first.plusDays((long) days * t))
            .toList());
  }

  static Returns weekly(Returns returns) {
    return spaced(returns, FRIDAY, 7);
  }

  /** The result of holding one asset from the second period on. */
  static BacktestResult holding(String asset, Returns market) {
    return Backtest.of(fixed(Map.of(asset, 1.0))).window(1).threads(1).run(market);
  }
}
