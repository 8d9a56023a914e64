package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.IndexTracker;
import io.hpca.solvers.OptimizedTracker;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;

/** How closely each strategy follows five real indices on periods that it has not seen. */
final class TrackingSuite implements Suite {
  private static final int VARIATIONS = 8;

  private record Strategy(String name, Tracker tracker) {}

  private static List<Strategy> strategies(int k) {
    return List.of(
        new Strategy("blended", OptimizedTracker.blended().k(k)),
        new Strategy("baseline", OptimizedTracker.baseline().k(k)),
        new Strategy("hpca-skew", IndexTracker.hpca().k(k)),
        new Strategy("hpca-normal", IndexTracker.hpca().normal().k(k)));
  }

  @Override
  public void run(Workbench bench) {
    List<Returns> markets =
        Stream.of("indtrack1", "indtrack2", "indtrack4", "indtrack6", "sp500-2015-2020-weekly")
            .map(name -> bench.market(name + ".csv"))
            .toList();
    header("strategy");
    for (Strategy strategy : strategies(10)) {
      row(strategy.name, markets, market -> weekly(strategy.tracker).run(market));
    }
    header("strategy, k");
    for (int k : new int[] {5, 30, 50}) {
      for (Strategy strategy : strategies(k).subList(0, 2)) {
        row(strategy.name + ", " + k, markets, market -> weekly(strategy.tracker).run(market));
      }
    }
    header("blended, variation");
    for (int seed = 1; seed <= VARIATIONS; seed++) {
      int variation = seed;
      Backtest backtest = weekly(OptimizedTracker.blended());
      row(Integer.toString(seed), markets, market -> backtest.run(vary(market, variation)));
    }
    Workbench.header("market", "strategy", "error", "turnover", "ms a fit");
    Returns daily = bench.market("sp500-2015-2020-daily.csv");
    for (Strategy strategy : strategies(10)) {
      Backtest backtest = Backtest.of(strategy.tracker).window(252).schedule(Schedule.every(5));
      row("S&P 500, daily", strategy.name, backtest.run(daily));
    }
    Returns sectors = bench.market("sp500-sectors-2005-2021-weekly.csv");
    row("ten sectors", "sectors", weekly(OptimizedTracker.sectors()).run(sectors));
    row("ten sectors", "blended", weekly(OptimizedTracker.blended()).run(sectors));
  }

  private static Backtest weekly(Tracker tracker) {
    return Backtest.of(tracker).window(52).periodsPerYear(52);
  }

  /** The market less a random tenth of its stocks, starting a few weeks later. */
  private static Returns vary(Returns market, int seed) {
    var random = new Random(seed);
    List<String> kept = market.assetNames().stream().filter(a -> random.nextInt(10) > 0).toList();
    return market.select(kept).last(market.periods() - 3 * seed);
  }

  private static void header(String first) {
    Workbench.header(
        first,
        "Hang Seng",
        "DAX 100",
        "S&P 100",
        "S&P 500 (OR-Library)",
        "S&P 500 (2015-20)",
        "geometric mean",
        "turnover",
        "ms a fit");
  }

  /** The time is that of the last market, by when the code is warm. */
  private static void row(
      String name, List<Returns> markets, Function<Returns, BacktestResult> backtest) {
    List<BacktestResult> results = markets.stream().map(backtest).toList();
    List<String> cells = new ArrayList<>(List.of(name));
    results.forEach(result -> cells.add(percent(result.trackingError(), 2)));
    double logs = results.stream().mapToDouble(result -> Math.log(result.trackingError())).sum();
    cells.add(percent(Math.exp(logs / results.size()), 2));
    cells.add(
        percent(results.stream().mapToDouble(BacktestResult::turnover).sum() / results.size(), 1));
    cells.add(millis(results.get(results.size() - 1)));
    Workbench.row(cells.toArray(String[]::new));
  }

  private static void row(String market, String strategy, BacktestResult result) {
    Workbench.row(
        market,
        strategy,
        percent(result.trackingError(), 2),
        percent(result.turnover(), 1),
        millis(result));
  }

  private static String percent(double fraction, int decimals) {
    return fixed(100 * fraction, decimals) + "%";
  }

  private static String millis(BacktestResult result) {
    return fixed(result.fitTime().toNanos() / 1e6, 2);
  }
}
