package io.hpca.solvers.spi;

import io.hpca.core.internal.check.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Bounds on a weighted sum of the weights: lower ≤ Σ a_i w_i ≤ upper. A {@link Group} is the case
 * where every coefficient is 0 or 1. Immutable.
 *
 * <p>A portfolio meets the constraint if it misses by no more than 1e-8 times the largest |a_i|, so
 * the unit of the coefficients does not matter.
 *
 * @since 0.2.0
 */
public final class LinearConstraint {
  private final String name;
  private final int assetCount;
  private final int[] members;
  private final double[] values;
  private final double lower;
  private final double upper;

  private LinearConstraint(
      String name, int assetCount, int[] members, double[] values, double lower, double upper) {
    this.name = name;
    this.assetCount = assetCount;
    this.members = members;
    this.values = values;
    this.lower = lower;
    this.upper = upper;
  }

  static LinearConstraint of(
      String name, int assetCount, double[] coefficients, double lower, double upper) {
    double[] all = Objective.finiteCopy("the constraint " + name, coefficients, assetCount);
    if (!(lower < Double.POSITIVE_INFINITY)) {
      throw Require.refusal("The lower bound of " + name, lower, "a finite number or -Infinity");
    }
    if (!(upper >= lower && upper > Double.NEGATIVE_INFINITY)) {
      throw Require.refusal("The upper bound of " + name, upper, "a number of at least " + lower);
    }
    int[] members = IntStream.range(0, assetCount).filter(asset -> all[asset] != 0).toArray();
    double[] values = Arrays.stream(members).mapToDouble(asset -> all[asset]).toArray();
    return new LinearConstraint(name, assetCount, members, values, lower, upper);
  }

  static LinearConstraint of(Group group, int assetCount) {
    int[] members = group.members();
    double[] ones = new double[members.length];
    Arrays.fill(ones, 1);
    return new LinearConstraint(group.name(), assetCount, members, ones, group.min(), group.max());
  }

  /** {@return the name that messages use} */
  public String name() {
    return name;
  }

  /** {@return a copy of the coefficients, one an asset} */
  public double[] coefficients() {
    double[] coefficients = new double[assetCount];
    for (int term = 0; term < members.length; term++) {
      coefficients[members[term]] = values[term];
    }
    return coefficients;
  }

  /** {@return the least value of the sum, which may be −∞} */
  public double lower() {
    return lower;
  }

  /** {@return the greatest value of the sum, which may be ∞} */
  public double upper() {
    return upper;
  }

  /**
   * {@return Σ a_i w_i}
   *
   * @param weights one weight an asset
   */
  public double value(double[] weights) {
    if (weights.length != assetCount) {
      throw Require.refusal("The length of the weights", weights.length, assetCount + " values");
    }
    double sum = 0;
    for (int term = 0; term < members.length; term++) {
      sum += values[term] * weights[members[term]];
    }
    return sum;
  }

  /** The largest |a_i|, or 1 if all are 0. */
  double unit() {
    return Arrays.stream(values).map(Math::abs).max().orElse(1);
  }
}
