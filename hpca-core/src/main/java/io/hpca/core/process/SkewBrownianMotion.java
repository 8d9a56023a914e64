package io.hpca.core.process;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.math.Skew;
import io.hpca.core.internal.math.StandardNormal;
import org.hipparchus.random.Well19937c;

/**
 * The skew arithmetic Brownian motion (SABM), Y(t) = √(1 − δ²)·W₁(t) + δ|W₂(t)| with δ = β/√(1 +
 * β²).
 *
 * <p>Y(t) is SN(0, t, β), but its increments are not independent: the next one depends on the
 * <em>state</em> a = |W₂| ≥ 0. From state 0 an increment over a horizon τ is SN(0, τ, β); as the
 * state grows it tends to N(0, τ). Time is in periods. Instances are immutable and thread-safe.
 */
public final class SkewBrownianMotion {
  private final double shape;
  private final double delta;
  private final double normalShare;

  private SkewBrownianMotion(double shape) {
    this.shape = Require.finite("shape", shape);
    this.delta = Skew.delta(shape);
    this.normalShare = 1 / Math.hypot(1, shape);
  }

  /**
   * Makes a motion.
   *
   * @param shape β, where 0 gives the standard Brownian motion
   * @return the motion
   * @throws InvalidInputException if the shape is not finite
   */
  public static SkewBrownianMotion of(double shape) {
    return new SkewBrownianMotion(shape);
  }

  /** {@return the shape β} */
  public double shape() {
    return shape;
  }

  /**
   * Simulates a path from Y = 0 and state 0, with no discretisation error.
   *
   * @param steps the number of steps, at least 1
   * @param stepLength the time a step, above 0
   * @param seed the seed
   * @return {@code steps + 1} points
   * @throws InvalidInputException if an argument is out of range
   */
  public SkewPath path(int steps, double stepLength, long seed) {
    double[] values = new double[Require.atLeast("steps", steps, 1) + 1];
    double[] states = new double[values.length];
    double deviation = Math.sqrt(Require.positive("stepLength", stepLength));
    var random = new Well19937c(seed);
    double free = 0;
    for (int step = 1; step <= steps; step++) {
      free += deviation * random.nextGaussian();
      states[step] = Math.abs(states[step - 1] + deviation * random.nextGaussian());
      values[step] = normalShare * free + delta * states[step];
    }
    return new SkewPath(values, states);
  }

  /**
   * {@return E[ΔY] = δg, with g = 2√τ(φ(x) − xΦ(−x)) and x = a/√τ}
   *
   * @param state a, at least 0
   * @param horizon τ, above 0
   * @throws InvalidInputException if an argument is out of range
   */
  public double incrementMean(double state, double horizon) {
    return delta * expectedRise(state, horizon);
  }

  /**
   * {@return Var[ΔY] = τ − δ²g(g + 2a), with g as in {@link #incrementMean}}
   *
   * @param state a, at least 0
   * @param horizon τ, above 0
   * @throws InvalidInputException if an argument is out of range
   */
  public double incrementVariance(double state, double horizon) {
    double rise = expectedRise(state, horizon);
    return horizon - delta * delta * (rise * rise + 2 * rise * state);
  }

  /**
   * {@return the density of ΔY: the sum of φ((y ∓ δa)/√τ)·Φ((βy ± a√(1 − δ²))/√τ)/√τ over both
   * signs, at y = ΔY + δa}
   *
   * @param increment ΔY
   * @param state a, at least 0
   * @param horizon τ, above 0
   * @throws InvalidInputException if an argument is not finite or out of range
   */
  public double incrementDensity(double increment, double state, double horizon) {
    double root = rootHorizon(state, horizon);
    double y = Require.finite("increment", increment) + delta * state;
    double direct =
        StandardNormal.density(increment / root)
            * StandardNormal.cdf((shape * y + normalShare * state) / root);
    double reflected =
        StandardNormal.density((y + delta * state) / root)
            * StandardNormal.cdf((shape * y - normalShare * state) / root);
    return (direct + reflected) / root;
  }

  /** ln E[exp(k·ΔY)], summed in logarithms because the reflected term's factors overflow. */
  double logIncrementMoment(double k, double state, double horizon) {
    double root = rootHorizon(state, horizon);
    double tilt = k * delta * horizon;
    double direct = StandardNormal.logCdf((tilt + state) / root);
    double reflected = StandardNormal.logCdf((tilt - state) / root) - 2 * k * delta * state;
    return k * k * horizon / 2
        + Math.max(direct, reflected)
        + Math.log1p(Math.exp(-Math.abs(direct - reflected)));
  }

  private static double expectedRise(double state, double horizon) {
    double root = rootHorizon(state, horizon);
    double x = state / root;
    return 2 * (root * StandardNormal.density(x) - state * StandardNormal.cdf(-x));
  }

  private static double rootHorizon(double state, double horizon) {
    Require.nonNegative("state", state);
    return Math.sqrt(Require.positive("horizon", horizon));
  }

  @Override
  public String toString() {
    return "SkewBrownianMotion(shape " + shape + ")";
  }
}
