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
 * <p>With U′U = H + ridge, it factors U′⁻¹A′ as QR, which keeps its digits where H is nearly
 * singular. Rows may depend on each other, as exact totals that cover every asset do.
 */
final class KktSystem {
  /** A row may be dependent if no more than this share of its image lies outside the others. */
  private static final double SUSPECT = 1e-6;

  /** It is, if this is all that they leave of its own squared length. No coefficient passes 1. */
  private static final double DEPENDENT = 1e-20;

  private final SupportHessian hessian;
  private final Cholesky factor;
  private final SupportRows rows;
  private final double softness;
  private final Budget budget;
  private final int slots;
  private final List<Integer> active = new ArrayList<>();

  /** U′⁻¹a for each active row a. */
  private final List<double[]> images = new ArrayList<>();

  /**
   * By row: the greatest squared length that its image has had, whose rounding it still carries.
   */
  private final double[] peaks;

  private final GramSchmidt scaled;

  /** The QR of A′ itself, as far as it is needed: unlike the other, it shows dependence sharply. */
  private final GramSchmidt plain;

  KktSystem(SupportHessian hessian, SupportRows rows, double softness, Budget budget) {
    this.hessian = hessian;
    this.rows = rows;
    this.softness = softness;
    this.budget = budget;
    factor = hessian.factor;
    peaks = new double[rows.count];
    scaled = new GramSchmidt(budget);
    plain = new GramSchmidt(budget);
    slots = rows.coefficients[SupportRows.BUDGET].length;
  }

  void activate(int row) {
    keepFactored(active.size());
    active.add(row);
    images.add(image(rows.coefficients[row], slots));
  }

  void deactivate(int row) {
    int index = active.indexOf(row);
    active.remove(index);
    images.remove(index);
    keepFactored(index);
  }

  void free(int slot) {
    keepFactored(0);
    double[] column = hessian.free(slot);
    int last = column.length - 1;
    for (int a = 0; a < images.size(); a++) {
      double[] image = images.get(a);
      double known = Vectors.dot(column, image, 0, last);
      image[last] = (rows.coefficients[active.get(a)][slot] - known) / column[last];
    }
  }

  void fix(int slot) {
    keepFactored(0);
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
    while (scaled.size() < count) {
      factorNextRow(length);
    }
    Arrays.fill(weightSteps, 0);
    Arrays.fill(multiplierSteps, 0);
    double[] misses = new double[count];
    for (int a = 0; a < count; a++) {
      misses[a] = s[active.get(a)];
      if (scaled.isDependent(a) && contradicts(a, misses, multiplierSteps)) {
        return false;
      }
    }
    scaled.solveTransposed(misses);
    double[] step = image(r, length);
    for (int position = 0; position < length; position++) {
      step[position] = -step[position];
    }
    double[] prices = new double[count];
    scaled.project(step, prices);
    scaled.subtract(step, misses);
    Vectors.add(prices, 1, misses);
    scaled.solve(prices);
    for (int a = 0; a < count; a++) {
      multiplierSteps[active.get(a)] = prices[a];
    }
    budget.spend((long) factor.size() * (factor.size() / 4 + 8) + 10L * count * count);
    factor.solve(step);
    for (int position = 0; position < factor.size(); position++) {
      weightSteps[hessian.slotAt(position)] = step[position];
    }
    return true;
  }

  /** Whether a dependent row misses by other than the rows that it is made of. */
  private boolean contradicts(int index, double[] misses, double[] multiplierSteps) {
    double[] shares = plain.combination(index);
    double rest = misses[index];
    double noise = WeightSolver.TOLERANCE / 2;
    for (int a = 0; a < index; a++) {
      rest -= shares[a] * misses[a];
      noise += 1e-10 * Math.abs(misses[a]);
    }
    if (Math.abs(rest) <= noise) {
      return false;
    }
    multiplierSteps[active.get(index)] = Math.signum(rest);
    for (int a = 0; a < index; a++) {
      multiplierSteps[active.get(a)] = -Math.signum(rest) * shares[a];
    }
    return true;
  }

  private void keepFactored(int count) {
    scaled.truncate(softness == 0 ? count : 0);
    plain.truncate(count);
  }

  private void factorNextRow(int length) {
    int index = scaled.size();
    double[] column = new double[length];
    System.arraycopy(images.get(index), 0, column, 0, factor.size());
    if (softness > 0) {
      column[factor.size() + index] = Math.sqrt(softness);
    }
    int row = active.get(index);
    peaks[row] = Math.max(peaks[row], Vectors.dot(column, column, 0, length));
    if (scaled.append(column) <= SUSPECT * peaks[row] && softness == 0) {
      while (plain.size() <= index) {
        if (plain.append(byPosition(rows.coefficients[active.get(plain.size())], length))
            < DEPENDENT) {
          plain.markLastDependent();
        }
      }
      if (plain.isDependent(index)) {
        scaled.markLastDependent();
      }
    }
  }

  private double[] image(double[] bySlot, int length) {
    int free = factor.size();
    budget.spend((long) free * free / 8 + 10L * free + length / 4);
    double[] image = byPosition(bySlot, length);
    factor.solveTransposed(image);
    return image;
  }

  private double[] byPosition(double[] bySlot, int length) {
    double[] values = new double[length];
    for (int position = 0; position < factor.size(); position++) {
      values[position] = bySlot[hessian.slotAt(position)];
    }
    return values;
  }
}
