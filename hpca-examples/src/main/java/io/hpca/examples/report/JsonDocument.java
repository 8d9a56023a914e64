package io.hpca.examples.report;

import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.CarriedHolding;
import io.hpca.core.backtest.Difference;
import io.hpca.core.backtest.FitFailure;
import io.hpca.core.backtest.Rebalance;
import io.hpca.examples.study.ErrorKind;
import io.hpca.examples.study.ForecastError;
import io.hpca.examples.study.Plan;
import io.hpca.examples.study.Study;
import io.hpca.examples.study.Trial;
import io.hpca.examples.study.WindowScore;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** What {@code hpca backtest --json} prints. Its keys are kept for good. */
public final class JsonDocument {
  private JsonDocument() {}

  /** The document as maps and lists, with null for a figure that is not defined. */
  public static Map<String, ?> of(Results results) {
    Trial trial = results.trial();
    Plan plan = trial.plan();
    Fields document =
        new Fields()
            .put("benchmark", trial.market().benchmarkName())
            .put("simulated", results.simulated())
            .put("window", plan.window())
            .put("expanding", plan.expanding())
            .put("rebalance", plan.schedule().toString())
            .put("cost", plan.cost())
            .put("k", plan.k())
            .put("seed", plan.seed())
            .put("periodsPerYear", trial.lead().periodsPerYear())
            .put("periods", trial.lead().periods())
            .put("notices", results.notices())
            .put("strategies", byName(trial.names(), name -> strategy(trial, name)))
            .put("differences", trial.pairs().stream().map(JsonDocument::pair).toList())
            .put("labels", trial.lead().labels());
    results.study().ifPresent(present -> document.put("study", study(present)));
    return document.map();
  }

  private static Fields strategy(Trial trial, String name) {
    BacktestResult result = trial.comparison().result(name);
    return measures(result)
        .put("wholeRun", measures(trial.wholeRun(name)))
        .put("failures", result.failures().stream().map(JsonDocument::failure).toList())
        .put(
            "carriedHoldings",
            result.carriedHoldings().stream().map(JsonDocument::carried).toList())
        .put("portfolioReturns", result.portfolioReturns())
        .put("benchmarkReturns", result.benchmarkReturns())
        .put("rebalances", result.rebalances().stream().map(JsonDocument::rebalance).toList());
  }

  private static Fields measures(BacktestResult result) {
    return new Fields()
        .put("trackingError", result.trackingError())
        .put("centredTrackingError", Figures.boxed(result.centredTrackingError()))
        .put("excessReturn", result.excessReturn())
        .put("informationRatio", Figures.boxed(result.informationRatio()))
        .put("beta", Figures.boxed(result.beta()))
        .put("correlation", Figures.boxed(result.correlation()))
        .put("worstRelativeDrawdown", result.worstRelativeDrawdown())
        .put("turnover", result.turnover())
        .put("costs", result.costs())
        .put("fitSeconds", result.fitTime().toNanos() / 1e9)
        .put("periods", result.periods())
        .put("first", result.labels().get(0))
        .put("last", result.labels().get(result.periods() - 1));
  }

  private static Fields failure(FitFailure failure) {
    return new Fields()
        .put("label", failure.label())
        .put("cause", String.valueOf(failure.cause().getMessage()));
  }

  private static Fields carried(CarriedHolding holding) {
    return new Fields()
        .put("asset", holding.asset())
        .put("from", holding.from())
        .put("to", holding.to())
        .put("weight", holding.weight())
        .put("resumed", holding.resumed());
  }

  private static Fields rebalance(Rebalance rebalance) {
    return new Fields()
        .put("label", rebalance.label())
        .put("weights", rebalance.portfolio().weights())
        .put("sampleTrackingError", rebalance.portfolio().sampleTrackingError())
        .put("turnover", rebalance.turnover())
        .put("cost", rebalance.cost());
  }

  private static Fields pair(Trial.Pair pair) {
    return new Fields()
        .put("first", pair.first())
        .put("second", pair.second())
        .put("trackingError", difference(pair.trackingError()))
        .put("excessReturn", difference(pair.excessReturn()));
  }

  private static Fields difference(Difference difference) {
    return new Fields()
        .put("estimate", difference.estimate())
        .put("lower", difference.lower())
        .put("upper", difference.upper())
        .put("pValue", difference.pValue())
        .put("exceedsNoise", difference.exceedsNoise());
  }

  private static Fields study(Study study) {
    List<String> names = study.trial().names();
    return new Fields()
        .put("notices", study.notices())
        .put("errors", byName(names, name -> byKind(kind -> study.yearlyError(name, kind))))
        .put("challenger", study.challenger())
        .put("wins", byName(study.rivals(), rival -> byKind(kind -> study.winShare(rival, kind))))
        .put("subPeriods", study.subPeriods().stream().map(part -> subPeriod(study, part)).toList())
        .put("forecasts", byName(names, name -> forecasts(study, name)))
        .put("trackingErrorByK", study.sweep().errors())
        .put(
            "windows",
            byName(names, name -> study.scores(name).stream().map(JsonDocument::window).toList()));
  }

  private static Fields subPeriod(Study study, Study.SubPeriod part) {
    List<String> labels = study.trial().lead().labels();
    return new Fields()
        .put("first", labels.get(part.from()))
        .put("last", labels.get(part.to() - 1))
        .put("excessReturn", byName(study.trial().names(), name -> study.excessReturn(name, part)));
  }

  private static Fields forecasts(Study study, String name) {
    ForecastError error = study.forecastError(name);
    return new Fields()
        .put("mape", error.mean())
        .put("medianApe", error.median())
        .put("mapeAtState", study.forecastErrorAtState(name).mean())
        .put("zeroBenchmarkReturns", error.zeroReturns());
  }

  private static Fields window(WindowScore score) {
    Fields window = new Fields().put("label", score.label());
    for (ErrorKind kind : ErrorKind.values()) {
      window.put(kind.key(), kind.of(score));
    }
    return window
        .put("state", score.model().map(WindowScore.Model::state))
        .put("forecast", score.model().map(WindowScore.Model::forecast))
        .put("forecastAtState", score.model().map(WindowScore.Model::forecastAtState));
  }

  private static Fields byKind(Function<ErrorKind, Optional<Double>> value) {
    var fields = new Fields();
    for (ErrorKind kind : ErrorKind.values()) {
      fields.put(kind.key(), value.apply(kind));
    }
    return fields;
  }

  private static Fields byName(List<String> names, Function<String, Object> value) {
    var fields = new Fields();
    names.forEach(name -> fields.put(name, value.apply(name)));
    return fields;
  }
}
