package io.hpca.solvers.internal.qp;

/** The few moves with the lowest estimates, lowest first. A move sells one asset and buys one. */
public final class MoveRanking {
  /** Stands for the missing side of a move that only buys or only sells. */
  public static final int NONE = -1;

  private final double[] estimates;
  private final int[] outs;
  private final int[] ins;
  private int size;

  public MoveRanking(int capacity) {
    estimates = new double[capacity];
    outs = new int[capacity];
    ins = new int[capacity];
  }

  /** The estimate that a move must undercut to get on the list. */
  public double threshold() {
    return size < estimates.length ? Double.POSITIVE_INFINITY : estimates[size - 1];
  }

  public void offer(double estimate, int out, int in) {
    if (!(estimate < threshold())) {
      return;
    }
    int last = size < estimates.length ? size++ : size - 1;
    int rank = 0;
    for (int end = last; rank < end; ) {
      int middle = (rank + end) >>> 1;
      if (estimates[middle] > estimate) {
        end = middle;
      } else {
        rank = middle + 1;
      }
    }
    System.arraycopy(estimates, rank, estimates, rank + 1, last - rank);
    System.arraycopy(outs, rank, outs, rank + 1, last - rank);
    System.arraycopy(ins, rank, ins, rank + 1, last - rank);
    estimates[rank] = estimate;
    outs[rank] = out;
    ins[rank] = in;
  }

  /** Offers every move to another list, and empties this one. */
  public void pourInto(MoveRanking other) {
    for (int rank = 0; rank < size; rank++) {
      other.offer(estimates[rank], outs[rank], ins[rank]);
    }
    size = 0;
  }

  public int size() {
    return size;
  }

  public double estimate(int rank) {
    return estimates[rank];
  }

  public int out(int rank) {
    return outs[rank];
  }

  public int in(int rank) {
    return ins[rank];
  }
}
