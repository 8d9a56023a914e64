package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;
import static io.hpca.examples.benchmark.Workbench.median;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.BlockBootstrap;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Portfolio;
import io.hpca.skew.IndexTracker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** How long backtests take, and how often the bootstrap mistakes noise for a difference. */
final class BacktestSuite implements Suite {
  private static final int TRIALS = 2000;
  private static final int PERIODS = 250;

  @Override
  public void run(Workbench bench) throws Exception {
    String stocks = bench.file("data/" + StudySuite.STOCKS).toString();
    String sectors = bench.file("data/" + StudySuite.SECTORS).toString();
    Path report = Files.createTempFile("hpca", ".html");
    Workbench.header("task", "time");
    try {
      process("the skew hPCA backtest", 5, "backtest", stocks, "--strategy", "hpca-skew");
      process(
          "the study, with its report",
          1,
          "backtest",
          stocks,
          "--study",
          "--sectors",
          sectors,
          "--report",
          report.toString());
      process("the demo", 1, "demo", "--report", report.toString());
    } finally {
      Files.delete(report);
    }
    overhead(bench.market(StudySuite.STOCKS));
    Workbench.header("active returns", "false alarms");
    falseAlarms("normal", Random::nextGaussian);
    falseAlarms("Student's t, 4 degrees of freedom", BacktestSuite::heavyTailed);
  }

  /** The median time of a whole process, with the JVM's start and the reading of its files. */
  private static void process(String task, int runs, String... arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(System.getProperty("hpca.launcher", "./hpca")));
    command.addAll(List.of(arguments));
    double[] seconds = new double[runs];
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      Workbench.output(new ProcessBuilder(command));
      seconds[run] = (System.nanoTime() - start) / 1e9;
    }
    Workbench.row(task + ", as a whole process", fixed(median(seconds), 1) + " s");
  }

  /** A tracker that costs nothing leaves the windows, the checks, the threads and the accounts. */
  private static void overhead(Returns market) {
    Portfolio ready = IndexTracker.hpca().fit(market.first(52));
    Backtest backtest = Backtest.of(window -> ready);
    double[] micros = new double[2000];
    for (int run = 0; run < micros.length; run++) {
      long start = System.nanoTime();
      int periods = backtest.run(market).periods();
      micros[run] = (System.nanoTime() - start) / 1e3 / periods;
    }
    Workbench.row("the backtest's own work on a window, warm", fixed(median(micros), 1) + " µs");
  }

  private static void falseAlarms(String name, ToDoubleFunction<Random> activeReturn) {
    var random = new Random(1);
    long alarms =
        IntStream.range(0, TRIALS)
            .filter(
                trial ->
                    BlockBootstrap.of(
                            Comparison.of(
                                Map.of(
                                    "a",
                                    noise(activeReturn, random),
                                    "b",
                                    noise(activeReturn, random))))
                        .resamples(999)
                        .seed(trial)
                        .trackingError("a", "b")
                        .exceedsNoise())
            .count();
    Workbench.row(name, fixed(100.0 * alarms / TRIALS, 1) + "%");
  }

  private static BacktestResult noise(ToDoubleFunction<Random> activeReturn, Random random) {
    double[][] asset = new double[PERIODS + 1][];
    Arrays.setAll(asset, t -> new double[] {0.01 * activeReturn.applyAsDouble(random)});
    return Backtest.of(window -> Portfolio.of(Map.of("S1", 1.0), window))
        .window(1)
        .threads(1)
        .run(Returns.of(new double[PERIODS + 1], asset));
  }

  private static double heavyTailed(Random random) {
    double chiSquared4 = -2 * Math.log((1 - random.nextDouble()) * (1 - random.nextDouble()));
    return random.nextGaussian() / Math.sqrt(chiSquared4 / 4);
  }
}
