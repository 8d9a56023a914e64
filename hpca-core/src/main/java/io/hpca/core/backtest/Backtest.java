package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.core.tracking.Tracker;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A walk-forward test of a tracker: fit a window, hold the portfolio over the periods that follow,
 * move on and fit again.
 *
 * <pre>{@code
 * BacktestResult result =
 *     Backtest.of(tracker).window(52).schedule(Schedule.monthEnds()).cost(0.001).run(returns);
 * double error = result.trackingError();
 * }</pre>
 *
 * <p>A fit sees only the periods up to its rebalance, and trades at that period's closing prices,
 * unless there is a {@linkplain #tradeDelay delay}. Between rebalances the weights drift. Gains
 * compound simple returns, whichever kind is fitted. The backtest starts invested: buying the first
 * portfolio is neither turnover nor a cost.
 *
 * <p>If the data carries index weights, the backtest starts once they exist, and each fit sees only
 * the assets that they list at its rebalance.
 *
 * <p>Instances are immutable and thread-safe: every step returns a new one.
 */
public final class Backtest {
  private final BacktestSetup setup;

  private Backtest(BacktestSetup setup) {
    this.setup = setup;
  }

  /**
   * Starts from the defaults: a rolling window of 52 periods, a rebalance every period, no costs,
   * and a stop at the first fit that fails. A tracker that asks for {@linkplain
   * Tracker#lookbackYears more history} starts at the same period, and its window grows to that
   * length.
   *
   * @param tracker the strategy to test. It may hold only assets with full data in the window,
   *     unless its portfolios {@linkplain io.hpca.core.tracking.Portfolio#shortHistories allow for
   *     short histories}. A {@link RebalancingTracker} that uses holdings is told the drifted
   *     weights.
   * @return the backtest
   */
  public static Backtest of(Tracker tracker) {
    return new Backtest(new BacktestSetup(Objects.requireNonNull(tracker, "tracker")));
  }

  /**
   * Fits a rolling window.
   *
   * @param periods how many of the latest periods each fit sees
   * @return a backtest with that window
   * @throws InvalidInputException if {@code periods} is below 1
   */
  public Backtest window(int periods) {
    return window(periods, false);
  }

  /**
   * Fits all periods up to each rebalance.
   *
   * @param periods how many periods the first fit sees
   * @return a backtest with that window
   * @throws InvalidInputException if {@code periods} is below 1
   */
  public Backtest expandingWindow(int periods) {
    return window(periods, true);
  }

  private Backtest window(int periods, boolean expanding) {
    return with(
        copy -> {
          copy.window = Require.atLeast("window", periods, 1);
          copy.windowGiven = true;
          copy.expanding = expanding;
        });
  }

  /**
   * Says when to rebalance. The first portfolio is always bought as soon as the window is full.
   *
   * @param schedule the schedule
   * @return a backtest on that schedule
   */
  public Backtest schedule(Schedule schedule) {
    return with(copy -> copy.schedule = Objects.requireNonNull(schedule, "schedule"));
  }

  /**
   * Charges for trading. A rebalance from weights v to weights w takes the fraction {@code
   * rate}·Σ|wᵢ − vᵢ| out of the portfolio's value. The tracker is {@linkplain
   * Tracker#withTransactionCost told the rate}.
   *
   * @param rate the cost of buying or selling one unit of value: 0.001 is ten basis points
   * @return a backtest with that cost
   * @throws InvalidInputException unless 0 ≤ {@code rate} &lt; 0.5
   */
  public Backtest cost(double rate) {
    if (!(rate >= 0 && rate < 0.5)) {
      throw Require.refusal(
          "cost", rate, "a fraction from 0 to below 0.5, such as 0.001 for ten basis points");
    }
    return with(copy -> copy.cost = rate);
  }

  /**
   * Trades some periods after each fit, as a fund must that sees a close before it can order. The
   * orders are sized in shares at the fit's prices, so the weights that are bought have drifted
   * since. A fit that comes while orders are open starts from what they will leave.
   *
   * @param periods the periods from the window's last close to the trade; the default is 0
   * @return a backtest with that delay
   * @throws InvalidInputException if {@code periods} is below 0
   * @since 0.2.0
   */
  public Backtest tradeDelay(int periods) {
    return with(copy -> copy.delay = Require.atLeast("The trade delay", periods, 0));
  }

  /**
   * Leaves a share of the fund in cash at each rebalance. Cash earns nothing, and its drag counts
   * in every measure.
   *
   * @param share the share, such as 0.01; the default is 0
   * @return a backtest with that buffer
   * @throws InvalidInputException unless 0 ≤ {@code share} &lt; 1
   * @since 0.2.0
   */
  public Backtest cashBuffer(double share) {
    return with(copy -> copy.cashBuffer = Require.shareBelowOne("The cash buffer", share));
  }

  /**
   * Makes a {@link TrackingForecast} at the first rebalance of each quarter of the run, so that the
   * result can compare {@linkplain BacktestResult#realisedOverForecast realised with forecast
   * error}. The portfolios stay the same.
   *
   * @param wanted whether to forecast; the default is false
   * @return a backtest that does so, or does not
   * @since 0.2.0
   */
  public Backtest forecasts(boolean wanted) {
    return with(copy -> copy.forecasts = wanted);
  }

  /**
   * Shows each fit only the assets that are in the index on the day of its rebalance. A holding
   * that leaves the index is sold at the next rebalance.
   *
   * @param membership who is in the index, and when
   * @return a backtest with that membership, which needs returns with dates
   */
  public Backtest membership(Membership membership) {
    return with(copy -> copy.membership = Objects.requireNonNull(membership, "membership"));
  }

  /**
   * Sets the factor that annualises figures per period. Without this step it comes from the dates;
   * without dates it is 52, and {@link BacktestResult#notices} says so.
   *
   * @param periods how many periods make a year
   * @return a backtest with that factor
   * @throws InvalidInputException unless {@code periods} is finite and above 0
   */
  public Backtest periodsPerYear(double periods) {
    return with(copy -> copy.periodsPerYear = Require.positive("periodsPerYear", periods));
  }

  /**
   * Says what follows a fit that throws, or that holds an asset which is not eligible.
   *
   * @param policy what to do
   * @return a backtest with that policy
   */
  public Backtest failurePolicy(FailurePolicy policy) {
    return with(copy -> copy.failurePolicy = Objects.requireNonNull(policy, "policy"));
  }

  /**
   * Limits the threads that fit windows; the default is one a processor. A tracker that uses its
   * holdings always runs on the calling thread. Only the fit times depend on this step.
   *
   * @param threads the most threads, the calling one included
   * @return a backtest with that limit
   * @throws InvalidInputException if {@code threads} is below 1
   */
  public Backtest threads(int threads) {
    return with(copy -> copy.threads = Require.atLeast("threads", threads, 1));
  }

  /**
   * Reports progress.
   *
   * @param listener told of each finished fit
   * @return a backtest that calls it
   */
  public Backtest progress(ProgressListener listener) {
    return with(copy -> copy.progress = Objects.requireNonNull(listener, "listener"));
  }

  /**
   * Lets the caller cancel a run. Interrupting the calling thread cancels it too. Fits that are
   * under way finish first.
   *
   * @param cancelled asked before each fit, from any of the fitting threads; true cancels the run
   * @return a backtest that asks it
   */
  public Backtest cancellation(BooleanSupplier cancelled) {
    return with(copy -> copy.cancelled = Objects.requireNonNull(cancelled, "cancelled"));
  }

  /**
   * Runs the backtest.
   *
   * @param returns the market, log or simple; the tracker is given windows of it as it is
   * @return what the portfolios earned after the first window
   * @throws InvalidInputException if no period follows the first window, the benchmark has a
   *     missing value, the schedule or the membership needs dates that are absent, the portfolio
   *     loses all its value, every fit fails, or one fails under {@link FailurePolicy#STOP}
   * @throws CancellationException if the run is cancelled
   */
  public BacktestResult run(Returns returns) {
    return new WalkForward(setup, returns, null).run();
  }

  /**
   * Runs the backtest on the log-returns of prices. The result is that of {@link #run(Returns)},
   * but for a holding whose prices pause and resume: it also earns its move across the pause, which
   * no return holds.
   *
   * @param prices the market
   * @return what the portfolios earned after the first window
   * @throws InvalidInputException as {@link #run(Returns)} does
   * @throws CancellationException if the run is cancelled
   */
  public BacktestResult run(Prices prices) {
    return new WalkForward(setup, prices.logReturns(), prices).run();
  }

  private Backtest with(Consumer<BacktestSetup> change) {
    BacktestSetup copy = setup.copy();
    change.accept(copy);
    return new Backtest(copy);
  }
}
