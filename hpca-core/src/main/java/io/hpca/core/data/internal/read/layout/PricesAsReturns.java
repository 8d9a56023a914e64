package io.hpca.core.data.internal.read.layout;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.ReaderSetting;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Refuses prices that were given as returns. Returns change sign, and prices never do. */
final class PricesAsReturns {
  /** No asset gains this much in every period. */
  private static final double IMPOSSIBLE_GAIN = 0.5;

  private static final int ROWS_FOR_ONE_SERIES = 4;
  private static final int ROWS_FOR_SMALL_PRICES = 30;

  private PricesAsReturns() {}

  static void refuse(SeriesTable table, UnaryOperator<String> firstCell, boolean inPercent) {
    int width = table.names().size();
    double[] least = new double[width];
    int[] counts = new int[width];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (double[] row : table.rows()) {
      for (int series = 0; series < width; series++) {
        if (!Double.isNaN(row[series])) {
          least[series] = Math.min(least[series], row[series]);
          counts[series]++;
        }
      }
    }
    boolean neverFalls = Arrays.stream(least).allMatch(value -> value > 0);
    for (int series = 0; series < width; series++) {
      boolean tooHigh =
          least[series] > IMPOSSIBLE_GAIN
              && (neverFalls || counts[series] >= ROWS_FOR_ONE_SERIES)
              && counts[series] > 0;
      if (tooHigh || (neverFalls && counts[series] >= ROWS_FOR_SMALL_PRICES)) {
        throw new InvalidInputException(
            firstCell.apply(table.names().get(series))
                + " and every other value of this series is above "
                + (tooHigh ? "+50%" : "0")
                + ", so they are prices or growth factors, not returns: read the file as prices, without "
                + ReaderSetting.RETURNS
                + (inPercent || neverFalls
                    ? ""
                    : ", or, if they are percentages, set " + ReaderSetting.PERCENT)
                + ".");
      }
    }
  }
}
