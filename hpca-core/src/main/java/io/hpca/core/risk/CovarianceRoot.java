package io.hpca.core.risk;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.math.Vectors;
import io.hpca.core.internal.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Checks that a matrix is a covariance matrix, and finds rows R with R′R equal to it.
 *
 * <p>This is Cholesky's method with pivoting, on the correlations. EJML's does not pivot, and so
 * refuses the singular matrices that samples give.
 */
final class CovarianceRoot {
  /** Printing a singular matrix to six digits moves its correlations by less than this. */
  private static final double ROUNDING = 1e-4;

  /** A share of a variance that is left over by arithmetic alone. */
  private static final double NEGLIGIBLE = 1e-12;

  private final String title;
  private final List<String> names;
  private final double[] deviations;

  /** The correlations that the rows found so far do not explain. */
  private final double[][] rest;

  private CovarianceRoot(String title, List<String> names, double[][] matrix) {
    this.title = title;
    this.names = names;
    int size = names.size();
    if (matrix.length != size || Arrays.stream(matrix).anyMatch(row -> row.length != size)) {
      throw new InvalidInputException(
          "%s is not %d by %d: give it one row and one column for each name."
              .formatted(title, size, size));
    }
    deviations = new double[size];
    for (int i = 0; i < size; i++) {
      String name = "The variance of " + names.get(i);
      deviations[i] = Math.sqrt(Require.nonNegative(name, matrix[i][i]));
    }
    rest = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        rest[i][j] = correlation(i, j, matrix[i][j], matrix[j][i]);
        rest[j][i] = rest[i][j];
      }
    }
  }

  /**
   * The rows, of which there are as many as the matrix's rank.
   *
   * @param title what a message calls the matrix
   */
  static double[][] of(String title, List<String> names, double[][] matrix) {
    return new CovarianceRoot(title, names, matrix).rows();
  }

  private double correlation(int i, int j, double below, double above) {
    double scale = deviations[i] * deviations[j];
    if (!Double.isFinite(below + above) || Math.abs(below - above) > ROUNDING * scale) {
      throw new InvalidInputException(
          "%s has %s for %s and %s, and %s across the diagonal: use a symmetric matrix of finite numbers."
              .formatted(title, below, names.get(i), names.get(j), above));
    }
    if (Math.abs(below) > (1 + ROUNDING) * scale) {
      throw indefinite(List.of(names.get(j), names.get(i)));
    }
    return scale == 0 ? 0 : (below + above) / 2 / scale;
  }

  private double[][] rows() {
    List<double[]> rows = new ArrayList<>();
    List<String> pivots = new ArrayList<>();
    boolean[] isDone = new boolean[rest.length];
    for (int pivot = largest(); pivot >= 0 && isSound(pivot); pivot = largest()) {
      double root = Math.sqrt(rest[pivot][pivot]);
      double[] row = Arrays.stream(rest[pivot]).map(value -> value / root).toArray();
      for (int i = 0; i < row.length; i++) {
        if (!isDone[i]) {
          Vectors.add(rest[i], -row[i], row);
        }
      }
      isDone[pivot] = true;
      Arrays.fill(rest[pivot], 0);
      Arrays.setAll(row, i -> row[i] * deviations[i]);
      rows.add(row);
      pivots.add(0, names.get(pivot));
    }
    for (int i = 0; i < rest.length; i++) {
      if (Arrays.stream(rest[i]).anyMatch(value -> Math.abs(value) > 10 * ROUNDING)) {
        pivots.add(0, names.get(i));
        throw indefinite(pivots);
      }
    }
    return rows.toArray(double[][]::new);
  }

  private int largest() {
    int best = -1;
    double most = NEGLIGIBLE;
    for (int i = 0; i < rest.length; i++) {
      if (rest[i][i] > most) {
        most = rest[i][i];
        best = i;
      }
    }
    return best;
  }

  /** Once only rounding is left, a pivot is outweighed by its row, and would magnify the noise. */
  private boolean isSound(int pivot) {
    double variance = rest[pivot][pivot];
    for (int i = 0; i < rest.length; i++) {
      if (variance < ROUNDING && (Math.abs(rest[pivot][i]) > variance || rest[i][i] < -variance)) {
        return false;
      }
    }
    return true;
  }

  private InvalidInputException indefinite(List<String> culprits) {
    return new InvalidInputException(
        ("%s is not positive semi-definite, since a mix of %s would have a variance below 0: export"
                + " it with more digits, or estimate all of it from the same periods.")
            .formatted(title, Names.some(culprits)));
  }
}
