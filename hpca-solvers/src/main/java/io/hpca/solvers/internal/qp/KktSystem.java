package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The optimality conditions for the free weights and the active rows:
 *
 * <pre>(H + ridge) Δw + A′Δλ = −r      AΔw − softness·Δλ = −s</pre>
 *
 * <p>With U′U = H + ridge, it factors U′⁻¹A′ as QR. That keeps its digits where H is nearly
 * singular, and shows which rows depend on others, as exact totals that cover every asset do.
 */
final class KktSystem {
  /** A squared length this small, relative to the whole row's, is rounding. */
  private static final double DEPENDENT = 1e-19;

  private final SupportHessian hessian;
  private final Cholesky factor;
  private final SupportRows rows;
  private final double softness;
  private final Budget budget;
  private final int slots;
  private final List<Integer> active = new ArrayList<>();

  /** U′⁻¹a for each active row a. */
  private final List<double[]> images = new ArrayList<>();

  // The columns of Q and R. A dependent row has zeros in Q, and 0 on R's diagonal.
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> triangle = new ArrayList<>();

  /** How many of the active rows Q and R are up to date for. */
  private int factored;

  KktSystem(SupportHessian hessian, SupportRows rows, double softness, Budget budget) {
    this.hessian = hessian;
    this.rows = rows;
    this.softness = softness;
    this.budget = budget;
    factor = hessian.factor;
    slots = rows.coefficients[SupportRows.BUDGET].length;
  }

  void activate(int row) {
    factored = softness == 0 ? factored : 0;
    active.add(row);
    images.add(image(rows.coefficients[row], 1));
  }

  void deactivate(int row) {
    int index = active.indexOf(row);
    active.remove(index);
    images.remove(index);
    factored = softness == 0 ? Math.min(factored, index) : 0;
  }

  void free(int slot) {
    factored = 0;
    double[] column = hessian.free(slot);
    int last = column.length - 1;
    for (int a = 0; a < images.size(); a++) {
      double[] image = images.get(a);
      double known = Vectors.dot(column, image, 0, last);
      image[last] = (rows.coefficients[active.get(a)][slot] - known) / column[last];
    }
  }

  void fix(int slot) {
    factored = 0;
    hessian.fix(slot, images);
  }

  /**
   * Writes Δw by slot and Δλ by row, with 0 for fixed weights and inactive rows.
   *
   * @return false if the active rows contradict each other on the free weights; Δw is then 0, and
   *     Δλ is the combination of rows that shows it
   */
  boolean solve(double[] r, double[] s, double[] weightSteps, double[] multiplierSteps) {
    int count = active.size();
    // A soft row has a slack of its own, which follows the free weights.
    int length = factor.size() + (softness == 0 ? 0 : count);
    for (; factored < count; factored++) {
      orthogonalise(factored, length);
    }
    Arrays.fill(weightSteps, 0);
    Arrays.fill(multiplierSteps, 0);
    double noise = WeightSolver.TOLERANCE / 2;
    for (int row : active) {
      noise += 1e-10 * Math.abs(s[row]);
    }
    double[] moves = new double[count];
    for (int a = 0; a < count; a++) {
      double[] column = triangle.get(a);
      double rest = s[active.get(a)] - Vectors.dot(column, moves, a);
      if (column[a] == 0 && Math.abs(rest) > noise) {
        Arrays.fill(moves, 0);
        Vectors.add(moves, -Math.signum(rest), column, 0, a);
        spread(moves, multiplierSteps);
        multiplierSteps[active.get(a)] = Math.signum(rest);
        return false;
      }
      moves[a] = column[a] == 0 ? 0 : rest / column[a];
    }
    double[] step = image(r, -1);
    double[] along = new double[count];
    project(step, count, length, along);
    for (int a = 0; a < count; a++) {
      Vectors.add(step, -moves[a], basis.get(a), 0, length);
      along[a] += moves[a];
    }
    spread(along, multiplierSteps);
    budget.spend((long) factor.size() * (factor.size() / 4 + 8) + 10L * count * count);
    factor.solve(step);
    for (int position = 0; position < factor.size(); position++) {
      weightSteps[hessian.slotAt(position)] = step[position];
    }
    return true;
  }

  private void orthogonalise(int index, int length) {
    if (index == basis.size()) {
      basis.add(new double[images.get(index).length]);
      triangle.add(new double[index + 1]);
    }
    double[] vector = basis.get(index);
    double[] column = triangle.get(index);
    System.arraycopy(images.get(index), 0, vector, 0, factor.size());
    if (softness > 0) {
      Arrays.fill(vector, factor.size(), length, 0);
      vector[factor.size() + index] = Math.sqrt(softness);
    }
    Arrays.fill(column, 0);
    double whole = Vectors.dot(vector, vector, 0, length);
    double rest = project(vector, index, length, column);
    column[index] = rest > DEPENDENT * whole ? Math.sqrt(rest) : 0;
    double reciprocal = column[index] == 0 ? 0 : 1 / column[index];
    for (int i = 0; i < length; i++) {
      vector[i] *= reciprocal;
    }
  }

  /** Takes the first columns of Q out of a vector, and returns the squared length that is left. */
  private double project(double[] vector, int columns, int length, double[] taken) {
    double before = Vectors.dot(vector, vector, 0, length);
    for (int pass = 0; ; pass++) {
      budget.spend((columns + 2L) * (length / 2 + 10));
      for (int b = 0; b < columns; b++) {
        double share = Vectors.dot(vector, basis.get(b), 0, length);
        Vectors.add(vector, -share, basis.get(b), 0, length);
        taken[b] += share;
      }
      double after = Vectors.dot(vector, vector, 0, length);
      // Where most of the vector cancels, a second pass clears the rounding of the first.
      if (pass > 0 || after >= 1e-3 * before) {
        return after;
      }
    }
  }

  /** Solves R·Δλ = the given values, which it uses up. */
  private void spread(double[] values, double[] multiplierSteps) {
    for (int a = values.length - 1; a >= 0; a--) {
      double[] column = triangle.get(a);
      if (column[a] != 0) {
        multiplierSteps[active.get(a)] = values[a] / column[a];
        Vectors.add(values, -values[a] / column[a], column, 0, a);
      }
    }
  }

  private double[] image(double[] bySlot, double sign) {
    int free = factor.size();
    budget.spend((long) free * free / 8 + 10L * free + slots / 4);
    double[] image = new double[slots + (softness == 0 ? 0 : rows.count)];
    for (int position = 0; position < free; position++) {
      image[position] = sign * bySlot[hessian.slotAt(position)];
    }
    factor.solveTransposed(image);
    return image;
  }
}
