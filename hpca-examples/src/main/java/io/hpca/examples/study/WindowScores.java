package io.hpca.examples.study;

import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Rebalance;
import io.hpca.core.data.Returns;
import io.hpca.skew.HpcaPortfolio;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;

/** Scores every portfolio of a trial. */
final class WindowScores {
  private final Trial trial;
  private final Map<String, Integer> commonPeriods;

  /** One standard normal draw for each common period, which all strategies share. */
  private final double[] draws;

  /** The states that the user set on an hPCA tracker, by the window's last label. */
  private final Map<String, Double> givenStates = new HashMap<>();

  WindowScores(Trial trial) {
    this.trial = trial;
    this.commonPeriods = positions(trial.lead().labels());
    var random = new Random(trial.plan().seed());
    this.draws =
        IntStream.range(0, commonPeriods.size()).mapToDouble(t -> random.nextGaussian()).toArray();
    for (BacktestResult result : trial.comparison().results().values()) {
      for (Rebalance rebalance : result.rebalances()) {
        if (rebalance.portfolio() instanceof HpcaPortfolio hpca && hpca.state() > 0) {
          givenStates.put(rebalance.label(), hpca.state());
        }
      }
    }
  }

  boolean statesAreDrawn() {
    return givenStates.isEmpty();
  }

  List<WindowScore> of(Contender contender) {
    BacktestResult result = trial.comparison().result(contender.name());
    List<Rebalance> rebalances = result.rebalances();
    Returns market = contender.market();
    double[] benchmark = market.benchmark();
    Map<String, Integer> rows = positions(market.labels());
    int[] ends = rebalances.stream().mapToInt(trade -> at(rows, trade.label()) + 1).toArray();
    int[] starts =
        IntStream.of(ends).map(end -> at(commonPeriods, market.labels().get(end))).toArray();
    return IntStream.range(0, ends.length)
        .parallel()
        .mapToObj(
            i -> {
              Rebalance rebalance = rebalances.get(i);
              Plan plan = trial.plan();
              Returns window =
                  market.window(plan.expanding() ? 0 : ends[i] - plan.window(), ends[i]);
              double drawn = Math.sqrt(window.periods()) * Math.abs(draws[starts[i]]);
              double state = givenStates.getOrDefault(rebalance.label(), drawn);
              int sold = i + 1 < starts.length ? starts[i + 1] : result.periods();
              return new WindowScore(
                  rebalance.label(),
                  starts[i],
                  ModelScorer.score(rebalance.portfolio(), window, state),
                  rebalance.portfolio().sampleTrackingError(),
                  result.window(starts[i], sold).trackingError()
                      / Math.sqrt(result.periodsPerYear()),
                  benchmark[ends[i]]);
            })
        .toList();
  }

  private static Map<String, Integer> positions(List<String> labels) {
    var positions = new HashMap<String, Integer>();
    labels.forEach(label -> positions.put(label, positions.size()));
    return positions;
  }

  private static int at(Map<String, Integer> positions, String label) {
    return Objects.requireNonNull(positions.get(label), label);
  }
}
