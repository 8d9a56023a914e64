package io.hpca.core.orders;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.text.CsvText;
import io.hpca.core.internal.text.TextTable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * What to trade, and where that leaves a fund. Assets come heaviest target first, then those sold
 * out. Instances are immutable and thread-safe.
 */
public final class OrderPlan {
  record PlannedOrder(BigDecimal price, BigDecimal order, BigDecimal position, double weight) {
    PlannedOrder {
      order = plain(order);
      position = plain(position);
    }
  }

  private final Map<String, PlannedOrder> rows;
  private final double cashLeft;
  private final double fees;
  private final List<String> passedLimits;
  private final List<String> notices;

  OrderPlan(
      Map<String, PlannedOrder> rows,
      double cashLeft,
      double fees,
      List<String> passedLimits,
      List<String> notices) {
    this.rows = rows;
    this.cashLeft = cashLeft;
    this.fees = fees;
    this.passedLimits = List.copyOf(passedLimits);
    this.notices = List.copyOf(notices);
  }

  /** Without trailing zeros or an exponent. */
  static BigDecimal plain(BigDecimal number) {
    BigDecimal stripped = number.stripTrailingZeros();
    return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
  }

  /**
   * {@return the shares to buy (above 0) or sell (below 0) by name, with no zeros}
   *
   * @throws InvalidInputException if an order is fractional: {@link #quantities} gives those too
   */
  public Map<String, Long> orders() {
    return whole(quantities(), "quantities()");
  }

  /**
   * {@return the shares held after the orders by name, with no zeros}
   *
   * @throws InvalidInputException if a position is fractional: {@link #positionQuantities} gives
   *     those too
   */
  public Map<String, Long> positions() {
    return whole(positionQuantities(), "positionQuantities()");
  }

  /**
   * {@return the {@link #orders} as decimals, which may be fractional}
   *
   * @since 0.2.0
   */
  public Map<String, BigDecimal> quantities() {
    return nonZero(PlannedOrder::order);
  }

  /**
   * {@return the {@link #positions} as decimals, which may be fractional}
   *
   * @since 0.2.0
   */
  public Map<String, BigDecimal> positionQuantities() {
    return nonZero(PlannedOrder::position);
  }

  /**
   * {@return the price at which each asset is taken to trade}
   *
   * @since 0.2.0
   */
  public Map<String, Double> prices() {
    return nonZero(row -> row.price.doubleValue());
  }

  /** {@return each position's share of the fund after the orders and fees; the rest is cash} */
  public Map<String, Double> weights() {
    return nonZero(PlannedOrder::weight);
  }

  /** {@return the cash after the orders and fees: at least 0, and at least the cash buffer} */
  public double cashLeft() {
    return cashLeft;
  }

  /**
   * {@return the fees of all orders together}
   *
   * @since 0.2.0
   */
  public double fees() {
    return fees;
  }

  /**
   * {@return the names of the portfolio's limits that the rounded positions do not keep}
   *
   * @since 0.2.0
   */
  public List<String> passedLimits() {
    return passedLimits;
  }

  /**
   * {@return warnings to read before the orders are sent: each price that is far from its close,
   * and each limit that is passed}
   *
   * @since 0.2.0
   */
  public List<String> notices() {
    return notices;
  }

  /**
   * {@return the orders for a broker's basket upload, as CSV with the header {@code
   * Symbol,Action,Quantity,Price}} The action is BUY or SELL and the quantity is above 0. Sales
   * come first, since they pay for the purchases. A name that a spreadsheet would run as a formula
   * gets an apostrophe in front.
   *
   * @since 0.2.0
   */
  public String brokerCsv() {
    List<List<String>> lines = new ArrayList<>();
    lines.add(List.of("Symbol", "Action", "Quantity", "Price"));
    rows.entrySet().stream()
        .filter(entry -> entry.getValue().order.signum() != 0)
        .sorted(Comparator.comparingInt(entry -> entry.getValue().order.signum()))
        .forEach(
            entry -> {
              PlannedOrder row = entry.getValue();
              lines.add(
                  List.of(
                      CsvText.guarded(entry.getKey()),
                      row.order.signum() > 0 ? "BUY" : "SELL",
                      row.order.abs().toPlainString(),
                      plain(row.price).toPlainString()));
            });
    return CsvText.of(lines);
  }

  private <T extends Number> Map<String, T> nonZero(Function<PlannedOrder, T> column) {
    var values = new LinkedHashMap<String, T>();
    rows.forEach((asset, row) -> values.put(asset, column.apply(row)));
    values.values().removeIf(value -> value.doubleValue() == 0);
    return Collections.unmodifiableMap(values);
  }

  private static Map<String, Long> whole(Map<String, BigDecimal> quantities, String alternative) {
    var whole = new LinkedHashMap<String, Long>();
    quantities.forEach(
        (asset, shares) -> {
          if (shares.scale() > 0) {
            throw new InvalidInputException(
                "The plan has %s shares of %s, which is no whole number: call %s."
                    .formatted(shares.toPlainString(), asset, alternative));
          }
          whole.put(asset, shares.longValueExact());
        });
    return Collections.unmodifiableMap(whole);
  }

  /**
   * {@return a table of every asset, also one whose target is too small for a lot, and warnings}
   */
  @Override
  public String toString() {
    var table = new TextTable("asset", "price", "order", "position", "weight");
    rows.forEach(
        (asset, row) ->
            table.row(
                asset,
                TextTable.fixed(row.price.doubleValue(), row.price.doubleValue() < 1 ? 4 : 2),
                (row.order.signum() > 0 ? "+" : "") + row.order.toPlainString(),
                row.position.toPlainString(),
                TextTable.percent(row.weight)));
    var text = new StringBuilder(table + "\n");
    if (fees > 0) {
      text.append("\nfees ").append(TextTable.fixed(fees, 2));
    }
    text.append("\ncash left ").append(TextTable.fixed(cashLeft, 2));
    notices.forEach(notice -> text.append("\nWarning: ").append(TextTable.printable(notice)));
    return text.toString();
  }
}
