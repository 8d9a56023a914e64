package io.hpca.core.data;

import com.google.common.collect.ImmutableMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The index weights as one panel sees them. It knows where its rows and columns lie in the market
 * to which the weights were attached, and asks about no row after its own last.
 */
final class IndexWindow {
  private final IndexDrift drift;
  private final int[] rows;
  private final int[] columns;

  IndexWindow(IndexDrift drift) {
    this(
        drift,
        IntStream.range(0, drift.market.rows.length).toArray(),
        IntStream.range(0, drift.market.columns.assets().size()).toArray());
  }

  private IndexWindow(IndexDrift drift, int[] rows, int[] columns) {
    this.drift = drift;
    this.rows = rows;
    this.columns = columns;
  }

  IndexWindow keepRows(int[] kept) {
    return new IndexWindow(drift, Arrays.stream(kept).map(row -> rows[row]).toArray(), columns);
  }

  IndexWindow keepColumns(int[] kept) {
    return new IndexWindow(drift, rows, Arrays.stream(kept).map(i -> columns[i]).toArray());
  }

  /** Prices need no such word. */
  IndexWindow reinterpreted(ReturnKind kind) {
    return drift.growth.isOfPrices()
        ? this
        : new IndexWindow(new IndexDrift(drift.weights, drift.market, kind), rows, columns);
  }

  private int end() {
    return rows[rows.length - 1];
  }

  Optional<IndexWeights> known() {
    int count = drift.knownAt(end());
    return count == 0 ? Optional.empty() : Optional.of(drift.weights.first(count));
  }

  /** The drifted weights in the last row, under the panel's own {@code names}. */
  Optional<Map<String, Double>> atEnd(List<String> names) {
    if (drift.knownAt(end()) == 0) {
      return Optional.empty();
    }
    double[] values = drift.valuesAt(end());
    double total = Arrays.stream(columns).mapToDouble(column -> values[column]).sum();
    if (!(total > 0 && Double.isFinite(total))) {
      return Optional.empty();
    }
    var weights = ImmutableMap.<String, Double>builderWithExpectedSize(columns.length);
    for (int asset = 0; asset < columns.length; asset++) {
      if (values[columns[asset]] > 0) {
        weights.put(names.get(asset), values[columns[asset]] / total);
      }
    }
    return Optional.of(weights.buildOrThrow());
  }

  List<Notice> notices() {
    return new IndexWeightChecks(drift, rows[0], end(), columns).notices();
  }
}
