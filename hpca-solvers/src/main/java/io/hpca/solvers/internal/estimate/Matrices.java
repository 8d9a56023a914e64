package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * Products of matrices that are held as rows. Estimation spends most of its time in them, and these
 * loops, which the JIT vectorises, are several times as fast as EJML's.
 */
final class Matrices {
  /** This many rows of a product are built together, so that B passes through the cache once. */
  private static final int BLOCK = 16;

  private Matrices() {}

  /** A·B. A short row of A counts as filled up with zeros. */
  static double[][] product(double[][] a, double[][] b) {
    return multiply(a, b, row -> b[0].length);
  }

  /** A·B where the result is known to be symmetric, in half the time. */
  static double[][] symmetricProduct(double[][] a, double[][] b) {
    double[][] product = multiply(a, b, row -> row + 1);
    for (int i = 0; i < a.length; i++) {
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
      Vectors.addSquares(sums, rowWeights[r], a[r]);
    }
    return sums;
  }

  /** A′·x, over as many rows as x has entries. */
  static double[] combination(double[] x, double[][] a) {
    double[] sum = new double[a[0].length];
    Vectors.addAll(sum, x, a);
    return sum;
  }

  /** Computes the first entries of each row, as many as {@code lengths} says. */
  private static double[][] multiply(double[][] a, double[][] b, IntUnaryOperator lengths) {
    double[][] product = new double[a.length][b[0].length];
    for (int from = 0; from < a.length; from += BLOCK) {
      int to = Math.min(a.length, from + BLOCK);
      for (int first = 0; first < b.length; first += 4) {
        for (int i = from; i < to; i++) {
          if (first + 4 <= a[i].length) {
            addFour(product[i], a[i], b, first, lengths.applyAsInt(i));
          } else {
            for (int r = first; r < a[i].length; r++) {
              Vectors.add(product[i], a[i][r], b[r]);
            }
          }
        }
      }
    }
    return product;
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
