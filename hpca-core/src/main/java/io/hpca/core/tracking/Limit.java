package io.hpca.core.tracking;

import com.google.common.collect.ImmutableMap;
import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import java.util.Map;
import java.util.Objects;

/**
 * A rule of the form lower ≤ Σaᵢwᵢ ≤ upper on a portfolio's weights: a bound on one asset, on a
 * group's total, or on a weighted mean of scores. Immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class Limit {
  /** What solvers leave over, as a share of the largest coefficient. */
  private static final double TOLERANCE = 1e-7;

  private final String name;
  private final Map<String, Double> coefficients;
  private final double lower;
  private final double upper;

  private Limit(String name, Map<String, Double> coefficients, double lower, double upper) {
    this.name = name;
    this.coefficients = coefficients;
    this.lower = lower;
    this.upper = upper;
  }

  /**
   * Makes a limit.
   *
   * @param name what messages call it, such as "the weight of ALFA" or "sector Energy"
   * @param coefficients aᵢ by asset; an asset that is not named has 0
   * @param lower the least value, or −∞
   * @param upper the greatest value, or +∞
   * @return the limit
   * @throws InvalidInputException if a coefficient is not finite, or unless lower ≤ upper
   */
  public static Limit of(
      String name, Map<String, Double> coefficients, double lower, double upper) {
    Objects.requireNonNull(name, "name");
    coefficients.forEach(
        (asset, value) -> {
          if (!Double.isFinite(value)) {
            throw Require.refusal(
                "The coefficient of " + asset + " in " + name, value, "a finite number");
          }
        });
    if (!(lower <= upper)) {
      throw Require.refusal(
          "The range of " + name, lower + " to " + upper, "two numbers, the lower one first");
    }
    return new Limit(name, ImmutableMap.copyOf(coefficients), lower, upper);
  }

  /** {@return what messages call the limit} */
  public String name() {
    return name;
  }

  /** {@return aᵢ by asset} */
  public Map<String, Double> coefficients() {
    return coefficients;
  }

  /** {@return the least value, or −∞} */
  public double lower() {
    return lower;
  }

  /** {@return the greatest value, or +∞} */
  public double upper() {
    return upper;
  }

  /**
   * {@return Σaᵢwᵢ}
   *
   * @param weights wᵢ by asset
   */
  public double value(Map<String, Double> weights) {
    double value = 0;
    for (Map.Entry<String, Double> term : coefficients.entrySet()) {
      value += term.getValue() * weights.getOrDefault(term.getKey(), 0.0);
    }
    return value;
  }

  /** An end that no long-only portfolio could pass, such as a weight's floor of 0, is no rule. */
  boolean binds(Map<String, Double> weights) {
    double least = 0;
    double most = 0;
    for (double coefficient : coefficients.values()) {
      least = Math.min(least, coefficient);
      most = Math.max(most, coefficient);
    }
    double value = value(weights);
    double slack = TOLERANCE * Math.max(most, -least);
    return (lower > least && value <= lower + slack) || (upper < most && value >= upper - slack);
  }

  @Override
  public String toString() {
    return name + " from " + lower + " to " + upper;
  }
}
