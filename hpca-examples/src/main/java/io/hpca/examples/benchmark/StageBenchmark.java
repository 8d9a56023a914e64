package io.hpca.examples.benchmark;

import io.hpca.core.data.Returns;
import io.hpca.skew.calibration.SkewNormalCalibrator;
import io.hpca.skew.kernel.ColumnReader;
import io.hpca.skew.kernel.FixedShapeLikelihood;
import io.hpca.skew.kernel.Moments;
import io.hpca.skew.kernel.RankCorrelation;
import java.util.List;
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

/** The stages of a skew fit, each alone. Those of an asset run on every other one of 500. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1, time = 1)
@Measurement(iterations = 5, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public class StageBenchmark {
  static final int VISITED = 250;

  @Param("52")
  int window;

  private Returns market;
  private List<double[]> columns;
  private List<Moments> moments;

  /** JMH makes the instance. */
  public StageBenchmark() {}

  @Setup
  public void simulate() {
    market = ScaleBenchmark.market(window, 2 * VISITED);
    columns = market.assetNames().stream().limit(VISITED).map(market::asset).toList();
    moments = columns.stream().map(Moments::of).toList();
  }

  @Benchmark
  public Object shape() {
    return SkewNormalCalibrator.maximumLikelihood().fit(market.benchmark());
  }

  @Benchmark
  public double fetch() {
    var reader = new ColumnReader(market);
    double sum = 0;
    for (int i = 0; i < VISITED; i++) {
      sum += reader.read(2 * i)[0];
    }
    return sum;
  }

  @Benchmark
  public double rank() {
    var ranks = new RankCorrelation(market.benchmark());
    double sum = 0;
    for (int i = 0; i < VISITED; i++) {
      sum += ranks.with(columns.get(i), moments.get(i).mean(), moments.get(i).deviation());
    }
    return sum;
  }

  @Benchmark
  public double newtonStep() {
    var likelihood = new FixedShapeLikelihood(window);
    double sum = 0;
    for (int i = 0; i < VISITED; i++) {
      likelihood.load(columns.get(i), moments.get(i).mean(), moments.get(i).deviation());
      likelihood.start(-1);
      sum += likelihood.leastScale();
    }
    return sum;
  }
}
