package io.hpca.skew.kernel;

import io.hpca.core.internal.math.Rounding;
import java.util.Arrays;

/**
 * Ranks samples of one size, on one thread, in linear time for bell-shaped data.
 *
 * <p>Values are dealt into narrow buckets, and each is compared with the few in its own. A general
 * sort is several times slower at this size, because its branches cannot be predicted.
 */
final class Ranker {
  private static final int BUCKETS_PER_VALUE = 3;

  /** The buckets span this many standard deviations each way; the outer two take the rest. */
  private static final double HALF_SPAN = 2.5;

  /** The comparisons that every value gets, however few its bucket holds. */
  private static final int FEW = 4;

  /** A bucket with more values than this is sorted and searched. */
  private static final int CROWD = 24;

  private final int[] bucketOf;
  private final int[] starts;
  private final int[] ties;
  private final double[] dealt;
  private final boolean[] sorted;

  Ranker(int size) {
    bucketOf = new int[size];
    starts = new int[BUCKETS_PER_VALUE * size + 1];
    ties = new int[size];
    sorted = new boolean[size];
    dealt = new double[size + FEW];
    Arrays.fill(dealt, Double.POSITIVE_INFINITY);
  }

  /**
   * Writes for each value the number of values below it less the number above it. That is twice its
   * rank about the mean rank, where ties share theirs. The sample's moments place the buckets.
   */
  void centredRanks(double[] sample, double mean, double deviation, int[] ranks) {
    deal(sample, mean, deviation);
    Arrays.fill(sorted, false);
    int size = ranks.length;
    long pairs = 0;
    for (int t = 0; t < size; t++) {
      ranks[t] = countBelow(sample[t] + 0.0, starts[bucketOf[t]], starts[bucketOf[t] + 1]);
      pairs += ranks[t];
    }
    if (pairs == size * (size - 1L) / 2) {
      for (int t = 0; t < size; t++) {
        ranks[t] = 2 * ranks[t] + 1 - size;
      }
      return;
    }
    // Some pair was not ordered. Tied values are those with the same count below them.
    Arrays.fill(ties, 0);
    for (int below : ranks) {
      ties[below]++;
    }
    for (int t = 0; t < size; t++) {
      ranks[t] = 2 * ranks[t] + ties[ranks[t]] - size;
    }
  }

  private void deal(double[] sample, double mean, double deviation) {
    int buckets = starts.length - 1;
    double lowest = mean - HALF_SPAN * deviation;
    double bucketsPerUnit = buckets / (2 * HALF_SPAN * deviation);
    Arrays.fill(starts, 0);
    for (int t = 0; t < bucketOf.length; t++) {
      // No value lies more than √n deviations out, so only a vast sample could leave int's range.
      double position = (sample[t] - lowest) * bucketsPerUnit;
      int nearest = bucketOf.length < 1 << 19 ? Rounding.toInt(position) : (int) position;
      int bucket = Math.max(0, Math.min(buckets - 1, nearest));
      bucketOf[t] = bucket;
      starts[bucket]++;
    }
    int total = 0;
    for (int bucket = 0; bucket < starts.length; bucket++) {
      total += starts[bucket];
      starts[bucket] = total;
    }
    for (int t = 0; t < bucketOf.length; t++) {
      // Adding 0 turns −0 into 0, so that the two tie.
      dealt[--starts[bucketOf[t]]] = sample[t] + 0.0;
    }
  }

  private int countBelow(double value, int from, int to) {
    if (to - from > CROWD) {
      return searchCrowd(value, from, to);
    }
    // Slots past the bucket hold larger values, so reading on does no harm.
    int below =
        from
            + isBelow(dealt[from], value)
            + isBelow(dealt[from + 1], value)
            + isBelow(dealt[from + 2], value)
            + isBelow(dealt[from + 3], value);
    for (int slot = from + FEW; slot < to; slot++) {
      below += isBelow(dealt[slot], value);
    }
    return below;
  }

  /** 1 or 0, read from a sign bit so that nothing branches. */
  private static int isBelow(double a, double b) {
    return (int) (Double.doubleToRawLongBits(a - b) >>> 63);
  }

  private int searchCrowd(double value, int from, int to) {
    if (!sorted[from]) {
      Arrays.sort(dealt, from, to);
      sorted[from] = true;
    }
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (dealt[middle] < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
