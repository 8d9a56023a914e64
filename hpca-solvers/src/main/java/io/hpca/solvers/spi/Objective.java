package io.hpca.solvers.spi;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A convex function of the weights in factor form:
 *
 * <pre>f(w) = Σ_r ρ_r(G_r·w) + Σ_i d_i w_i² + c·w + constant</pre>
 *
 * <p>G has one column an asset, and one row a period or a factor. Each row has a clip, an interval
 * that holds 0, and ρ(x) = u(2x − u), where u is the point of the clip nearest to x. So ρ(x) is x²
 * inside the clip and goes on in a straight line outside it.
 *
 * <table>
 *   <caption>Losses as clips</caption>
 *   <tr><th>loss<th>clip
 *   <tr><td>squared<td>(−∞, ∞), the default: f(w) = w′(G′G + diag d)w + c·w + constant
 *   <tr><td>downside<td>(−∞, 0]
 *   <tr><td>Huber<td>[−M, M]
 *   <tr><td>Huber downside<td>[−M, 0]
 * </table>
 *
 * <p>Values are squared returns, near 1e-5, so scale them before they meet an absolute tolerance.
 * Instances are immutable and thread-safe, and copy every array that goes in or out.
 */
public final class Objective {
  private final double[][] rows;
  private final double[] lowerClips;
  private final double[] upperClips;
  private final double[] diagonal;
  private final double[] linear;
  private final double constant;

  private Objective(
      double[][] rows,
      double[] lowerClips,
      double[] upperClips,
      double[] diagonal,
      double[] linear,
      double constant) {
    this.rows = rows;
    this.lowerClips = lowerClips;
    this.upperClips = upperClips;
    this.diagonal = diagonal;
    this.linear = linear;
    this.constant = constant;
  }

  /**
   * Makes f(w) = |Gw|².
   *
   * @param rows G, by row and then by asset
   * @return the objective
   * @throws InvalidInputException if G is empty or ragged, or a value is not finite
   */
  public static Objective of(double[][] rows) {
    Require.atLeast("The number of rows", rows.length, 1);
    int assets = Require.atLeast("The number of assets", rows[0].length, 1);
    double[][] copy = new double[rows.length][];
    Arrays.setAll(copy, row -> finiteCopy("a row", rows[row], assets));
    double[] lower = new double[rows.length];
    double[] upper = new double[rows.length];
    Arrays.fill(lower, Double.NEGATIVE_INFINITY);
    Arrays.fill(upper, Double.POSITIVE_INFINITY);
    return new Objective(copy, lower, upper, new double[assets], new double[assets], 0);
  }

  /**
   * Sets d.
   *
   * @param diagonal one value an asset, each at least 0
   * @return the objective with that diagonal
   * @throws InvalidInputException if the length is wrong, or a value is negative or not finite
   */
  public Objective withDiagonal(double[] diagonal) {
    double[] copy = finiteCopy("the diagonal", diagonal, assetCount());
    for (double value : copy) {
      Require.nonNegative("A value of the diagonal", value);
    }
    return new Objective(rows, lowerClips, upperClips, copy, linear, constant);
  }

  /**
   * Sets c and the constant.
   *
   * @param linear one value an asset
   * @param constant the value of f at w = 0
   * @return the objective with those terms
   * @throws InvalidInputException if the length is wrong or a value is not finite
   */
  public Objective withLinear(double[] linear, double constant) {
    double[] copy = finiteCopy("the linear term", linear, assetCount());
    Require.finite("The constant", constant);
    return new Objective(rows, lowerClips, upperClips, diagonal, copy, constant);
  }

  /**
   * Sets the clips.
   *
   * @param lower each row's lower end, from −∞ to 0
   * @param upper each row's upper end, from 0 to ∞
   * @return the objective with those clips
   * @throws InvalidInputException if a length is wrong or a clip does not hold 0
   */
  public Objective withClips(double[] lower, double[] upper) {
    double[] from = copy("the lower clips", lower, rowCount());
    double[] to = copy("the upper clips", upper, rowCount());
    for (int row = 0; row < rowCount(); row++) {
      Require.between("A lower clip", from[row], Double.NEGATIVE_INFINITY, 0);
      Require.between("An upper clip", to[row], 0, Double.POSITIVE_INFINITY);
    }
    return new Objective(rows, from, to, diagonal, linear, constant);
  }

  static double[] finiteCopy(String name, double[] values, int length) {
    double[] copy = copy(name, values, length);
    for (double value : copy) {
      if (!Double.isFinite(value)) {
        throw Require.refusal("A value of " + name, value, "a finite number");
      }
    }
    return copy;
  }

  private static double[] copy(String name, double[] values, int length) {
    if (values.length != length) {
      throw Require.refusal("The length of " + name, values.length, length + " values");
    }
    return values.clone();
  }

  /** {@return the number of columns of G} */
  public int assetCount() {
    return diagonal.length;
  }

  /** {@return the number of rows of G} */
  public int rowCount() {
    return rows.length;
  }

  /**
   * {@return a copy of one row of G}
   *
   * @param row its index, from 0
   */
  public double[] row(int row) {
    return rows[row].clone();
  }

  /**
   * {@return the lower end of a row's clip, from −∞ to 0}
   *
   * @param row its index, from 0
   */
  public double lowerClip(int row) {
    return lowerClips[row];
  }

  /**
   * {@return the upper end of a row's clip, from 0 to ∞}
   *
   * @param row its index, from 0
   */
  public double upperClip(int row) {
    return upperClips[row];
  }

  /** {@return a copy of d} */
  public double[] diagonal() {
    return diagonal.clone();
  }

  /** {@return a copy of c} */
  public double[] linear() {
    return linear.clone();
  }

  /** {@return the constant term} */
  public double constant() {
    return constant;
  }

  /**
   * {@return f(w)}
   *
   * @param weights one weight an asset
   * @throws InvalidInputException if the length is wrong or a weight is not finite
   */
  public double value(double[] weights) {
    double[] w = finiteCopy("the weights", weights, assetCount());
    int[] held = IntStream.range(0, w.length).filter(asset -> w[asset] != 0).toArray();
    double value = constant;
    for (int row = 0; row < rows.length; row++) {
      double x = 0;
      for (int asset : held) {
        x += rows[row][asset] * w[asset];
      }
      double clipped = Math.max(lowerClips[row], Math.min(upperClips[row], x));
      value += clipped * (2 * x - clipped);
    }
    for (int asset : held) {
      value += (diagonal[asset] * w[asset] + linear[asset]) * w[asset];
    }
    return value;
  }
}
