package io.hpca.skew.study;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.internal.report.TurnoverCurves;
import io.hpca.skew.study.Study.Entrant;
import io.hpca.skew.study.Study.Variant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Each strategy again at other values of k and under other settings, on the common periods. */
final class Reruns {
  /** Monthly, quarterly and yearly. */
  private static final List<Integer> REBALANCES_A_YEAR = List.of(12, 4, 1);

  final SortedSet<Integer> ks;

  /** Annualised, by strategy and then by k; a k that a strategy cannot run is absent. */
  final Map<String, SortedMap<Integer, Double>> errorsByK = new LinkedHashMap<>();

  /** By strategy and then by the name of the setting. */
  final Map<String, Map<String, BacktestResult>> settings = new LinkedHashMap<>();

  final List<String> notices = new ArrayList<>();

  private final List<String> carried = new ArrayList<>();
  private final Study study;
  private final Comparison comparison;

  Reruns(Study study, Comparison comparison) {
    this.study = study;
    this.comparison = comparison;
    this.ks = new TreeSet<>(study.sweep);
    ks.add(study.k);
    study.entrants.forEach(
        (name, entrant) -> {
          if (entrant.hasK()) {
            errorsByK.put(name, sweep(name, entrant));
          }
          settings.put(name, otherSettings(name, entrant));
        });
    if (!carried.isEmpty()) {
      notices.add(
          "These runs carried holdings at their last price: " + String.join("; ", carried) + ".");
    }
  }

  private SortedMap<Integer, Double> sweep(String name, Entrant entrant) {
    var errors = new TreeMap<>(Map.of(study.k, comparison.result(name).trackingError()));
    for (int k : ks) {
      if (k != study.k) {
        rerun(name, entrant, "k = " + k, () -> study.setUp(entrant.trackers().apply(k)))
            .ifPresent(result -> errors.put(k, result.trackingError()));
      }
    }
    return errors;
  }

  private Map<String, BacktestResult> otherSettings(String name, Entrant entrant) {
    var backtests = new LinkedHashMap<String, Backtest>();
    for (int interval : slowerIntervals(comparison.result(name))) {
      Schedule schedule = Schedule.every(interval);
      backtests.put(
          schedule.toString(), study.setUp(entrant.trackers().apply(study.k)).schedule(schedule));
    }
    for (Variant variant : study.variants) {
      if (variant.strategy().equals(name)) {
        backtests.put(variant.setting(), study.setUp(variant.tracker()));
      }
    }
    var results = new LinkedHashMap<String, BacktestResult>();
    backtests.forEach(
        (setting, backtest) ->
            rerun(name, entrant, setting, () -> backtest)
                .ifPresent(result -> results.put(setting, result)));
    return results;
  }

  /** Those that at least halve the rebalances, and still leave one after the first purchase. */
  private static int[] slowerIntervals(BacktestResult result) {
    double present = (double) result.periods() / Math.max(1, result.rebalances().size());
    IntStream intervals =
        REBALANCES_A_YEAR.stream()
            .mapToInt(count -> (int) Math.round(result.periodsPerYear() / count));
    return intervals
        .filter(interval -> interval >= 2 * present && interval < result.periods())
        .distinct()
        .toArray();
  }

  private Optional<BacktestResult> rerun(
      String name, Entrant entrant, String setting, Supplier<Backtest> backtest) {
    String task = name + ", " + setting;
    BacktestResult compared = comparison.result(name);
    try {
      BacktestResult result =
          TurnoverCurves.onPeriodsOf(compared, study.execute(entrant, backtest.get(), task));
      if (!result.failures().isEmpty()) {
        notices.add(
            task + " kept its holdings after " + result.failures().size() + " failed fits.");
      }
      if (!result.carriedHoldings().isEmpty()) {
        carried.add(task + " (" + result.carriedHoldings().size() + ")");
      }
      return Optional.of(result);
    } catch (InvalidInputException e) {
      notices.add(task + " is left out. " + String.valueOf(e.getMessage()).replace('\n', ' '));
      return Optional.empty();
    }
  }
}
