package io.hpca.core.tracking;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.text.TextTable;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Weights and their sample error, with nothing else to report. */
record PlainPortfolio(Map<String, Double> weights, double sampleTrackingError, Returns returns)
    implements Portfolio {
  @Override
  public Optional<Returns> window() {
    return Optional.of(returns);
  }

  /** Returns have no value equality, and equal portfolios need not share their window. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PlainPortfolio that
        && weights.equals(that.weights)
        && Double.compare(sampleTrackingError, that.sampleTrackingError) == 0;
  }

  @Override
  public int hashCode() {
    return weights.hashCode();
  }

  @Override
  public String toString() {
    var table = new TextTable("asset", "weight");
    weights.forEach((asset, weight) -> table.row(asset, TextTable.percent(weight)));
    return table
        + "\n\nin-sample tracking error per period  "
        + TextTable.fixed(sampleTrackingError, 6);
  }
}
