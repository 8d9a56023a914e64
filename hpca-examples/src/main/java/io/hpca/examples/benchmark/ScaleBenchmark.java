package io.hpca.examples.benchmark;

import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.IndexTracker;
import io.hpca.solvers.OptimizedTracker;
import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Fits the sliding windows of a simulated market of any size. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class ScaleBenchmark {
  private static final int WINDOWS = 64;

  @Param("500")
  int assets;

  @Param("52")
  int window;

  @Param("skew")
  String model;

  @Param("1")
  int threads;

  private Returns market;
  private Tracker tracker;
  private long[][] memory;
  private Map<String, Double> holdings = Map.of();
  private int start;

  /** JMH makes the instance. */
  public ScaleBenchmark() {}

  /**
   * A left-skewed benchmark, and stocks with 1.2 to 10 times its variance. The benchmark repeats
   * one year, since its fitted shape decides how many assets a fit can skip: every window sees the
   * same.
   */
  static Returns market(int periods, int assets) {
    var random = new SplittableRandom(1);
    double[] betas = random.doubles(assets, 0.9, 1.5).toArray();
    double[] noises = random.doubles(assets, 0.012, 0.05).toArray();
    var law = SkewNormalDistribution.of(0.02, 0.027, -2);
    double[] year = new double[52];
    Arrays.setAll(year, week -> law.inverseCumulativeProbability((week * 23 % 52 + 0.5) / 52));
    double[] benchmark = new double[periods];
    double[][] rows = new double[periods][assets];
    for (int t = 0; t < periods; t++) {
      double move = year[t % year.length];
      benchmark[t] = move;
      Arrays.setAll(rows[t], i -> betas[i] * move + noises[i] * random.nextGaussian());
    }
    return Returns.of(benchmark, rows);
  }

  @Setup
  public void simulate() {
    market = market(window + WINDOWS, assets);
    IndexTracker skew = IndexTracker.hpca().threads(threads);
    tracker =
        switch (model) {
          case "blended" -> OptimizedTracker.blended();
          case "normal" -> skew.normal();
          default -> skew;
        };
    memory = model.equals("none") ? new long[window][assets] : new long[0][];
  }

  @Benchmark
  public Object fit() {
    start = (start + 1) % WINDOWS;
    return tracker.fit(market.window(start, start + window));
  }

  /** A fit from the last fit's weights, as in a backtest. */
  @Benchmark
  public Object refit() {
    start = (start + 1) % WINDOWS;
    holdings =
        OptimizedTracker.blended().fit(market.window(start, start + window), holdings).weights();
    return holdings;
  }

  /** What this size costs in cache misses alone. */
  @Benchmark
  public long plainPass() {
    return FitBenchmark.sum(memory, 0, window);
  }
}
