package io.hpca.solvers.internal.qp;

/**
 * The ratio test of a {@link ParametricQp}: what first reaches the end of its range along a step.
 * It also keeps ties and rounding from leading the events round in a circle.
 */
final class NextEvent {
  static final int NONE = -1;

  /** An event that the whole step passes by no more than this is none. */
  private static final double ROUNDING = 1e-15;

  private static final int MOST_IDLE_EVENTS = 12;
  private static final double GOLDEN_RATIO = 0.6180339887498949;

  /** A weight's slot, or the number of slots plus a row. */
  int index = NONE;

  /** How far along the step it comes. */
  double share;

  boolean isUpwards;

  private double limit;
  private double leastRate;

  // The reverse of the last event, which only rounding could make the next.
  private int barred = NONE;
  private boolean isBarredUpwards;

  private int idleEvents;
  private double unevenness;

  /** Starts the test of a step that ends at 1. */
  void beginStep() {
    idleEvents = index != NONE && share == 0 ? idleEvents + 1 : 0;
    barred = index;
    isBarredUpwards = !isUpwards;
    index = NONE;
    limit = 1;
    share = limit;
    leastRate = 0;
  }

  /** Starts the test of a step with no end, along which slower rates than this are rounding. */
  void beginRay(double slowest) {
    beginStep();
    barred = NONE;
    limit = Double.POSITIVE_INFINITY;
    share = limit;
    leastRate = slowest;
  }

  void consider(int candidate, boolean upwards, double room, double rate) {
    if (room < share * rate
        && rate > leastRate
        && limit * rate - room > ROUNDING
        && (candidate != barred || upwards != isBarredUpwards)) {
      share = Math.max(0, room) / rate;
      index = candidate;
      isUpwards = upwards;
    }
  }

  /** Whether many events in a row have gone nowhere. */
  boolean isCircling() {
    return idleEvents > MOST_IDLE_EVENTS;
  }

  void forget() {
    index = NONE;
    idleEvents = 0;
  }

  /** A move off the end of a range, of an uneven size so that no two events fall together. */
  double inwards(double value, double least, double most, double miss) {
    if (value > least && value < most) {
      return 0;
    }
    unevenness += GOLDEN_RATIO - (int) (unevenness + GOLDEN_RATIO);
    double depth = (1 + unevenness) / 3 * Math.min(Math.abs(miss) + 1e-10, most - least);
    return value <= least ? depth : -depth;
  }
}
