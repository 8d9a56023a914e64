package io.hpca.examples.study;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.ProgressListener;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Tracker;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;

/**
 * A strategy and the market that it runs on.
 *
 * @param prices the prices behind the market, if they are known
 * @param trackers gives the tracker for a value of k
 * @param hasK whether the tracker depends on k
 * @param backtests sets a tracker up for this market
 */
public record Contender(
    String name,
    Returns market,
    Optional<Prices> prices,
    IntFunction<Tracker> trackers,
    boolean hasK,
    Function<Tracker, Backtest> backtests) {

  /** A strategy that holds at most k assets. */
  public static Contender limited(
      String name,
      Returns market,
      IntFunction<Tracker> trackers,
      Function<Tracker, Backtest> backtests) {
    return new Contender(name, market, Optional.empty(), trackers, true, backtests);
  }

  /** A strategy that has no k. */
  public static Contender unlimited(
      String name, Returns market, Tracker tracker, Function<Tracker, Backtest> backtests) {
    return new Contender(name, market, Optional.empty(), k -> tracker, false, backtests);
  }

  BacktestResult run(int k, ProgressListener progress) {
    Backtest backtest = backtests.apply(trackers.apply(k)).progress(progress);
    return prices.isPresent() ? backtest.run(prices.get()) : backtest.run(market);
  }
}
