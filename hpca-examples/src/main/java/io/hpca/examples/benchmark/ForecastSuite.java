package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.IndexTracker;
import io.hpca.solvers.OptimizedTracker;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** How well the forecast of the tracking error, and its interval, hold out of sample. */
final class ForecastSuite implements Suite {
  @Override
  public void run(Workbench bench) {
    List<Returns> twelve =
        TrackingSuite.TWELVE_MARKETS.stream().map(name -> bench.market(name + ".csv")).toList();
    Workbench.header(
        "markets", "strategy", "k", "realised over forecast", "least", "most", "in the interval");
    for (int k : new int[] {10, 30}) {
      row("the twelve", twelve, "adaptive", k, market -> OptimizedTracker.adaptive().k(k));
      row("the twelve", twelve, "blended", k, market -> OptimizedTracker.blended().k(k));
      // hPCA holds exactly k assets, and now and then one is not eligible.
      row(
          "the twelve",
          twelve,
          "hpca-skew",
          k,
          market -> IndexTracker.hpca().k(Math.min(k, market.assetCount() - 3)));
    }
    List<Returns> weighted =
        Stream.of("sp500-pit-2005-2020", "sp500-pit-2022-2026")
            .map(
                name ->
                    bench
                        .market(name + "-weekly.csv")
                        .withIndexWeights(
                            IndexWeights.read(bench.file("data/" + name + "-weights.csv"))))
            .toList();
    for (int k : new int[] {50, 150}) {
      row(
          "both with index weights",
          weighted,
          "adaptive",
          k,
          market -> OptimizedTracker.adaptive().k(k));
    }
  }

  /** Each market counts the same, however long it is. */
  private static void row(
      String name,
      List<Returns> markets,
      String strategy,
      int k,
      Function<Returns, Tracker> tracker) {
    List<BacktestResult> results =
        markets.stream()
            .map(
                market ->
                    Backtest.of(tracker.apply(market))
                        .schedule(Schedule.every(4))
                        .forecasts(true)
                        .run(market))
            .toList();
    DoubleSummaryStatistics logRatios =
        results.stream()
            .mapToDouble(r -> Math.log(r.realisedOverForecast().orElseThrow()))
            .summaryStatistics();
    double coverage =
        results.stream()
            .mapToDouble(r -> r.forecastCoverage().orElseThrow())
            .average()
            .orElseThrow();
    Workbench.row(
        name,
        strategy,
        Integer.toString(k),
        fixed(Math.exp(logRatios.getAverage()), 2),
        fixed(Math.exp(logRatios.getMin()), 2),
        fixed(Math.exp(logRatios.getMax()), 2),
        fixed(100 * coverage, 0) + "%");
  }
}
