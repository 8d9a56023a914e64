package io.hpca.testing;

import io.hpca.core.data.Returns;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/** Small seeded markets, made without the library's own simulator. */
public final class Markets {
  private Markets() {}

  /** A left-skewed benchmark, and assets that each follow it with noise of their own. */
  public static Returns oneFactor(long seed, int periods, int assets) {
    var random = new Random(seed);
    double[] benchmark = new double[periods];
    for (int t = 0; t < periods; t++) {
      benchmark[t] = 0.02 + 0.012 * random.nextGaussian() - 0.024 * Math.abs(random.nextGaussian());
    }
    double[][] rows = new double[periods][assets];
    for (int i = 0; i < assets; i++) {
      double beta = 0.7 + 0.7 * random.nextDouble();
      double noise = 0.005 + 0.02 * random.nextDouble();
      for (int t = 0; t < periods; t++) {
        rows[t][i] = beta * benchmark[t] + noise * random.nextGaussian();
      }
    }
    return Returns.of(benchmark, rows);
  }

  /** The assets' returns by period, then by asset. */
  public static double[][] rows(Returns returns) {
    return IntStream.range(0, returns.periods())
        .mapToObj(t -> IntStream.range(0, returns.assetCount()).mapToDouble(i -> returns.get(t, i)))
        .map(row -> row.toArray())
        .toArray(double[][]::new);
  }

  /** The market in another unit. */
  public static Returns scale(Returns returns, double unit) {
    double[][] rows = rows(returns);
    Arrays.setAll(rows, t -> Arrays.stream(rows[t]).map(r -> r * unit).toArray());
    return Returns.of(Arrays.stream(returns.benchmark()).map(r -> r * unit).toArray(), rows);
  }

  /** The market with a function applied to one asset's returns. */
  public static Returns change(Returns returns, String asset, DoubleUnaryOperator function) {
    double[][] rows = rows(returns);
    int column = returns.indexOf(asset);
    for (double[] row : rows) {
      row[column] = function.applyAsDouble(row[column]);
    }
    return Returns.of(returns.benchmark(), rows);
  }
}
