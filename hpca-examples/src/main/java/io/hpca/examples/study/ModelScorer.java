package io.hpca.examples.study;

import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.market.AssetParameters;
import io.hpca.core.market.MarketModel;
import io.hpca.core.tracking.Portfolio;
import io.hpca.examples.study.WindowScore.Model;
import io.hpca.skew.HpcaPortfolio;
import io.hpca.skew.calibration.Correlations;
import io.hpca.skew.calibration.SkewNormalCalibrator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Scores a portfolio as the paper does: normal hPCA by the normal model, and every other strategy
 * by the skew-normal model of its window.
 *
 * <p>It calibrates the holdings alone. The model of an hPCA fit would cost every asset, and lacks
 * those with a negative correlation, which an optimiser may hold.
 */
final class ModelScorer {
  private static final SkewNormalCalibrator CALIBRATOR = SkewNormalCalibrator.maximumLikelihood();

  private ModelScorer() {}

  static Optional<Model> score(Portfolio portfolio, Returns window, double state) {
    Map<String, Double> weights = portfolio.weights();
    double[] benchmark = window.benchmark();
    if (weights.keySet().stream().anyMatch(asset -> FitWindow.isConstant(window.asset(asset)))) {
      return Optional.empty();
    }
    SkewNormalDistribution law;
    if (portfolio instanceof HpcaPortfolio hpca) {
      law = hpca.benchmarkFit().distribution();
      if (law.shape() == 0) {
        // Without skew the state has no effect.
        double error = hpca.exPostTrackingError();
        return Optional.of(
            new Model(error, hpca.forecastReturn(), state, error, hpca.forecastReturn()));
      }
    } else if (benchmark.length < FitWindow.LEAST_PERIODS || FitWindow.isConstant(benchmark)) {
      return Optional.empty();
    } else {
      law = CALIBRATOR.fit(benchmark).distribution();
    }
    var assets = new LinkedHashMap<String, AssetParameters>();
    for (String asset : weights.keySet()) {
      assets.put(asset, calibrate(asset, window.asset(asset), benchmark, law));
    }
    MarketModel model = MarketModel.of(law, assets);
    return Optional.of(
        new Model(
            model.exPostTrackingError(weights),
            model.forecastReturn(weights, 0),
            state,
            model.exAnteTrackingError(weights, state),
            model.forecastReturn(weights, state)));
  }

  private static AssetParameters calibrate(
      String name, double[] returns, double[] benchmark, SkewNormalDistribution law) {
    double correlation = Correlations.spearman(returns, benchmark);
    // An asset of unit volatility shows which shape and scale this correlation implies.
    SkewNormalDistribution unit =
        MarketModel.of(law, Map.of(name, new AssetParameters(0, 1, correlation)))
            .distribution(name);
    SkewNormalDistribution fitted = CALIBRATOR.fitAtShape(returns, unit.shape()).distribution();
    return new AssetParameters(fitted.location(), fitted.scale() / unit.scale(), correlation);
  }
}
