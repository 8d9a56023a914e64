package io.hpca.solvers.internal.mip;

import java.util.Arrays;
import java.util.List;

/**
 * Minimise constant + Σ (cost·x + square·x²) + w′Qw over bounded variables, some of them binary,
 * subject to linear rows. The weights w are the first variables. Callers must not alter the arrays.
 *
 * @param matrix Q, which has no rows where the objective needs none
 * @param switches the binary variables, which are consecutive; none if the problem is convex
 * @param scale what one unit of this objective is in the units of the problem
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never seen by users.
public record MixedIntegerModel(
    List<Variable> variables,
    List<Row> rows,
    double[][] matrix,
    double constant,
    List<Switch> switches,
    double scale) {

  /** A variable with finite bounds, and its own terms of the objective. */
  public record Variable(double lower, double upper, double cost, double square) {}

  /** lower ≤ Σ coefficient·variable ≤ upper, where either end may be infinite. */
  public record Row(int[] variables, double[] coefficients, double lower, double upper) {}

  /**
   * A binary variable that lets an asset's weight move away from an origin: up from 0 to be held,
   * or from its holding to be bought or sold.
   *
   * @param direction 1 for up and −1 for down
   */
  public record Switch(int variable, int asset, double origin, int direction) {
    /** How far a weight has moved this way. The switch must be on if that is above 0. */
    public double use(double weight) {
      return direction * (weight - origin);
    }
  }

  /** Whether a variable is binary. */
  public boolean isSwitch(int variable) {
    return !switches.isEmpty()
        && variable >= switches.get(0).variable()
        && variable <= switches.get(switches.size() - 1).variable();
  }

  /** A bound that needs no solve: each linear term at its least, and no square is negative. */
  public double floor() {
    return constant
        + variables.stream()
            .mapToDouble(x -> Math.min(x.cost() * x.lower(), x.cost() * x.upper()))
            .sum();
  }

  /** The objective at x. */
  public double value(double[] x) {
    double value = constant;
    for (int i = 0; i < x.length; i++) {
      value += (variables.get(i).cost() + variables.get(i).square() * x[i]) * x[i];
    }
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        value += matrix[i][j] * x[i] * x[j];
      }
    }
    return value;
  }

  /** The objective's gradient at x. */
  public double[] gradient(double[] x) {
    double[] gradient = new double[x.length];
    Arrays.setAll(gradient, i -> variables.get(i).cost() + 2 * variables.get(i).square() * x[i]);
    for (int i = 0; i < matrix.length; i++) {
      for (int j = 0; j < matrix.length; j++) {
        gradient[i] += 2 * matrix[i][j] * x[j];
      }
    }
    return gradient;
  }
}
