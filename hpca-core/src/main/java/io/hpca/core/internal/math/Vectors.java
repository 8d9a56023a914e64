package io.hpca.core.internal.math;

/**
 * The loops in which the search spends its time, on plain arrays so that the JIT vectorises them.
 */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b, int length) {
    double sum = 0;
    for (int i = 0; i < length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** factor · values, as a new array. */
  public static double[] scaled(double factor, double[] values) {
    double[] result = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      result[i] = factor * values[i];
    }
    return result;
  }

  /** target += factor · source, over the whole of source. */
  public static void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < source.length; i++) {
      target[i] += factor * source[i];
    }
  }

  /** target += factor · source, from one index up to another. */
  public static void add(double[] target, double factor, double[] source, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += factor * source[i];
    }
  }

  /** target += factor · source², entry by entry. */
  public static void addSquares(double[] target, double factor, double[] source) {
    for (int i = 0; i < source.length; i++) {
      target[i] += factor * source[i] * source[i];
    }
  }

  /** The dot product over a range, in four sums that do not wait on each other. */
  public static double dot(double[] a, double[] b, int from, int to) {
    double first = 0;
    double second = 0;
    double third = 0;
    double fourth = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      first += a[i] * b[i];
      second += a[i + 1] * b[i + 1];
      third += a[i + 2] * b[i + 2];
      fourth += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      first += a[i] * b[i];
    }
    return (first + second) + (third + fourth);
  }

  /** The values at the given indices, in their order. */
  public static double[] select(double[] values, int[] indices) {
    double[] selected = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      selected[i] = values[indices[i]];
    }
    return selected;
  }

  /** Each row's {@link #dot} with x. Four run side by side, since one sum waits on itself. */
  public static double[] dots(double[][] rows, double[] x) {
    double[] sums = new double[rows.length];
    int r = 0;
    for (; r + 4 <= rows.length; r += 4) {
      fourDots(rows, r, x, sums);
    }
    for (; r < rows.length; r++) {
      sums[r] = dot(rows[r], x, x.length);
    }
    return sums;
  }

  /** As an inner loop of {@link #dots}, this is up to three times as slow on JDK 17. */
  private static void fourDots(double[][] rows, int r, double[] x, double[] sums) {
    double[] a = rows[r];
    double[] b = rows[r + 1];
    double[] c = rows[r + 2];
    double[] d = rows[r + 3];
    double ofA = 0;
    double ofB = 0;
    double ofC = 0;
    double ofD = 0;
    for (int i = 0; i < x.length; i++) {
      ofA += a[i] * x[i];
      ofB += b[i] * x[i];
      ofC += c[i] * x[i];
      ofD += d[i] * x[i];
    }
    sums[r] = ofA;
    sums[r + 1] = ofB;
    sums[r + 2] = ofC;
    sums[r + 3] = ofD;
  }

  /** As one {@link #add} a factor, to the last digit, but with half the passes over the target. */
  public static void addAll(double[] target, double[] factors, double[][] sources) {
    int r = 0;
    for (; r + 2 <= factors.length; r += 2) {
      addTwo(target, factors[r], sources[r], factors[r + 1], sources[r + 1]);
    }
    if (r < factors.length) {
      add(target, factors[r], sources[r]);
    }
  }

  private static void addTwo(double[] target, double ofA, double[] a, double ofB, double[] b) {
    for (int i = 0; i < a.length; i++) {
      target[i] = target[i] + ofA * a[i] + ofB * b[i];
    }
  }

  public static double clamp(double value, double least, double most) {
    return value < least ? least : value > most ? most : value;
  }

  /** The assets with one taken out and one put in; −1 stands for none. */
  public static int[] exchange(int[] assets, int out, int in) {
    int[] result = new int[assets.length + (in < 0 ? 0 : 1) - (out < 0 ? 0 : 1)];
    int size = 0;
    for (int asset : assets) {
      if (asset != out) {
        result[size++] = asset;
      }
    }
    if (in >= 0) {
      result[size] = in;
    }
    return result;
  }
}
