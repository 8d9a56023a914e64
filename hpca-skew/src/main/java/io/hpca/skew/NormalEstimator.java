package io.hpca.skew;

import io.hpca.skew.kernel.BlockMoments;

/** The sample mean, the standard deviation with divisor n − 1, and Pearson's correlation. */
final class NormalEstimator implements AssetEstimator {
  private final double besselFactor;
  private double location;
  private double variance;

  NormalEstimator(int periods) {
    besselFactor = periods / (periods - 1.0);
  }

  @Override
  public double correlation(BlockMoments block, int slot) {
    return block.correlation(slot);
  }

  @Override
  public double leastVarianceRatio(double correlation) {
    return besselFactor;
  }

  @Override
  public double start(BlockMoments block, int slot, double correlation) {
    location = block.mean(slot);
    variance = besselFactor * block.variance(slot);
    return variance;
  }

  @Override
  public void finish() {}

  @Override
  public double location() {
    return location;
  }

  @Override
  public double volatility() {
    return Math.sqrt(variance);
  }
}
