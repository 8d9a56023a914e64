package io.hpca.skew;

import com.google.common.collect.ImmutableMap;
import io.hpca.core.internal.fit.FitWindow;
import io.hpca.core.market.AssetParameters;
import io.hpca.core.market.MarketModel;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.skew.kernel.BlockMoments;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every asset of a window, calibrated, with the reason for each one that is not eligible. */
final class MarketSurvey {
  private static final long LEADING_BITS = -1L << Integer.SIZE;

  private final CalibrationWindow window;
  private final List<String> names;
  private final @Nullable AssetParameters[] parameters;
  private final @Nullable LeftOutReason[] reasons;

  MarketSurvey(CalibrationWindow window, BitSet excluded) {
    this.window = window;
    this.names = window.returns.assetNames();
    this.parameters = new AssetParameters[names.size()];
    this.reasons = new LeftOutReason[names.size()];
    window.scan(
        () -> {
          AssetEstimator estimator = window.estimator();
          return (block, count) -> calibrate(estimator, block, count);
        });
    excluded.stream().forEach(column -> reasons[column] = LeftOutReason.EXCLUDED);
  }

  /** Threads write separate columns. */
  private void calibrate(AssetEstimator estimator, BlockMoments block, int count) {
    int[] slots = new int[count];
    int regular = 0;
    for (int slot = 0; slot < count; slot++) {
      double variance = block.variance(slot);
      if (Double.isNaN(variance) || FitWindow.isConstant(block.mean(slot), variance)) {
        int column = block.firstAsset() + slot;
        reasons[column] = Double.isNaN(variance) ? LeftOutReason.GAP : LeftOutReason.CONSTANT;
        parameters[column] = window.calibrateIrregular(column).orElse(null);
      } else {
        slots[regular++] = slot;
      }
    }
    AssetParameters[] assets = estimator.calibrate(block, slots, regular);
    for (int i = 0; i < regular; i++) {
      int column = block.firstAsset() + slots[i];
      parameters[column] = assets[i];
      reasons[column] =
          assets[i].correlation() > 0 ? null : LeftOutReason.NOT_POSITIVELY_CORRELATED;
    }
  }

  /** The eligible assets, nearest first. */
  private List<Candidate> ranking() {
    Candidate[] eligible = new Candidate[names.size()];
    long[] keys = new long[eligible.length];
    int count = 0;
    for (int column = 0; column < reasons.length; column++) {
      AssetParameters asset = parameters[column];
      if (reasons[column] == null && asset != null) {
        double distance = window.distance(asset.volatility(), asset.correlation());
        eligible[column] = new Candidate(column, distance, asset);
        keys[count++] = (Double.doubleToRawLongBits(distance) & LEADING_BITS) | column;
      }
    }
    // Sorting numbers is quicker than sorting objects, and leaves the exact sort a single pass.
    keys = sortedByLeadingBits(Arrays.copyOf(keys, count));
    List<Candidate> ranking = new ArrayList<>(count);
    for (int rank = 0; rank < count; rank++) {
      ranking.add(eligible[(int) keys[rank]]);
    }
    Collections.sort(ranking);
    return ranking;
  }

  /** A radix sort, since a comparison of two distances is a branch that cannot be predicted. */
  private static long[] sortedByLeadingBits(long[] keys) {
    long[] sorted = keys;
    for (int shift = Integer.SIZE; shift < Long.SIZE; shift += Byte.SIZE) {
      int[] starts = new int[257];
      for (long key : sorted) {
        starts[((int) (key >>> shift) & 0xff) + 1]++;
      }
      for (int digit = 1; digit < starts.length; digit++) {
        starts[digit] += starts[digit - 1];
      }
      long[] dealt = new long[keys.length];
      for (long key : sorted) {
        dealt[starts[(int) (key >>> shift) & 0xff]++] = key;
      }
      sorted = dealt;
    }
    return sorted;
  }

  Map<String, Double> distances() {
    var byName = ImmutableMap.<String, Double>builderWithExpectedSize(names.size());
    ranking().forEach(asset -> byName.put(names.get(asset.column()), asset.distance()));
    return byName.buildOrThrow();
  }

  Map<String, LeftOutReason> leftOut() {
    var byName = ImmutableMap.<String, LeftOutReason>builder();
    for (int column = 0; column < reasons.length; column++) {
      LeftOutReason reason = reasons[column];
      if (reason != null) {
        byName.put(names.get(column), reason);
      }
    }
    return byName.buildOrThrow();
  }

  MarketModel modelInColumnOrder() {
    return model(List.of());
  }

  /** The eligible assets come first, and the others follow in column order. */
  MarketModel modelNearestFirst() {
    return model(ranking());
  }

  private MarketModel model(List<Candidate> leading) {
    var assets = ImmutableMap.<String, AssetParameters>builderWithExpectedSize(names.size());
    var listed = new BitSet(names.size());
    for (Candidate asset : leading) {
      assets.put(names.get(asset.column()), asset.parameters());
      listed.set(asset.column());
    }
    for (int column = 0; column < parameters.length; column++) {
      AssetParameters asset = parameters[column];
      if (asset != null && !listed.get(column)) {
        assets.put(names.get(column), asset);
      }
    }
    return MarketModel.of(window.benchmarkFit.distribution(), assets.buildOrThrow());
  }
}
