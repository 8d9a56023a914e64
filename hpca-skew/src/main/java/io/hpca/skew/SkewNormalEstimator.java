package io.hpca.skew;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.math.Skew;
import io.hpca.skew.kernel.BlockMoments;
import io.hpca.skew.kernel.ColumnReader;
import io.hpca.skew.kernel.FixedShapeLikelihood;
import io.hpca.skew.kernel.RankCorrelation;

/** Spearman's correlation, then maximum likelihood at the shape which that correlation implies. */
final class SkewNormalEstimator implements AssetEstimator {
  private final ColumnReader columns;
  private final double benchmarkShape;
  private final double skewVariance;
  private final RankCorrelation ranks;
  private final FixedShapeLikelihood likelihood;
  private double[] sample = {};
  private double stretch;

  SkewNormalEstimator(Returns returns, double[] benchmark, double benchmarkShape) {
    columns = new ColumnReader(returns);
    this.benchmarkShape = benchmarkShape;
    skewVariance = Skew.variance(benchmarkShape);
    ranks = new RankCorrelation(benchmark);
    likelihood = new FixedShapeLikelihood(benchmark.length);
  }

  @Override
  public double correlation(BlockMoments block, int slot, int column) {
    sample = columns.read(column);
    return ranks.with(sample, block.mean(slot), Math.sqrt(block.variance(slot)));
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
    likelihood.load(sample, block.mean(slot), Math.sqrt(block.variance(slot)));
    likelihood.start(Skew.assetShape(benchmarkShape, skewVariance, correlation));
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
}
