package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.percent;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Membership;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Returns;
import io.hpca.solvers.OptimizedTracker;
import java.util.function.Function;

/** How closely a fund follows the S&P 500, with its members at each date or with its sectors. */
final class IndexSuite implements Suite {
  private static final String RECENT = "sp500-pit-2022-2026";
  private static final String LONG = "sp500-pit-2005-2020";

  @Override
  public void run(Workbench bench) {
    Workbench.header("market", "known", "k", "adaptive", "turnover a week", "blended");
    for (String name : new String[] {RECENT, LONG}) {
      IndexWeights weights = IndexWeights.read(bench.file("data/" + name + "-weights.csv"));
      Returns market = bench.market(name + "-weekly.csv").withIndexWeights(weights);
      for (int k : new int[] {50, 150}) {
        row(name, "index weights", k, tracker -> Backtest.of(tracker).run(market));
      }
    }
    Membership members = Membership.read(bench.file("data/" + RECENT + "-membership.csv"));
    Returns market = bench.market(RECENT + "-weekly.csv");
    for (int k : new int[] {50, 150}) {
      row(RECENT, "membership", k, tracker -> Backtest.of(tracker).membership(members).run(market));
    }
    Returns indices = bench.market("sp500-sectors-2005-2021-weekly.csv");
    BacktestResult sectors = Backtest.of(OptimizedTracker.sectors()).run(indices);
    Workbench.header("ten sector indices", "tracking error", "turnover a week");
    Workbench.row(
        "sectors", percent(sectors.trackingError()), TrackingSuite.turnover(sectors.turnover()));
  }

  private static void row(
      String market, String known, int k, Function<OptimizedTracker, BacktestResult> backtest) {
    BacktestResult adaptive = backtest.apply(OptimizedTracker.adaptive().k(k));
    Workbench.row(
        market,
        known,
        Integer.toString(k),
        percent(adaptive.trackingError()),
        TrackingSuite.turnover(adaptive.turnover()),
        percent(backtest.apply(OptimizedTracker.blended().k(k)).trackingError()));
  }
}
