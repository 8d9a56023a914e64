package io.hpca.core.distribution;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.math.Skew;
import io.hpca.core.internal.math.StandardNormal;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.RealDistribution;
import org.hipparchus.random.Well19937c;
import org.jspecify.annotations.Nullable;

/**
 * Azzalini's skew-normal distribution, with density (2/ω)·φ(z)·Φ(βz) at z = (x − ξ)/ω.
 *
 * <p>φ and Φ are the standard normal density and cdf. The location ξ and the shape β are any finite
 * numbers and the scale ω is above 0. Shape 0 is the normal distribution, and a negative shape has
 * a long left tail. Below, δ = β/√(1 + β²). The location is not the mean, nor the scale the
 * standard deviation, unless the shape is 0.
 *
 * <p>Both tails keep their relative accuracy down to 1e-300. Every method refuses NaN with an
 * {@link InvalidInputException}. Instances are immutable and thread-safe.
 */
public final class SkewNormalDistribution implements RealDistribution {
  private static final double LOG_TWO = Math.log(2);

  private final double location;
  private final double scale;
  private final double shape;

  private SkewNormalDistribution(double location, double scale, double shape) {
    this.location = Require.finite("location", location);
    this.scale = Require.positive("scale", scale);
    this.shape = Require.finite("shape", shape);
  }

  /**
   * Makes a distribution.
   *
   * @param location ξ
   * @param scale ω, above 0
   * @param shape β
   * @return SN(ξ, ω², β)
   * @throws InvalidInputException if a parameter is not finite or the scale is not above 0
   */
  public static SkewNormalDistribution of(double location, double scale, double shape) {
    return new SkewNormalDistribution(location, scale, shape);
  }

  /** {@return the location ξ} */
  public double location() {
    return location;
  }

  /** {@return the scale ω} */
  public double scale() {
    return scale;
  }

  /** {@return the shape β} */
  public double shape() {
    return shape;
  }

  @Override
  public double density(double x) {
    double z = standardize(x);
    return Double.isInfinite(z)
        ? 0
        : 2 * StandardNormal.density(z) / scale * StandardNormal.cdf(shape * z);
  }

  /** {@return the logarithm of the density, which stays finite where the density underflows} */
  @Override
  public double logDensity(double x) {
    double z = standardize(x);
    if (Double.isInfinite(z)) {
      return Double.NEGATIVE_INFINITY;
    }
    double logNormal = -z * z / 2 - StandardNormal.HALF_LOG_TWO_PI - Math.log(scale);
    return logNormal + LOG_TWO + StandardNormal.logCdf(shape * z);
  }

  @Override
  public double cumulativeProbability(double x) {
    return StandardSkewNormal.cdf(standardize(x), shape);
  }

  /**
   * {@return P(X &gt; x), computed directly and not as 1 − cdf}
   *
   * @param x the point
   */
  public double survivalProbability(double x) {
    return StandardSkewNormal.cdf(-standardize(x), -shape);
  }

  /**
   * {@return P(lower &lt; X ≤ upper)}
   *
   * @throws InvalidInputException if {@code lower} is above {@code upper}
   */
  @Override
  public double probability(double lower, double upper) {
    if (lower > upper) {
      throw Require.refusal("lower", lower, "a number of at most upper, " + upper);
    }
    double below = cumulativeProbability(lower);
    // In the upper half both cdfs round toward 1, and their difference would be lost.
    return Math.max(
        0,
        below < 0.5
            ? cumulativeProbability(upper) - below
            : survivalProbability(lower) - survivalProbability(upper));
  }

  /**
   * {@return the quantile: the x with P(X ≤ x) = p, infinite at 0 and 1}
   *
   * @throws InvalidInputException if {@code p} is not from 0 to 1
   */
  @Override
  public double inverseCumulativeProbability(double p) {
    return location + scale * StandardSkewNormal.quantile(Require.between("p", p, 0, 1), shape);
  }

  /**
   * {@return the x with P(X &gt; x) = p, for upper tails too small for 1 − p to express}
   *
   * @param p the probability
   * @throws InvalidInputException if {@code p} is not from 0 to 1
   */
  public double inverseSurvivalProbability(double p) {
    return location - scale * StandardSkewNormal.quantile(Require.between("p", p, 0, 1), -shape);
  }

