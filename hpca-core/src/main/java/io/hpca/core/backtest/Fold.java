package io.hpca.core.backtest;

import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.Weights;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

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

  Returns training() {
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
    return returns
        .dates()
        .map(dates -> rest.withDates(trainingDates(dates)))
        .orElseGet(() -> rest.withLabels(labels));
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
      double[] earned = simpleReturns(held, period);
      double active = held.gain(earned) - simple(benchmark[period]);
      squares += active * active;
      held = held.growth(earned) > 0 ? held.drift(earned) : held;
    }
    return squares / (to - from);
  }

  /** An asset without a return moves with the benchmark. */
  private double[] simpleReturns(Holdings held, int period) {
    double[] earned = new double[held.size()];
    for (int position = 0; position < earned.length; position++) {
      double value = returns.get(period, held.column(position));
      earned[position] = simple(Double.isNaN(value) ? benchmark[period] : value);
    }
    return earned;
  }

  private double simple(double value) {
    return returns.kind() == ReturnKind.LOG ? Math.expm1(value) : value;
  }
}
