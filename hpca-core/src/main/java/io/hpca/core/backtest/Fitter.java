package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.Weights;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.core.tracking.Tracker;
import java.time.Duration;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** Fits one window at a time, on any thread, and checks what the tracker gives back. */
final class Fitter {
  sealed interface Outcome permits Fitted, Failed {}

  /**
   * A portfolio that can be held.
   *
   * @param end the period after the window's last
   * @param window makes the window again, so that a long run need not keep every one
   * @param forecastFailure why a forecast that was due is absent
   */
  record Fitted(
      int end,
      Supplier<Returns> window,
      Portfolio portfolio,
      Holdings holdings,
      Duration time,
      Optional<TrackingForecast> forecast,
      Optional<String> forecastFailure)
      implements Outcome {}

  record Failed(RuntimeException cause) implements Outcome {}

  private final BacktestSetup setup;
  private final Tracker tracker;
  private final Returns returns;
  private final FitWindows windows;
  private final double periodsPerYear;
  private final Thread caller = Thread.currentThread();
  private int done;

  Fitter(BacktestSetup setup, Returns returns, FitWindows windows, double periodsPerYear) {
    this.setup = setup;
    this.tracker = setup.cost > 0 ? setup.tracker.withTransactionCost(setup.cost) : setup.tracker;
    this.returns = returns;
    this.windows = windows;
    this.periodsPerYear = periodsPerYear;
  }

  static boolean usesHoldings(Tracker tracker) {
    return tracker instanceof RebalancingTracker rebalancing && rebalancing.usesHoldings();
  }

  static Portfolio fit(Tracker tracker, Returns window, Map<String, Double> holdings) {
    return Objects.requireNonNull(
        usesHoldings(tracker)
            ? ((RebalancingTracker) tracker).fit(window, holdings)
            : tracker.fit(window),
        "The tracker returned null.");
  }

  boolean usesHoldings() {
    return usesHoldings(tracker);
  }

  Outcome fit(int window, Map<String, Double> holdings) {
    if (caller.isInterrupted() || setup.cancelled.getAsBoolean()) {
      throw new CancellationException("The backtest was cancelled.");
    }
    Outcome outcome;
    try {
      outcome = attempt(window, holdings);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      outcome = new Failed(e);
    }
    reportProgress();
    return outcome;
  }

  private Fitted attempt(int window, Map<String, Double> holdings) {
    Returns data = windows.get(window);
    long start = System.nanoTime();
    Portfolio portfolio = fit(tracker, data, holdings);
    Duration time = Duration.ofNanos(System.nanoTime() - start);
    Holdings bought = eligibleHoldings(portfolio, data);
    Optional<TrackingForecast> forecast = Optional.empty();
    Optional<String> failure = Optional.empty();
    if (setup.forecasts && (window == 0 || quarter(window) > quarter(window - 1))) {
      try {
        forecast =
            Optional.of(
                TrackingForecast.of(
                    tracker,
                    windows.withFormerMembers(window),
                    holdings,
                    portfolio.forecastTrackingError(),
                    periodsPerYear));
      } catch (InvalidInputException e) {
        failure = Optional.of(String.valueOf(e.getMessage()));
      }
    }
    return new Fitted(
        windows.end(window), remake(windows, window), portfolio, bought, time, forecast, failure);
  }

  /** Static, so that a result does not keep the fitter and its thread. */
  private static Supplier<Returns> remake(FitWindows windows, int window) {
    return () -> windows.get(window);
  }

  /** The whole quarters since the first fit. */
  private int quarter(int window) {
    return (int) (4 * (windows.end(window) - windows.end(0)) / periodsPerYear);
  }

  private synchronized void reportProgress() {
    setup.progress.fitted(++done, windows.count());
  }

  private Holdings eligibleHoldings(Portfolio portfolio, Returns window) {
    Map<String, Double> weights = Weights.holdings(portfolio.weights());
    Holdings holdings = Holdings.of(weights, returns);
    Set<String> shortHistories = portfolio.shortHistories();
    for (String asset : weights.keySet()) {
      if (!window.hasAsset(asset)) {
        throw new InvalidInputException(
            "The holding %s is not in the index on that day: hold only assets of the window."
                .formatted(asset));
      }
      double[] history = window.asset(asset);
      if (shortHistories.contains(asset) && !Arrays.stream(history).allMatch(Double::isNaN)) {
        continue;
      }
      for (int period = 0; period < history.length; period++) {
        if (Double.isNaN(history[period])) {
          throw Weights.missingReturn(asset, window.labels().get(period));
        }
      }
    }
    return holdings;
  }
}
