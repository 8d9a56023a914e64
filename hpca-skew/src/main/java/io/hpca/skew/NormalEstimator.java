package io.hpca.skew;

import io.hpca.skew.kernel.BlockMoments;

/** The sample mean, the standard deviation with divisor n − 1, and Pearson's correlation. */
final class NormalEstimator implements AssetEstimator {
  private final double besselFactor;
  private double location;
  private double volatility;

  NormalEstimator(int periods) {
    besselFactor = periods / (periods - 1.0);
  }

  @Override
  public double correlation(BlockMoments block, int slot, int column) {
    return block.correlation(slot);
  }

  @Override
  public double leastVariance(double sampleVariance, double correlation) {
    return besselFactor * sampleVariance;
  }

  @Override
  public void estimate(BlockMoments block, int slot, double correlation) {
    location = block.mean(slot);
    volatility = Math.sqrt(besselFactor * block.variance(slot));
  }

  @Override
  public double location() {
    return location;
  }

  @Override
  public double volatility() {
    return volatility;
  }
}
