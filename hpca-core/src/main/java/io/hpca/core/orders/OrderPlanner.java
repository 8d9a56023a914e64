package io.hpca.core.orders;

import com.google.common.collect.ImmutableMap;
import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.fit.Weights;
import java.util.Map;

/**
 * Turns weights into orders.
 *
 * <pre>{@code
 * OrderPlan plan = OrderPlanner.of(weights, prices.lastPrices()).cash(1_000_000).lot(100).plan();
 * }</pre>
 *
 * <p>Each asset's target is its weight times the cash and the positions together. Every position
 * first moves, in whole lots, to the most shares that do not exceed its target. The cash that
 * remains buys one more lot of each asset that it can, the largest shortfall first. So no position
 * ends a lot or more from its target, and the cash never ends below 0. Only a sale of a whole
 * position may be an odd lot. Fees are not modelled: hold cash back for them.
 *
 * <p>Every step returns a new planner. Planners are immutable and thread-safe.
 */
public final class OrderPlanner {
  private final Map<String, Double> weights;
  private final Map<String, Double> prices;
  private final double cash;
  private final Map<String, Long> positions;
  private final int lot;
  private final Map<String, Integer> lots;

  private OrderPlanner(
      Map<String, Double> weights,
      Map<String, Double> prices,
      double cash,
      Map<String, Long> positions,
      int lot,
      Map<String, Integer> lots) {
    this.weights = weights;
    this.prices = prices;
    this.cash = Require.finite("cash", cash);
    this.positions = positions;
    this.lot = Require.atLeast("lot", lot, 1);
    this.lots = lots;
  }

  /**
   * Starts with no cash, no position and lots of one share.
   *
   * @param weights the target weights by name, at least 0 and summing to 1
   * @param prices the price of one share of every asset to be held or sold, in the cash's currency
   * @return the planner
   * @throws InvalidInputException if a weight is negative or the sum is not 1
   */
  public static OrderPlanner of(Map<String, Double> weights, Map<String, Double> prices) {
    return new OrderPlanner(
        Weights.holdings(weights), ImmutableMap.copyOf(prices), 0, Map.of(), 1, Map.of());
  }

  /**
   * Sets the cash to invest.
   *
   * @param amount the amount; a negative one is raised by selling
   * @return a planner with that cash
   * @throws InvalidInputException if the amount is not finite
   */
  public OrderPlanner cash(double amount) {
    return new OrderPlanner(weights, prices, amount, positions, lot, lots);
  }

  /**
   * Sets what is held now. A position that has no target weight is sold.
   *
   * @param shares the number of shares by name, each at least 0
   * @return a planner with those positions
   * @throws InvalidInputException if a number is negative
   */
  public OrderPlanner positions(Map<String, Long> shares) {
    Map<String, Long> held = ImmutableMap.copyOf(shares);
    held.forEach(
        (asset, count) -> {
          if (count < 0) {
            throw Require.refusal("The position in " + asset, count, "0 shares or more");
          }
        });
    return new OrderPlanner(weights, prices, cash, held, lot, lots);
  }

  /**
   * Sets the lot of every asset that has none of its own.
   *
   * @param shares the shares in a lot, at least 1
   * @return a planner with that lot
   * @throws InvalidInputException if the lot is below 1
   */
  public OrderPlanner lot(int shares) {
    return new OrderPlanner(weights, prices, cash, positions, shares, lots);
  }

  /**
   * Sets one asset's lot.
   *
   * @param asset its name
   * @param shares the shares in a lot, at least 1
   * @return a planner with that lot
   * @throws InvalidInputException if the lot is below 1 or the asset has no price
   */
  public OrderPlanner lot(String asset, int shares) {
    price(asset);
    Map<String, Integer> all =
        ImmutableMap.<String, Integer>builder()
            .putAll(lots)
            .put(asset, Require.atLeast("The lot of " + asset, shares, 1))
            .buildKeepingLast();
    return new OrderPlanner(weights, prices, cash, positions, lot, all);
  }

  /**
   * {@return the orders, the positions after them and the cash left over}
   *
   * @throws InvalidInputException if an asset to hold or sell has no price above 0, or the cash and
   *     the positions together are not worth more than 0
   */
  public OrderPlan plan() {
    var allocation = new Allocation(cash);
    weights.forEach((asset, weight) -> add(allocation, asset, weight));
    positions.forEach(
        (asset, shares) -> {
          if (shares > 0 && !weights.containsKey(asset)) {
            add(allocation, asset, 0);
          }
        });
    return allocation.plan();
  }

  private void add(Allocation allocation, String asset, double weight) {
    allocation.add(
        asset,
        weight,
        price(asset),
        positions.getOrDefault(asset, 0L),
        lots.getOrDefault(asset, lot));
  }

  private double price(String asset) {
    Double price = prices.get(asset);
    if (price == null) {
      throw new InvalidInputException(
          "There is no price for " + asset + ": give one for every asset to hold or sell.");
    }
    return Require.positive("The price of " + asset, price);
  }
}
