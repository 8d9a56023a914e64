package io.hpca.skew;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.internal.math.PairEigenvalues;
import io.hpca.core.internal.math.Skew;
import io.hpca.core.market.AssetParameters;
import io.hpca.skew.calibration.Correlations;
import io.hpca.skew.calibration.DistributionFit;
import io.hpca.skew.kernel.BlockMoments;
import io.hpca.skew.kernel.FixedShapeLikelihood;
import io.hpca.skew.kernel.Moments;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** An estimation window whose benchmark has been fitted, and whose assets can be calibrated. */
final class CalibrationWindow {
  /** Fewer returns than this are scanned before a second thread would have woken. */
  private static final long RETURNS_PER_THREAD = 100_000;

  /** One thread's pass over a range of columns. */
  interface BlockScan {
    /** Takes the next block, of which the first {@code count} slots are in its range. */
    void visit(BlockMoments block, int count);
  }

  final Returns returns;
  final double[] benchmark;
  final DistributionFit benchmarkFit;

  /** σ_B². */
  final double benchmarkVariance;

  /** c, the variance of the benchmark's standard skew-normal. */
  final double skewVariance;

  private final boolean skewNormal;
  private final int threads;

  /** By column, those that the selection has found, which the survey need not find again. */
  private final double[] rankCorrelations;

  CalibrationWindow(
      Returns returns,
      double[] benchmark,
      DistributionFit benchmarkFit,
      boolean skewNormal,
      int threads) {
    this.returns = returns;
    this.benchmark = benchmark;
    this.benchmarkFit = benchmarkFit;
    this.benchmarkVariance =
        benchmarkFit.distribution().scale() * benchmarkFit.distribution().scale();
    this.skewVariance = Skew.variance(benchmarkFit.distribution().shape());
    this.skewNormal = skewNormal;
    this.threads = threads;
    rankCorrelations = new double[skewNormal ? returns.assetCount() : 0];
    Arrays.fill(rankCorrelations, Double.NaN);
  }

  /**
   * Passes over all assets in column order, with one new scan for each thread, and returns them.
   */
  <S extends BlockScan> List<S> scan(Supplier<S> scans) {
    long assets = returns.assetCount();
    long worthwhile = Math.min(assets, assets * returns.periods() / RETURNS_PER_THREAD);
    int parts = (int) Math.max(1, Math.min(threads, worthwhile));
    if (parts == 1) {
      return List.of(scan(scans.get(), 0, (int) assets));
    }
    return IntStream.range(0, parts)
        .parallel()
        .mapToObj(
            part ->
                scan(
                    scans.get(),
                    (int) (assets * part / parts),
                    (int) (assets * (part + 1) / parts)))
        .toList();
  }

  private <S extends BlockScan> S scan(S scan, int from, int to) {
    int blocks = (to - from - 1) / BlockMoments.WIDEST + 1;
    int width = (to - from - 1) / blocks + 1;
    var block = new BlockMoments(returns, benchmark, width);
    for (int first = from; first < to; first += width) {
      block.measure(first);
      scan.visit(block, Math.min(width, to - first));
    }
    return scan;
  }

  /** The distance of an asset's eigenvalues from those of a perfect tracker. */
  double distance(double volatility, double correlation) {
    return skewVariance
        * PairEigenvalues.distance(benchmarkVariance, volatility * volatility, correlation);
  }

  /** A new estimator, for one thread, of the assets that vary and have every return. */
  AssetEstimator estimator() {
    return skewNormal
        ? new SkewNormalEstimator(
            returns, benchmark, benchmarkFit.distribution().shape(), rankCorrelations)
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
    var likelihood = new FixedShapeLikelihood(asset.length);
    likelihood.load(asset, moments.mean(), moments.deviation());
    likelihood.maximise(Skew.assetShapes(shape).applyAsDouble(correlation));
    double volatility = likelihood.scale() / Skew.stretch(skewVariance, correlation);
    return new AssetParameters(likelihood.location(), volatility, correlation);
  }
}
