package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.FailurePolicy;
import io.hpca.core.backtest.Membership;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.Classification;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.solvers.Bounds;
import io.hpca.solvers.Exposure;
import io.hpca.solvers.OptimizedTracker;
import java.io.IOException;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The time of a refit at a fund's size, how it grows with the market, and a tight mandate. */
final class FundSuite implements Suite {
  private static final String MARKET = "data/sp500-pit-2022-2026";
  private static final int ROUNDS = 5;

  @Override
  public void run(Workbench bench) throws IOException, InterruptedException {
    refits(bench);
    growth();
    tight(bench);
  }

  /** An adaptive tracker with 1% bands on assets and sectors, and a cost of 0.1%. */
  static OptimizedTracker mandate(Classification sectors) {
    return OptimizedTracker.adaptive()
        .k(150)
        .maxActiveWeight(0.01)
        .constrain(Exposure.eachGroup(sectors), Bounds.aroundIndex(0.01))
        .cost(0.001);
  }

  private static void refits(Workbench bench) {
    Prices prices = Prices.read(bench.file(MARKET + "-weekly.csv"));
    Classification sectors = Classification.read(bench.file(MARKET + "-groups.csv"));
    Returns plain = prices.logReturns();
    Returns weighted =
        prices
            .withIndexWeights(IndexWeights.read(bench.file(MARKET + "-weights.csv")))
            .logReturns();
    Backtest blended =
        everyFourWeeks(
                OptimizedTracker.blended()
                    .k(150)
                    .minWeight(0.002)
                    .maxTurnover(0.05)
                    .constrain(Exposure.eachGroup(sectors), Bounds.atMost(0.3)))
            .membership(Membership.read(bench.file(MARKET + "-membership.csv")));
    Backtest adaptive = everyFourWeeks(mandate(sectors));
    double[] blendedTimes = new double[ROUNDS];
    double[] adaptiveTimes = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      blendedTimes[round] = millisecondsPerFit(blended, plain);
      adaptiveTimes[round] = millisecondsPerFit(adaptive, weighted);
    }
    double first = Workbench.median(blendedTimes);
    double second = Workbench.median(adaptiveTimes);
    Workbench.header("S&P 500, k = 150, every four weeks", "ms per fit", "times the first");
    Workbench.row("blended, with group, weight and turnover limits", fixed(first, 1), "1");
    Workbench.row(
        "adaptive, with index weights, bands and costs",
        fixed(second, 1),
        fixed(second / first, 2));
  }

  private static Backtest everyFourWeeks(OptimizedTracker tracker) {
    return Backtest.of(tracker)
        .schedule(Schedule.every(4))
        .failurePolicy(FailurePolicy.KEEP_HOLDINGS)
        .threads(1);
  }

  private static double millisecondsPerFit(Backtest backtest, Returns market) {
    long start = System.nanoTime();
    int fits = backtest.run(market).rebalances().size();
    return (System.nanoTime() - start) / 1e6 / fits;
  }

  private static void growth() throws IOException, InterruptedException {
    List<String> command = Workbench.java();
    command.addAll(List.of("-Xmx1g", RefitGrowth.class.getName()));
    System.out.print(Workbench.output(new ProcessBuilder(command)));
  }

  private static void tight(Workbench bench) throws IOException {
    Map<String, Double> holdings = new HashMap<>();
    List<String> lines = Files.readAllLines(bench.file("cases/tight/holdings.csv"));
    for (String line : lines.subList(1, lines.size())) {
      String[] cells = line.split(",", -1);
      holdings.put(cells[0], Double.parseDouble(cells[1]));
    }
    Classification sectors = Classification.read(bench.file("cases/tight/groups.csv"));
    Returns window = bench.market("sp500-2015-2020-weekly.csv").last(104);
    double[] floors = {0.056, 0.1, 0.083, 0.094, 0.049, 0.126, 0.185, 0.124, 0.028, 0.024, 0.02};
    OptimizedTracker tracker = OptimizedTracker.blended().k(200).minWeight(0.005);
    for (int sector = 0; sector < floors.length; sector++) {
      String name = "S" + sector;
      List<String> members = sectors.groups().getOrDefault(name, List.of());
      tracker = tracker.group(name, members, floors[sector], floors[sector] + 0.02);
    }
    Workbench.header("k = 200 with a minimum weight and sector bands", "result", "seconds");
    for (int cap : new int[] {6, 5}) {
      long start = System.nanoTime();
      String result;
      try {
        result = tracker.maxTurnover(cap / 100.0).fit(window, holdings).status().name();
      } catch (InvalidInputException clash) {
        result = String.valueOf(clash.getMessage());
      }
      Workbench.row(
          "turnover up to " + cap + "%", result, fixed((System.nanoTime() - start) / 1e9, 2));
    }
  }
}
