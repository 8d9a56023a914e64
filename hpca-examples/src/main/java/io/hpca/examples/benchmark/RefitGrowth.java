package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;

import io.hpca.core.data.Classification;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import io.hpca.solvers.OptimizedTracker;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Times adaptive refits on ever larger simulated markets. It runs in a JVM with a small heap. */
final class RefitGrowth {
  private static final int WINDOW = 260;
  private static final int REFITS = 7;
  private static final int WEEKS_BETWEEN = 4;
  private static final int SECTORS = 11;
  private static final LocalDate FIRST_DAY = LocalDate.of(2020, 1, 3);

  private final Returns market;
  private final OptimizedTracker tracker;

  /** A market factor, a factor for each sector, and index weights that fall with rank. */
  private RefitGrowth(int assets) {
    var random = new Random(assets);
    List<String> names = IntStream.range(0, assets).mapToObj(i -> "A" + i).toList();
    double[] values = IntStream.range(0, assets).mapToDouble(i -> 1.0 / (i + 10)).toArray();
    double[] betas = random.doubles(assets, 0.6, 1.4).toArray();
    double[] volatilities = random.doubles(assets, 0.015, 0.045).toArray();
    double[][] returns = new double[WINDOW + REFITS * WEEKS_BETWEEN][assets];
    double[] index = new double[returns.length];
    Map<String, Double> weights = new HashMap<>();
    Map<String, String> sectors = new HashMap<>();
    double total = Arrays.stream(values).sum();
    for (int i = 0; i < assets; i++) {
      sectors.put(names.get(i), "S" + i % SECTORS);
    }
    List<LocalDate> dates = new ArrayList<>();
    for (int t = 0; t < returns.length; t++) {
      dates.add(FIRST_DAY.plusWeeks(t + 1));
      double[] factors = new double[SECTORS + 1];
      Arrays.setAll(factors, factor -> random.nextGaussian());
      for (int i = 0; i < assets; i++) {
        returns[t][i] =
            0.02 * betas[i] * factors[SECTORS]
                + 0.012 * factors[i % SECTORS]
                + volatilities[i] * random.nextGaussian();
        values[i] *= 1 + returns[t][i];
      }
      double grown = Arrays.stream(values).sum();
      index[t] = grown / total - 1;
      total = grown;
      if (t == WINDOW - 1) {
        for (int i = 0; i < assets; i++) {
          weights.put(names.get(i), values[i] / total);
        }
      }
    }
    market =
        Returns.of(index, returns)
            .withKind(ReturnKind.SIMPLE)
            .withNames("INDEX", names)
            .withDates(dates)
            .withIndexWeights(IndexWeights.dated(Map.of(dates.get(WINDOW - 1), weights)))
            .logReturns();
    tracker = FundSuite.mandate(Classification.of("sector", sectors));
  }

  public static void main(String[] args) {
    Map<Integer, Double> refits = new HashMap<>();
    for (int round = 0; round < 5; round++) {
      new RefitGrowth(500).milliseconds();
    }
    Workbench.header(
        "adaptive with bands and costs, k = 150, 1 GB heap: assets",
        "first fit, ms",
        "refit, ms",
        "times the refit with a tenth of the assets");
    for (int assets : new int[] {500, 2_000, 5_000, 20_000}) {
      double[] times = new RefitGrowth(assets).milliseconds();
      double refit = Workbench.median(Arrays.copyOfRange(times, 1, times.length));
      refits.put(assets, refit);
      Double tenth = refits.get(assets / 10);
      Workbench.row(
          Integer.toString(assets),
          fixed(times[0], 0),
          fixed(refit, 0),
          tenth == null ? "" : fixed(refit / tenth, 1));
    }
  }

  /** The time of a first fit, and then of each refit from the drifted holdings. */
  private double[] milliseconds() {
    double[] times = new double[REFITS + 1];
    Map<String, Double> holdings = Map.of();
    for (int fit = 0; fit <= REFITS; fit++) {
      int end = WINDOW + fit * WEEKS_BETWEEN;
      Returns window = market.window(end - WINDOW, end);
      Map<String, Double> drifted = drifted(holdings, window.last(WEEKS_BETWEEN));
      long start = System.nanoTime();
      holdings = tracker.fit(window, drifted).weights();
      times[fit] = (System.nanoTime() - start) / 1e6;
    }
    return times;
  }

  private static Map<String, Double> drifted(Map<String, Double> weights, Returns since) {
    Map<String, Double> values = new HashMap<>(weights);
    values.replaceAll(
        (asset, weight) -> weight * Math.exp(Arrays.stream(since.asset(asset)).sum()));
    double total = values.values().stream().mapToDouble(Double::doubleValue).sum();
    values.replaceAll((asset, value) -> value / total);
    return values;
  }
}
