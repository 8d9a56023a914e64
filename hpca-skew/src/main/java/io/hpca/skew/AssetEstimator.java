package io.hpca.skew;

import io.hpca.skew.kernel.BlockMoments;

/**
 * Estimates one asset after another on one thread, in stages of rising cost so that the selector
 * can stop early. {@code slot} is the asset's place in the block.
 */
interface AssetEstimator {
  /** ρ. */
  double correlation(BlockMoments block, int slot, int column);

  /**
   * A lower bound on σ² over the sample variance (divisor n). It is least at a correlation of 1.
   */
  double leastVarianceRatio(double correlation);

  /** Begins on the asset whose correlation was taken last, and gives a tight lower bound on σ². */
  double start(BlockMoments block, int slot, double correlation);

  /** Completes that estimate of μ and σ. */
  void finish();

  double location();

  double volatility();
}
