package io.hpca.core.process;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import java.util.Arrays;

/**
 * The skew geometric Brownian motion (SGBM), S(t + τ) = S(t)·exp(μτ + σΔY), where Y is a {@link
 * SkewBrownianMotion}.
 *
 * <p>Time is in periods. Below, M(k) = E[exp(kΔY)] given the state. Instances are immutable and
 * thread-safe.
 */
public final class SkewGeometricBrownianMotion {
  private final double location;
  private final double scale;
  private final SkewBrownianMotion motion;

  private SkewGeometricBrownianMotion(double location, double scale, double shape) {
    this.location = Require.finite("location", location);
    this.scale = Require.positive("scale", scale);
    this.motion = SkewBrownianMotion.of(shape);
  }

  /**
   * Makes the motion whose log-return over one period from state 0 is SN(μ, σ², β).
   *
   * @param location μ
   * @param scale σ, above 0
   * @param shape β
   * @return the motion
   * @throws InvalidInputException if a parameter is not finite or the scale is not above 0
   */
  public static SkewGeometricBrownianMotion of(double location, double scale, double shape) {
    return new SkewGeometricBrownianMotion(location, scale, shape);
  }

  /**
   * Simulates prices from state 0, with no discretisation error.
   *
   * @param price the first price, above 0
   * @param steps the number of steps, at least 1
   * @param stepLength the time a step, above 0
   * @param seed the seed
   * @return {@code steps + 1} points
   * @throws InvalidInputException if an argument is out of range
   */
  public SkewPath path(double price, int steps, double stepLength, long seed) {
    Require.positive("price", price);
    SkewPath driver = motion.path(steps, stepLength, seed);
    double[] y = driver.values();
    double[] prices = new double[y.length];
    Arrays.setAll(prices, step -> price * Math.exp(location * step * stepLength + scale * y[step]));
    return new SkewPath(prices, driver.states());
  }

  /**
   * {@return the expected later price, S·exp(μτ)·M(σ)}
   *
   * @param price the price now, S, above 0
   * @param state the state now, at least 0
   * @param horizon τ, above 0
   * @throws InvalidInputException if an argument is out of range
   */
  public double priceMean(double price, double state, double horizon) {
    double logGrowth = location * horizon + motion.logIncrementMoment(scale, state, horizon);
    return Require.positive("price", price) * Math.exp(logGrowth);
  }

  /**
   * {@return the variance of the later price, S²·exp(2μτ)·(M(2σ) − M(σ)²)}
   *
   * @param price the price now, S, above 0
   * @param state the state now, at least 0
   * @param horizon τ, above 0
   * @throws InvalidInputException if an argument is out of range
   */
  public double priceVariance(double price, double state, double horizon) {
    double mean = priceMean(price, state, horizon);
    double logRatio =
        motion.logIncrementMoment(2 * scale, state, horizon)
            - 2 * motion.logIncrementMoment(scale, state, horizon);
    return mean * mean * Math.max(0, Math.expm1(logRatio));
  }

  /**
   * {@return the density of the later price, which is 0 unless that is above 0}
   *
   * @param laterPrice where to take the density
   * @param price the price now, above 0
   * @param state the state now, at least 0
   * @param horizon τ, above 0
   * @throws InvalidInputException if an argument is not finite or out of range
   */
  public double priceDensity(double laterPrice, double price, double state, double horizon) {
    Require.positive("price", price);
    Require.nonNegative("state", state);
    Require.positive("horizon", horizon);
    if (Require.finite("laterPrice", laterPrice) <= 0) {
      return 0;
    }
    double increment = (Math.log(laterPrice / price) - location * horizon) / scale;
    return motion.incrementDensity(increment, state, horizon) / scale / laterPrice;
  }

  @Override
  public String toString() {
    return "SkewGeometricBrownianMotion(location %s, scale %s, shape %s)"
        .formatted(location, scale, motion.shape());
  }
}
