package io.hpca.skew.kernel;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.math.Rounding;
import java.util.Arrays;

/**
 * Spearman's correlations of many assets of a short window at once.
 *
 * <p>A sorting network makes the same exchanges whatever the data, so its loops run across assets
 * and the JIT vectorises them. Each return is rounded to a key, whose low bits carry the
 * reference's rank in that period. Distinct keys keep the returns' order, so the result is exact.
 * An asset with two equal keys gets no result here, and is left to {@link RankCorrelation}.
 *
 * <p>An instance belongs to one thread, which keeps its buffers from fit to fit.
 */
public final class BlockRanks {
  /** Beyond this, too few bits are left to keep an asset's keys apart. */
  private static final int LONGEST = 256;

  /** Fewer assets do not fill the vectors. */
  private static final int NARROWEST = 32;

  /** With its header such an array fills whole cache lines, so all are aligned alike. */
  private static final int WIDTH = 588;

  private static final int KEY_OF_MEAN = 1 << 30;

  private static final ThreadLocal<BlockRanks> INSTANCES = ThreadLocal.withInitial(BlockRanks::new);

  private final int[] weightedTags = new int[WIDTH];

  /** Below 0 for an asset with two equal keys. */
  private final int[] ties = new int[WIDTH];

  private final double[] keysPerUnit = new double[BlockMoments.WIDEST];
  private final double[] means = new double[BlockMoments.WIDEST];
  private final double[] values = new double[BlockMoments.WIDEST];
  private final Runnable round = this::round;
  private final Runnable exchange = this::exchange;
  private final Runnable tally = this::tally;

  /** By period, or once sorted by rank, and then by asset. */
  private int[][] keys = {};

  private int width;
  private int count;
  private int tag;
  private int tagBits;
  private int lower;
  private int upper;

  private BlockRanks() {}

  /**
   * Writes the correlations of the block's first {@code count} {@code slots}, which ascend, at
   * their columns, but for the assets that must be ranked alone.
   */
  public static void correlate(
      Returns returns,
      RankCorrelation reference,
      BlockMoments block,
      int[] slots,
      int count,
      double[] correlations) {
    int periods = returns.periods();
    if (periods > LONGEST || count < NARROWEST) {
      return;
    }
    BlockRanks ranks = INSTANCES.get();
    ranks.count = count;
    ranks.quantize(returns, reference, block, slots);
    ranks.sort(periods);
    ranks.weighTags(periods);
    int lifts = periods * (periods * (periods - 1) / 2);
    for (int i = 0; i < count; i++) {
      if (ranks.ties[i] >= 0) {
        correlations[block.firstAsset() + slots[i]] =
            reference.withoutTies(ranks.weightedTags[i] - lifts);
      }
    }
  }

  /** A tag is the reference's centred rank, lifted above 0 by the number of periods. */
  private void quantize(
      Returns returns, RankCorrelation reference, BlockMoments block, int[] slots) {
    int periods = returns.periods();
    if (keys.length < periods) {
      keys = new int[periods][WIDTH];
    }
    tagBits = Integer.SIZE - Integer.numberOfLeadingZeros(2 * periods - 1);
    width = slots[count - 1] + 1;
    // No return lies √n standard deviations from the mean, so every key is a positive int.
    for (int slot = 0; slot < width; slot++) {
      means[slot] = block.mean(slot);
      keysPerUnit[slot] = KEY_OF_MEAN / Math.sqrt(periods * block.variance(slot));
    }
    for (int t = 0; t < periods; t++) {
      returns.copyPeriod(t, block.firstAsset(), values);
      tag = reference.referenceRank(t) + periods;
      VectorLoops.run(round);
      gather(slots, keys[t]);
    }
  }

  /** Leaves each key in the low bits of a double, since the JIT vectorises no cast. */
  private void round() {
    double[] row = values;
    double[] centres = means;
    double[] scales = keysPerUnit;
    double aboveTag = Rounding.SHIFT * (1 << tagBits);
    double tagged = Rounding.SHIFT + KEY_OF_MEAN + tag;
    for (int i = 0, end = width; i < end; i++) {
      row[i] = (((row[i] - centres[i]) * scales[i] + aboveTag) - aboveTag) + tagged;
    }
  }

  private void gather(int[] slots, int[] row) {
    for (int i = 0, end = count; i < end; i++) {
      row[i] = (int) Double.doubleToRawLongBits(values[slots[i]]);
    }
  }

  /** Batcher's merge exchange, which sorts any number of rows. */
  private void sort(int periods) {
    int top = Integer.highestOneBit(periods - 1);
    for (int bit = top; bit > 0; bit /= 2) {
      exchangeAll(periods, bit, bit, 0);
      for (int span = top; span > bit; span /= 2) {
        exchangeAll(periods, span - bit, bit, bit);
      }
    }
  }

  private void exchangeAll(int periods, int distance, int bit, int wanted) {
    for (lower = 0, upper = distance; upper < periods; lower++, upper++) {
      if ((lower & bit) == wanted) {
        VectorLoops.run(exchange);
      }
    }
  }

  /** By arithmetic, since JDK 17 vectorises no minimum. */
  private void exchange() {
    int[] low = keys[lower];
    int[] high = keys[upper];
    for (int i = 0, end = count; i < end; i++) {
      int first = low[i];
      int second = high[i];
      int rise = second - first;
      int fall = rise & (rise >> 31);
      low[i] = first + fall;
      high[i] = second - fall;
    }
  }

  private void weighTags(int periods) {
    Arrays.fill(weightedTags, 0);
    Arrays.fill(ties, 0);
    for (upper = 1; upper < periods; upper++) {
      VectorLoops.run(tally);
    }
  }

  private void tally() {
    int[] before = keys[upper - 1];
    int[] row = keys[upper];
    int[] weighted = weightedTags;
    int[] tied = ties;
    int rank = upper;
    int tagMask = (1 << tagBits) - 1;
    for (int i = 0, end = count; i < end; i++) {
      int key = row[i];
      weighted[i] += rank * (key & tagMask);
      tied[i] |= key - (before[i] | tagMask) - 1;
    }
  }
}
