package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A QR factorization that grows by a column at a time. A column that depends on the earlier ones
 * has zeros in Q, and 0 on R's diagonal.
 */
final class GramSchmidt {
  private final List<double[]> basis = new ArrayList<>();
  private final List<double[]> triangle = new ArrayList<>();
  private final Budget budget;
  private int size;

  GramSchmidt(Budget budget) {
    this.budget = budget;
  }

  int size() {
    return size;
  }

  /** Keeps no more than the first columns. */
  void truncate(int columns) {
    size = Math.min(size, columns);
  }

  /**
   * Appends a column, as long as the others, which it takes over.
   *
   * @return the squared length that the earlier columns leave of it
   */
  double append(double[] vector) {
    int length = vector.length;
    double[] column = new double[size + 1];
    double rest = project(vector, column);
    column[size] = Math.sqrt(rest);
    double reciprocal = rest == 0 ? 0 : 1 / column[size];
    for (int i = 0; i < length; i++) {
      vector[i] *= reciprocal;
    }
    basis.subList(size, basis.size()).clear();
    triangle.subList(size, triangle.size()).clear();
    basis.add(vector);
    triangle.add(column);
    size++;
    return rest;
  }

  /** Takes what is left of the last column for rounding. */
  void markLastDependent() {
    Arrays.fill(basis.get(size - 1), 0);
    triangle.get(size - 1)[size - 1] = 0;
  }

  boolean isDependent(int index) {
    return triangle.get(index)[index] == 0;
  }

  /** Moves a vector's parts along Q into {@code taken}, and returns the squared length left. */
  double project(double[] vector, double[] taken) {
    double before = Vectors.dot(vector, vector, 0, vector.length);
    for (int pass = 0; ; pass++) {
      budget.spend((size + 2L) * (vector.length / 2 + 20));
      for (int b = 0; b < size; b++) {
        double share = Vectors.dot(vector, basis.get(b), 0, vector.length);
        Vectors.add(vector, -share, basis.get(b));
        taken[b] += share;
      }
      double after = Vectors.dot(vector, vector, 0, vector.length);
      // Where most of the vector cancels, a second pass clears the rounding of the first.
      if (pass > 0 || after >= 1e-3 * before) {
        return after;
      }
    }
  }

  /** vector −= Q·shares. */
  void subtract(double[] vector, double[] shares) {
    for (int b = 0; b < size; b++) {
      Vectors.add(vector, -shares[b], basis.get(b));
    }
  }

  /** Replaces b by R′⁻¹b, with 0 for the dependent columns. */
  void solveTransposed(double[] b) {
    for (int a = 0; a < size; a++) {
      double[] column = triangle.get(a);
      b[a] = column[a] == 0 ? 0 : (b[a] - Vectors.dot(column, b, a)) / column[a];
    }
  }

  /** Replaces b by R⁻¹b, with 0 for the dependent columns. */
  void solve(double[] b) {
    for (int a = b.length - 1; a >= 0; a--) {
      double[] column = triangle.get(a);
      b[a] = column[a] == 0 ? 0 : b[a] / column[a];
      Vectors.add(b, -b[a], column, 0, a);
    }
  }

  /** The combination of the earlier columns that a dependent one equals. */
  double[] combination(int index) {
    budget.spend((long) index * index);
    double[] shares = Arrays.copyOf(triangle.get(index), index);
    solve(shares);
    return shares;
  }
}
