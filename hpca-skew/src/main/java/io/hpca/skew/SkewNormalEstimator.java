package io.hpca.skew;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.math.Skew;
import io.hpca.core.market.AssetParameters;
import io.hpca.skew.kernel.BlockLikelihoods;
import io.hpca.skew.kernel.BlockMoments;
import io.hpca.skew.kernel.BlockRanks;
import io.hpca.skew.kernel.ColumnReader;
import io.hpca.skew.kernel.FixedShapeLikelihood;
import io.hpca.skew.kernel.RankCorrelation;
import java.util.function.DoubleUnaryOperator;

/** Spearman's correlation, then maximum likelihood at the shape which that correlation implies. */
final class SkewNormalEstimator implements AssetEstimator {
  private final Returns returns;
  private final ColumnReader columns;
  private final DoubleUnaryOperator shapeAt;
  private final double skewVariance;
  private final RankCorrelation ranks;
  private final FixedShapeLikelihood likelihood;
  private final double[] correlations;
  private double stretch;

  /**
   * Makes an estimator for one thread.
   *
   * @param correlations by column, with NaN for each that no estimator has found yet
   */
  SkewNormalEstimator(
      Returns returns, double[] benchmark, double benchmarkShape, double[] correlations) {
    this.returns = returns;
    this.correlations = correlations;
    columns = new ColumnReader(returns);
    shapeAt = Skew.assetShapes(benchmarkShape);
    skewVariance = Skew.variance(benchmarkShape);
    ranks = new RankCorrelation(benchmark);
    likelihood = new FixedShapeLikelihood(benchmark.length);
  }

  @Override
  public void expect(BlockMoments block, int[] slots, int count) {
    int[] unknown = new int[count];
    int size = 0;
    for (int i = 0; i < count; i++) {
      unknown[size] = slots[i];
      size += Double.isNaN(correlations[block.firstAsset() + slots[i]]) ? 1 : 0;
    }
    BlockRanks.correlate(returns, ranks, block, unknown, size, correlations);
  }

  @Override
  public double correlation(BlockMoments block, int slot) {
    int column = block.firstAsset() + slot;
    if (Double.isNaN(correlations[column])) {
      correlations[column] =
          ranks.with(sample(block, slot), block.mean(slot), Math.sqrt(block.variance(slot)));
    }
    return correlations[column];
  }

  private double[] sample(BlockMoments block, int slot) {
    return columns.read(block.firstAsset() + slot);
  }

  /**
   * At the maximum the standardised values z have variance 1 + β·Cov(z, m(βz)), where the inverse
   * Mills ratio m decreases. That is at most 1, so the fitted scale is at least the sample's
   * standard deviation.
   */
  @Override
  public double leastVarianceRatio(double correlation) {
    double leastStretch = Skew.stretch(skewVariance, correlation);
    return 1 / (leastStretch * leastStretch);
  }

  @Override
  public double start(BlockMoments block, int slot, double correlation) {
    stretch = Skew.stretch(skewVariance, correlation);
    likelihood.load(sample(block, slot), block.mean(slot), Math.sqrt(block.variance(slot)));
    likelihood.start(shapeAt.applyAsDouble(correlation));
    double least = likelihood.leastScale() / stretch;
    return least * least;
  }

  @Override
  public void finish() {
    likelihood.finish();
  }

  @Override
  public double location() {
    return likelihood.location();
  }

  @Override
  public double volatility() {
    return likelihood.scale() / stretch;
  }

  @Override
  public AssetParameters[] calibrate(BlockMoments block, int[] slots, int count) {
    if (!BlockLikelihoods.pays(returns.periods(), count)) {
      return AssetEstimator.super.calibrate(block, slots, count);
    }
    expect(block, slots, count);
    double[] shapes = new double[count];
    for (int i = 0; i < count; i++) {
      shapes[i] = shapeAt.applyAsDouble(correlation(block, slots[i]));
    }
    double[] locations = new double[count];
    double[] scales = new double[count];
    BlockLikelihoods.maximise(returns, block, slots, shapes, locations, scales);
    var assets = new AssetParameters[count];
    for (int i = 0; i < count; i++) {
      double correlation = correlation(block, slots[i]);
      double volatility = scales[i] / Skew.stretch(skewVariance, correlation);
      assets[i] = new AssetParameters(locations[i], volatility, correlation);
    }
    return assets;
  }
}
