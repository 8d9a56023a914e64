package io.hpca.examples.study;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.backtest.ProgressListener;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;

/**
 * Realised tracking error against k, over a trial's common periods.
 *
 * @param errors a year, by strategy and then by k; a k that a strategy cannot run is absent
 * @param notices why each absent k is absent
 */
public record Sweep(
    List<Integer> ks, Map<String, SortedMap<Integer, Double>> errors, List<String> notices) {

  static Sweep run(
      Trial trial, Collection<Integer> wanted, Function<String, ProgressListener> progress) {
    var ks = new TreeSet<>(wanted);
    ks.add(trial.plan().k());
    var sweep = new Sweep(List.copyOf(ks), new LinkedHashMap<>(), new ArrayList<>());
    ks.remove(trial.plan().k());
    for (Contender contender : trial.contenders()) {
      if (contender.hasK()) {
        BacktestResult known = trial.comparison().result(contender.name());
        var curve = new TreeMap<>(Map.of(trial.plan().k(), known.trackingError()));
        for (int k : ks) {
          sweep.error(contender, k, known, progress).ifPresent(error -> curve.put(k, error));
        }
        sweep.errors.put(contender.name(), curve);
      }
    }
    return sweep;
  }

  /** The error at k over the periods of {@code known}. */
  private Optional<Double> error(
      Contender contender,
      int k,
      BacktestResult known,
      Function<String, ProgressListener> progress) {
    String name = contender.name() + ", k = " + k;
    try {
      BacktestResult result =
          Comparison.of(Map.of("known", known, name, contender.run(k, progress.apply(name))))
              .result(name);
      if (result.periods() < known.periods()) {
        notices.add(name + " is left out: its first fits failed, so it has fewer periods.");
        return Optional.empty();
      }
      if (!result.failures().isEmpty()) {
        notices.add(
            name + " kept its holdings after " + result.failures().size() + " failed fits.");
      }
      if (!result.carriedHoldings().isEmpty()) {
        notices.add(
            "%s carried %d of its holdings at their last price."
                .formatted(name, result.carriedHoldings().size()));
      }
      return Optional.of(result.trackingError());
    } catch (InvalidInputException e) {
      notices.add(name + " is left out. " + String.valueOf(e.getMessage()).replace('\n', ' '));
      return Optional.empty();
    }
  }
}