  /** {@return the mean, ξ + ωδ√(2/π)} */
  @Override
  public double getNumericalMean() {
    return location + scale * standardMean();
  }

  /** {@return the variance, ω²(1 − 2δ²/π)} */
  @Override
  public double getNumericalVariance() {
    return scale * scale * Skew.variance(shape);
  }

  /**
   * {@return the skewness, (2 − π/2)·u³ with u = δ√(2/π)/√(1 − 2δ²/π); its size is below 0.9953}
   */
  public double skewness() {
    return (2 - Math.PI / 2) * Math.pow(meanOverDeviation(), 3);
  }

  /** {@return the kurtosis less the normal's 3, 2(π − 3)·u⁴ with u as in {@link #skewness}} */
  public double excessKurtosis() {
    return 2 * (Math.PI - 3) * Math.pow(meanOverDeviation(), 4);
  }

  /**
   * {@return E[exp(tX)] = 2·exp(tξ + t²ω²/2)·Φ(tδω), or infinity where that overflows}
   *
   * @param t the argument
   * @throws InvalidInputException if tω is not finite
   */
  public double momentGeneratingFunction(double t) {
    double tilt = Require.finite("t times the scale", t * scale) * Skew.delta(shape);
    if (tilt >= 0) {
      return 2 * Math.exp(t * (location + t * scale * scale / 2)) * StandardNormal.cdf(tilt);
    }
    // Φ(tilt) underflows as the exponential overflows, so their exponents are cancelled first.
    double normalScale = scale / Math.hypot(1, shape);
    double exponent = t * (location + t * normalScale * normalScale / 2);
    return StandardNormal.MEAN_ABSOLUTE * Math.exp(exponent) / StandardNormal.inverseMills(tilt);
  }

  /**
   * Adds an independent normal variable.
   *
   * @param mean its mean μ
   * @param standardDeviation its standard deviation σ, at least 0
   * @return the sum's distribution, SN(ξ + μ, ω² + σ², β/√(1 + (1 + β²)σ²/ω²))
   * @throws InvalidInputException if an argument is not finite or σ is negative
   */
  public SkewNormalDistribution plusNormal(double mean, double standardDeviation) {
    return of(
        location + Require.finite("mean", mean),
        Math.hypot(scale, Require.nonNegative("standardDeviation", standardDeviation)),
        Skew.shapeOfSum(shape, scale, standardDeviation));
  }

  /**
   * Draws one value, as ξ + ω(√(1 − δ²)·Z₁ + δ|Z₂|).
   *
   * @param random the source of the normal variables Z₁ and Z₂
   * @return the value
   */
  public double sample(RandomGenerator random) {
    return draw(random::nextGaussian);
  }

  /**
   * Draws independent values, the same for a seed on every JDK.
   *
   * @param count how many
   * @param seed the seed
   * @return the values
   * @throws InvalidInputException if {@code count} is negative
   */
  public double[] sample(int count, long seed) {
    var random = new Well19937c(seed);
    return DoubleStream.generate(() -> draw(random::nextGaussian))
        .limit(Require.atLeast("count", count, 0))
        .toArray();
  }

  private double draw(DoubleSupplier normal) {
    double sum = normal.getAsDouble() + shape * Math.abs(normal.getAsDouble());
    return location + scale * (sum / Math.hypot(1, shape));
  }

  @Override
  public double getSupportLowerBound() {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double getSupportUpperBound() {
    return Double.POSITIVE_INFINITY;
  }

  @Override
  public boolean isSupportConnected() {
    return true;
  }

  private double standardize(double x) {
    return (Require.number("x", x) - location) / scale;
  }

  private double standardMean() {
    return StandardNormal.MEAN_ABSOLUTE * Skew.delta(shape);
  }

  private double meanOverDeviation() {
    return standardMean() / Math.sqrt(Skew.variance(shape));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SkewNormalDistribution that
        && Double.compare(location, that.location) == 0
        && Double.compare(scale, that.scale) == 0
        && Double.compare(shape, that.shape) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(location, scale, shape);
  }

  @Override
  public String toString() {
    return "SkewNormal(location " + location + ", scale " + scale + ", shape " + shape + ")";
  }
}
