package io.hpca.skew;

import io.hpca.core.market.AssetParameters;
import io.hpca.skew.kernel.BlockMoments;

/**
 * Estimates one asset after another on one thread, in stages of rising cost so that the selector
 * can stop early. {@code slot} is the asset's place in the block.
 */
interface AssetEstimator {
  /** Announces the slots that will be asked for, ascending. Each varies and has every return. */
  default void expect(BlockMoments block, int[] slots, int count) {}

  /** ρ. The block must have been announced. */
  double correlation(BlockMoments block, int slot);

  /**
   * A lower bound on σ² over the sample variance (divisor n). It is least at a correlation of 1.
   */
  double leastVarianceRatio(double correlation);

  /** Begins on an asset, and gives a tight lower bound on σ². */
  double start(BlockMoments block, int slot, double correlation);

  /** Completes that estimate of μ and σ. */
  void finish();

  double location();

  double volatility();

  /** Calibrates the first {@code count} slots in full, which must be as for {@link #expect}. */
  default AssetParameters[] calibrate(BlockMoments block, int[] slots, int count) {
    expect(block, slots, count);
    var assets = new AssetParameters[count];
    for (int i = 0; i < count; i++) {
      double correlation = correlation(block, slots[i]);
      start(block, slots[i], correlation);
      finish();
      assets[i] = new AssetParameters(location(), volatility(), correlation);
    }
    return assets;
  }
}
