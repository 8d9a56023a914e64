package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;
import static io.hpca.core.internal.text.TextTable.percent;
import static io.hpca.examples.benchmark.Workbench.median;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** This build against release 0.1.0, which it builds from the git history. */
final class ReleaseSuite {
  private static final int ROUNDS = 3;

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
    List<String[]> before = suite.probe(suite.released, "results", files);
    List<String[]> after = suite.probe(suite.current, "results", files);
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
        "times as fast",
        "mean objective over 0.1.0's",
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
    double[] before = new double[ROUNDS];
    double[] after = new double[ROUNDS];
    double[] ratios = new double[ROUNDS];
    String[] old = {};
    String[] now = {};
    for (int round = 0; round < ROUNDS; round++) {
      old = probe(released, task, files).get(0);
      now = probe(current, task, files).get(0);
      before[round] = Double.parseDouble(old[0]);
      after[round] = Double.parseDouble(now[0]);
      ratios[round] = before[round] / after[round];
    }
    Workbench.row(
        name,
        fixed(median(before) * 1e3, 0),
        fixed(median(after) * 1e3, 1),
        fixed(median(ratios), 1),
        fixed(ratios(old, now, 1, 1).getAverage(), 4),
        percent(Double.parseDouble(old[2])) + " → " + percent(Double.parseDouble(now[2])),
        old[3] + " → " + now[3]);
  }

  private List<String[]> probe(String classPath, String task, List<String> files)
      throws IOException, InterruptedException {
    List<String> command = Workbench.java(classPath);
    // Both builds get the collector that the command uses.
    command.addAll(List.of("-XX:+UseSerialGC", ReleaseProbe.class.getName(), task));
    files.forEach(file -> command.add(bench.file("data/" + file).toString()));
    return Workbench.output(new ProcessBuilder(command))
        .lines()
        .map(l -> l.split(" ", -1))
        .toList();
  }
}
