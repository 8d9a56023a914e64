package io.hpca.skew.study;

import static io.hpca.core.internal.report.JsonObject.byName;

import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.internal.report.JsonObject;
import io.hpca.skew.study.Turbulence.Regime;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The object under the key {@code study}. Its keys are kept for good. */
final class StudyJson {
  private final StudyResult study;
  private final StudyTables tables;
  private final List<String> names;

  StudyJson(StudyResult study) {
    this.study = study;
    this.tables = new StudyTables(study);
    this.names = study.names();
  }

  JsonObject write() {
    String challenger = study.challenger();
    return new JsonObject()
        .put("notices", study.notices())
        .put("errors", byName(names, name -> byKind(kind -> study.error(name, kind))))
        .put("challenger", challenger)
        .put(
            "wins",
            byName(
                study.rivals(), rival -> byKind(kind -> study.winShare(challenger, rival, kind))))
        .put("smoothness", smoothness())
        .put("turbulence", turbulence())
        .put("subPeriods", study.subPeriods().stream().map(this::subPeriod).toList())
        .put("forecasts", byName(names, this::forecasts))
        .put("trackingErrorByK", study.reruns.errorsByK)
        .put(
            "windows",
            byName(names, name -> study.scores(name).stream().map(StudyJson::window).toList()));
  }

  private JsonObject smoothness() {
    return new JsonObject()
        .put("meanChange", byName(names, name -> byKind(kind -> study.meanChange(name, kind))))
        .put(
            "exAnteDifferences",
            byName(
                study.rivals(), rival -> tables.smoothnessTest(rival).map(MeanDifference::json)));
  }

  private JsonObject turbulence() {
    List<String> labels = study.first().labels();
    var json = new JsonObject();
    json.put("labels", study.turbulence.periods(Regime.TURBULENT).mapToObj(labels::get).toList());
    for (Regime regime : Regime.values()) {
      json.put(StudyTables.title(regime), byName(names, name -> regime(name, regime)));
    }
    return json.put(
        "differences",
        byName(
            study.rivals(),
            rival ->
                new JsonObject()
                    .put("trackingError", tables.turbulentError(rival).map(MeanDifference::json))
                    .put("activeReturn", tables.turbulentReturn(rival).map(MeanDifference::json))));
  }

  private JsonObject regime(String name, Regime regime) {
    BacktestResult result = study.comparison().result(name);
    return new JsonObject()
        .put("trackingError", study.turbulence.error(result, regime))
        .put("activeReturn", study.turbulence.activeReturn(result, regime));
  }

  private JsonObject subPeriod(Comparison part) {
    List<String> labels = part.result(names.get(0)).labels();
    return new JsonObject()
        .put("first", labels.get(0))
        .put("last", labels.get(labels.size() - 1))
        .put("excessReturn", byName(names, name -> part.result(name).excessReturn()))
        .put("trackingError", byName(names, name -> part.result(name).trackingError()));
  }

  private JsonObject forecasts(String name) {
    ReturnForecastError error = tables.forecastError(name);
    return new JsonObject()
        .put("mape", error.mean())
        .put("medianApe", error.median())
        .put("mapeAtState", tables.forecastErrorAtState(name).mean())
        .put("zeroBenchmarkReturns", error.zeroReturns());
  }

  private static JsonObject window(WindowScore score) {
    JsonObject window = new JsonObject().put("label", score.label());
    for (ErrorKind kind : ErrorKind.values()) {
      window.put(kind.jsonKey, kind.of(score));
    }
    return window
        .put("state", score.model().map(WindowScore.Model::state))
        .put("forecast", score.model().map(WindowScore.Model::forecast))
        .put("forecastAtState", score.model().map(WindowScore.Model::forecastAtState));
  }

  private static JsonObject byKind(Function<ErrorKind, OptionalDouble> value) {
    var json = new JsonObject();
    for (ErrorKind kind : ErrorKind.values()) {
      json.put(kind.jsonKey, value.apply(kind));
    }
    return json;
  }
}
