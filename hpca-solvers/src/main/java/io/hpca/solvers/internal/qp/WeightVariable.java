package io.hpca.solvers.internal.qp;

/**
 * One weight of a {@link ParametricQp}. The breakpoints of its trading cost cut its range into
 * segments. It is either free within one of them, or fixed at a breakpoint or bound, where its
 * price (the slope of its cost) can be anything between the slopes on the two sides.
 *
 * <p>The cap on turnover is one more cost: its multiplier adds to the slope above the holding.
 */
final class WeightVariable {
  final double floor;
  final double ceiling;
  final double holding;
  double weight;
  boolean isFree;

  /** The price of a fixed weight. */
  double price;

  private final double[] breakpoints;
  private final double[] slopes;

  // The segments on either side, which are the same for a free weight.
  private int below;
  private int above;

  /** Starts as near the given weight as the bounds allow; free unless at a breakpoint or bound. */
  WeightVariable(
      double floor,
      double ceiling,
      double holding,
      double[] breakpoints,
      double[] slopes,
      double start) {
    this.floor = floor;
    this.ceiling = ceiling;
    this.holding = holding;
    this.breakpoints = breakpoints;
    this.slopes = slopes;
    fixAt(start < floor ? floor : Math.min(start, ceiling));
    isFree = below == above && weight > floor && weight < ceiling;
  }

  void fixAt(double point) {
    weight = point;
    isFree = false;
    below = 0;
    while (below < breakpoints.length && breakpoints[below] < point) {
      below++;
    }
    above = below < breakpoints.length && breakpoints[below] == point ? below + 1 : below;
  }

  /** Frees the weight in the segment on one side. */
  void release(boolean upwards) {
    isFree = true;
    below = upwards ? above : below;
    above = below;
  }

  /** Where the segment of a free weight ends. */
  double end(boolean upwards) {
    if (upwards) {
      return above < breakpoints.length && breakpoints[above] < ceiling
          ? breakpoints[above]
          : ceiling;
    }
    return below > 0 && breakpoints[below - 1] > floor ? breakpoints[below - 1] : floor;
  }

  /** 1 if a move to that side changes the turnover, else 0. */
  double turnover(boolean upwards) {
    int segment = upwards ? above : below;
    return (segment == 0 ? 0 : breakpoints[segment - 1]) >= holding ? 1 : 0;
  }

  /** The slope of the cost on one side, which is infinite beyond a bound. */
  double slope(boolean upwards, double turnoverPrice) {
    if (!isFree && weight == (upwards ? ceiling : floor)) {
      return upwards ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    }
    return slopes[upwards ? above : below] + turnoverPrice * turnover(upwards);
  }

  /** Whether the weight is fixed where nothing holds it: the slopes on both sides are equal. */
  boolean isAtSmoothPoint(double turnoverPrice) {
    return !isFree && slope(true, turnoverPrice) == slope(false, turnoverPrice);
  }
}
