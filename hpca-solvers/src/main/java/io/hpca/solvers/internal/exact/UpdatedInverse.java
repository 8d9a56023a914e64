package io.hpca.solvers.internal.exact;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;

/**
 * The inverse of a small positive definite matrix H, and H⁻¹b for a few vectors b, kept up to date
 * as H gains a row, loses one or changes on its diagonal. Each change costs size² operations.
 */
final class UpdatedInverse {
  private final double[][] inverse;
  private final double[][] solutions;
  private final double[] column;
  private int size;

  UpdatedInverse(int capacity, int vectors) {
    inverse = new double[capacity][capacity];
    solutions = new double[vectors][capacity];
    column = new double[capacity];
  }

  void clear() {
    size = 0;
  }

  void copy(UpdatedInverse other) {
    size = other.size;
    for (int row = 0; row < size; row++) {
      System.arraycopy(other.inverse[row], 0, inverse[row], 0, size);
    }
    for (int vector = 0; vector < solutions.length; vector++) {
      System.arraycopy(other.solutions[vector], 0, solutions[vector], 0, size);
    }
  }

  /** H⁻¹b, which the caller must not alter. */
  double[] solution(int vector) {
    return solutions[vector];
  }

  /**
   * Adds a last row and column, unless rounding says that H would be singular.
   *
   * @param entries the new row of H, its diagonal entry last
   * @param ends the new entry of each b
   */
  boolean append(double[] entries, double[] ends) {
    Arrays.fill(column, 0, size, 0);
    for (int row = 0; row < size; row++) {
      add(column, entries[row], inverse[row]);
    }
    double pivot = entries[size] - Vectors.dot(entries, column, size);
    if (!(pivot > 1e-12 * entries[size])) {
      return false;
    }
    for (int vector = 0; vector < solutions.length; vector++) {
      double[] solution = solutions[vector];
      solution[size] = (ends[vector] - Vectors.dot(entries, solution, size)) / pivot;
      add(solution, -solution[size], column);
    }
    for (int row = 0; row < size; row++) {
      double multiple = column[row] / pivot;
      add(inverse[row], multiple, column);
      inverse[row][size] = -multiple;
      inverse[size][row] = -multiple;
    }
    inverse[size][size] = 1 / pivot;
    size++;
    return true;
  }

  /** Removes a row and column. The last takes its place. */
  void remove(int index) {
    subtractOuterProduct(index, 1 / inverse[index][index]);
    size--;
    double[] last = inverse[size];
    inverse[size] = inverse[index];
    inverse[index] = last;
    for (int row = 0; row < size; row++) {
      inverse[row][index] = inverse[row][size];
    }
    for (double[] solution : solutions) {
      solution[index] = solution[size];
    }
  }

  void addToDiagonal(int index, double change) {
    subtractOuterProduct(index, change / (1 + change * inverse[index][index]));
  }

  void addToVector(int vector, int index, double change) {
    add(solutions[vector], change, inverse[index]);
  }

  private void subtractOuterProduct(int index, double factor) {
    System.arraycopy(inverse[index], 0, column, 0, size);
    for (double[] solution : solutions) {
      add(solution, -factor * solution[index], column);
    }
    for (int row = 0; row < size; row++) {
      add(inverse[row], -factor * column[row], column);
    }
  }

  private void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < size; i++) {
      target[i] += factor * source[i];
    }
  }
}
