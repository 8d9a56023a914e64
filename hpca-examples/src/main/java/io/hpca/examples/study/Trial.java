package io.hpca.examples.study;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.BlockBootstrap;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.backtest.Difference;
import io.hpca.core.backtest.ProgressListener;
import io.hpca.core.data.Returns;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * The backtests of several strategies under one plan.
 *
 * @param wholeRuns each strategy's result over all of its own periods
 * @param pairs every pair of strategies, or none if there are too few periods to resample
 */
public record Trial(
    Plan plan,
    List<Contender> contenders,
    Map<String, BacktestResult> wholeRuns,
    Comparison comparison,
    List<Pair> pairs) {

  /** The first strategy's measures less the second's. */
  public record Pair(
      String first, String second, Difference trackingError, Difference excessReturn) {}

  /** Runs the backtests; {@code progress} gives the listener for a named task. */
  public static Trial run(
      Plan plan, List<Contender> contenders, Function<String, ProgressListener> progress) {
    var results = new LinkedHashMap<String, BacktestResult>();
    for (Contender contender : contenders) {
      try {
        results.put(contender.name(), contender.run(plan.k(), progress.apply(contender.name())));
      } catch (InvalidInputException e) {
        throw new InvalidInputException(contender.name() + ": " + e.getMessage(), e);
      }
    }
    Comparison comparison = Comparison.of(results);
    return new Trial(plan, contenders, results, comparison, pairs(comparison, plan.seed()));
  }

  private static List<Pair> pairs(Comparison comparison, long seed) {
    List<String> names = List.copyOf(comparison.results().keySet());
    List<Pair> pairs = new ArrayList<>();
    if (comparison.result(names.get(0)).periods() < BlockBootstrap.LEAST_PERIODS) {
      return pairs;
    }
    BlockBootstrap bootstrap = BlockBootstrap.of(comparison).seed(seed);
    for (int i = 0; i < names.size(); i++) {
      String first = names.get(i);
      for (String second : names.subList(i + 1, names.size())) {
        pairs.add(
            new Pair(
                first,
                second,
                bootstrap.trackingError(first, second),
                bootstrap.excessReturn(first, second)));
      }
    }
    return pairs;
  }

  /** The strategies' names, in order. */
  public List<String> names() {
    return contenders.stream().map(Contender::name).toList();
  }

  /** A strategy's result over all of its own periods. */
  public BacktestResult wholeRun(String strategy) {
    return Objects.requireNonNull(wholeRuns.get(strategy), strategy);
  }

  /** The first strategy's market, whose benchmark stands for all. */
  public Returns market() {
    return contenders.get(0).market();
  }

  /** The first strategy's result, whose periods are those of all. */
  public BacktestResult lead() {
    return comparison.result(contenders.get(0).name());
  }

  /** All that a reader of the figures should know. */
  public List<String> notices() {
    var notices = new ArrayList<>(comparison.notices());
    if (contenders.size() > 1 && pairs.isEmpty()) {
      notices.add(
          "With fewer than %d periods, no difference can be told from noise."
              .formatted(BlockBootstrap.LEAST_PERIODS));
    }
    return notices;
  }
}
