package io.hpca.core.orders;

import io.hpca.core.internal.text.TextTable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * What to trade, and where that leaves a fund. Assets come heaviest target first, then those sold
 * out. Instances are immutable and thread-safe.
 */
public final class OrderPlan {
  record Row(double price, long order, long position, double weight) {}

  private final Map<String, Row> rows;
  private final double cashLeft;

  OrderPlan(Map<String, Row> rows, double cashLeft) {
    this.rows = rows;
    this.cashLeft = cashLeft;
  }

  /** {@return the shares to buy (above 0) or sell (below 0) by name, with no zeros} */
  public Map<String, Long> orders() {
    return nonZero(Row::order);
  }

  /** {@return the shares held after the orders by name, with no zeros} */
  public Map<String, Long> positions() {
    return nonZero(Row::position);
  }

  /** {@return each position's share of the fund after the orders; the rest is cash} */
  public Map<String, Double> weights() {
    return nonZero(Row::weight);
  }

  /** {@return the cash after the orders, at least 0} */
  public double cashLeft() {
    return cashLeft;
  }

  private <T extends Number> Map<String, T> nonZero(Function<Row, T> column) {
    var values = new LinkedHashMap<String, T>();
    rows.forEach((asset, row) -> values.put(asset, column.apply(row)));
    values.values().removeIf(value -> value.doubleValue() == 0);
    return Collections.unmodifiableMap(values);
  }

  /** {@return a table of every asset, also one whose target is too small for a lot} */
  @Override
  public String toString() {
    var table = new TextTable("asset", "price", "order", "position", "weight");
    rows.forEach(
        (asset, row) ->
            table.row(
                asset,
                TextTable.fixed(row.price, row.price < 1 ? 4 : 2),
                (row.order > 0 ? "+" : "") + row.order,
                Long.toString(row.position),
                TextTable.percent(row.weight)));
    return table + "\n\ncash left " + TextTable.fixed(cashLeft, 2);
  }
}
