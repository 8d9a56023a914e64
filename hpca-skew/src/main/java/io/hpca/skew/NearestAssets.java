package io.hpca.skew;

import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.internal.math.PairEigenvalues;
import io.hpca.core.market.AssetParameters;
import io.hpca.skew.kernel.BlockMoments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Finds the k eligible assets with the smallest distance, and calibrates as few others as it can.
 *
 * <p>An asset is dropped as soon as a lower bound on its distance exceeds that of the k-th nearest
 * so far. The bounds are exact, so neither they nor the number of threads can change the result.
 */
final class NearestAssets implements CalibrationWindow.BlockScan {
  /** Shrinks a bound by more than any rounding error in it or in the distance. */
  private static final double MARGIN = 1 - 1e-9;

  private final CalibrationWindow window;
  private final double benchmarkVariance;
  private final BitSet excluded;
  private final int k;
  private final AssetEstimator estimator;
  private final Shortlist shortlist;
  private final List<Candidate> found = new ArrayList<>();

  /** The k-th distance so far, before its factor c. */
  private double limit = Double.POSITIVE_INFINITY;

  private NearestAssets(CalibrationWindow window, BitSet excluded, int k) {
    this.window = window;
    this.benchmarkVariance = window.benchmarkVariance;
    this.excluded = excluded;
    this.k = Math.min(k, window.returns.assetCount());
    this.estimator = window.estimator();
    this.shortlist = new Shortlist(this.k);
  }

  /** The k nearest eligible assets, nearest first, or all of them if there are fewer. */
  static List<Candidate> of(CalibrationWindow window, BitSet excluded, int k) {
    List<Candidate> found = new ArrayList<>();
    for (NearestAssets part : window.scan(() -> new NearestAssets(window, excluded, k))) {
      found.addAll(part.found);
    }
    Collections.sort(found);
    return found.subList(0, Math.min(k, found.size()));
  }

  @Override
  public void visit(BlockMoments block, int count) {
    var visited = new BitSet(count);
    if (found.size() < k && k < count / 2) {
      int[] likeliest = likeliest(block, count);
      Arrays.sort(likeliest);
      consider(block, likeliest, likeliest.length);
      for (int slot : likeliest) {
        visited.set(slot);
      }
    }
    double mostVariance = mostVariance();
    int[] slots = new int[count];
    int near = 0;
    for (int slot = 0; slot < count; slot++) {
      if (block.variance(slot) <= mostVariance && !visited.get(slot) && isUsable(block, slot)) {
        slots[near++] = slot;
      }
    }
    consider(block, slots, near);
  }

  /** The k nearest by sample moments, which make the limit tight from the outset. */
  private int[] likeliest(BlockMoments block, int count) {
    var likeliest = new Shortlist(k);
    double perSkewVariance = 1 / window.skewVariance;
    double limitOfGuess = Double.POSITIVE_INFINITY;
    for (int slot = 0; slot < count; slot++) {
      double guess =
          PairEigenvalues.roughSquaredDistance(
              benchmarkVariance,
              block.variance(slot) * perSkewVariance,
              block.covariance(slot) * perSkewVariance);
      if (guess < limitOfGuess && isUsable(block, slot)) {
        likeliest.offer(slot, guess);
        limitOfGuess = likeliest.limit();
      }
    }
    return likeliest.columns();
  }

  /** A missing value has ruled the asset out before, since no comparison holds for NaN. */
  private boolean isUsable(BlockMoments block, int slot) {
    return !excluded.get(block.firstAsset() + slot)
        && !FitWindow.isConstant(block.mean(slot), block.variance(slot));
  }

  private void consider(BlockMoments block, int[] slots, int count) {
    estimator.expect(block, slots, count);
    double mostVariance = mostVariance();
    for (int i = 0; i < count; i++) {
      int slot = slots[i];
      double variance = block.variance(slot);
      if (variance > mostVariance) {
        continue;
      }
      double correlation = estimator.correlation(block, slot);
      if (correlation > 0
          && !tooFar(variance * estimator.leastVarianceRatio(correlation), correlation)
          && !tooFar(estimator.start(block, slot, correlation), correlation)) {
        estimator.finish();
        offer(block.firstAsset() + slot, correlation);
        mostVariance = mostVariance();
      }
    }
  }

  /** More is too far at any correlation: λ₁ + λ₂ = σ_B² + σ², so d ≥ (σ² − σ_B²)/√2. */
  private double mostVariance() {
    return (benchmarkVariance + Math.sqrt(2) * limit) / (MARGIN * estimator.leastVarianceRatio(1));
  }

  /** At a given correlation both eigenvalues grow with σ². */
  private boolean tooFar(double leastVariance, double correlation) {
    double first = PairEigenvalues.larger(benchmarkVariance, leastVariance, correlation);
    double second = PairEigenvalues.smaller(benchmarkVariance, leastVariance, correlation, first);
    double excess = Math.max(0, MARGIN * first - 2 * benchmarkVariance);
    return MARGIN * (excess * excess + second * second) > limit * limit;
  }

  private void offer(int column, double correlation) {
    double volatility = estimator.volatility();
    double distance = window.distance(volatility, correlation);
    if (shortlist.offer(column, distance)) {
      var parameters = new AssetParameters(estimator.location(), volatility, correlation);
      found.add(new Candidate(column, distance, parameters));
      limit = shortlist.limit() / window.skewVariance;
    }
  }
}
