package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.concurrent.Cores;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.Tracker;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;

/** A tracker's error on each of a window's last four quarters, when it is fitted without it. */
final class CrossValidation {
  private static final int FOLDS = 4;
  private static final int LEAST_PERIODS = 2 * FOLDS;

  /** A quarter of monthly data would leave a year's error to twelve numbers. */
  private static final int SHORTEST_QUARTER = 6;

  /**
   * The mean squared active return in a quarter, unless the fit failed.
   *
   * @param datedToday whether the fit needed inputs of the window's last date
   */
  private record FoldError(
      double meanSquare, boolean datedToday, @Nullable RuntimeException failure) {}

  private final Tracker tracker;
  private final Returns returns;
  private final double periodsPerYear;
  private final int quarter;
  private final Set<String> notices = new LinkedHashSet<>();

  CrossValidation(Tracker tracker, Returns returns, double periodsPerYear) {
    if (returns.periods() < LEAST_PERIODS) {
      throw Require.refusal(
          "The window of a forecast",
          returns.periods() + " periods",
          "at least " + LEAST_PERIODS + " periods, and better a year");
    }
    FitWindow.completeBenchmark(returns);
    this.tracker = tracker;
    this.returns = returns;
    this.periodsPerYear = periodsPerYear;
    int wanted = (int) Math.max(SHORTEST_QUARTER, Math.rint(periodsPerYear / 4));
    this.quarter = Math.min(wanted, returns.periods() / FOLDS);
  }

  int periodsLeftOut() {
    return FOLDS * quarter;
  }

  Set<String> notices() {
    return notices;
  }

  /** The annualised error: from the holdings or afresh, whichever is greater. */
  double trackingError(Map<String, Double> holdings) {
    double meanSquare = meanSquare(Map.of());
    if (!holdings.isEmpty() && Fitter.usesHoldings(tracker)) {
      meanSquare = Math.max(meanSquare, meanSquare(holdings));
    }
    return Math.sqrt(periodsPerYear * meanSquare);
  }

  private double meanSquare(Map<String, Double> holdings) {
    Thread caller = Thread.currentThread();
    List<FoldError> scores = new ArrayList<>();
    try (var fits =
        new ParallelFits<>(FOLDS, Cores.forThisThread(), fold -> score(fold, holdings, caller))) {
      for (int fold = 0; fold < FOLDS; fold++) {
        scores.add(fits.get(fold));
      }
    }
    double sum = 0;
    int weight = 0;
    int count = 0;
    RuntimeException failure = null;
    for (int fold = 0; fold < FOLDS; fold++) {
      FoldError score = scores.get(fold);
      if (score.failure() == null) {
        // Volatility persists, so recent quarters say more: they count 4, 3, 2 and 1.
        sum += (FOLDS - fold) * score.meanSquare();
        weight += FOLDS - fold;
        count++;
        if (score.datedToday()) {
          notices.add(
              "The tracker could not be fitted as of every earlier quarter, so the forecast uses today's scores or risk model there. If these were estimated from the same returns, it is too low.");
        }
      } else {
        failure = score.failure();
      }
    }
    if (failure != null) {
      String cause =
          "The forecast fits the window %d times, each without one quarter, and %d of these fits failed. %s"
              .formatted(FOLDS, FOLDS - count, FitFailure.reason(failure));
      if (2 * count < FOLDS) {
        throw new InvalidInputException(cause, failure);
      }
      notices.add(cause);
    }
    return sum / weight;
  }

  /** Fold 0 leaves out the latest quarter. */
  private FoldError score(int fold, Map<String, Double> holdings, Thread caller) {
    if (caller.isInterrupted()) {
      throw new CancellationException("The forecast was cancelled.");
    }
    int end = returns.periods() - fold * quarter;
    var split = new Fold(returns, end - quarter, end);
    FoldError score = score(split, holdings, false);
    return score.failure() == null || returns.dates().isEmpty()
        ? score
        : score(split, holdings, true);
  }

  private FoldError score(Fold split, Map<String, Double> holdings, boolean datedToday) {
    try {
      Portfolio portfolio = Fitter.fit(tracker, split.training(datedToday), holdings);
      return new FoldError(split.meanSquaredActiveReturn(portfolio.weights()), datedToday, null);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return new FoldError(Double.NaN, datedToday, e);
    }
  }
}
