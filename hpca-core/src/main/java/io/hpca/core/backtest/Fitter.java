package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.Weights;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.core.tracking.Tracker;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** Fits one window at a time, on any thread, and checks what the tracker gives back. */
final class Fitter {
  sealed interface Outcome permits Fitted, Failed {}

  record Fitted(Portfolio portfolio, Holdings holdings, Duration time) implements Outcome {}

  record Failed(RuntimeException cause) implements Outcome {}

  private final Settings settings;
  private final Returns returns;
  private final Windows windows;
  private final Thread caller = Thread.currentThread();
  private int done;

  Fitter(Settings settings, Returns returns, Windows windows) {
    this.settings = settings;
    this.returns = returns;
    this.windows = windows;
  }

  Outcome fit(int window, Tracker tracker) {
    return attempt(window, tracker::fit);
  }

  Outcome fit(int window, RebalancingTracker tracker, Map<String, Double> holdings) {
    return attempt(window, data -> tracker.fit(data, holdings));
  }

  private Outcome attempt(int window, Function<Returns, Portfolio> fit) {
    if (caller.isInterrupted() || settings.cancelled.getAsBoolean()) {
      throw new CancellationException("The backtest was cancelled.");
    }
    Outcome outcome;
    try {
      Returns data = windows.get(window);
      long start = System.nanoTime();
      Portfolio portfolio = Objects.requireNonNull(fit.apply(data), "The tracker returned null.");
      Duration time = Duration.ofNanos(System.nanoTime() - start);
      outcome = new Fitted(portfolio, eligibleHoldings(portfolio, data), time);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      outcome = new Failed(e);
    }
    reportProgress();
    return outcome;
  }

  private synchronized void reportProgress() {
    settings.progress.fitted(++done, windows.count());
  }

  private Holdings eligibleHoldings(Portfolio portfolio, Returns window) {
    Map<String, Double> weights = Weights.holdings(portfolio.weights());
    Holdings holdings = Holdings.of(weights, returns);
    for (String asset : weights.keySet()) {
      if (!window.hasAsset(asset)) {
        throw new InvalidInputException(
            "The holding %s is not in the index on that day: hold only assets of the window."
                .formatted(asset));
      }
      int column = window.indexOf(asset);
      for (int period = 0; period < window.periods(); period++) {
        if (Double.isNaN(window.get(period, column))) {
          throw new InvalidInputException(
              "The holding %s has a gap at %s: hold only assets with full data in the window."
                  .formatted(asset, window.labels().get(period)));
        }
      }
    }
    return holdings;
  }
}
