package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;
import static io.hpca.core.internal.text.TextTable.percent;
import static io.hpca.examples.benchmark.Workbench.median;

import com.google.common.math.Stats;
import com.google.common.math.StatsAccumulator;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** This build against release 0.1.0, which it builds from the git history. */
final class ReleaseSuite {
  /** Each starts a week later, since one path's mean objective moves by a few percent by chance. */
  private static final int ROUNDS = 8;

  private final Workbench bench;
  private final String current = System.getProperty("java.class.path");

  /** The released jars come first, so that only the probe is taken from this build. */
  private final String released;

  private ReleaseSuite(Workbench bench) throws InterruptedException {
    this.bench = bench;
    try {
      var build = new ProcessBuilder(Workbench.projectFile(".ci/build-release").toString());
      List<String> printed = Workbench.output(build).lines().toList();
      released = printed.get(printed.size() - 1) + "/*" + File.pathSeparator + current;
    } catch (IOException e) {
      throw new Workbench.MissingInput("it needs a build of release 0.1.0. " + e.getMessage());
    }
  }

  /** On every market: hPCA to the last digit, and the optimised trackers' objectives. */
  static void results(Workbench bench) throws IOException, InterruptedException {
    var suite = new ReleaseSuite(bench);
    List<String> files = new ArrayList<>(List.of("sp500-2015-2020-daily.csv"));
    StandInMarket.MARKETS.forEach(market -> files.add(market.priceFile()));
    List<String[]> before = suite.probe(suite.released, "results", files, 0);
    List<String[]> after = suite.probe(suite.current, "results", files, 0);
    Workbench.header(
        "market",
        "hPCA's digits",
        "baseline objective over 0.1.0's, mean",
        "most",
        "blended, mean",
        "most");
    boolean same = true;
    for (int market = 0; market < files.size(); market++) {
      String[] old = before.get(market);
      String[] now = after.get(market);
      int windows = (old.length - 1) / 2;
      DoubleSummaryStatistics baseline = ratios(old, now, 1, windows);
      DoubleSummaryStatistics blended = ratios(old, now, 1 + windows, windows);
      same &= old[0].equals(now[0]);
      Workbench.row(
          files.get(market),
          old[0].equals(now[0]) ? "same" : "DIFFERENT",
          fixed(baseline.getAverage(), 4),
          fixed(baseline.getMax(), 4),
          fixed(blended.getAverage(), 4),
          fixed(blended.getMax(), 4));
    }
    if (!same) {
      throw new IllegalStateException("hPCA no longer gives the results of release 0.1.0.");
    }
  }

  private static DoubleSummaryStatistics ratios(String[] old, String[] now, int from, int count) {
    return IntStream.range(from, from + count)
        .mapToDouble(i -> Double.parseDouble(now[i]) / Double.parseDouble(old[i]))
        .summaryStatistics();
  }

  /** Blended backtests at a fund's size, each in a new JVM, with the two builds in turns. */
  static void speed(Workbench bench) throws IOException, InterruptedException {
    var suite = new ReleaseSuite(bench);
    Workbench.header(
        "blended backtest",
        "0.1.0, ms per fit",
        "this build",
        "times as fast (least to most)",
        "mean objective over 0.1.0's ± standard error",
        "realised tracking error, 0.1.0 → now",
        "failed fits");
    suite.inTurns("2,149 assets, k = 200, window 104", "large", List.of("indtrack8.csv"));
    String market = "sp500-pit-2022-2026";
    suite.inTurns(
        "S&P 500, k = 150, with group, weight and turnover limits",
        "fund",
        List.of(market + "-weekly.csv", market + "-membership.csv", market + "-groups.csv"));
  }

  private void inTurns(String name, String task, List<String> files)
      throws IOException, InterruptedException {
    List<Run> before = new ArrayList<>();
    List<Run> after = new ArrayList<>();
    double[] speedUps = new double[ROUNDS];
    var objectives = new StatsAccumulator();
    for (int round = 0; round < ROUNDS; round++) {
      Run old = Run.of(probe(released, task, files, round).get(0));
      Run now = Run.of(probe(current, task, files, round).get(0));
      before.add(old);
      after.add(now);
      speedUps[round] = old.seconds() / now.seconds();
      objectives.add(now.objective() / old.objective());
    }
    Workbench.row(
        name,
        fixed(median(figures(before, Run::seconds)) * 1e3, 0),
        fixed(median(figures(after, Run::seconds)) * 1e3, 1),
        "%s (%s to %s)"
            .formatted(
                fixed(median(speedUps), 1),
                fixed(Stats.of(speedUps).min(), 1),
                fixed(Stats.of(speedUps).max(), 1)),
        fixed(objectives.mean(), 3)
            + " ± "
            + fixed(objectives.sampleStandardDeviation() / Math.sqrt(ROUNDS), 3),
        percent(Stats.meanOf(figures(before, Run::error)))
            + " → "
            + percent(Stats.meanOf(figures(after, Run::error))),
        before.stream().mapToInt(Run::failures).sum()
            + " → "
            + after.stream().mapToInt(Run::failures).sum());
  }

  /** One backtest, as the probe prints it. */
  private record Run(double seconds, double objective, double error, int failures) {
    static Run of(String[] words) {
      double[] figures = Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
      return new Run(figures[0], figures[1], figures[2], (int) figures[3]);
    }
  }

  private static double[] figures(List<Run> runs, ToDoubleFunction<Run> figure) {
    return runs.stream().mapToDouble(figure).toArray();
  }

  private List<String[]> probe(String classPath, String task, List<String> files, int skipped)
      throws IOException, InterruptedException {
    List<String> command = Workbench.java(classPath);
    command.add("-D" + ReleaseProbe.SKIPPED + "=" + skipped);
    // Both builds get the collector that the command uses.
    command.addAll(List.of("-XX:+UseSerialGC", ReleaseProbe.class.getName(), task));
    files.forEach(file -> command.add(bench.file("data/" + file).toString()));
    return Workbench.output(new ProcessBuilder(command))
        .lines()
        .map(l -> l.split(" ", -1))
        .toList();
  }
}
