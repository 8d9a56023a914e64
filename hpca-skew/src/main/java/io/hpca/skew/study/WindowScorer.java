package io.hpca.skew.study;

import com.google.common.collect.Maps;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.backtest.Rebalance;
import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.market.MarketModel;
import io.hpca.core.tracking.Portfolio;
import io.hpca.skew.HpcaPortfolio;
import io.hpca.skew.IndexTracker;
import io.hpca.skew.MarketCalibrator;
import io.hpca.skew.study.WindowScore.Model;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Scores portfolios as the paper does: hPCA by its own model, and every other strategy by the
 * skew-normal model of the backtest's window.
 */
final class WindowScorer {
  private final long seed;

  /** The states that the user set on an hPCA tracker, by the window's last label. */
  private final Map<String, Double> givenStates = new HashMap<>();

  WindowScorer(Comparison comparison, long seed) {
    this.seed = seed;
    for (BacktestResult result : comparison.results().values()) {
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

  List<WindowScore> score(BacktestResult result) {
    List<Rebalance> rebalances = result.rebalances();
    Returns market = result.market();
    double[] benchmark = market.benchmark();
    Map<String, Integer> rows = positions(market.labels());
    Map<String, Integer> periods = positions(result.labels());
    int[] starts =
        rebalances.stream()
            .map(trade -> market.labels().get(at(rows, trade.tradeLabel()) + 1))
            .mapToInt(firstHeld -> at(periods, firstHeld))
            .toArray();
    return IntStream.range(0, starts.length)
        .parallel()
        .mapToObj(
            i -> {
              Rebalance rebalance = rebalances.get(i);
              int end = at(rows, rebalance.label()) + 1;
              Returns window =
                  market.window(
                      result.setup().expanding() ? 0 : Math.max(0, end - result.setup().window()),
                      end);
              double state =
                  givenStates.getOrDefault(rebalance.label(), IndexTracker.drawState(window, seed));
              int sold = i + 1 < starts.length ? starts[i + 1] : result.periods();
              return new WindowScore(
                  rebalance.label(),
                  starts[i],
                  model(rebalance.portfolio(), window, state),
                  rebalance.portfolio().sampleTrackingError(),
                  result.window(starts[i], sold).trackingError()
                      / Math.sqrt(result.periodsPerYear()),
                  benchmark[end]);
            })
        .toList();
  }

  private static Optional<Model> model(Portfolio portfolio, Returns window, double state) {
    Map<String, Double> weights = portfolio.weights();
    return calibrate(portfolio, window)
        .map(
            model ->
                new Model(
                    model.exPostTrackingError(weights),
                    model.forecastReturn(weights, 0),
                    state,
                    model.exAnteTrackingError(weights, state),
                    model.forecastReturn(weights, state)));
  }

  /** Only the holdings are calibrated, since the other assets do not change their parameters. */
  private static Optional<MarketModel> calibrate(Portfolio portfolio, Returns window) {
    List<String> held = List.copyOf(portfolio.weights().keySet());
    if (portfolio instanceof HpcaPortfolio hpca) {
      SkewNormalDistribution law = hpca.benchmarkFit().distribution();
      var usual = law.shape() == 0 ? MarketCalibrator.normal() : MarketCalibrator.skewNormal();
      MarketModel model = usual.fit(hpca.window().orElseThrow().select(held));
      boolean isItsOwn =
          model.benchmark().shape() == law.shape() && model.benchmark().scale() == law.scale();
      return Optional.of(isItsOwn ? model : hpca.model());
    }
    double[] benchmark = window.benchmark();
    if (benchmark.length < FitWindow.LEAST_PERIODS
        || FitWindow.isConstant(benchmark)
        || Arrays.stream(benchmark).anyMatch(Double::isNaN)) {
      return Optional.empty();
    }
    return Optional.of(MarketCalibrator.skewNormal().fit(window.select(held)))
        .filter(model -> model.assets().keySet().containsAll(held));
  }

  private static Map<String, Integer> positions(List<String> labels) {
    Map<String, Integer> positions = Maps.newHashMapWithExpectedSize(labels.size());
    labels.forEach(label -> positions.put(label, positions.size()));
    return positions;
  }

  private static int at(Map<String, Integer> positions, String label) {
    return Objects.requireNonNull(positions.get(label), label);
  }
}
