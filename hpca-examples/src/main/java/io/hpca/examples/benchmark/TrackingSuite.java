package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;
import static io.hpca.core.internal.text.TextTable.percent;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.IndexTracker;
import io.hpca.solvers.OptimizedTracker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How closely each strategy follows real indices from returns alone, out of sample. */
final class TrackingSuite implements Suite {
  static final List<String> TWELVE_MARKETS =
      List.of(
          "indtrack1",
          "indtrack2",
          "indtrack4",
          "indtrack6",
          "sp500-2015-2020-weekly",
          "dowjones-1990-2016-weekly",
          "ftse100-2002-2016-weekly",
          "hangseng-2005-2014-weekly",
          "cac40-2010-2021-weekly",
          "nifty50-2016-2026-weekly",
          "nasdaq100-2020-2026-weekly",
          "csi300-2020-2025-weekly");

  private record Strategy(String name, Tracker tracker) {}

  private final List<Strategy> strategies;

  private TrackingSuite(Strategy... strategies) {
    this.strategies = List.of(strategies);
  }

  static Suite ofFastStrategies() {
    return new TrackingSuite(
        new Strategy("adaptive", OptimizedTracker.adaptive()),
        new Strategy("blended", OptimizedTracker.blended()),
        new Strategy("hpca-skew", IndexTracker.hpca()),
        new Strategy("hpca-normal", IndexTracker.hpca().normal()));
  }

  /** It takes several times as long as all the others together. */
  static Suite ofBaseline() {
    return new TrackingSuite(new Strategy("baseline", OptimizedTracker.baseline()));
  }

  @Override
  public void run(Workbench bench) {
    header("market");
    List<List<BacktestResult>> markets = new ArrayList<>();
    for (String name : TWELVE_MARKETS) {
      Returns market = bench.market(name + ".csv");
      List<BacktestResult> results = each(tracker -> Backtest.of(tracker).run(market));
      markets.add(results);
      row(name, results.stream().map(result -> percent(result.trackingError())));
    }
    row(
        "geometric mean",
        means(markets, r -> Math.log(r.trackingError())).map(Math::exp).map(x -> percent(x)));
    row("turnover a week", means(markets, BacktestResult::turnover).map(TrackingSuite::turnover));

    header("S&P 500, daily");
    Returns daily = bench.market("sp500-2015-2020-daily.csv");
    List<BacktestResult> results =
        each(tracker -> Backtest.of(tracker).window(252).schedule(Schedule.every(5)).run(daily));
    row("tracking error", results.stream().map(result -> percent(result.trackingError())));
    row("turnover a week", results.stream().map(result -> turnover(result.turnover())));
  }

  private List<BacktestResult> each(Function<Tracker, BacktestResult> backtest) {
    return strategies.stream().map(Strategy::tracker).map(backtest).toList();
  }

  /** For each strategy, a figure's mean over the markets. */
  private Stream<Double> means(
      List<List<BacktestResult>> markets, ToDoubleFunction<BacktestResult> figure) {
    return IntStream.range(0, strategies.size())
        .mapToObj(
            s ->
                markets.stream()
                    .map(all -> all.get(s))
                    .mapToDouble(figure)
                    .average()
                    .orElseThrow());
  }

  private void header(String first) {
    Workbench.header(cells(first, strategies.stream().map(Strategy::name)));
  }

  private static void row(String first, Stream<String> rest) {
    Workbench.row(cells(first, rest));
  }

  private static String[] cells(String first, Stream<String> rest) {
    return Stream.concat(Stream.of(first), rest).toArray(String[]::new);
  }

  static String turnover(double fraction) {
    return fixed(100 * fraction, 1) + "%";
  }
}
