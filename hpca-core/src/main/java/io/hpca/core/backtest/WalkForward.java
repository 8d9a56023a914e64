package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Fitter.Failed;
import io.hpca.core.backtest.Fitter.Fitted;
import io.hpca.core.backtest.Fitter.Outcome;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.concurrent.Cores;
import io.hpca.core.internal.time.Cadence;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One run of a {@link Backtest}. */
final class WalkForward {
  private final BacktestSetup setup;
  private final Returns returns;
  private final double periodsPerYear;
  private final FitWindows windows;
  private final Ledger ledger;
  private final List<FitFailure> failures = new ArrayList<>();
  private final RecurringNotices fitNotices = new RecurringNotices();

  WalkForward(BacktestSetup setup, Returns returns, @Nullable Prices prices) {
    this.setup = setup;
    this.returns = returns;
    this.periodsPerYear =
        Objects.requireNonNullElseGet(setup.periodsPerYear, returns::periodsPerYear);
    this.windows = new FitWindows(setup, returns, periodsPerYear);
    this.ledger = new Ledger(returns, prices, setup);
  }

  /** Fits each window when its holdings are known, or ahead of time if they do not matter. */
  BacktestResult run() {
    var fitter = new Fitter(setup, returns, windows, periodsPerYear);
    int threads = Objects.requireNonNullElseGet(setup.threads, Cores::forThisThread);
    if (fitter.usesHoldings()) {
      return Cores.within(threads, () -> walk(window -> fitter.fit(window, ledger.weights())));
    }
    try (var fits =
        new ParallelFits<>(windows.count(), threads, window -> fitter.fit(window, Map.of()))) {
      return walk(fits::get);
    }
  }

  private BacktestResult walk(IntFunction<Outcome> outcomes) {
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

  private void rebalance(int period, Outcome outcome) {
    String label = returns.labels().get(period - 1);
    if (outcome instanceof Fitted fit) {
      ledger.order(fit);
      fit.portfolio().notices().forEach(notice -> fitNotices.add(label, notice));
      fit.forecastFailure().ifPresent(why -> fitNotices.add(label, "No new forecast. " + why));
      return;
    }
    var failure = new FitFailure(label, ((Failed) outcome).cause());
    if (setup.failurePolicy == FailurePolicy.STOP) {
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
    var notices = new ArrayList<String>();
    returns.notices().forEach(notice -> notices.add(notice.message()));
    notices.addAll(windows.notices());
    if (setup.periodsPerYear == null && returns.dates().isEmpty()) {
      notices.add(
          "The periods have no dates, so annualised figures assume %d periods a year."
              .formatted(Cadence.ASSUMED_PERIODS_A_YEAR));
    }
    if (periods.size() < returns.periods() - windows.end(0) - setup.delay) {
      notices.add(
          "The backtest starts at %s, with the first fit that succeeded."
              .formatted(periods.get(0).since()));
    }
    notices.addAll(fitNotices.summary(windows.count() - failures.size(), notices));
    failures.forEach(failure -> notices.add(failure + " Nothing was traded."));
    carried.forEach(holding -> notices.add(holding.toString()));
    notices.addAll(ledger.totalLosses());
    return new BacktestResult(
        periods,
        new BacktestResult.WholeRun(
            setup,
            returns,
            periodsPerYear,
            periods,
            List.copyOf(failures),
            carried,
            List.copyOf(notices)));
  }
}
