package io.hpca.examples.study;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.ProgressListener;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.IndexTracker;
import io.hpca.solvers.OptimizedTracker;
import java.util.Optional;
import java.util.function.Function;

/**
 * A strategy and the market that it runs on.
 *
 * @param prices the prices behind the market, if they are known
 * @param hasK whether it is an {@link IndexTracker} or an {@link OptimizedTracker} whose limit on
 *     holdings the study may vary
 * @param backtests sets a tracker up for this market
 */
public record Contender(
    String name,
    Returns market,
    Optional<Prices> prices,
    Tracker tracker,
    boolean hasK,
    Function<Tracker, Backtest> backtests) {

  /** A strategy that holds at most k assets. */
  public static Contender limited(
      String name, Returns market, Tracker tracker, Function<Tracker, Backtest> backtests) {
    return new Contender(name, market, Optional.empty(), tracker, true, backtests);
  }

  /** A strategy that has no k. */
  public static Contender unlimited(
      String name, Returns market, Tracker tracker, Function<Tracker, Backtest> backtests) {
    return new Contender(name, market, Optional.empty(), tracker, false, backtests);
  }

  Contender withK(int k) {
    Tracker other =
        tracker instanceof IndexTracker hpca ? hpca.k(k) : ((OptimizedTracker) tracker).k(k);
    return new Contender(name + ", k = " + k, market, prices, other, true, backtests);
  }

  BacktestResult run(Function<String, ProgressListener> progress) {
    Backtest backtest = backtests.apply(tracker).progress(progress.apply(name));
    return prices.isPresent() ? backtest.run(prices.get()) : backtest.run(market);
  }
}
