package io.hpca.core.internal.report;

import io.hpca.core.data.Classification;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.orders.OrderPlan;
import io.hpca.core.risk.ActiveRisk;
import io.hpca.core.tracking.Limit;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;

/** The tables on a portfolio's page. */
final class PortfolioTables {
  /** Members that are not held get a row each up to this many, and one row for the rest. */
  private static final int OTHER_MEMBERS_SHOWN = 20;

  private static final int FACTORS_SHOWN = 8;

  private record AssetRow(String name, List<String> assets) {
    double total(Map<String, Double> byAsset) {
      return assets.stream().mapToDouble(asset -> byAsset.getOrDefault(asset, 0.0)).sum();
    }
  }

  private final Attribution attribution;
  private final Map<String, Double> holdings;

  PortfolioTables(Attribution attribution, Map<String, Double> holdings) {
    this.attribution = attribution;
    this.holdings = holdings;
  }

  ReportTable<?> assets() {
    Set<String> named = new LinkedHashSet<>(attribution.weights.keySet());
    named.addAll(holdings.keySet());
    List<String> others = attribution.assets();
    others.removeIf(named::contains);
    int shown = others.size() <= OTHER_MEMBERS_SHOWN + 1 ? others.size() : OTHER_MEMBERS_SHOWN;
    named.addAll(others.subList(0, shown));
    List<AssetRow> rows = new ArrayList<>();
    named.forEach(asset -> rows.add(new AssetRow(asset, List.of(asset))));
    if (shown < others.size()) {
      List<String> rest = others.subList(shown, others.size());
      rows.add(new AssetRow(rest.size() + " other members", rest));
    }
    var table = new ReportTable<>(title("asset"), note(), rows).column("asset", AssetRow::name);
    table.lastRowIsRemainder(shown < others.size());
    if (!holdings.isEmpty()) {
      table.column("held before", row -> TextTable.percent(row.total(holdings)));
    }
    return addFigures(table, AssetRow::total);
  }

  ReportTable<?> groups(Classification classification) {
    GroupTotals totals = attribution.by(classification);
    var table = new ReportTable<>(title(totals.name), "The sums over its assets.", totals.groups());
    return addFigures(table.column(totals.name, group -> group), totals::of);
  }

  private String title(String by) {
    return (attribution.contributions.isEmpty() ? "Weights by " : "Weights and risk by ") + by;
  }

  private String note() {
    String index =
        attribution.indexWeights.isEmpty()
            ? "Active weights need the index's weights, which this market lacks."
            : "An active weight is the portfolio's weight less the index's."
                + (attribution.indexIsEstimated()
                    ? " No index weights were given, so they are estimated from returns."
                    : "");
    return attribution.contributions.isEmpty()
        ? index
        : index
            + " The contributions sum to the annualised %s tracking error of %s; one below 0 is a hedge."
                .formatted(
                    attribution.model.isPresent() ? "model" : "in-sample",
                    TextTable.percent(attribution.totalError()));
  }

  private <T> ReportTable<T> addFigures(
      ReportTable<T> table, ToDoubleBiFunction<T, Map<String, Double>> total) {
    table.bars("weight", row -> total.applyAsDouble(row, attribution.weights), TextTable::percent);
    if (!attribution.indexWeights.isEmpty()) {
      table
          .column(
              attribution.indexIsEstimated() ? "estimated index weight" : "index weight",
              row -> TextTable.percent(total.applyAsDouble(row, attribution.indexWeights)))
          .bars(
              "active weight",
              row -> total.applyAsDouble(row, attribution.activeWeights),
              Formats::signedPercent);
    }
    if (!attribution.contributions.isEmpty()) {
      table.bars(
          "risk contribution",
          row -> total.applyAsDouble(row, attribution.contributions),
          PortfolioTables::basisPoints);
    }
    return table;
  }

  /** Among 150 holdings, a percentage with two decimals would round most contributions to 0. */
  private static String basisPoints(double fraction) {
    return TextTable.fixed(Math.round(1e5 * fraction) / 10.0, 1) + " bp";
  }

  ReportTable<?> factors(ActiveRisk model) {
    List<Map.Entry<String, Double>> rows = new ArrayList<>(model.byFactor().entrySet());
    rows.sort(Comparator.comparingDouble(factor -> -Math.abs(factor.getValue())));
    boolean folded = rows.size() > FACTORS_SHOWN + 1;
    if (folded) {
      List<Map.Entry<String, Double>> rest = rows.subList(FACTORS_SHOWN, rows.size());
      var sum =
          Map.entry(
              rest.size() + " other factors", rest.stream().mapToDouble(Map.Entry::getValue).sum());
      rest.clear();
      rows.add(sum);
    }
    return new ReportTable<>(
            "Risk by factor",
            "The contributions sum to the annualised model tracking error. Specific risk is what"
                + " the assets do not share.",
            rows)
        .lastRowIsRemainder(folded)
        .column("factor", Map.Entry::getKey)
        .bars("risk contribution", Map.Entry::getValue, PortfolioTables::basisPoints);
  }

  ReportTable<?> limits(List<Limit> limits) {
    return new ReportTable<>(
            "Limits on groups and scores",
            "Where the portfolio stands in the range that each allows.",
            limits.stream().filter(limit -> limit.coefficients().size() > 1).toList())
        .column("limit", Limit::name)
        .column("least", limit -> inUnitsOf(limit, limit.lower()))
        .column("portfolio", limit -> inUnitsOf(limit, limit.value(attribution.weights)))
        .column("most", limit -> inUnitsOf(limit, limit.upper()));
  }

  private static String inUnitsOf(Limit limit, double value) {
    if (Double.isInfinite(value)) {
      return "none";
    }
    boolean isWeight = limit.coefficients().values().stream().allMatch(a -> a == 0 || a == 1);
    return isWeight ? TextTable.percent(value) : Formats.plain(value);
  }

  static ReportTable<?> orders(OrderPlan plan) {
    Map<String, BigDecimal> shares = plan.quantities();
    Map<String, Double> prices = plan.prices();
    Map<String, BigDecimal> positions = plan.positionQuantities();
    Map<String, Double> weights = plan.weights();
    Function<String, BigDecimal> order = asset -> shares.getOrDefault(asset, BigDecimal.ZERO);
    ToDoubleFunction<String> price = asset -> prices.getOrDefault(asset, 0.0);
    return new ReportTable<>(
            "Orders",
            "Fees come to %s, and the cash left is %s."
                .formatted(Formats.amount(plan.fees()), Formats.amount(plan.cashLeft())),
            shares.keySet())
        .column("asset", asset -> asset)
        .column("side", order.andThen(count -> count.signum() > 0 ? "buy" : "sell"))
        .column("shares", order.andThen(count -> count.abs().toPlainString()))
        .column("price", asset -> Formats.price(price.applyAsDouble(asset)))
        .column(
            "value",
            asset ->
                Formats.amount(order.apply(asset).abs().doubleValue() * price.applyAsDouble(asset)))
        .column(
            "position after",
            asset -> positions.getOrDefault(asset, BigDecimal.ZERO).toPlainString())
        .column("weight after", asset -> TextTable.percent(weights.getOrDefault(asset, 0.0)));
  }
}
