package io.hpca.skew;

import com.google.common.collect.ImmutableMap;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.market.AssetParameters;
import io.hpca.core.market.TrackingErrorParts;
import io.hpca.skew.calibration.DistributionFit;
import java.util.Map;

/** The figures of an hPCA fit under their keys in a report's JSON, which are kept for good. */
final class HpcaDetails {
  private HpcaDetails() {}

  static Map<String, Object> of(HpcaPortfolio portfolio) {
    TrackingErrorParts parts = portfolio.exPostParts();
    return ImmutableMap.of(
        "exPostTrackingError", portfolio.exPostTrackingError(),
        "exPostParts",
            ImmutableMap.of(
                "drift", parts.drift(), "exposure", parts.exposure(), "residual", parts.residual()),
        "state", portfolio.state(),
        "exAnteTrackingError", portfolio.exAnteTrackingError(),
        "forecastReturn", portfolio.forecastReturn(),
        "benchmarkFit", benchmarkFit(portfolio.benchmarkFit()),
        "assets", assets(portfolio));
  }

  private static Map<String, Object> benchmarkFit(DistributionFit fit) {
    SkewNormalDistribution law = fit.distribution();
    return ImmutableMap.of(
        "location", law.location(),
        "scale", law.scale(),
        "shape", law.shape(),
        "logLikelihood", fit.logLikelihood(),
        "likelihoodRatio", fit.likelihoodRatio(),
        "onBound", fit.onBound());
  }

  private static Map<String, Object> assets(HpcaPortfolio portfolio) {
    var assets = ImmutableMap.<String, Object>builder();
    for (Map.Entry<String, Double> ranked : portfolio.distances().entrySet()) {
      AssetParameters parameters = portfolio.model().asset(ranked.getKey());
      assets.put(
          ranked.getKey(),
          ImmutableMap.of(
              "distance", ranked.getValue(),
              "correlation", parameters.correlation(),
              "location", parameters.location(),
              "volatility", parameters.volatility()));
    }
    return assets.buildOrThrow();
  }
}
