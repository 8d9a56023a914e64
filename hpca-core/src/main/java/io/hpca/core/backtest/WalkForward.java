package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Fitter.Failed;
import io.hpca.core.backtest.Fitter.Fitted;
import io.hpca.core.backtest.Fitter.Outcome;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.time.Cadence;
import io.hpca.core.tracking.RebalancingTracker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One run of a {@link Backtest}. */
final class WalkForward {

  private final Settings settings;
  private final Returns returns;
  private final Ledger ledger;
  private final Windows windows;
  private final List<FitFailure> failures = new ArrayList<>();

  WalkForward(Settings settings, Returns returns, @Nullable Prices prices) {
    if (returns.periods() <= settings.window) {
      throw Require.refusal(
          "The window",
          settings.window + " periods",
          "fewer than the %d returns in the data, so that a period is left to test on"
              .formatted(returns.periods()));
    }
    this.settings = settings;
    this.returns = returns;
    this.ledger = new Ledger(returns, prices, settings.cost);
    this.windows = new Windows(settings, returns);
  }

  BacktestResult run() {
    IntFunction<Outcome> outcomes = outcomes();
    int window = 0;
    for (int period = windows.end(0); period < returns.periods(); period++) {
      if (window < windows.count() && windows.end(window) == period) {
        rebalance(period, outcomes.apply(window++));
      }
      ledger.hold(period);
    }
    if (failures.size() == windows.count()) {
      FitFailure first = failures.get(0);
      throw new InvalidInputException("Every fit failed. " + first, first.cause());
    }
    return result();
  }

  /** Fits each window when its holdings are known, or all in advance if they do not matter. */
  private IntFunction<Outcome> outcomes() {
    var fitter = new Fitter(settings, returns, windows);
    if (settings.tracker instanceof RebalancingTracker tracker && tracker.usesHoldings()) {
      return window -> fitter.fit(window, tracker, ledger.weights());
    }
    var outcomes = new Outcome[windows.count()];
    Workers.run(
        outcomes.length,
        settings.threads,
        window -> {
          outcomes[window] = fitter.fit(window, settings.tracker);
          return outcomes[window] instanceof Fitted || settings.failurePolicy != FailurePolicy.STOP;
        });
    return window -> outcomes[window];
  }

  private void rebalance(int period, Outcome outcome) {
    if (outcome instanceof Fitted fit) {
      ledger.trade(period, fit);
      return;
    }
    var failure = new FitFailure(returns.labels().get(period - 1), ((Failed) outcome).cause());
    if (settings.failurePolicy == FailurePolicy.STOP) {
      String remedy =
          ledger.weights().isEmpty()
              ? ""
              : "\nTo carry on instead, choose to keep the holdings on failure.";
      throw new InvalidInputException(failure + remedy, failure.cause());
    }
    failures.add(failure);
  }

  private BacktestResult result() {
    List<HeldPeriod> periods = ledger.periods();
    List<CarriedHolding> carried = ledger.carried();
    var notices = new ArrayList<>(windows.notices());
    Double periodsPerYear = settings.periodsPerYear;
    if (periodsPerYear == null) {
      periodsPerYear =
          returns
              .dates()
              .map(Cadence::periodsPerYear)
              .orElse((double) Cadence.ASSUMED_PERIODS_A_YEAR);
      if (returns.dates().isEmpty()) {
        notices.add(
            "The periods have no dates, so yearly figures assume %d periods a year."
                .formatted(Cadence.ASSUMED_PERIODS_A_YEAR));
      }
    }
    if (periods.size() < returns.periods() - windows.end(0)) {
      notices.add(
          "The backtest starts at %s, with the first fit that succeeded."
              .formatted(periods.get(0).since()));
    }
    failures.forEach(failure -> notices.add(failure + " Nothing was traded."));
    carried.forEach(holding -> notices.add(holding.toString()));
    return new BacktestResult(
        periods,
        periodsPerYear,
        new BacktestResult.Events(List.copyOf(failures), carried, List.copyOf(notices)));
  }
}
