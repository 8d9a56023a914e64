package io.hpca.skew.kernel;

import io.hpca.core.data.Returns;
import java.util.Arrays;

/**
 * Spearman's correlations of many assets of a short window at once.
 *
 * <p>A return's rank is the number of returns below it. Comparing every pair is quadratic, but the
 * loops run across assets and the JIT vectorises them, so up to {@link #LONGEST} periods it beats
 * ranking one asset after another. Returns are first rounded to 15-bit keys, two periods to an int.
 * Distinct keys keep the returns' order, so the result is exact. An asset with two equal keys gets
 * no result here, and is left to {@link RankCorrelation}.
 *
 * <p>An instance belongs to one thread, which keeps its buffers from fit to fit.
 */
public final class BlockRanks {
  private static final int LONGEST = 80;

  /** Fewer assets do not fill the vectors. */
  private static final int NARROWEST = 32;

  private static final int HIGHEST_KEY = 0x7fff;
  private static final int MIDDLE_KEY = HIGHEST_KEY / 2;
  private static final int UPPER = 0x10000;
  private static final int BOTH_HALVES = UPPER + 1;
  private static final int CARRIES = BOTH_HALVES << 15;

  /** Doubles of this size are whole numbers, so adding it rounds, and the low bits hold the sum. */
  private static final double ROUNDER = 0x1.8p52;

  /** The keys span this many standard deviations each way, and the outer two take the rest. */
  private static final double HALF_SPAN = 3;

  /** The rows of keys that one loop compares: the most that the JIT still vectorises. */
  private static final int BATCH = 3;

  /** With its header such an array fills whole cache lines, so all are aligned alike. */
  private static final int WIDTH = 588;

  private static final ThreadLocal<BlockRanks> INSTANCES = ThreadLocal.withInitial(BlockRanks::new);

  private final int[][] keys = new int[LONGEST / 2 + BATCH][WIDTH];
  private final int[] probes = new int[WIDTH];
  private final int[] below = new int[WIDTH];
  private final int[] orderedPairs = new int[WIDTH];
  private final int[] weightedCounts = new int[WIDTH];
  private final double[] keysPerUnit = new double[BlockMoments.WIDEST];
  private final double[] means = new double[BlockMoments.WIDEST];
  private final double[] values = new double[BlockMoments.WIDEST];
  private final double[] packed = new double[BlockMoments.WIDEST];
  private final Runnable addKeys = this::addKeys;
  private final Runnable spread = this::spread;
  private final Runnable compare = this::compare;
  private final Runnable tally = this::tally;
  private int width;
  private double halfUnit;
  private int count;
  private int period;
  private int batchStart;
  private int referenceRank;

  private BlockRanks() {}

  /**
   * Writes the correlations of the block's first {@code count} {@code slots}, which ascend. Every
   * other entry becomes NaN, as does that of an asset which must be ranked alone.
   *
   * @param rough gets, for most of those, a value within {@link RankCorrelation#errorOfTwoPairs}
   */
  public static void correlate(
      Returns returns,
      RankCorrelation reference,
      BlockMoments block,
      int[] slots,
      int count,
      double[] correlations,
      double[] rough) {
    Arrays.fill(correlations, Double.NaN);
    Arrays.fill(rough, Double.NaN);
    int periods = returns.periods();
    if (periods > LONGEST || count < NARROWEST) {
      return;
    }
    BlockRanks ranks = INSTANCES.get();
    ranks.count = count;
    ranks.quantize(returns, block, slots);
    ranks.rank(periods, reference);
    for (int i = 0; i < count; i++) {
      int unordered = periods * (periods - 1) / 2 - ranks.orderedPairs[i];
      if (unordered <= 2) {
        (unordered == 0 ? correlations : rough)[slots[i]] =
            reference.withoutTies(ranks.weightedCounts[i]);
      }
    }
  }

  private void quantize(Returns returns, BlockMoments block, int[] slots) {
    width = slots[count - 1] + 1;
    for (int slot = 0; slot < width; slot++) {
      means[slot] = block.mean(slot);
      keysPerUnit[slot] = MIDDLE_KEY / (HALF_SPAN * Math.sqrt(block.variance(slot)));
    }
    int periods = returns.periods();
    int row = 0;
    for (; 2 * row < periods; row++) {
      boolean paired = 2 * row + 1 < periods;
      Arrays.fill(
          packed, 0, width, ROUNDER + MIDDLE_KEY + UPPER * (paired ? MIDDLE_KEY : HIGHEST_KEY));
      for (int half = 0; half < (paired ? 2 : 1); half++) {
        returns.copyPeriod(2 * row + half, block.firstAsset(), values);
        halfUnit = half == 0 ? 0.5 : 0.5 * UPPER;
        VectorLoops.run(addKeys);
      }
      int[] target = keys[row];
      for (int i = 0; i < count; i++) {
        target[i] = (int) Double.doubleToRawLongBits(packed[slots[i]]);
      }
    }
    // The highest key is below no other, so it fills up the last batch without effect.
    for (; row % BATCH != 0; row++) {
      Arrays.fill(keys[row], HIGHEST_KEY * BOTH_HALVES);
    }
  }

  /** Rounds, and clamps by (|x + h| − |x − h|)/2, since the JIT vectorises no cast or minimum. */
  private void addKeys() {
    double[] source = values;
    double[] centres = means;
    double[] scales = keysPerUnit;
    double[] target = packed;
    double unit = halfUnit;
    for (int i = 0, end = width; i < end; i++) {
      double rounded = (source[i] - centres[i]) * scales[i] + ROUNDER;
      double fromLowest = Math.abs(rounded - (ROUNDER - MIDDLE_KEY));
      target[i] += unit * (fromLowest - Math.abs(rounded - (ROUNDER + MIDDLE_KEY)));
    }
  }

  private void rank(int periods, RankCorrelation reference) {
    Arrays.fill(orderedPairs, 0);
    Arrays.fill(weightedCounts, 0);
    for (period = 0; period < periods; period++) {
      VectorLoops.run(spread);
      for (batchStart = 0; 2 * batchStart < periods; batchStart += BATCH) {
        VectorLoops.run(compare);
      }
      referenceRank = reference.referenceRank(period);
      VectorLoops.run(tally);
    }
  }

  /** Puts the period's key in both halves, raised so that less a smaller key it sets bit 15. */
  private void spread() {
    int[] row = keys[period / 2];
    int[] target = probes;
    int[] counts = below;
    int shift = period % 2 * 16;
    for (int i = 0, end = count; i < end; i++) {
      int raised = ((row[i] >>> shift) & HIGHEST_KEY) + HIGHEST_KEY;
      target[i] = raised | (raised << 16);
      counts[i] = 0;
    }
  }

  private void compare() {
    int[] a = keys[batchStart];
    int[] b = keys[batchStart + 1];
    int[] c = keys[batchStart + 2];
    int[] source = probes;
    int[] counts = below;
    for (int i = 0, end = count; i < end; i++) {
      int probe = source[i];
      counts[i] +=
          (((probe - a[i]) & CARRIES) >>> 15)
              + (((probe - b[i]) & CARRIES) >>> 15)
              + (((probe - c[i]) & CARRIES) >>> 15);
    }
  }

  private void tally() {
    int[] counts = below;
    int[] pairs = orderedPairs;
    int[] weighted = weightedCounts;
    int weight = referenceRank;
    for (int i = 0, end = count; i < end; i++) {
      int rank = (counts[i] & 0xffff) + (counts[i] >>> 16);
      pairs[i] += rank;
      weighted[i] += rank * weight;
    }
  }
}
