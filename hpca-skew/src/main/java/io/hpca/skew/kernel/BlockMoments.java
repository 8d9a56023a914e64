package io.hpca.skew.kernel;

import io.hpca.core.data.Returns;
import java.util.Arrays;

/**
 * The means, variances and covariances with the benchmark of a block of neighbouring assets.
 *
 * <p>One pass gathers raw sums. Its loops run across assets with one index on every array, the form
 * that the JIT vectorises. Returns have a mean near 0, so those sums hardly cancel; any other
 * series gets a second pass about its mean. A missing value makes an asset's moments NaN. Second
 * moments have the divisor n. An instance serves the thread that made it, until that thread makes
 * the next.
 */
public final class BlockMoments {
  /**
   * The most assets for which the seven buffers stay in the first-level cache. With its 16-byte
   * header such an array fills whole cache lines, so all are aligned alike.
   */
  public static final int WIDEST = 574;

  private static final int BATCH = 4;

  /** Fresh buffers would miss the cache, which costs a quarter of a normal fit. */
  private static final ThreadLocal<double[][]> BUFFERS =
      ThreadLocal.withInitial(() -> new double[BATCH + 3][WIDEST]);

  private final Returns returns;
  private final int width;
  private final double perPeriod;

  /** Filled up with zeros to whole batches. */
  private final double[] benchmark;

  private final double benchmarkMean;
  private final double benchmarkVariance;
  private final boolean benchmarkCancels;
  private final double[][] rows;
  private final double[] means;
  private final double[] variances;
  private final double[] covariances;

  /** Three loops, since the JIT does not reliably vectorise one with a larger body. */
  private final Runnable[] loops = {this::addValues, this::addSquares, this::addProducts};

  private int firstAsset;
  private int batchStart;

  public BlockMoments(Returns returns, double[] benchmarkReturns, int width) {
    this.returns = returns;
    this.width = width;
    perPeriod = 1.0 / returns.periods();
    double[] b = Arrays.copyOf(benchmarkReturns, (returns.periods() + BATCH - 1) / BATCH * BATCH);
    benchmark = b;
    // Summed exactly as an asset is, so that a copy of the benchmark has a correlation of 1.
    double sum = 0;
    double squares = 0;
    for (int t = 0; t < b.length; t += BATCH) {
      sum += b[t] + b[t + 1] + b[t + 2] + b[t + 3];
      squares += b[t] * b[t] + b[t + 1] * b[t + 1] + b[t + 2] * b[t + 2] + b[t + 3] * b[t + 3];
    }
    benchmarkMean = sum * perPeriod;
    double variance = squares * perPeriod - benchmarkMean * benchmarkMean;
    benchmarkCancels = cancels(benchmarkMean, variance);
    benchmarkVariance =
        benchmarkCancels ? centredProduct(b, benchmarkMean, b, benchmarkMean) : variance;
    rows = BUFFERS.get();
    means = rows[BATCH];
    variances = rows[BATCH + 1];
    covariances = rows[BATCH + 2];
  }

  /** Measures the assets from {@code firstAsset} on, which the accessors then count from 0. */
  public void measure(int firstAsset) {
    this.firstAsset = firstAsset;
    Arrays.fill(means, 0);
    Arrays.fill(variances, 0);
    Arrays.fill(covariances, 0);
    for (int t = 0; t < benchmark.length; t += BATCH) {
      for (int row = 0; row < BATCH; row++) {
        if (t + row < returns.periods()) {
          returns.copyPeriod(t + row, firstAsset, rows[row]);
        } else {
          Arrays.fill(rows[row], 0);
        }
      }
      batchStart = t;
      for (Runnable loop : loops) {
        VectorLoops.run(loop);
      }
    }
    for (int i = 0; i < Math.min(width, returns.assetCount() - firstAsset); i++) {
      double mean = means[i] * perPeriod;
      means[i] = mean;
      variances[i] = variances[i] * perPeriod - mean * mean;
      covariances[i] = covariances[i] * perPeriod - mean * benchmarkMean;
      if (benchmarkCancels || cancels(mean, variances[i])) {
        double[] sample = returns.asset(returns.assetNames().get(firstAsset + i));
        variances[i] = centredProduct(sample, mean, sample, mean);
        covariances[i] = centredProduct(sample, mean, benchmark, benchmarkMean);
      }
    }
  }

  private void addValues() {
    double[] a = rows[0];
    double[] b = rows[1];
    double[] c = rows[2];
    double[] d = rows[3];
    for (int i = 0; i < width; i++) {
      means[i] += a[i] + b[i] + c[i] + d[i];
    }
  }

  private void addSquares() {
    double[] a = rows[0];
    double[] b = rows[1];
    double[] c = rows[2];
    double[] d = rows[3];
    for (int i = 0; i < width; i++) {
      variances[i] += a[i] * a[i] + b[i] * b[i] + c[i] * c[i] + d[i] * d[i];
    }
  }

  private void addProducts() {
    double[] a = rows[0];
    double[] b = rows[1];
    double[] c = rows[2];
    double[] d = rows[3];
    double atA = benchmark[batchStart];
    double atB = benchmark[batchStart + 1];
    double atC = benchmark[batchStart + 2];
    double atD = benchmark[batchStart + 3];
    for (int i = 0; i < width; i++) {
      covariances[i] += a[i] * atA + b[i] * atB + c[i] * atC + d[i] * atD;
    }
  }

  /** Whether the raw sums lost more than one bit. */
  private static boolean cancels(double mean, double variance) {
    return mean * mean > variance;
  }

  private double centredProduct(double[] x, double meanX, double[] y, double meanY) {
    double sum = 0;
    for (int t = 0; t < returns.periods(); t++) {
      sum += (x[t] - meanX) * (y[t] - meanY);
    }
    return sum * perPeriod;
  }

  /** The column of the asset that the accessors call 0. */
  public int firstAsset() {
    return firstAsset;
  }

  public double mean(int asset) {
    return means[asset];
  }

  public double variance(int asset) {
    return variances[asset];
  }

  public double covariance(int asset) {
    return covariances[asset];
  }

  public double correlation(int asset) {
    return Moments.correlation(covariances[asset], variances[asset], benchmarkVariance);
  }
}
