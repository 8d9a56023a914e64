package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.openjdk.jmh.runner.RunnerException;

/** How the time and the memory of a fit grow with the assets and the window. */
final class ScaleSuite implements Suite {
  private record Size(int assets, int window) {}

  private static final Size LARGE = new Size(5000, 520);
  private static final List<Size> SIZES =
      List.of(
          new Size(500, 52),
          new Size(2000, 52),
          new Size(5000, 52),
          new Size(20_000, 52),
          new Size(500, 252),
          new Size(500, 520),
          new Size(500, 2520),
          LARGE,
          new Size(20_000, 2520));

  @Override
  public void run(Workbench bench) throws RunnerException {
    Workbench.header(
        "assets", "window", "skew, ms", "skew, KB", "normal, ms", "normal, KB", "plain pass, ms");
    for (Size size : SIZES) {
      Jmh.Cost skew = measure("fit", size, "skew", 1);
      Jmh.Cost normal = measure("fit", size, "normal", 1);
      Workbench.row(
          Integer.toString(size.assets),
          Integer.toString(size.window),
          millis(skew),
          kilobytes(skew),
          millis(normal),
          kilobytes(normal),
          millis(measure("plainPass", size, "none", 1)));
    }
    stages();
    Workbench.header("task", "ms", "KB");
    row("skew, 5000 assets, window 520, two threads", measure("fit", LARGE, "skew", 2));
    row("blended, a first fit, 500 assets, window 52", measure("fit", SIZES.get(0), "blended", 1));
    row("blended, a first fit, 5000 assets, window 52", measure("fit", SIZES.get(2), "blended", 1));
    row("blended, a refit, 5000 assets, window 52", measure("refit", SIZES.get(2), "blended", 1));
  }

  private static void stages() throws RunnerException {
    Workbench.header(
        "window",
        "the benchmark's shape, ns a return",
        "fetching a column",
        "ranking it",
        "a Newton step");
    for (int window : new int[] {52, 252, 2520}) {
      List<String> cells = new ArrayList<>(List.of(Integer.toString(window)));
      for (String stage : List.of("shape", "fetch", "rank", "newtonStep")) {
        double seconds =
            Jmh.measure(StageBenchmark.class, stage, Map.of("window", window)).seconds();
        int series = stage.equals("shape") ? 1 : StageBenchmark.VISITED;
        cells.add(fixed(seconds * 1e9 / window / series, 1));
      }
      Workbench.row(cells.toArray(String[]::new));
    }
  }

  private static Jmh.Cost measure(String method, Size size, String model, int threads)
      throws RunnerException {
    return Jmh.measure(
        ScaleBenchmark.class,
        method,
        Map.of("assets", size.assets, "window", size.window, "model", model, "threads", threads));
  }

  private static void row(String task, Jmh.Cost cost) {
    Workbench.row(task, millis(cost), kilobytes(cost));
  }

  private static String millis(Jmh.Cost cost) {
    return fixed(cost.seconds() * 1e3, cost.seconds() < 1e-3 ? 4 : 2);
  }

  private static String kilobytes(Jmh.Cost cost) {
    return fixed(cost.bytes() / 1e3, 0);
  }
}
