package io.hpca.solvers.internal.ojalgo;

import io.hpca.solvers.internal.mip.MixedIntegerModel;
import io.hpca.solvers.internal.mip.MixedIntegerModel.Row;
import io.hpca.solvers.internal.mip.MixedIntegerModel.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The variables' bounds at a node, and the rows that still matter within them. ojAlgo's active-set
 * method stumbles on constraints that repeat each other, so those are removed here.
 */
final class NodeBounds {
  private static final double TOLERANCE = 1e-11;

  final double[] lower;
  final double[] upper;
  private final List<Row> rows;

  NodeBounds(MixedIntegerModel model) {
    lower = model.variables().stream().mapToDouble(Variable::lower).toArray();
    upper = model.variables().stream().mapToDouble(Variable::upper).toArray();
    rows = new ArrayList<>(model.rows());
  }

  List<Row> rows() {
    return rows;
  }

  boolean isFree(int variable) {
    return upper[variable] - lower[variable] > TOLERANCE;
  }

  void fix(int variable, double value) {
    lower[variable] = value;
    upper[variable] = value;
  }

  /** Turns rows into bounds where it can; false if some row cannot be met. */
  boolean tighten() {
    for (int before = -1; before != rows.size(); ) {
      before = rows.size();
      for (var remaining = rows.iterator(); remaining.hasNext(); ) {
        Row row = remaining.next();
        double least = extreme(row, lower, upper);
        double most = extreme(row, upper, lower);
        if (least > row.upper() + TOLERANCE || most < row.lower() - TOLERANCE) {
          return false;
        }
        if (absorb(row, least, most)) {
          remaining.remove();
        }
      }
    }
    return true;
  }

  /**
   * Takes free variables out of every row, as if each row could have them where it likes. That only
   * relaxes the rows, and for the switches, whose relaxation says next to nothing, it halves the
   * size.
   */
  void project(IntPredicate isTakenOut) {
    rows.replaceAll(row -> without(row, variable -> isTakenOut.test(variable) && isFree(variable)));
  }

  private Row without(Row row, IntPredicate isTakenOut) {
    double[] coefficients = row.coefficients().clone();
    double least = row.lower();
    double most = row.upper();
    for (int term = 0; term < coefficients.length; term++) {
      int variable = row.variables()[term];
      if (isTakenOut.test(variable)) {
        least -=
            Math.max(coefficients[term] * lower[variable], coefficients[term] * upper[variable]);
        most -=
            Math.min(coefficients[term] * lower[variable], coefficients[term] * upper[variable]);
        coefficients[term] = 0;
      }
    }
    return new Row(row.variables(), coefficients, least, most);
  }

  /** Whether the bounds, narrowed if need be, now say all that the row says. */
  private boolean absorb(Row row, double least, double most) {
    if (least >= row.lower() - TOLERANCE && most <= row.upper() + TOLERANCE) {
      return true;
    }
    int[] free =
        IntStream.range(0, row.variables().length)
            .filter(term -> row.coefficients()[term] != 0 && isFree(row.variables()[term]))
            .toArray();
    double roomAbove = Math.max(0, row.upper() - least);
    double roomBelow = Math.max(0, most - row.lower());
    if (free.length > 1 && Math.min(roomAbove, roomBelow) > TOLERANCE) {
      return false;
    }
    for (int term : free) {
      int variable = row.variables()[term];
      double coefficient = row.coefficients()[term];
      double rise = (coefficient > 0 ? roomAbove : roomBelow) / Math.abs(coefficient);
      double fall = (coefficient > 0 ? roomBelow : roomAbove) / Math.abs(coefficient);
      double top = Math.min(upper[variable], lower[variable] + rise);
      lower[variable] = Math.min(top, Math.max(lower[variable], upper[variable] - fall));
      upper[variable] = top;
    }
    return true;
  }

  private static double extreme(Row row, double[] ifPositive, double[] ifNegative) {
    double sum = 0;
    for (int term = 0; term < row.variables().length; term++) {
      double coefficient = row.coefficients()[term];
      sum += coefficient * (coefficient > 0 ? ifPositive : ifNegative)[row.variables()[term]];
    }
    return sum;
  }
}
