package io.hpca.examples.report;

import io.hpca.core.backtest.BacktestResult;
import io.hpca.examples.report.Chart.Mark;
import io.hpca.examples.report.Chart.Unit;
import io.hpca.examples.study.ErrorKind;
import io.hpca.examples.study.Study;
import io.hpca.examples.study.Sweep;
import io.hpca.examples.study.Trial;
import io.hpca.examples.study.WindowScore;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** The charts that compare strategies. */
final class Charts {
  private final Study study;
  private final Trial trial;
  private final int periods;

  Charts(Study study) {
    this.study = study;
    this.trial = study.trial();
    this.periods = trial.lead().periods();
  }

  Chart growth() {
    Chart chart = Chart.overTime("Growth of 100", "Out of sample, after any costs.", Unit.NUMBER);
    return eachStrategy(chart, Mark.LINE, name -> growth(result(name).portfolioReturns()))
        .add(
            trial.market().benchmarkName(),
            Chart.NEUTRAL,
            Mark.DASHED,
            growth(trial.lead().benchmarkReturns()));
  }

  private static double[] growth(double[] returns) {
    double[] values = new double[returns.length + 1];
    values[0] = 100;
    for (int t = 0; t < returns.length; t++) {
      values[t + 1] = values[t] * (1 + returns[t]);
    }
    return values;
  }

  Chart rollingError() {
    int halfYear = (int) Math.max(6, Math.round(trial.lead().periodsPerYear() / 2));
    int span = Math.max(1, Math.min(halfYear, periods / 2));
    Chart chart =
        Chart.overTime(
            "Rolling realised error",
            "A year, over the last " + (span == 1 ? "period." : span + " periods."),
            Unit.PERCENT);
    return eachStrategy(
        chart.fromZero(),
        Mark.LINE,
        name -> {
          double[] values = blank();
          for (int end = span; end <= periods; end++) {
            values[end] = result(name).window(end - span, end).trackingError();
          }
          return values;
        });
  }

  Chart exPost() {
    return errors(
        ErrorKind.EX_POST,
        "Model ex-post error",
        "A year, at each rebalance. The normal model scores normal hPCA, and the skew-normal model"
            + " all others.");
  }

  Chart exAnte() {
    String state =
        study.statesAreDrawn()
            ? "a state drawn for each window (seed " + trial.plan().seed() + ")"
            : "the state that was given";
    return errors(
        ErrorKind.EX_ANTE,
        "Model ex-ante error",
        "A year, from " + state + ". From state 0 it equals the ex-post error.");
  }

  Chart sample() {
    return errors(
        ErrorKind.SAMPLE,
        "Sample error",
        "A year, over the window that was fitted. It flatters whatever minimises it.");
  }

  private Chart errors(ErrorKind kind, String title, String note) {
    double toYear = Math.sqrt(trial.lead().periodsPerYear());
    return eachStrategy(
        Chart.overTime(title, note, Unit.PERCENT).fromZero(),
        Mark.LINE,
        name -> {
          double[] values = blank();
          for (WindowScore score : study.scores(name)) {
            kind.of(score).ifPresent(error -> values[score.period()] = toYear * error);
          }
          return values;
        });
  }

  Chart differences() {
    return eachStrategy(
        Chart.overTime(
            "Return differences",
            "The benchmark's return less the portfolio's in each period, out of sample.",
            Unit.PERCENT),
        Mark.THIN,
        name -> {
          double[] values = blank();
          double[] portfolio = result(name).portfolioReturns();
          double[] benchmark = result(name).benchmarkReturns();
          for (int t = 0; t < periods; t++) {
            values[t + 1] = benchmark[t] - portfolio[t];
          }
          return values;
        });
  }

  Chart sweep() {
    Sweep sweep = study.sweep();
    double[] ks = sweep.ks().stream().mapToDouble(k -> k).toArray();
    Chart chart =
        Chart.over(
            "Realised error against k",
            "What more holdings buy, which the paper leaves open.",
            "k",
            Unit.NUMBER,
            ks,
            Unit.PERCENT);
    sweep
        .errors()
        .forEach(
            (name, curve) ->
                chart.add(
                    name,
                    trial.names().indexOf(name),
                    Mark.DOTS,
                    sweep.ks().stream()
                        .mapToDouble(k -> curve.getOrDefault(k, Double.NaN))
                        .toArray()));
    return chart.fromZero();
  }

  private Chart eachStrategy(Chart chart, Mark mark, Function<String, double[]> values) {
    List<String> names = trial.names();
    for (int i = 0; i < names.size(); i++) {
      chart.add(names.get(i), i, mark, values.apply(names.get(i)));
    }
    return chart;
  }

  private double[] blank() {
    double[] values = new double[periods + 1];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private BacktestResult result(String name) {
    return trial.comparison().result(name);
  }
}
