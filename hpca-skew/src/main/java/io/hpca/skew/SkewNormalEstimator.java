package io.hpca.skew;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.math.Skew;
import io.hpca.skew.kernel.BlockMoments;
import io.hpca.skew.kernel.FixedShapeLikelihood;
import io.hpca.skew.kernel.RankCorrelation;

/** Spearman's correlation, then maximum likelihood at the shape which that correlation implies. */
final class SkewNormalEstimator implements AssetEstimator {
  private final Returns returns;
  private final double benchmarkShape;
  private final double skewVariance;
  private final RankCorrelation ranks;
  private final FixedShapeLikelihood likelihood;
  private final double[] sample;
  private double stretch;

  SkewNormalEstimator(Returns returns, double[] benchmark, double benchmarkShape) {
    this.returns = returns;
    this.benchmarkShape = benchmarkShape;
    skewVariance = Skew.variance(benchmarkShape);
    ranks = new RankCorrelation(benchmark);
    likelihood = new FixedShapeLikelihood(benchmark.length);
    sample = new double[benchmark.length];
  }

  @Override
  public double correlation(BlockMoments block, int slot, int column) {
    for (int t = 0; t < sample.length; t++) {
      sample[t] = returns.get(t, column);
    }
    return ranks.with(sample, block.mean(slot), Math.sqrt(block.variance(slot)));
  }

  /**
   * At the maximum the standardised values z have variance 1 + β·Cov(z, m(βz)), where the inverse
   * Mills ratio m decreases. That is at most 1, so the fitted scale is at least the sample's
   * standard deviation.
   */
  @Override
  public double leastVariance(double sampleVariance, double correlation) {
    double leastStretch = Skew.stretch(skewVariance, correlation);
    return sampleVariance / (leastStretch * leastStretch);
  }

  @Override
  public void estimate(BlockMoments block, int slot, double correlation) {
    stretch = Skew.stretch(skewVariance, correlation);
    likelihood.load(sample, block.mean(slot), Math.sqrt(block.variance(slot)));
    likelihood.maximise(Skew.assetShape(benchmarkShape, skewVariance, correlation));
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
