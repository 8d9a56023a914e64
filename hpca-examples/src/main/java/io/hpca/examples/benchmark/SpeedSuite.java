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
  private static final String MARKET = "sp500-2015-2020-weekly.csv";
  private static final int ROUNDS = 5;

  /** A benchmark of {@link FitBenchmark}, and the windows that one call of it fits. */
  private record Task(String name, String method, int windows, int earlierSkewFits) {
    Task(String name, String method) {
      this(name, method, 1, 0);
    }
  }

  @Override
  public void run(Workbench bench) throws Exception {
    int windows = bench.market(MARKET).periods() - FitBenchmark.WINDOW;
    String file = bench.file("data/" + MARKET).toString();
    Workbench.header("task", "hpca, µs", "reference, µs", "times as fast", "least", "most");
    compare(
        file,
        "skew",
        new Task("skew fit", "fit"),
        new Task("skew fit, then every asset's parameters", "fitEveryAsset"),
        new Task("every asset's parameters, with no selection", "calibrate"),
        new Task("a window of the skew backtest, all cores", "backtest", windows, 0));
    compare(
        file,
        "normal",
        new Task("normal fit", "fit"),
        new Task("normal fit, in a program that has run skew fits", "fit", 1, 5000),
        new Task("normal fit, then every asset's parameters", "fitEveryAsset"),
        new Task("a plain pass over a window's memory", "plainPass"));
  }

  /** A shared machine's speed drifts, so the two sides take turns and each round gives a ratio. */
  private static void compare(String file, String model, Task... tasks) throws Exception {
    double[] reference = new double[ROUNDS];
    double[][] ours = new double[tasks.length][ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      reference[round] = referenceSeconds(file, model);
      for (int i = 0; i < tasks.length; i++) {
        Task task = tasks[i];
        var parameters =
            Map.of("file", file, "model", model, "earlierSkewFits", task.earlierSkewFits);
        ours[i][round] =
            Jmh.measure(FitBenchmark.class, task.method, parameters).seconds() / task.windows;
      }
    }
    for (int i = 0; i < tasks.length; i++) {
      row(tasks[i], ours[i], reference);
    }
  }

  private static void row(Task task, double[] ours, double[] reference) {
    double[] ratios = new double[ROUNDS];
    Arrays.setAll(ratios, round -> reference[round] / ours[round]);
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
  private static double referenceSeconds(String file, String model) throws InterruptedException {
    String script =
        Workbench.projectFile("hpca-examples/src/main/python/hpca_reference.py").toString();
    var command = new ProcessBuilder("python3", script, file, "--model", model, "--last", "247");
    command.environment().put("OPENBLAS_NUM_THREADS", "1");
    try {
      Matcher timing = SECONDS.matcher(Workbench.output(command));
      if (!timing.find()) {
        throw new IllegalStateException(script + " printed no timing.");
      }
      return Double.parseDouble(timing.group(1));
    } catch (IOException e) {
      throw new Workbench.MissingInput("it needs python3 with NumPy and SciPy. " + e.getMessage());
    }
  }
}
