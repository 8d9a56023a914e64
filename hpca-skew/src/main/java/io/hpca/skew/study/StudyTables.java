package io.hpca.skew.study;

import static io.hpca.core.internal.report.Formats.percent;

import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.internal.report.Formats;
import io.hpca.core.internal.report.ReportTable;
import io.hpca.core.internal.text.TextTable;
import io.hpca.skew.study.Turbulence.Regime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The tables of a study. */
final class StudyTables {
  private final StudyResult study;
  private final String challenger;

  StudyTables(StudyResult study) {
    this.study = study;
    this.challenger = study.challenger();
  }

  /** In the paper's order. */
  List<ReportTable<?>> all() {
    return List.of(
        errors(),
        wins(),
        smoothness(),
        regimes(),
        turbulentTests(),
        excessReturnBySubPeriod(),
        errorBySubPeriod(),
        forecasts(),
        sweep());
  }

  private static ReportTable<String> ofStrategies(String title, String note, List<String> names) {
    return new ReportTable<>(title, note, names).column("strategy", name -> name);
  }

  ReportTable<?> errors() {
    var table =
        ofStrategies(
            "Model, in-sample and realised tracking error",
            "Annualised. The model takes residuals to be independent, in-sample is over the window"
                + " that was fitted, and realised is what an investor got.",
            study.names());
    for (ErrorKind kind : ErrorKind.values()) {
      table.column(kind.title, name -> percent(study.error(name, kind), 2));
    }
    return table;
  }

  ReportTable<?> wins() {
    var table =
        new ReportTable<>(
            "Windows that " + challenger + " wins",
            "The share of windows in which its tracking error is the lower one. The paper counts"
                + " the two model errors only.",
            study.rivals());
    table.column("against", rival -> rival);
    for (ErrorKind kind : ErrorKind.values()) {
      table.column(kind.title, rival -> percent(study.winShare(challenger, rival, kind), 1));
    }
    return table;
  }

  ReportTable<?> smoothness() {
    var table =
        ofStrategies(
            "Is the ex-ante error smoother?",
            "The mean absolute change of the annualised model error from one window to the next."
                + " The ex-post error changes with the data and the weights, and the ex-ante error"
                + " with the state too. The test is of the ex-ante change of "
                + challenger
                + " less that of the row.",
            study.names());
    table
        .column("ex-post change", name -> percent(study.meanChange(name, ErrorKind.EX_POST), 2))
        .column("ex-ante change", name -> percent(study.meanChange(name, ErrorKind.EX_ANTE), 2));
    if (!study.rivals().isEmpty()) {
      MeanDifference.columns(table, "difference", this::smoothnessTest);
    }
    return table;
  }

  Optional<MeanDifference> smoothnessTest(String rival) {
    return rival.equals(challenger)
        ? Optional.empty()
        : MeanDifference.of(
            MeanDifference.paired(
                    study.changes(challenger, ErrorKind.EX_ANTE),
                    study.changes(rival, ErrorKind.EX_ANTE))
                .toArray());
  }

  ReportTable<?> regimes() {
    long turbulent = study.turbulence.periods(Regime.TURBULENT).count();
    var table =
        ofStrategies(
            "Calm and turbulent markets",
            "Realised tracking error and mean active return, annualised. The "
                + turbulent
                + " turbulent periods are the fifth in which the benchmark was most volatile over"
                + " the surrounding quarter.",
            turbulent == 0 ? List.of() : study.names());
    for (Regime regime : Regime.values()) {
      table.column(
          "error, " + title(regime),
          name -> percent(study.turbulence.error(result(name), regime), 2));
    }
    for (Regime regime : Regime.values()) {
      table.column(
          "active return, " + title(regime),
          name ->
              Formats.signedPercent(
                  study.turbulence.activeReturn(result(name), regime).orElseThrow()));
    }
    return table;
  }

  static String title(Regime regime) {
    return regime.name().toLowerCase(Locale.ROOT);
  }

  ReportTable<?> turbulentTests() {
    var table =
        new ReportTable<>(
            "Does " + challenger + " do better in turbulent markets?",
            "Its figure less the other's in the turbulent periods, annualised, with a Newey-West"
                + " 95% interval.",
            study.rivals().stream().filter(rival -> turbulentError(rival).isPresent()).toList());
    table.column("against", rival -> rival);
    MeanDifference.columns(table, "tracking error", this::turbulentError);
    MeanDifference.columns(table, "active return", this::turbulentReturn);
    return table;
  }

  Optional<MeanDifference> turbulentError(String rival) {
    return study.turbulence.errorDifference(result(challenger), result(rival));
  }

  Optional<MeanDifference> turbulentReturn(String rival) {
    return study.turbulence.returnDifference(result(challenger), result(rival));
  }

  ReportTable<?> excessReturnBySubPeriod() {
    return bySubPeriod(
        "Excess return by sub-period",
        "The portfolio's annualised compound return less the benchmark's: the tracking difference.",
        result -> Formats.signedPercent(result.excessReturn()));
  }

  ReportTable<?> errorBySubPeriod() {
    return bySubPeriod(
        "Tracking error by sub-period",
        "Realised and annualised.",
        result -> TextTable.percent(result.trackingError()));
  }

  private ReportTable<?> bySubPeriod(
      String title, String note, Function<BacktestResult, String> cell) {
    ReportTable<Comparison> table = new ReportTable<>(title, note, study.subPeriods());
    table.column(
        "periods",
        part -> {
          List<String> labels = part.result(challenger).labels();
          return labels.get(0) + " to " + labels.get(labels.size() - 1);
        });
    study.names().forEach(name -> table.column(name, part -> cell.apply(part.result(name))));
    return table;
  }

  ReportTable<?> forecasts() {
    return ofStrategies(
            "Return forecasts and running time",
            "MAPE is the mean of |(b - f)/b| for the model's forecast f of the benchmark's next"
                + " return b, from state 0 or from the ex-ante state. Always forecasting 0 scores"
                + " 100%. Windows where b is exactly 0 are left out, and counted as zeros.",
            study.names())
        .column("MAPE", name -> percent(forecastError(name).mean(), 0))
        .column("median", name -> percent(forecastError(name).median(), 0))
        .column("MAPE ex-ante", name -> percent(forecastErrorAtState(name).mean(), 0))
        .column("zeros", name -> String.valueOf(forecastError(name).zeroReturns()))
        .column("mean fit time", name -> Formats.millis(result(name).fitTime()));
  }

  ReturnForecastError forecastError(String name) {
    return ReturnForecastError.of(study.scores(name), WindowScore.Model::forecast);
  }

  ReturnForecastError forecastErrorAtState(String name) {
    return ReturnForecastError.of(study.scores(name), WindowScore.Model::forecastAtState);
  }

  ReportTable<?> sweep() {
    var table =
        ofStrategies(
            "Tracking error by cardinality",
            "Realised and annualised, over the same periods, with at most k holdings.",
            study.reruns.ks.size() > 1 ? List.copyOf(study.reruns.errorsByK.keySet()) : List.of());
    for (int k : study.reruns.ks) {
      table.column(
          "k = " + k,
          name -> {
            Double error = study.errorsByK(name).get(k);
            return percent(error == null ? OptionalDouble.empty() : OptionalDouble.of(error), 2);
          });
    }
    return table;
  }

  private BacktestResult result(String name) {
    return study.comparison().result(name);
  }
}
