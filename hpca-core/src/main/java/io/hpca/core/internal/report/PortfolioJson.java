package io.hpca.core.internal.report;

import io.hpca.core.backtest.TrackingForecast;
import io.hpca.core.orders.OrderPlan;
import io.hpca.core.tracking.Portfolio;
import java.util.List;

/** The JSON of a portfolio, which is also its saved form. Its keys are kept for good. */
public final class PortfolioJson {
  public static final String FORMAT = "hpca-portfolio";

  /** Release 0.1.0 wrote version 1, without saying so. New keys need no new version. */
  public static final int VERSION = 2;

  private PortfolioJson() {}

  static JsonObject of(PortfolioDocument document) {
    Portfolio portfolio = document.portfolio;
    var json = new JsonObject().put("format", FORMAT).put("version", VERSION);
    document.strategy.ifPresent(name -> json.put("strategy", name));
    portfolio
        .window()
        .ifPresent(
            window -> {
              List<String> labels = window.labels();
              json.put("benchmark", window.benchmarkName())
                  .put("periods", labels.size())
                  .put("periodsPerYear", window.periodsPerYear())
                  .put("first", labels.get(0))
                  .put("last", labels.get(labels.size() - 1));
            });
    document.forecast.ifPresent(forecast -> json.put("forecast", of(forecast)));
    json.put("weights", portfolio.weights())
        .put("sampleTrackingError", portfolio.sampleTrackingError())
        .put("leftOut", portfolio.leftOut())
        .put("notices", document.allNotices())
        .put("bindingRules", portfolio.bindingRules());
    document.turnover().ifPresent(turnover -> json.put("turnover", turnover));
    json.putNew(portfolio.details());
    addAttribution(json, document);
    document.orders.ifPresent(plan -> json.put("orderPlan", of(plan)));
    return json.putNew(document.details);
  }

  static JsonObject of(TrackingForecast forecast) {
    return new JsonObject()
        .put("trackingError", forecast.trackingError())
        .put("lower", forecast.lower())
        .put("upper", forecast.upper());
  }

  private static void addAttribution(JsonObject json, PortfolioDocument document) {
    var attribution = new Attribution(document.portfolio);
    if (!attribution.indexWeights.isEmpty()) {
      json.put("indexWeightsAreEstimated", attribution.indexIsEstimated())
          .put("indexWeights", attribution.indexWeights)
          .put("activeWeights", attribution.activeWeights);
    }
    if (attribution.model.isPresent() || !attribution.contributions.isEmpty()) {
      json.put("risk", risk(attribution));
    }
    json.put(
        "groups",
        document.classifications.stream()
            .map(classification -> groups(attribution.by(classification), attribution))
            .toList());
  }

  private static JsonObject risk(Attribution attribution) {
    JsonObject json =
        new JsonObject()
            .put("basis", attribution.model.isPresent() ? "model" : "sample")
            .put("trackingError", attribution.totalError());
    attribution.model.ifPresent(
        model ->
            json.put("beta", model.beta())
                .put("byFactor", model.byFactor())
                .put("activeExposures", model.activeExposures()));
    return json.put("byAsset", attribution.contributions);
  }

  private static JsonObject groups(GroupTotals totals, Attribution attribution) {
    JsonObject json =
        new JsonObject()
            .put("classification", totals.name)
            .put("weights", totals.of(attribution.weights));
    if (!attribution.indexWeights.isEmpty()) {
      json.put("indexWeights", totals.of(attribution.indexWeights))
          .put("activeWeights", totals.of(attribution.activeWeights));
    }
    return attribution.contributions.isEmpty()
        ? json
        : json.put("risk", totals.of(attribution.contributions));
  }

  private static JsonObject of(OrderPlan plan) {
    return new JsonObject()
        .put("orders", plan.quantities())
        .put("positions", plan.positionQuantities())
        .put("weights", plan.weights())
        .put("cashLeft", plan.cashLeft())
        .put("prices", plan.prices())
        .put("fees", plan.fees())
        .put("passedLimits", plan.passedLimits())
        .put("notices", plan.notices());
  }
}
