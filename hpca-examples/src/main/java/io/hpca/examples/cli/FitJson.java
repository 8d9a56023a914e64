package io.hpca.examples.cli;

import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.market.AssetParameters;
import io.hpca.core.market.TrackingErrorParts;
import io.hpca.core.tracking.Portfolio;
import io.hpca.skew.HpcaPortfolio;
import io.hpca.skew.calibration.DistributionFit;
import java.util.LinkedHashMap;
import java.util.Map;

/** The document that {@code hpca fit --json} prints. Its keys are kept for good. */
final class FitJson {
  private FitJson() {}

  static Map<String, Object> of(Strategy strategy, Returns window, Portfolio portfolio) {
    var json = new LinkedHashMap<String, Object>();
    json.put("strategy", strategy.toString());
    json.put("benchmark", window.benchmarkName());
    json.put("periods", window.periods());
    json.put("first", window.labels().get(0));
    json.put("last", window.labels().get(window.periods() - 1));
    json.put("weights", portfolio.weights());
    json.put("sampleTrackingError", portfolio.sampleTrackingError());
    json.put("leftOut", portfolio.leftOut());
    if (portfolio instanceof HpcaPortfolio hpca) {
      json.put("exPostTrackingError", hpca.exPostTrackingError());
      json.put("exPostParts", parts(hpca.exPostParts()));
      json.put("state", hpca.state());
      json.put("exAnteTrackingError", hpca.exAnteTrackingError());
      json.put("forecastReturn", hpca.forecastReturn());
      json.put("benchmarkFit", benchmarkFit(hpca.benchmarkFit()));
      json.put("assets", assets(hpca));
    }
    return json;
  }

  private static Map<String, Object> parts(TrackingErrorParts parts) {
    var json = new LinkedHashMap<String, Object>();
    json.put("drift", parts.drift());
    json.put("exposure", parts.exposure());
    json.put("residual", parts.residual());
    return json;
  }

  private static Map<String, Object> benchmarkFit(DistributionFit fit) {
    SkewNormalDistribution law = fit.distribution();
    var json = new LinkedHashMap<String, Object>();
    json.put("location", law.location());
    json.put("scale", law.scale());
    json.put("shape", law.shape());
    json.put("logLikelihood", fit.logLikelihood());
    json.put("likelihoodRatio", fit.likelihoodRatio());
    json.put("onBound", fit.onBound());
    return json;
  }

  private static Map<String, Object> assets(HpcaPortfolio portfolio) {
    var assets = new LinkedHashMap<String, Object>();
    for (Map.Entry<String, Double> ranked : portfolio.distances().entrySet()) {
      AssetParameters parameters = portfolio.model().asset(ranked.getKey());
      var json = new LinkedHashMap<String, Object>();
      json.put("distance", ranked.getValue());
      json.put("correlation", parameters.correlation());
      json.put("location", parameters.location());
      json.put("volatility", parameters.volatility());
      assets.put(ranked.getKey(), json);
    }
    return assets;
  }
}
