package io.hpca.solvers.internal.search;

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

  /** target += factor · source, over the whole of source. */
  public static void add(double[] target, double factor, double[] source) {
    for (int i = 0; i < source.length; i++) {
      target[i] += factor * source[i];
    }
  }

  static double clamp(double value, double least, double most) {
    return value < least ? least : value > most ? most : value;
  }

  /** The assets with one taken out and one put in; −1 stands for none. */
  static int[] exchange(int[] assets, int out, int in) {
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
