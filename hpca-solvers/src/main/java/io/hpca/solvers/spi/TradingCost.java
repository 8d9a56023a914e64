package io.hpca.solvers.spi;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import java.util.Arrays;

/**
 * What it costs to move one asset from its current weight to another: a convex, piecewise-linear
 * function of the new weight, in the units of the {@link Objective}. Immutable.
 *
 * <p>The cost is 0 at the current weight, and its slope rises at each breakpoint. A commission has
 * one breakpoint, at the current weight. Tax lots add one for each lot, and a lot that is sold at a
 * loss can make the cost negative.
 *
 * @since 0.2.0
 */
public final class TradingCost {
  static final TradingCost NONE = new TradingCost(0, new double[0], new double[1]);

  private final double holding;
  private final double[] breakpoints;
  private final double[] slopes;

  private TradingCost(double holding, double[] breakpoints, double[] slopes) {
    this.holding = holding;
    this.breakpoints = breakpoints;
    this.slopes = slopes;
  }

  /**
   * Makes a cost that is proportional to the size of the trade.
   *
   * @param holding the current weight, from 0 to 1
   * @param buyRate the cost of each unit of weight bought, at least 0
   * @param sellRate the cost of each unit of weight sold, at least 0
   * @return the cost
   * @throws InvalidInputException if a value is out of range
   */
  public static TradingCost proportional(double holding, double buyRate, double sellRate) {
    Require.nonNegative("The cost of buying", buyRate);
    Require.nonNegative("The cost of selling", sellRate);
    return of(holding, new double[] {holding}, new double[] {-sellRate, buyRate});
  }

  /**
   * Makes any convex, piecewise-linear cost.
   *
   * @param holding the current weight, from 0 to 1, at which the cost is 0
   * @param breakpoints the weights at which the slope changes, strictly ascending, from 0 to 1
   * @param slopes the slope below the first breakpoint and then above each, never falling
   * @return the cost
   * @throws InvalidInputException if a value is out of range or out of order, or there is not one
   *     slope more than there are breakpoints
   */
  public static TradingCost of(double holding, double[] breakpoints, double[] slopes) {
    Require.between("A current weight", holding, 0, 1);
    double[] points = breakpoints.clone();
    double[] rates = Objective.finiteCopy("the slopes of a cost", slopes, points.length + 1);
    for (int i = 0; i < points.length; i++) {
      Require.between("A breakpoint of a cost", points[i], 0, 1);
      if (i > 0 && points[i] <= points[i - 1]) {
        throw Require.refusal("A breakpoint of a cost", points[i], "more than " + points[i - 1]);
      }
      if (rates[i + 1] < rates[i]) {
        throw Require.refusal(
            "A slope of a cost", rates[i + 1], "at least " + rates[i] + ", to keep it convex");
      }
    }
    return new TradingCost(holding, points, rates);
  }

  /** {@return a copy of the weights at which the slope changes, ascending} */
  public double[] breakpoints() {
    return breakpoints.clone();
  }

  /** {@return a copy of the slopes: the one below the first breakpoint, and then one above each} */
  public double[] slopes() {
    return slopes.clone();
  }

  /** {@return whether the cost is 0 at every weight} */
  public boolean isZero() {
    return slopes[0] == 0 && slopes[breakpoints.length] == 0;
  }

  /**
   * {@return the cost of moving to a weight}
   *
   * @param weight the new weight, which is 0 if the asset is not held
   */
  public double value(double weight) {
    double from = Math.min(holding, weight);
    double to = Math.max(holding, weight);
    double rise = 0;
    for (int piece = 0; piece < slopes.length && from < to; piece++) {
      double end = piece < breakpoints.length ? Math.min(to, breakpoints[piece]) : to;
      if (end > from) {
        rise += slopes[piece] * (end - from);
        from = end;
      }
    }
    return weight < holding ? -rise : rise;
  }

  /** The least cost at any weight from 0 to 1. */
  double least() {
    return Arrays.stream(breakpoints)
        .map(this::value)
        .reduce(Math.min(value(0), value(1)), Math::min);
  }
}
