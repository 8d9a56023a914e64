package io.hpca.core.backtest;

import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.Weights;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A window split into a run of periods to test on, and the rest to fit.
 *
 * <p>The periods after the test are moved to the front of the rest, and dated before it. The rest
 * then ends where the test starts, so a tracker that favours recent periods, or reads dated inputs,
 * learns nothing from them that it could not have known then.
 */
final class Fold {
  private final Returns returns;
  private final double[] benchmark;
  private final int from;
  private final int to;

  Fold(Returns returns, int from, int to) {
    this.returns = returns;
    this.benchmark = returns.benchmark();
    this.from = from;
    this.to = to;
  }

  /**
   * The periods to fit, with the index's weights at the test's start if the window has any.
   *
   * @param datedToday whether they take the window's latest dates, for inputs with no earlier ones
   */
  Returns training(boolean datedToday) {
    int count = returns.periods() - (to - from);
    double[] index = new double[count];
    double[][] rows = new double[count][returns.assetCount()];
    List<String> labels = new ArrayList<>();
    for (int row = 0; row < count; row++) {
      int period = (to + row) % returns.periods();
      index[row] = benchmark[period];
      returns.copyPeriod(period, 0, rows[row]);
      labels.add(returns.labels().get(period));
    }
    Returns rest =
        Returns.of(index, rows)
            .withNames(returns.benchmarkName(), returns.assetNames())
            .withKind(returns.kind());
    Returns named =
        returns
            .dates()
            .map(
                dates -> datedToday ? dates.subList(to - from, dates.size()) : trainingDates(dates))
            .map(rest::withDates)
            .orElseGet(() -> rest.withLabels(labels));
    return Members.atEnd(
        indexWeights().map(IndexWeights::of).map(named::withIndexWeights).orElse(named));
  }

  /**
   * The weights that were known at the test's start. If the first ones came later, their shares are
   * valued at the prices of the test's start, which takes the test's returns out of them again.
   */
  private Optional<Map<String, Double>> indexWeights() {
    if (returns.indexWeights().isEmpty()) {
      return Optional.empty();
    }
    for (int end = Math.max(1, from); end <= returns.periods(); end++) {
      Optional<Map<String, Double>> known = returns.window(end - 1, end).indexWeightsAtEnd();
      if (known.isPresent()) {
        var weights = new LinkedHashMap<>(known.get());
        int until = end;
        weights.replaceAll((asset, weight) -> weight / growth(returns.indexOf(asset), until));
        return Optional.of(weights);
      }
    }
    return Optional.empty();
  }

  private double growth(int asset, int until) {
    double growth = 1;
    for (int period = from; period < until; period++) {
      growth *= 1 + simpleReturn(period, asset);
    }
    return growth > 0 ? growth : 1;
  }

  /** Whole weeks keep the days of the week, from which the periods a year are read. */
  private List<LocalDate> trainingDates(List<LocalDate> dates) {
    long span = ChronoUnit.DAYS.between(dates.get(0), dates.get(dates.size() - 1));
    long step = span / (dates.size() - 1);
    long weeks = (span + step + 6) / 7;
    List<LocalDate> moved = new ArrayList<>();
    dates.subList(to, dates.size()).forEach(date -> moved.add(date.minusWeeks(weeks)));
    moved.addAll(dates.subList(0, from));
    return moved;
  }

  /** Of a portfolio that is bought at the test's start and held. */
  double meanSquaredActiveReturn(Map<String, Double> weights) {
    Holdings held = Holdings.of(Weights.holdings(weights), returns);
    double squares = 0;
    for (int period = from; period < to; period++) {
      double[] earned = new double[held.size()];
      for (int position = 0; position < earned.length; position++) {
        earned[position] = simpleReturn(period, held.column(position));
      }
      double active = held.gain(earned) - simple(benchmark[period]);
      squares += active * active;
      held = held.growth(earned) > 0 ? held.drift(earned) : held;
    }
    return squares / (to - from);
  }

  /** An asset without a return moves with the benchmark. */
  private double simpleReturn(int period, int asset) {
    double value = returns.get(period, asset);
    return simple(Double.isNaN(value) ? benchmark[period] : value);
  }

  private double simple(double value) {
    return returns.kind() == ReturnKind.LOG ? Math.expm1(value) : value;
  }
}
