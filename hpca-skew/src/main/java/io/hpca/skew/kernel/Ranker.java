package io.hpca.skew.kernel;

import java.util.Arrays;

/**
 * Ranks samples of one size, on one thread, in linear time for bell-shaped data.
 *
 * <p>Values are dealt into narrow buckets, and each is compared with the few in its own. A general
 * sort is several times slower at this size, because its branches cannot be predicted.
 */
public final class Ranker {
  private static final int BUCKETS_PER_VALUE = 3;

  /** The buckets span this many standard deviations each way; the outer two take the rest. */
  private static final double HALF_SPAN = 2.5;

  /** A bucket with more values than this is sorted and searched. */
  private static final int FEW = 4;

  private final int[] bucketOf;
  private final int[] starts;
  private final double[] dealt;
  private final boolean[] sorted;

  public Ranker(int size) {
    bucketOf = new int[size];
    starts = new int[BUCKETS_PER_VALUE * size + 1];
    sorted = new boolean[size];
    dealt = new double[size + FEW];
    Arrays.fill(dealt, Double.POSITIVE_INFINITY);
  }

  /**
   * Writes for each value the number of values below it less the number above it. That is twice its
   * rank about the mean rank, where ties share theirs. The mean and deviation affect only speed.
   */
  public void centredRanks(double[] sample, double mean, double deviation, double[] ranks) {
    deal(sample, mean, deviation);
    Arrays.fill(sorted, false);
    int size = bucketOf.length;
    for (int t = 0; t < size; t++) {
      double value = sample[t] + 0.0;
      int from = starts[bucketOf[t]];
      int to = starts[bucketOf[t] + 1];
      if (to - from <= FEW) {
        // Slots past the bucket hold larger values, which are rightly counted as above.
        int balance =
            compare(value, dealt[from])
                + compare(value, dealt[from + 1])
                + compare(value, dealt[from + 2])
                + compare(value, dealt[from + 3]);
        ranks[t] = from + balance - (size - from - FEW);
      } else {
        ranks[t] = rankInCrowd(value, from, to);
      }
    }
  }

  private void deal(double[] sample, double mean, double deviation) {
    int buckets = starts.length - 1;
    double lowest = mean - HALF_SPAN * deviation;
    double bucketsPerUnit = buckets / (2 * HALF_SPAN * deviation);
    Arrays.fill(starts, 0);
    for (int t = 0; t < bucketOf.length; t++) {
      int bucket = (int) ((sample[t] - lowest) * bucketsPerUnit);
      bucketOf[t] = Math.max(0, Math.min(buckets - 1, bucket));
      starts[bucketOf[t]]++;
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

  /** The sign of a − b, read from sign bits so that nothing branches. */
  private static int compare(double a, double b) {
    return (int) (Double.doubleToRawLongBits(b - a) >>> 63)
        - (int) (Double.doubleToRawLongBits(a - b) >>> 63);
  }

  private int rankInCrowd(double value, int from, int to) {
    if (!sorted[from]) {
      Arrays.sort(dealt, from, to);
      sorted[from] = true;
    }
    int below = firstAtLeast(value, from, to);
    int above = bucketOf.length - firstAtLeast(Math.nextUp(value), below, to);
    return below - above;
  }

  private int firstAtLeast(double value, int from, int to) {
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
