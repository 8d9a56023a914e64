package io.hpca.solvers;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.solvers.internal.problem.AllowedRange;
import io.hpca.solvers.internal.problem.AllowedRange.Basis;

/**
 * The range that a mandate allows an {@link Exposure}: absolute, or relative to the index's.
 *
 * <pre>{@code
 * Bounds.atLeast(0.02)                      // 0.02 or more
 * Bounds.aroundIndex(0.01)                  // the index's, give or take 0.01
 * Bounds.between(-0.01, 0.03).plusIndex()   // from 0.01 below the index's to 0.03 above
 * Bounds.atMost(0.5).timesIndex()           // half the index's or less
 * }</pre>
 *
 * <p>Relative bounds need {@linkplain io.hpca.core.data.IndexWeights the index's weights}, and are
 * recomputed from them at each fit. Instances are immutable.
 *
 * @since 0.2.0
 */
public final class Bounds {
  private final AllowedRange range;

  private Bounds(double lower, double upper, Basis basis) {
    range = new AllowedRange(lower, upper, basis);
  }

  /**
   * {@return a range with both ends}
   *
   * @param lower a finite number
   * @param upper a finite number of at least {@code lower}
   * @throws InvalidInputException if an end is not finite, or the ends are out of order
   */
  public static Bounds between(double lower, double upper) {
    if (Require.finite("The lower bound", lower) > Require.finite("The upper bound", upper)) {
      throw Require.refusal("The upper bound", upper, "at least the lower bound, " + lower);
    }
    return new Bounds(lower, upper, Basis.ABSOLUTE);
  }

  /**
   * {@return a range with no lower end}
   *
   * @param upper a finite number
   * @throws InvalidInputException if it is not finite
   */
  public static Bounds atMost(double upper) {
    return new Bounds(
        Double.NEGATIVE_INFINITY, Require.finite("The upper bound", upper), Basis.ABSOLUTE);
  }

  /**
   * {@return a range with no upper end}
   *
   * @param lower a finite number
   * @throws InvalidInputException if it is not finite
   */
  public static Bounds atLeast(double lower) {
    return new Bounds(
        Require.finite("The lower bound", lower), Double.POSITIVE_INFINITY, Basis.ABSOLUTE);
  }

  /**
   * {@return a band on the active exposure, the same on both sides of the index's}
   *
   * @param band at least 0
   * @throws InvalidInputException if it is negative or not finite
   */
  public static Bounds aroundIndex(double band) {
    return between(-Require.nonNegative("The band", band), band).plusIndex();
  }

  /**
   * {@return these bounds as differences from the index's exposure}
   *
   * @throws InvalidInputException if they are relative already
   */
  public Bounds plusIndex() {
    return relative(Basis.PLUS_INDEX);
  }

  /**
   * {@return these bounds as multiples of the index's exposure} An upper bound alone stays an upper
   * bound where the index's exposure is negative, and so does a lower one.
   *
   * @throws InvalidInputException if they are relative already
   */
  public Bounds timesIndex() {
    return relative(Basis.TIMES_INDEX);
  }

  private Bounds relative(Basis basis) {
    if (range.isRelative()) {
      throw new InvalidInputException(
          "These bounds are relative to the index already (%s): use plusIndex or timesIndex once."
              .formatted(this));
    }
    return new Bounds(range.lower(), range.upper(), basis);
  }

  AllowedRange range() {
    return range;
  }

  @Override
  public String toString() {
    return range.describe(false);
  }
}
