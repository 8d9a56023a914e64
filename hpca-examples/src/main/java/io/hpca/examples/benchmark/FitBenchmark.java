package io.hpca.examples.benchmark;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.skew.IndexTracker;
import io.hpca.skew.MarketCalibrator;
import java.nio.file.Path;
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

/** Fits a real market's windows in turn, so that no branch predictor can learn one of them. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 300, timeUnit = TimeUnit.MILLISECONDS)
public class FitBenchmark {
  static final int WINDOW = 52;

  @Param("")
  String file;

  @Param("skew")
  String model;

  /** Lets the JIT see skew fits first, as in a program that uses both models. */
  @Param("0")
  int earlierSkewFits;

  private Returns market;
  private IndexTracker tracker;
  private long[][] memory;
  private int start;

  /** JMH makes the instance. */
  public FitBenchmark() {}

  @Setup
  public void read() {
    market = Prices.read(Path.of(file)).logReturns();
    IndexTracker skew = IndexTracker.hpca().k(10).threads(1);
    tracker = model.equals("skew") ? skew : skew.normal();
    memory = new long[market.periods()][market.assetCount()];
    for (int fit = 0; fit < earlierSkewFits; fit++) {
      skew.fit(nextWindow());
    }
  }

  private int nextStart() {
    start = (start + 1) % (market.periods() - WINDOW + 1);
    return start;
  }

  private Returns nextWindow() {
    int from = nextStart();
    return market.window(from, from + WINDOW);
  }

  /** The weights, which is what the reference is timed for. */
  @Benchmark
  public Object fit() {
    return tracker.fit(nextWindow());
  }

  /** The weights, and then every asset's parameters by name, nearest first. */
  @Benchmark
  public Object fitEveryAsset() {
    return tracker.fit(nextWindow()).model();
  }

  /** Every asset's parameters by name, with no selection. */
  @Benchmark
  public Object calibrate() {
    return MarketCalibrator.skewNormal().fit(nextWindow());
  }

  /** A whole backtest, on every core. That leaves the JIT none, so it warms up more slowly. */
  @Benchmark
  @Warmup(iterations = 7, time = 1)
  public Object backtest() {
    return Backtest.of(tracker).window(WINDOW).run(market);
  }

  /** Reads as many bytes as a window has. They are integers, whose sum the JIT may vectorise. */
  @Benchmark
  public long plainPass() {
    return sum(memory, nextStart(), WINDOW);
  }

  static long sum(long[][] memory, int from, int rows) {
    long sum = 0;
    for (int t = from; t < from + rows; t++) {
      for (long value : memory[t]) {
        sum += value;
      }
    }
    return sum;
  }
}
