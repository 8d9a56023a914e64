package io.hpca.skew;

import io.hpca.skew.kernel.BlockMoments;

/**
 * Estimates one asset after another on one thread, in two stages so that the selector can skip the
 * second. {@code slot} is the asset's place in the block.
 */
interface AssetEstimator {
  /** ρ. */
  double correlation(BlockMoments block, int slot, int column);

  /** A lower bound on σ² given only the sample variance (divisor n), or the correlation too. */
  double leastVariance(double sampleVariance, double correlation);

  /** Estimates μ and σ for the asset whose correlation was taken last. */
  void estimate(BlockMoments block, int slot, double correlation);

  double location();

  double volatility();
}
