package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** hPCA on the weekly S&amp;P 500 against the NumPy reference, in one run. */
final class SpeedSuite implements Suite {
  private static final Pattern SECONDS = Pattern.compile("([0-9.]+) s a window");

  @Override
  public void run(Workbench bench) throws Exception {
    String file = bench.file("data/" + StudySuite.STOCKS).toString();
    Workbench.header("task", "hpca, µs", "reference, µs", "times as fast");
    for (String model : List.of("skew", "normal")) {
      double reference = referenceSeconds(bench, file, model);
      Map<String, String> parameters = Map.of("file", file, "model", model);
      row(model + " fit", Jmh.measure(FitBenchmark.class, "fit", parameters), reference);
      row(
          model + " fit, then every asset's parameters",
          Jmh.measure(FitBenchmark.class, "fitEveryAsset", parameters),
          reference);
      if (model.equals("skew")) {
        Jmh.Cost all = Jmh.measure(FitBenchmark.class, "backtest", parameters);
        int windows = bench.market(StudySuite.STOCKS).periods() - FitBenchmark.WINDOW;
        row(
            "a window of the skew backtest, all cores",
            new Jmh.Cost(all.seconds() / windows, all.bytes() / windows),
            reference);
      }
    }
    Jmh.Cost pass = Jmh.measure(FitBenchmark.class, "plainPass", Map.of("file", file));
    Workbench.row("a plain pass over a window's memory", fixed(pass.seconds() * 1e6, 1), "", "");
  }

  private static void row(String task, Jmh.Cost cost, double reference) {
    Workbench.row(
        task,
        fixed(cost.seconds() * 1e6, 1),
        fixed(reference * 1e6, 0),
        fixed(reference / cost.seconds(), 1));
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
