package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;
import static io.hpca.core.internal.text.TextTable.percent;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Rebalance;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.Classification;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.data.Scores;
import io.hpca.solvers.Bounds;
import io.hpca.solvers.Exposure;
import io.hpca.solvers.OptimizedTracker;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;

/** Transaction costs, bands, a score and a tilt on the point-in-time S&amp;P 500. */
final class MandateSuite implements Suite {
  private static final String RECENT = "sp500-pit-2022-2026";
  private static final String EARLIER = "sp500-pit-2005-2020";

  @Override
  public void run(Workbench bench) {
    Returns recent = market(bench, RECENT);
    Workbench.header("market", "cost aversion", "tracking error", "turnover a year");
    for (double aversion : new double[] {1, OptimizedTracker.DEFAULT_COST_AVERSION, 20}) {
      costs(RECENT, recent, aversion);
    }
    costs(EARLIER, market(bench, EARLIER), OptimizedTracker.DEFAULT_COST_AVERSION);
    rules(recent, Classification.read(bench.file("data/" + RECENT + "-groups.csv")));
    tilts(recent);
  }

  private static Returns market(Workbench bench, String name) {
    return Prices.read(bench.file("data/" + name + "-weekly.csv"))
        .withIndexWeights(IndexWeights.read(bench.file("data/" + name + "-weights.csv")))
        .logReturns();
  }

  private static void costs(String name, Returns market, double aversion) {
    OptimizedTracker tracker = OptimizedTracker.adaptive().k(150).costAversion(aversion);
    BacktestResult result = Backtest.of(tracker).cost(0.001).run(market);
    Workbench.row(
        name,
        fixed(aversion, 0),
        percent(result.trackingError()),
        percent(result.annualisedTurnover()));
  }

  /** Checks each rebalance with plain sums, and shows how near it came to each limit. */
  private static void rules(Returns market, Classification sectors) {
    Map<String, Double> score = random(market, 1, random -> Math.exp(random.nextGaussian()));
    OptimizedTracker tracker =
        OptimizedTracker.adaptive()
            .k(120)
            .maxActiveWeight(0.01)
            .constrain(Exposure.eachGroup(sectors), Bounds.aroundIndex(0.01))
            .constrain(
                Exposure.score(Scores.of("score", score), "score"),
                Bounds.atMost(0.5).timesIndex());
    BacktestResult result = Backtest.of(tracker).schedule(Schedule.monthEnds()).run(market);
    var holdings = new DoubleSummaryStatistics();
    var assets = new DoubleSummaryStatistics();
    var groups = new DoubleSummaryStatistics();
    var multiples = new DoubleSummaryStatistics();
    for (Rebalance rebalance : result.rebalances()) {
      Map<String, Double> weights = rebalance.portfolio().weights();
      Map<String, Double> index =
          market.endingAt(rebalance.label()).indexWeightsAtEnd().orElseThrow();
      holdings.accept(weights.size());
      market.assetNames().forEach(asset -> assets.accept(active(List.of(asset), weights, index)));
      sectors.groups().values().forEach(members -> groups.accept(active(members, weights, index)));
      multiples.accept(mean(score, weights) / mean(score, index));
    }
    Workbench.header(
        "rebalances",
        "failed",
        "most holdings",
        "largest active weight",
        "of a sector",
        "highest score, times the index's",
        "tracking error");
    Workbench.row(
        Integer.toString(result.rebalances().size()),
        Integer.toString(result.failures().size()),
        fixed(holdings.getMax(), 0),
        fixed(assets.getMax(), 10),
        fixed(groups.getMax(), 10),
        fixed(multiples.getMax(), 10),
        percent(result.trackingError()));
  }

  private static void tilts(Returns market) {
    Workbench.header(
        "random score", "budget", "realised tracking error", "score gained, standard deviations");
    for (int seed = 1; seed <= 3; seed++) {
      Map<String, Double> alpha = random(market, seed, Random::nextGaussian);
      OptimizedTracker tracker =
          OptimizedTracker.adaptive().k(120).tilt(Exposure.linear("alpha", alpha), 0.02);
      BacktestResult result = Backtest.of(tracker).schedule(Schedule.monthEnds()).run(market);
      double gained =
          result.rebalances().stream()
              .mapToDouble(rebalance -> mean(alpha, rebalance.activeWeights().orElseThrow()))
              .average()
              .orElseThrow();
      Workbench.row(
          "seed " + seed, percent(0.02), percent(result.trackingError()), fixed(gained, 2));
    }
  }

  private static Map<String, Double> random(
      Returns market, long seed, ToDoubleFunction<Random> draw) {
    var random = new Random(seed);
    Map<String, Double> values = new LinkedHashMap<>();
    market.assetNames().forEach(asset -> values.put(asset, draw.applyAsDouble(random)));
    return values;
  }

  private static double active(
      Collection<String> assets, Map<String, Double> weights, Map<String, Double> index) {
    return Math.abs(
        assets.stream()
            .mapToDouble(asset -> weights.getOrDefault(asset, 0.0) - index.getOrDefault(asset, 0.0))
            .sum());
  }

  private static double mean(Map<String, Double> score, Map<String, Double> weights) {
    return weights.entrySet().stream()
        .mapToDouble(held -> held.getValue() * score.getOrDefault(held.getKey(), 0.0))
        .sum();
  }
}
