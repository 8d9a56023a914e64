package io.hpca.core.tracking;

import io.hpca.core.internal.text.TextTable;
import java.util.Map;

/** Weights and their sample error, with nothing else to report. */
record PlainPortfolio(Map<String, Double> weights, double sampleTrackingError)
    implements Portfolio {
  @Override
  public String toString() {
    var table = new TextTable("asset", "weight");
    weights.forEach((asset, weight) -> table.row(asset, TextTable.percent(weight)));
    return table + "\n\nsample tracking error a period  " + TextTable.fixed(sampleTrackingError, 6);
  }
}
