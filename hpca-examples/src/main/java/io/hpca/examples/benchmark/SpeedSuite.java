package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;
import static io.hpca.examples.benchmark.Workbench.median;

import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** hPCA on the weekly S&amp;P 500 against the NumPy reference, in one run. */
final class SpeedSuite implements Suite {
  private static final Pattern SECONDS = Pattern.compile("([0-9.]+) s a window");
  private static final int ROUNDS = 5;

  /** A benchmark of {@link FitBenchmark}, and the windows that one call of it fits. */
  private record Task(String name, String method, int windows) {}

  @Override
  public void run(Workbench bench) throws Exception {
    int windows = bench.market(StudySuite.STOCKS).periods() - FitBenchmark.WINDOW;
    Workbench.header("task", "hpca, µs", "reference, µs", "times as fast", "least", "most");
    compare(bench, "skew", new Task("skew fit", "fit", 1));
    compare(bench, "skew", new Task("skew fit, then every asset's parameters", "fitEveryAsset", 1));
    compare(
        bench, "skew", new Task("a window of the skew backtest, all cores", "backtest", windows));
    compare(bench, "normal", new Task("normal fit", "fit", 1));
    compare(
        bench, "normal", new Task("normal fit, then every asset's parameters", "fitEveryAsset", 1));
    compare(bench, "normal", new Task("a plain pass over a window's memory", "plainPass", 1));
  }

  /** A shared machine's speed drifts, so the two sides take turns and each round gives a ratio. */
  private static void compare(Workbench bench, String model, Task task) throws Exception {
    String file = bench.file("data/" + StudySuite.STOCKS).toString();
    Map<String, String> parameters = Map.of("file", file, "model", model);
    double[] ours = new double[ROUNDS];
    double[] reference = new double[ROUNDS];
    double[] ratios = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      ours[round] =
          Jmh.measure(FitBenchmark.class, task.method, parameters).seconds() / task.windows;
      reference[round] = referenceSeconds(bench, file, model);
      ratios[round] = reference[round] / ours[round];
    }
    Arrays.sort(ratios);
    Workbench.row(
        task.name,
        fixed(median(ours) * 1e6, 1),
        fixed(median(reference) * 1e6, 0),
        fixed(median(ratios), 1),
        fixed(ratios[0], 1),
        fixed(ratios[ROUNDS - 1], 1));
  }

  /** The reference's own timing over all windows, on one thread. */
  private static double referenceSeconds(Workbench bench, String file, String model)
      throws IOException, InterruptedException {
    String script = bench.file("reference/hpca_reference.py").toString();
    var command = new ProcessBuilder("python3", script, file, "--model", model, "--last", "247");
    command.environment().put("OPENBLAS_NUM_THREADS", "1");
    Matcher timing = SECONDS.matcher(Workbench.output(command));
    if (!timing.find()) {
      throw new IOException(script + " printed no timing.");
    }
    return Double.parseDouble(timing.group(1));
  }
}
