package io.hpca.skew.kernel;

import io.hpca.core.data.Returns;
import java.util.Arrays;

/**
 * The means, variances and Pearson correlations of a block of neighbouring assets, in one pass.
 *
 * <p>The inner loop runs across assets with one index on every array, the form that the JIT
 * vectorises. Each series is measured from its first value, which keeps the one-pass sums from
 * cancelling. A gap makes an asset's moments NaN. An instance serves one thread.
 */
public final class BlockMoments {
  /** The most assets for which the five buffers stay in the first-level cache. */
  public static final int WIDEST = 768;

  private final Returns returns;
  private final double[] benchmarkMoves;
  private final double benchmarkSum;
  private final double benchmarkSquares;
  private final double[] origin;
  private final double[] row;
  private final double[] sums;
  private final double[] squares;
  private final double[] products;
  private final double perPeriod;

  public BlockMoments(Returns returns, double[] benchmark, int width) {
    this.returns = returns;
    perPeriod = 1.0 / benchmark.length;
    benchmarkMoves = new double[benchmark.length];
    // Summed exactly as an asset is, so that a copy of the benchmark has a correlation of 1.
    double sum = 0;
    double sumOfSquares = 0;
    for (int t = 0; t < benchmark.length; t++) {
      double move = benchmark[t] - benchmark[0];
      benchmarkMoves[t] = move;
      sum += move;
      sumOfSquares += move * move;
    }
    benchmarkSum = sum;
    benchmarkSquares = centred(sumOfSquares, sum, sum);
    origin = new double[width];
    row = new double[width];
    sums = new double[width];
    squares = new double[width];
    products = new double[width];
  }

  /** Measures the assets from {@code firstAsset} on, which the accessors then count from 0. */
  public void measure(int firstAsset) {
    returns.copyPeriod(0, firstAsset, origin);
    Arrays.fill(sums, 0);
    Arrays.fill(squares, 0);
    Arrays.fill(products, 0);
    for (int t = 1; t < benchmarkMoves.length; t++) {
      returns.copyPeriod(t, firstAsset, row);
      accumulate(row, origin, benchmarkMoves[t], sums, squares, products);
    }
  }

  private static void accumulate(
      double[] row,
      double[] origin,
      double benchmarkMove,
      double[] sums,
      double[] squares,
      double[] products) {
    for (int i = 0; i < row.length; i++) {
      double move = row[i] - origin[i];
      sums[i] += move;
      squares[i] += move * move;
      products[i] += move * benchmarkMove;
    }
  }

  public double mean(int asset) {
    return origin[asset] + sums[asset] * perPeriod;
  }

  /** With the divisor n. */
  public double variance(int asset) {
    return centred(squares[asset], sums[asset], sums[asset]) * perPeriod;
  }

  public double correlation(int asset) {
    return Moments.correlation(
        centred(products[asset], sums[asset], benchmarkSum),
        centred(squares[asset], sums[asset], sums[asset]),
        benchmarkSquares);
  }

  private double centred(double sumOfProducts, double sum, double otherSum) {
    return sumOfProducts - sum * otherSum * perPeriod;
  }
}
