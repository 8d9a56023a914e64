package io.hpca.core.data;

import io.hpca.core.internal.time.Cadence;
import org.jspecify.annotations.Nullable;

/**
 * What a share is worth in one row of a market relative to another, from prices or from returns. An
 * asset stays at its last price while it has none, as a halted stock does in an index. No answer
 * depends on a row after the one that is asked about.
 */
final class AssetGrowth {
  private static final int MONTHS_A_YEAR = 12;

  private final Panel market;
  private final @Nullable ReturnKind kind;

  /** The rows in a month, after which an asset without a price has none. */
  private final int grace;

  /** {@code kind} is null for prices. */
  AssetGrowth(Panel market, @Nullable ReturnKind kind) {
    this.market = market;
    this.kind = kind;
    grace = (int) Math.ceil(Cadence.periodsPerYear(market.timeline.dates()) / MONTHS_A_YEAR);
  }

  boolean isOfPrices() {
    return kind == null;
  }

  /** The first row that has a return. */
  int firstPeriod() {
    return isOfPrices() ? 1 : 0;
  }

  boolean isPriced(int asset, int row) {
    return lastRowWithValue(asset, row) >= 0;
  }

  private int lastRowWithValue(int asset, int row) {
    for (int earlier = row; earlier >= Math.max(0, row - grace); earlier--) {
      if (!Double.isNaN(market.rows[earlier][asset])) {
        return earlier;
      }
    }
    return -1;
  }

  /** The growth in the period that ends at a row, or NaN if the data does not show it. */
  double inPeriod(int asset, int row) {
    if (kind != null) {
      return factor(market.rows[row][asset]);
    }
    int before = lastRowWithValue(asset, row - 1);
    return before < 0 ? Double.NaN : ratio(market.rows[row][asset], market.rows[before][asset]);
  }

  /** The growth from the close of one row to that of another, as far as the data shows it. */
  double between(int asset, int from, int to) {
    if (kind == null) {
      int start = lastRowWithValue(asset, from);
      int end = lastRowWithValue(asset, to);
      if (start >= 0 && end >= 0) {
        return ratio(market.rows[end][asset], market.rows[start][asset]);
      }
    }
    double growth = 1;
    for (int row = from + 1; row <= to; row++) {
      double step = inPeriod(asset, row);
      growth *= Double.isNaN(step) ? 1 : step;
    }
    return growth;
  }

  /** The benchmark's growth in the period that ends at a row, or NaN. */
  double ofBenchmark(int row) {
    return kind == null
        ? market.benchmark[row] / market.benchmark[row - 1]
        : factor(market.benchmark[row]);
  }

  private double factor(double change) {
    return kind == ReturnKind.LOG ? Math.exp(change) : 1 + change;
  }

  /** What is lost stays lost. */
  private static double ratio(double after, double before) {
    return before == 0 ? 0 : after / before;
  }
}
