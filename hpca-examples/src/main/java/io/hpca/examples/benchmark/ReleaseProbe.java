package io.hpca.examples.benchmark;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.FailurePolicy;
import io.hpca.core.backtest.Membership;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.skew.HpcaPortfolio;
import io.hpca.skew.IndexTracker;
import io.hpca.solvers.OptimizedPortfolio;
import io.hpca.solvers.OptimizedTracker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Prints results for {@link ReleaseSuite}, which runs it on this build and on release 0.1.0. So it
 * uses only that release's API, and no other class of this module.
 */
public final class ReleaseProbe {
  /** The system property with the number of periods that a backtest leaves out at the start. */
  static final String SKIPPED = "hpca.skipped";

  private static final int WINDOW = 52;
  private static final int OPTIMISED_WINDOWS = 4;

  /** A long history gives about this many windows of hPCA. */
  private static final int HPCA_WINDOWS = 250;

  private ReleaseProbe() {}

  /** Takes a task and its files, and prints lines of numbers. */
  public static void main(String[] args) throws IOException {
    List<Path> files = List.of(args).stream().skip(1).map(Path::of).toList();
    switch (args[0]) {
      case "results" -> files.forEach(file -> results(Prices.read(file).logReturns()));
      case "large" -> refits(Backtest.of(OptimizedTracker.blended().k(200)).window(104), files);
      default ->
          refits(
              Backtest.of(fund(files.get(2)))
                  .membership(Membership.read(files.get(1)))
                  .failurePolicy(FailurePolicy.KEEP_HOLDINGS),
              files);
    }
  }

  /** One line: a hash of hPCA's digits, then the baseline's objectives, then blended's. */
  private static void results(Returns market) {
    int spare = market.periods() - WINDOW;
    long hash = 0;
    for (int from = 0; from <= spare; from += Math.max(1, spare / HPCA_WINDOWS)) {
      for (IndexTracker tracker : List.of(IndexTracker.hpca(), IndexTracker.hpca().normal())) {
        hash =
            1_000_003 * hash + hash(tracker.k(8).state(1).fit(market.window(from, from + WINDOW)));
      }
    }
    var line = new StringBuilder().append(hash);
    for (var tracker : List.of(OptimizedTracker.baseline(), OptimizedTracker.blended())) {
      for (int part = 0; part < OPTIMISED_WINDOWS; part++) {
        int from = spare * part / (OPTIMISED_WINDOWS - 1);
        line.append(' ').append(tracker.fit(market.window(from, from + WINDOW)).objective());
      }
    }
    System.out.println(line);
  }

  private static long hash(HpcaPortfolio portfolio) {
    List<Object> figures =
        new ArrayList<>(
            List.of(
                portfolio.weights().toString(),
                portfolio.benchmarkFit().toString(),
                portfolio.sampleTrackingError(),
                portfolio.exPostTrackingError(),
                portfolio.exAnteTrackingError(),
                portfolio.forecastReturn()));
    portfolio
        .distances()
        .forEach((name, d) -> figures.add(List.of(name, d, portfolio.model().asset(name))));
    return figures.hashCode();
  }

  private static OptimizedTracker fund(Path groupFile) throws IOException {
    Map<String, List<String>> groups = new TreeMap<>();
    Files.readAllLines(groupFile).stream()
        .skip(1)
        .map(line -> line.split(",", 2))
        .forEach(row -> groups.computeIfAbsent(row[1], group -> new ArrayList<>()).add(row[0]));
    OptimizedTracker tracker = OptimizedTracker.blended().k(150).minWeight(0.002).maxTurnover(0.05);
    for (Map.Entry<String, List<String>> group : groups.entrySet()) {
      tracker = tracker.group(group.getKey(), group.getValue(), 0, 0.3);
    }
    return tracker;
  }

  /** One line: the seconds of a fit, the mean objective, the realised error and the failed fits. */
  private static void refits(Backtest backtest, List<Path> files) {
    Returns market = Prices.read(files.get(0)).logReturns();
    Returns later = market.window(Integer.getInteger(SKIPPED, 0), market.periods());
    BacktestResult result = backtest.schedule(Schedule.every(4)).run(later);
    double objectives = 0;
    for (var rebalance : result.rebalances()) {
      objectives += ((OptimizedPortfolio) rebalance.portfolio()).objective();
    }
    int fits = result.rebalances().size();
    int failed = result.failures().size();
    double seconds = result.fitTime().toNanos() / 1e9;
    System.out.println(
        seconds + " " + objectives / fits + " " + result.trackingError() + " " + failed);
  }
}
