package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;

/**
 * Products of matrices that are held as rows. The JIT vectorises these loops and not EJML's, whose
 * rows are offsets into one array, and a refit spends most of its estimation in them.
 */
final class Matrices {
  private Matrices() {}

  /** A·B. A short row of A counts as filled up with zeros. */
  static double[][] product(double[][] a, double[][] b) {
    double[][] product = new double[a.length][b[0].length];
    for (int i = 0; i < a.length; i++) {
      accumulate(product[i], a[i], b, product[i].length);
    }
    return product;
  }

  /** A·B where the result is known to be symmetric, in half the time. */
  static double[][] symmetricProduct(double[][] a, double[][] b) {
    double[][] product = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      accumulate(product[i], a[i], b, i + 1);
      for (int j = 0; j < i; j++) {
        product[j][i] = product[i][j];
      }
    }
    return product;
  }

  static double[][] transpose(double[][] a) {
    double[][] transpose = new double[a[0].length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < transpose.length; j++) {
        transpose[j][i] = a[i][j];
      }
    }
    return transpose;
  }

  /** Each row with its entries multiplied by the columns' scales. */
  static double[][] scaleColumns(double[][] a, double[] scales) {
    double[][] scaled = new double[a.length][scales.length];
    for (int row = 0; row < a.length; row++) {
      double[] source = a[row];
      double[] target = scaled[row];
      for (int i = 0; i < target.length; i++) {
        target[i] = source[i] * scales[i];
      }
    }
    return scaled;
  }

  /** Each column's sum of squares. */
  static double[] columnSquares(double[][] a, int columns) {
    double[] ones = new double[a.length];
    Arrays.fill(ones, 1);
    return a.length == 0 ? new double[columns] : columnSquares(a, ones);
  }

  /** Each column's sum of squares, with a weight for each row. */
  static double[] columnSquares(double[][] a, double[] rowWeights) {
    double[] sums = new double[a[0].length];
    for (int r = 0; r < a.length; r++) {
      double[] row = a[r];
      double weight = rowWeights[r];
      for (int i = 0; i < row.length; i++) {
        sums[i] += weight * row[i] * row[i];
      }
    }
    return sums;
  }

  /** A′·x, over as many rows as x has entries. */
  static double[] combination(double[] x, double[][] a) {
    double[] sum = new double[a[0].length];
    Vectors.addAll(sum, x, a);
    return sum;
  }

  private static void accumulate(double[] target, double[] factors, double[][] rows, int length) {
    int r = 0;
    for (; r + 4 <= factors.length; r += 4) {
      addFour(target, factors, rows, r, length);
    }
    for (; r < factors.length; r++) {
      double factor = factors[r];
      double[] row = rows[r];
      for (int i = 0; i < length; i++) {
        target[i] += factor * row[i];
      }
    }
  }

  private static void addFour(
      double[] target, double[] factors, double[][] rows, int first, int length) {
    double[] a = rows[first];
    double[] b = rows[first + 1];
    double[] c = rows[first + 2];
    double[] d = rows[first + 3];
    double ofA = factors[first];
    double ofB = factors[first + 1];
    double ofC = factors[first + 2];
    double ofD = factors[first + 3];
    for (int i = 0; i < length; i++) {
      target[i] += ofA * a[i] + ofB * b[i] + ofC * c[i] + ofD * d[i];
    }
  }
}
