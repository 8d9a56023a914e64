package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;

/** The rows that tie the weights of one solve: the budget, the turnover, then the constraints. */
final class SupportRows {
  static final int BUDGET = 0;
  static final int TURNOVER = 1;
  static final int FIRST_CONSTRAINT = 2;

  final int count;
  final double[] lower;
  final double[] upper;

  /** By row, then by slot. The turnover's are 1 for the free weights being bought, else 0. */
  final double[][] coefficients;

  private final Budget budget;

  SupportRows(ScaledProblem instance, int[] assets) {
    budget = instance.budget;
    ConstraintRows constraints = instance.constraints;
    count = FIRST_CONSTRAINT + constraints.count;
    budget.spend((long) count * (assets.length + 10));
    lower = new double[count];
    upper = new double[count];
    coefficients = new double[count][];
    lower[BUDGET] = 1;
    upper[BUDGET] = 1;
    coefficients[BUDGET] = new double[assets.length];
    Arrays.fill(coefficients[BUDGET], 1);
    lower[TURNOVER] = Double.NEGATIVE_INFINITY;
    upper[TURNOVER] = instance.capsTurnover() ? instance.maxTurnover : Double.POSITIVE_INFINITY;
    coefficients[TURNOVER] = new double[assets.length];
    for (int row = FIRST_CONSTRAINT; row < count; row++) {
      lower[row] = constraints.lower[row - FIRST_CONSTRAINT];
      upper[row] = constraints.upper[row - FIRST_CONSTRAINT];
      coefficients[row] = Vectors.select(constraints.coefficients[row - FIRST_CONSTRAINT], assets);
    }
  }

  /** Each row's value at these weights. */
  double[] values(WeightVariable[] variables, double[] weights) {
    budget.spend((long) count * weights.length / 2);
    double[] values = Vectors.dots(coefficients, weights);
    values[TURNOVER] = 0;
    for (int slot = 0; slot < weights.length; slot++) {
      values[TURNOVER] += Math.max(0, weights[slot] - variables[slot].holding);
    }
    return values;
  }

  /** The sum of the squares by which the rows miss their bounds. */
  double squaredViolation(WeightVariable[] variables, double[] weights) {
    double[] values = values(variables, weights);
    double sum = 0;
    for (int row = 0; row < count; row++) {
      double miss = values[row] - Vectors.clamp(values[row], lower[row], upper[row]);
      sum += miss * miss;
    }
    return sum;
  }

  /** target += Σ multiplier·row, but for the turnover, which is part of each weight's price. */
  void addCombination(double[] target, double[] multipliers) {
    for (int row = 0; row < count; row++) {
      if (row != TURNOVER && multipliers[row] != 0) {
        budget.spend(target.length / 4 + 4);
        Vectors.add(target, multipliers[row], coefficients[row]);
      }
    }
  }

  /** Farkas's test: whether no weights within their bounds meet this combination of the rows. */
  boolean areRefutedBy(double[] combination, WeightVariable[] variables) {
    double[] shares = new double[count];
    double excess = 0;
    double largest = 0;
    for (int row = 0; row < count; row++) {
      double end = combination[row] > 0 ? upper[row] : lower[row];
      if (Double.isFinite(end)) {
        shares[row] = combination[row];
        excess -= shares[row] * end;
        largest = Math.max(largest, Math.abs(shares[row]));
      }
    }
    double[] slopes = new double[variables.length];
    addCombination(slopes, shares);
    for (int slot = 0; slot < slopes.length; slot++) {
      WeightVariable variable = variables[slot];
      double best =
          slopes[slot] > 0 ? 0 : slopes[slot] + shares[TURNOVER] < 0 ? 1 : variable.holding;
      double weight = Vectors.clamp(best, variable.floor, variable.ceiling);
      excess += slopes[slot] * weight + shares[TURNOVER] * Math.max(0, weight - variable.holding);
    }
    return excess > WeightSolver.TOLERANCE / 10 * largest;
  }
}
