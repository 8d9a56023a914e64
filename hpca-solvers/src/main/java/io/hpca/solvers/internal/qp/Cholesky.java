package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;

/**
 * An upper triangle U with U′U = A, for a matrix A that gains and loses rows and columns. Each
 * change costs the square of the size, where a library would factor again at the cube.
 */
public final class Cholesky {
  private double[][] rows;
  private int size;

  public Cholesky(int capacity) {
    rows = new double[capacity][capacity];
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  /** Makes room for a larger A. */
  void enlarge(int capacity) {
    rows = Arrays.copyOf(rows, capacity);
    Arrays.setAll(rows, r -> r < size ? Arrays.copyOf(rows[r], capacity) : new double[capacity]);
  }

  /**
   * Gives A a last row and column, within the capacity.
   *
   * @param column A's new column, down to its diagonal entry; it becomes U's
   * @param leastPivot what rounding may not take the square of U's new diagonal entry below
   */
  public void append(double[] column, double leastPivot) {
    solveTransposed(column);
    double pivot = column[size] - Vectors.dot(column, column, 0, size);
    column[size] = Math.sqrt(Math.max(pivot, leastPivot));
    for (int r = 0; r <= size; r++) {
      rows[r][size] = column[r];
    }
    size++;
  }

  /**
   * Takes a row and column out of A, and restores the triangle by Givens rotations.
   *
   * @param images vectors U′⁻¹b, which stay so for each b without that entry
   */
  void remove(int position, Iterable<double[]> images) {
    size--;
    for (int r = 0; r <= size; r++) {
      int from = Math.max(position, r - 1);
      System.arraycopy(rows[r], from + 1, rows[r], from, size - from);
    }
    for (int r = position; r < size; r++) {
      double above = rows[r][r];
      double below = rows[r + 1][r];
      double length = Math.sqrt(above * above + below * below);
      double cos = above / length;
      double sin = below / length;
      rotate(rows[r], rows[r + 1], cos, sin, r, size);
      for (double[] image : images) {
        double first = image[r];
        image[r] = cos * first + sin * image[r + 1];
        image[r + 1] = cos * image[r + 1] - sin * first;
      }
    }
  }

  private static void rotate(
      double[] upper, double[] lower, double cos, double sin, int from, int to) {
    for (int i = from; i < to; i++) {
      double first = upper[i];
      double second = lower[i];
      upper[i] = cos * first + sin * second;
      lower[i] = cos * second - sin * first;
    }
  }

  /** Replaces b by U′⁻¹b. */
  void solveTransposed(double[] b) {
    for (int r = 0; r < size; r++) {
      if (b[r] != 0) {
        b[r] /= rows[r][r];
        Vectors.add(b, -b[r], rows[r], r + 1, size);
      }
    }
  }

  /** Replaces b by U⁻¹b. */
  void solve(double[] b) {
    for (int r = size - 1; r >= 0; r--) {
      b[r] = (b[r] - Vectors.dot(rows[r], b, r + 1, size)) / rows[r][r];
    }
  }
}
