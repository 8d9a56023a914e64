package io.hpca.core.internal.report;

import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.backtest.Rebalance;
import io.hpca.core.data.Classification;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.text.TextTable;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** Each strategy's active weight in each group at every rebalance, or else its weight. */
final class GroupHistory {
  private final GroupTotals totals;
  private final boolean active;

  /** By strategy and then by group, one value for each rebalance. */
  private final Map<String, Map<String, double[]>> history = new LinkedHashMap<>();

  GroupHistory(Classification classification, Comparison comparison) {
    Returns market = widestMarket(comparison);
    this.totals = new GroupTotals(classification, market.assetNames());
    // A strategy that holds other assets, such as sector indices, is in no group.
    Map<String, BacktestResult> results = new LinkedHashMap<>(comparison.results());
    results.values().removeIf(result -> !holdsOnly(market, result));
    this.active =
        results.values().stream()
            .flatMap(result -> result.rebalances().stream())
            .allMatch(rebalance -> rebalance.activeWeights().isPresent());
    results.forEach((name, result) -> history.put(name, byGroup(result.rebalances())));
  }

  static Returns widestMarket(Comparison comparison) {
    return Collections.max(
        comparison.results().values().stream().map(BacktestResult::market).toList(),
        Comparator.comparingInt(Returns::assetCount));
  }

  private static boolean holdsOnly(Returns market, BacktestResult result) {
    return !result.rebalances().isEmpty()
        && result.rebalances().stream()
            .flatMap(rebalance -> rebalance.portfolio().weights().keySet().stream())
            .allMatch(market::hasAsset);
  }

  private Map<String, double[]> byGroup(List<Rebalance> rebalances) {
    var series = new LinkedHashMap<String, double[]>();
    totals.groups().forEach(group -> series.put(group, new double[rebalances.size()]));
    for (int i = 0; i < rebalances.size(); i++) {
      Rebalance rebalance = rebalances.get(i);
      Map<String, Double> weights =
          active ? rebalance.activeWeights().orElseThrow() : rebalance.portfolio().weights();
      for (Map.Entry<String, double[]> group : series.entrySet()) {
        group.getValue()[i] = totals.of(group.getKey(), weights);
      }
    }
    return series;
  }

  ReportTable<?> table() {
    var table =
        new ReportTable<>(
            (active ? "Active weights by " : "Weights by ") + totals.name,
            "The mean over the rebalances, then the least and the most. "
                + (active
                    ? "An active weight is the portfolio's weight less the index's."
                    : "Active weights need the index's weights, which this market lacks."),
            totals.groups());
    table.column(totals.name, group -> group);
    DoubleFunction<String> format = active ? Formats::signedPercent : TextTable::percent;
    history.forEach(
        (strategy, series) -> {
          Function<String, DoubleSummaryStatistics> summary =
              group -> Arrays.stream(Objects.requireNonNull(series.get(group))).summaryStatistics();
          table.column(
              strategy,
              summary.andThen(all -> format.apply(all.getAverage())),
              summary.andThen(
                  all -> format.apply(all.getMin()) + " to " + format.apply(all.getMax())));
        });
    return table;
  }

  JsonObject json() {
    return new JsonObject()
        .put("classification", totals.name)
        .put(active ? "activeWeights" : "weights", history);
  }
}
