package io.hpca.examples.report;

import static io.hpca.examples.report.Figures.percent;
import static io.hpca.examples.report.Figures.signedPercent;

import io.hpca.core.backtest.Difference;
import io.hpca.examples.study.ErrorKind;
import io.hpca.examples.study.ForecastError;
import io.hpca.examples.study.Study;
import io.hpca.examples.study.Sweep;
import io.hpca.examples.study.Trial;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The tables of a trial and of its study. */
public final class Tables {
  private Tables() {}

  /** Those of the trial's tables that have something to show. */
  public static List<Table> of(Trial trial) {
    return Stream.of(noise(trial)).filter(Table::hasBody).toList();
  }

  /** Those of the study's tables that have something to show, in the paper's order. */
  public static List<Table> of(Study study) {
    return Stream.of(errors(study), wins(study), subPeriods(study), forecasts(study), sweep(study))
        .filter(Table::hasBody)
        .toList();
  }

  static Table noise(Trial trial) {
    Table table =
        Table.of(
            "Is the difference more than noise?",
            "The first strategy less the second, a year, with the 95% interval of a block bootstrap"
                + " (seed "
                + trial.plan().seed()
                + "). It is beyond noise if the interval excludes 0, as happens by chance"
                + " in about one test of fifteen.",
            "pair",
            Stream.of(
                "tracking error",
                "95% interval",
                "beyond noise",
                "excess return",
                "95% interval",
                "beyond noise"));
    for (Trial.Pair pair : trial.pairs()) {
      table.row(
          pair.first() + " vs " + pair.second(),
          Stream.of(pair.trackingError(), pair.excessReturn()).flatMap(Tables::cells));
    }
    return table;
  }

  private static Stream<String> cells(Difference difference) {
    return Stream.of(
        signedPercent(difference.estimate()),
        signedPercent(difference.lower()) + " to " + signedPercent(difference.upper()),
        difference.exceedsNoise() ? "yes" : "no");
  }

  static Table errors(Study study) {
    Table table =
        Table.of(
            "Model, sample and realised error",
            "A year. The model takes residuals to be independent, the sample is the window that was"
                + " fitted, and realised is what an investor got.",
            "strategy",
            kinds().map(ErrorKind::title));
    for (String name : study.trial().names()) {
      table.row(name, kinds().map(kind -> percent(study.yearlyError(name, kind), 2)));
    }
    return table;
  }

  static Table wins(Study study) {
    Table table =
        Table.of(
            "Windows that " + study.challenger() + " wins",
            "The share of windows in which its error is the lower one. The paper counts the two"
                + " model errors only.",
            "against",
            kinds().map(ErrorKind::title));
    for (String rival : study.rivals()) {
      table.row(rival, kinds().map(kind -> percent(study.winShare(rival, kind), 1)));
    }
    return table;
  }

  static Table subPeriods(Study study) {
    List<String> names = study.trial().names();
    List<String> labels = study.trial().lead().labels();
    Table table =
        Table.of(
            "Excess return by sub-period",
            "The portfolio's compound return a year less the benchmark's.",
            "periods",
            names.stream());
    for (Study.SubPeriod part : study.subPeriods()) {
      table.row(
          labels.get(part.from()) + " to " + labels.get(part.to() - 1),
          names.stream().map(name -> signedPercent(study.excessReturn(name, part))));
    }
    return table;
  }

  static Table forecasts(Study study) {
    Table table =
        Table.of(
            "Forecast error and running time",
            "MAPE is the mean of |(b - f)/b| for the model's forecast f of the benchmark's next"
                + " return b, from state 0 or from the ex-ante state. Always forecasting 0 scores"
                + " 100%. Windows where b is exactly 0 are left out, and counted as zeros.",
            "strategy",
            Stream.of("MAPE", "median", "MAPE ex-ante", "zeros", "time a fit"));
    for (String name : study.trial().names()) {
      ForecastError error = study.forecastError(name);
      table.row(
          name,
          Stream.of(
              percent(error.mean(), 0),
              percent(error.median(), 0),
              percent(study.forecastErrorAtState(name).mean(), 0),
              String.valueOf(error.zeroReturns()),
              Figures.millis(study.trial().comparison().result(name).fitTime())));
    }
    return table;
  }

  static Table sweep(Study study) {
    Sweep sweep = study.sweep();
    Table table =
        Table.of(
            "Realised error by k",
            "A year, over the same periods, with at most k holdings.",
            "strategy",
            sweep.ks().stream().map(k -> "k = " + k));
    sweep
        .errors()
        .forEach(
            (name, curve) ->
                table.row(
                    name,
                    sweep.ks().stream().map(k -> percent(Optional.ofNullable(curve.get(k)), 2))));
    return table;
  }

  private static Stream<ErrorKind> kinds() {
    return Arrays.stream(ErrorKind.values());
  }
}
