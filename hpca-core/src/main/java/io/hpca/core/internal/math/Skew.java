package io.hpca.core.internal.math;

import java.util.function.DoubleUnaryOperator;

/** How the skew-normal shape β enters the market model. */
public final class Skew {
  private Skew() {}

  /** δ = β/√(1 + β²). */
  public static double delta(double shape) {
    return shape / Math.hypot(1, shape);
  }

  /** c = 1 − 2δ²/π, the variance of SN(0, 1, β). */
  public static double variance(double shape) {
    double mean = StandardNormal.MEAN_ABSOLUTE * delta(shape);
    return 1 - mean * mean;
  }

  /** 1 − ρ², which this product keeps accurate as |ρ| nears 1. */
  public static double unexplained(double correlation) {
    return (1 - correlation) * (1 + correlation);
  }

  /** s = √(ρ² + c(1 − ρ²)), an asset's skew-normal scale over its volatility. */
  public static double stretch(double skewVariance, double correlation) {
    return Math.sqrt(correlation * correlation + skewVariance * unexplained(correlation));
  }

  /**
   * The shape of a·Y + b·W for independent Y ~ SN(0, 1, β) and W ~ N(0, 1): aβ/√(a² + b²(1 + β²)).
   * It keeps the sign of a and never divides by it.
   */
  public static double shapeOfSum(double shape, double a, double b) {
    return shapeOfSum(shape, Math.hypot(1, shape), a, b);
  }

  private static double shapeOfSum(double shape, double secant, double a, double b) {
    return a == 0 ? 0 : shape * (a / Math.hypot(a, b * secant));
  }

  /** An asset's shape as a function of its correlation ρ with a benchmark of shape β. */
  public static DoubleUnaryOperator assetShapes(double shape) {
    double secant = Math.hypot(1, shape);
    double skewVariance = variance(shape);
    return rho -> shapeOfSum(shape, secant, rho, Math.sqrt(skewVariance * unexplained(rho)));
  }
}
