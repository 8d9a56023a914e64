package io.hpca.skew;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.internal.math.Skew;
import io.hpca.core.market.AssetParameters;
import io.hpca.skew.calibration.Correlations;
import io.hpca.skew.calibration.DistributionFit;
import io.hpca.skew.kernel.FixedShapeLikelihood;
import io.hpca.skew.kernel.Moments;
import java.util.Arrays;
import java.util.Optional;

/** An estimation window whose benchmark has been fitted, and whose assets can be calibrated. */
final class CalibrationWindow {
  final Returns returns;
  final double[] benchmark;
  final DistributionFit benchmarkFit;
  private final boolean skewNormal;

  CalibrationWindow(
      Returns returns, double[] benchmark, DistributionFit benchmarkFit, boolean skewNormal) {
    this.returns = returns;
    this.benchmark = benchmark;
    this.benchmarkFit = benchmarkFit;
    this.skewNormal = skewNormal;
  }

  /** A new estimator, for one thread, of the assets that vary and have every return. */
  AssetEstimator estimator() {
    return skewNormal
        ? new SkewNormalEstimator(returns, benchmark, benchmarkFit.distribution().shape())
        : new NormalEstimator(benchmark.length);
  }

  /** Calibrates an asset that is constant or has missing values, unless too few returns remain. */
  Optional<AssetParameters> calibrateIrregular(int column) {
    double[] asset = new double[benchmark.length];
    double[] index = new double[benchmark.length];
    int present = 0;
    for (int t = 0; t < benchmark.length; t++) {
      asset[present] = returns.get(t, column);
      index[present] = benchmark[t];
      present += Double.isNaN(asset[present]) ? 0 : 1;
    }
    return present < FitWindow.LEAST_PERIODS
        ? Optional.empty()
        : Optional.of(calibrate(Arrays.copyOf(asset, present), Arrays.copyOf(index, present)));
  }

  private AssetParameters calibrate(double[] asset, double[] index) {
    Moments moments = Moments.of(asset);
    if (FitWindow.isConstant(asset)) {
      return new AssetParameters(moments.mean(), Double.MIN_NORMAL, 0);
    }
    boolean flat = FitWindow.isConstant(index);
    if (!skewNormal) {
      double deviation = moments.deviation() * Math.sqrt(asset.length / (asset.length - 1.0));
      return new AssetParameters(
          moments.mean(), deviation, flat ? 0 : Correlations.pearson(asset, index));
    }
    double correlation = flat ? 0 : Correlations.spearman(index, asset);
    double shape = benchmarkFit.distribution().shape();
    double skewVariance = Skew.variance(shape);
    var likelihood = new FixedShapeLikelihood(asset.length);
    likelihood.load(asset, moments.mean(), moments.deviation());
    likelihood.maximise(Skew.assetShape(shape, skewVariance, correlation));
    double volatility = likelihood.scale() / Skew.stretch(skewVariance, correlation);
    return new AssetParameters(likelihood.location(), volatility, correlation);
  }
}
