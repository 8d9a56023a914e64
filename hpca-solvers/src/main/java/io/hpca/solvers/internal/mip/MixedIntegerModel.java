package io.hpca.solvers.internal.mip;

import java.util.Arrays;
import java.util.List;

/**
 * Minimise constant + Σ (cost·x + square·x²) + w′Qw over bounded variables, some of them binary,
 * subject to linear rows. The weights w are the first variables. Callers must not alter the arrays.
 *
 * @param matrix Q, which has no rows where the objective needs none
 * @param switches for each asset the binary variable that lets it be held; none if the problem is
 *     convex
 * @param scale what one unit of this objective is in the units of the problem
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never seen by users.
public record MixedIntegerModel(
    List<Variable> variables,
    List<Row> rows,
    double[][] matrix,
    double constant,
    int[] switches,
    double scale) {

  /** A variable with finite bounds, and its own terms of the objective. */
  public record Variable(double lower, double upper, double cost, double square) {}

  /** lower ≤ Σ coefficient·variable ≤ upper, where either end may be infinite. */
  public record Row(int[] variables, double[] coefficients, double lower, double upper) {}

  /** Whether a variable is binary. The switches are consecutive. */
  public boolean isSwitch(int variable) {
    return switches.length > 0
        && variable >= switches[0]
        && variable <= switches[switches.length - 1];
  }

  /** A bound that needs no solve: no term is negative but the weights' costs. */
  public double floor() {
    return constant + Math.min(0, variables.stream().mapToDouble(Variable::cost).min().orElse(0));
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
