package io.hpca.core.internal.report;

import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.BacktestSetup;
import io.hpca.core.backtest.CarriedHolding;
import io.hpca.core.backtest.FitFailure;
import io.hpca.core.backtest.Measure;
import io.hpca.core.backtest.Rebalance;

/** The JSON of a comparison. Its keys are kept for good. */
final class ComparisonJson {
  private ComparisonJson() {}

  static JsonObject of(ComparisonDocument document) {
    BacktestResult first = document.first();
    JsonObject json =
        new JsonObject()
            .put("benchmark", first.market().benchmarkName())
            .put("simulated", document.simulated);
    addSetup(json, first.setup())
        .put("k", document.k)
        .put("seed", document.seed)
        .put("periodsPerYear", first.periodsPerYear())
        .put("periods", first.periods())
        .put("notices", document.ownNotices())
        .put(
            "strategies",
            JsonObject.byName(
                document.names(), name -> strategy(document.comparison().result(name))))
        .put("differences", document.noiseTests().json())
        .put("trackingErrorByTurnover", document.curves.json())
        .put("groups", document.groupHistories().stream().map(GroupHistory::json).toList())
        .put("labels", first.labels());
    document.supplements.forEach(supplement -> json.put(supplement.key(), supplement.json()));
    return json;
  }

  private static JsonObject addSetup(JsonObject json, BacktestSetup setup) {
    return json.put("window", setup.window())
        .put("expanding", setup.expanding())
        .put("rebalance", setup.schedule().toString())
        .put("cost", setup.cost())
        .put("tradeDelay", setup.delay())
        .put("cashBuffer", setup.cashBuffer());
  }

  private static JsonObject strategy(BacktestResult result) {
    return measures(result)
        .put("setup", addSetup(new JsonObject(), result.setup()))
        .put("wholeRun", measures(result.wholeRun()))
        .put("failures", result.failures().stream().map(ComparisonJson::failure).toList())
        .put(
            "carriedHoldings",
            result.carriedHoldings().stream().map(ComparisonJson::carried).toList())
        .put("portfolioReturns", result.portfolioReturns())
        .put("benchmarkReturns", result.benchmarkReturns())
        .put("rebalances", result.rebalances().stream().map(ComparisonJson::rebalance).toList());
  }

  private static JsonObject measures(BacktestResult result) {
    var json = new JsonObject();
    for (Measure measure : Measure.values()) {
      json.put(measure.key(), measure.of(result));
    }
    return json.put("excessReturn", result.excessReturn())
        .put("periods", result.periods())
        .put("first", result.labels().get(0))
        .put("last", result.labels().get(result.periods() - 1));
  }

  private static JsonObject failure(FitFailure failure) {
    return new JsonObject()
        .put("label", failure.label())
        .put("cause", String.valueOf(failure.cause().getMessage()));
  }

  private static JsonObject carried(CarriedHolding holding) {
    return new JsonObject()
        .put("asset", holding.asset())
        .put("from", holding.from())
        .put("to", holding.to())
        .put("weight", holding.weight())
        .put("resumed", holding.resumed());
  }

  private static JsonObject rebalance(Rebalance rebalance) {
    JsonObject json =
        new JsonObject()
            .put("label", rebalance.label())
            .put("tradeLabel", rebalance.tradeLabel())
            .put("weights", rebalance.portfolio().weights())
            .put("sampleTrackingError", rebalance.portfolio().sampleTrackingError())
            .put("turnover", rebalance.turnover())
            .put("cost", rebalance.cost());
    rebalance.forecast().ifPresent(forecast -> json.put("forecast", PortfolioJson.of(forecast)));
    return json;
  }
}
