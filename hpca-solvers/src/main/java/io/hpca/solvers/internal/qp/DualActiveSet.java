package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Goldfarb and Idnani's dual method for a strictly convex quadratic programme. It starts at the
 * unconstrained minimum and takes in violated constraints one at a time, so it needs no feasible
 * start, and sees only the constraints that matter.
 */
final class DualActiveSet {
  /** A direction this small, relative to its whole, is rounding: the constraint is dependent. */
  private static final double DEPENDENT = 1e-17;

  /** Weights that come back from this far have lost digits on the way. */
  private static final double FAR = 30;

  enum Outcome {
    SOLVED,
    INFEASIBLE,
    STALLED
  }

  /** The constraint normal·x ≥ level. The tag is the caller's. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Cut(double[] normal, double level, int tag) {}

  private final int size;
  private final Budget budget;

  /**
   * Rows orthonormal under the Hessian; those from {@code active} on keep the active cuts tight.
   */
  private final double[][] basis;

  /** Each active cut's normal in that basis: the columns of an upper triangle. */
  private final double[][] triangle;

  private final Cut[] cuts;
  private final double[] multipliers;
  private final double[] x;
  private final double[][] factor;
  private final double[] origin;
  private final double[] gradient;
  private final boolean startsFarAway;
  private int active;

  /**
   * Prepares to minimise gradient·(x − origin) + ½(x − origin)′LL′(x − origin).
   *
   * @param factor L, lower triangular
   */
  DualActiveSet(double[][] factor, double[] origin, double[] gradient, Budget budget) {
    this.budget = budget;
    this.factor = factor;
    this.origin = origin;
    this.gradient = gradient;
    size = origin.length;
    basis = Cholesky.invert(factor, budget);
    triangle = new double[size][];
    cuts = new Cut[size];
    multipliers = new double[size];
    x = origin.clone();
    for (double[] row : basis) {
      Vectors.add(x, -Vectors.dot(row, gradient, size), row);
    }
    startsFarAway = Vectors.dot(x, x, size) > FAR * FAR;
  }

  /**
   * Minimises subject to one equality and to every cut that {@code mostViolated} can produce.
   *
   * @param patience the cuts to try for each variable before giving up
   */
  Outcome solve(Cut equality, Function<double[], @Nullable Cut> mostViolated, int patience) {
    takeIn(equality);
    for (int round = 0; round < 200 + patience * size; round++) {
      tighten();
      Cut cut = mostViolated.apply(x);
      if (cut == null && startsFarAway) {
        refine();
        cut = mostViolated.apply(x);
      }
      if (cut == null) {
        return Outcome.SOLVED;
      }
      if (!takeIn(cut)) {
        return Outcome.INFEASIBLE;
      }
    }
    return Outcome.STALLED;
  }

  double[] x() {
    return x;
  }

  /** The sum of the multipliers of the active cuts with this tag. */
  double multiplier(int tag) {
    double sum = 0;
    for (int c = 0; c < active; c++) {
      sum += cuts[c].tag() == tag ? multipliers[c] : 0;
    }
    return sum;
  }

  /** Moves until the cut is tight, releasing others on the way; false if it cannot be met. */
  private boolean takeIn(Cut cut) {
    double multiplier = 0;
    while (true) {
      budget.spend(4L * size * size + 150);
      double[] image = new double[size];
      double whole = 0;
      double free = 0;
      for (int c = 0; c < size; c++) {
        image[c] = Vectors.dot(basis[c], cut.normal(), size);
        whole += image[c] * image[c];
        free += c >= active ? image[c] * image[c] : 0;
      }
      double[] rates = backSubstitute(image);
      int blocking = firstToReachZero(rates);
      boolean dependent = free <= DEPENDENT * whole;
      if (dependent && blocking < 0) {
        return false;
      }
      double infinity = Double.POSITIVE_INFINITY;
      double full =
          dependent ? infinity : (cut.level() - Vectors.dot(cut.normal(), x, size)) / free;
      double partial = blocking < 0 ? infinity : multipliers[blocking] / rates[blocking];
      double step = Math.min(full, partial);
      for (int c = 0; c < active; c++) {
        multipliers[c] -= step * rates[c];
      }
      multiplier += step;
      if (!dependent) {
        double[] direction = new double[size];
        for (int c = active; c < size; c++) {
          Vectors.add(direction, image[c], basis[c]);
        }
        Vectors.add(x, step, direction);
        if (blocking < 0 || full <= partial) {
          append(cut, multiplier, image, direction, Math.sqrt(free));
          return true;
        }
      }
      release(blocking);
    }
  }

