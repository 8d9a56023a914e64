package io.hpca.solvers.internal.ojalgo;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.mip.MixedIntegerModel.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The rows of a node over its free variables, in the form that ojAlgo needs. Dependent equalities,
 * such as exact totals for groups that cover every asset, make its linear systems singular. So the
 * equalities become an orthonormal basis, and any row that they already decide is checked and
 * dropped.
 */
final class NodeRows {
  private static final double DEPENDENT = 1e-10;
  private static final double INCONSISTENT = 1e-8;

  /** coefficients·x ≤ level, or = level. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Side(double[] coefficients, double level) {
    Side times(double factor) {
      return new Side(Arrays.stream(coefficients).map(c -> factor * c).toArray(), factor * level);
    }

    double length() {
      return Math.sqrt(Vectors.dot(coefficients, coefficients, coefficients.length));
    }
  }

  final List<Side> equalities = new ArrayList<>();
  final List<Side> inequalities = new ArrayList<>();
  private final int[] free;
  private final double[] x;
  private boolean isConsistent = true;

  /** The variables that are not free stay at their values in x. */
  NodeRows(List<Row> rows, int[] free, double[] x) {
    this.free = free;
    this.x = x;
    for (Row row : rows) {
      if (row.lower() == row.upper()) {
        addEquality(side(row, row.upper()));
      }
    }
    for (Row row : rows) {
      if (row.lower() < row.upper()) {
        addInequality(side(row, row.upper()));
        addInequality(side(row, row.lower()).times(-1));
      }
    }
  }

  /** False if the rows contradict each other whatever the bounds. */
  boolean isConsistent() {
    return isConsistent;
  }

  private Side side(Row row, double end) {
    double[] coefficients = new double[free.length];
    double level = end;
    for (int term = 0; term < row.variables().length; term++) {
      int position = Arrays.binarySearch(free, row.variables()[term]);
      if (position >= 0) {
        coefficients[position] = row.coefficients()[term];
      } else {
        level -= row.coefficients()[term] * x[row.variables()[term]];
      }
    }
    return new Side(coefficients, level);
  }

  private void addEquality(Side side) {
    // A second pass removes what rounding left of the first.
    Side rest = remainder(remainder(side));
    if (rest.length() > DEPENDENT * side.length()) {
      equalities.add(rest.times(1 / rest.length()));
    } else {
      isConsistent &= Math.abs(rest.level()) <= INCONSISTENT;
    }
  }

  private void addInequality(Side side) {
    if (Double.isFinite(side.level())) {
      Side rest = remainder(side);
      if (rest.length() > DEPENDENT * side.length()) {
        inequalities.add(side);
      } else {
        isConsistent &= rest.level() >= -INCONSISTENT;
      }
    }
  }

  /** What is left of a row once multiples of the equalities are taken from it. */
  private Side remainder(Side side) {
    double[] coefficients = side.coefficients().clone();
    double level = side.level();
    for (Side equality : equalities) {
      double overlap = Vectors.dot(coefficients, equality.coefficients(), free.length);
      Vectors.add(coefficients, -overlap, equality.coefficients());
      level -= overlap * equality.level();
    }
    return new Side(coefficients, level);
  }
}
