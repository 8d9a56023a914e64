package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Factors the small matrices of the search. Unlike a library's routine it reports a pivot that is
 * merely tiny, and counts its work, so that a limit can stop it halfway.
 */
final class Cholesky {
  private Cholesky() {}

  /**
   * L with LL′ = the matrix, of which only the lower triangle is read, or null if a pivot is at
   * most {@code leastPivot} times its diagonal entry.
   */
  static double @Nullable [][] factor(double[][] matrix, double leastPivot, Budget budget) {
    double[][] factor = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      budget.spend((long) i * i + 10L * i + 30);
      double[] row = new double[i + 1];
      for (int j = 0; j < i; j++) {
        row[j] = (matrix[i][j] - Vectors.dot(row, factor[j], j)) / factor[j][j];
      }
      double pivot = matrix[i][i] - Vectors.dot(row, row, i);
      if (!(pivot > leastPivot * matrix[i][i])) {
        return null;
      }
      row[i] = Math.sqrt(pivot);
      factor[i] = row;
    }
    return factor;
  }

  /** The inverse of a lower triangle, as full rows. */
  static double[][] invert(double[][] factor, Budget budget) {
    int size = factor.length;
    double[][] inverse = new double[size][];
    for (int i = 0; i < size; i++) {
      budget.spend((long) i * i / 2 + 10L * i + 30);
      double[] row = new double[size];
      double reciprocal = 1 / factor[i][i];
      for (int j = 0; j < i; j++) {
        double multiple = -factor[i][j] * reciprocal;
        double[] earlier = inverse[j];
        for (int column = 0; column <= j; column++) {
          row[column] += multiple * earlier[column];
        }
      }
      row[i] = reciprocal;
      inverse[i] = row;
    }
    return inverse;
  }
}