  private double[] backSubstitute(double[] image) {
    double[] rates = Arrays.copyOf(image, active);
    for (int c = active - 1; c >= 0; c--) {
      rates[c] /= triangle[c][c];
      for (int row = 0; row < c; row++) {
        rates[row] -= triangle[c][row] * rates[c];
      }
    }
    return rates;
  }

  /** The inequality whose multiplier runs out first, or −1. The equality has index 0. */
  private int firstToReachZero(double[] rates) {
    int first = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int c = 1; c < active; c++) {
      if (rates[c] > 1e-10 && multipliers[c] < least * rates[c]) {
        least = multipliers[c] / rates[c];
        first = c;
      }
    }
    return first;
  }

  /** One Householder reflection turns the free part of the image onto the next row of the basis. */
  private void append(Cut cut, double multiplier, double[] image, double[] direction, double norm) {
    double signed = Math.copySign(norm, image[active]);
    Vectors.add(direction, signed, basis[active]);
    image[active] += signed;
    double reflection = -1 / (signed * image[active]);
    for (int c = active; c < size; c++) {
      Vectors.add(basis[c], reflection * image[c], direction);
    }
    image[active] = -signed;
    triangle[active] = image;
    cuts[active] = cut;
    multipliers[active++] = multiplier;
  }

  /** Drops a cut, and restores the triangle by Givens rotations. */
  private void release(int position) {
    active--;
    System.arraycopy(triangle, position + 1, triangle, position, active - position);
    System.arraycopy(cuts, position + 1, cuts, position, active - position);
    System.arraycopy(multipliers, position + 1, multipliers, position, active - position);
    for (int c = position; c < active; c++) {
      double above = triangle[c][c];
      double below = triangle[c][c + 1];
      double length = Math.sqrt(above * above + below * below);
      double cos = above / length;
      double sin = below / length;
      for (int column = c; column < active; column++) {
        double[] values = triangle[column];
        double first = values[c];
        values[c] = cos * first + sin * values[c + 1];
        values[c + 1] = cos * values[c + 1] - sin * first;
      }
      double[] upper = basis[c];
      double[] lower = basis[c + 1];
      for (int i = 0; i < size; i++) {
        double first = upper[i];
        upper[i] = cos * first + sin * lower[i];
        lower[i] = cos * lower[i] - sin * first;
      }
    }
  }

  /** One step of iterative refinement, of both the solution and the multipliers. */
  private void refine() {
    budget.spend(6L * size * size);
    double[] half = new double[size];
    for (int i = 0; i < size; i++) {
      Vectors.add(half, x[i] - origin[i], factor[i]);
    }
    double[] residual = new double[size];
    Arrays.setAll(residual, i -> gradient[i] + Vectors.dot(factor[i], half, i + 1));
    for (int c = 0; c < active; c++) {
      Vectors.add(residual, -multipliers[c], cuts[c].normal());
    }
    double[] image = new double[size];
    Arrays.setAll(image, c -> Vectors.dot(basis[c], residual, size));
    Vectors.add(multipliers, 1, backSubstitute(image));
    for (int c = active; c < size; c++) {
      Vectors.add(x, -image[c], basis[c]);
    }
    tighten();
  }

  /** Removes the drift from the active cuts, which would make a dependent cut look violated. */
  private void tighten() {
    budget.spend(3L * size * active);
    double[] steps = new double[active];
    for (int c = 0; c < active; c++) {
      double drift = cuts[c].level() - Vectors.dot(cuts[c].normal(), x, size);
      steps[c] = (drift - Vectors.dot(triangle[c], steps, c)) / triangle[c][c];
    }
    for (int c = 0; c < active; c++) {
      Vectors.add(x, steps[c], basis[c]);
    }
  }
}
