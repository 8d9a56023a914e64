package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.spi.LinearConstraint;
import java.util.Arrays;
import java.util.List;

/** The linear constraints, each divided by its largest coefficient. Nobody alters the arrays. */
public final class ConstraintRows {
  public final int count;
  public final double[] lower;
  public final double[] upper;

  /** By row, then by asset. */
  public final double[][] coefficients;

  ConstraintRows(List<LinearConstraint> constraints) {
    count = constraints.size();
    lower = new double[count];
    upper = new double[count];
    coefficients = new double[count][];
    for (int row = 0; row < count; row++) {
      LinearConstraint constraint = constraints.get(row);
      double[] values = constraint.coefficients();
      double largest = 0;
      for (double value : values) {
        largest = Math.max(largest, Math.abs(value));
      }
      double unit = largest == 0 ? 1 : largest;
      Arrays.setAll(values, asset -> values[asset] / unit);
      coefficients[row] = values;
      // No portfolio's value passes ±1, so a far bound can be brought in, where it cannot overflow.
      lower[row] = Math.min(2, constraint.lower() / unit);
      upper[row] = Math.max(-2, constraint.upper() / unit);
    }
  }

  ConstraintRows(ConstraintRows whole, int[] assets) {
    count = whole.count;
    lower = whole.lower;
    upper = whole.upper;
    coefficients = new double[count][];
    Arrays.setAll(coefficients, row -> Vectors.select(whole.coefficients[row], assets));
  }
}
