package io.hpca.core.orders;

import com.google.common.collect.ImmutableMap;
import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.NearMatches;
import io.hpca.core.internal.check.Require;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A fund before it trades: its positions, its cash and the prices at which it can trade. It gives a
 * tracker the holdings to start from, and an {@link OrderPlanner} the rest.
 *
 * <pre>{@code
 * Account account = Account.of(positions, prices.lastPrices()).withCash(250_000);
 * Portfolio target = tracker.fit(returns, account.holdings());
 * OrderPlan plan = OrderPlanner.of(target, account).plan();
 * }</pre>
 *
 * <p>Instances are immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class Account {
  private final Map<String, BigDecimal> positions;
  private final Map<String, Double> prices;
  private final double cash;
  private final double cashBuffer;

  private Account(
      Map<String, BigDecimal> positions,
      Map<String, Double> prices,
      double cash,
      double cashBuffer) {
    this.positions = positions;
    this.prices = prices;
    this.cash = Require.finite("cash", cash);
    this.cashBuffer = Require.shareBelowOne("The cash buffer", cashBuffer);
  }

  /**
   * Starts with no cash and no cash buffer.
   *
   * @param positions the shares held by name, each at least 0 and perhaps fractional
   * @param prices the price of one share of every asset to be held or sold, in the cash's currency
   * @return the account
   * @throws InvalidInputException if a position is negative or not finite
   */
  public static Account of(Map<String, ? extends Number> positions, Map<String, Double> prices) {
    return new Account(Map.of(), ImmutableMap.copyOf(prices), 0, 0).withPositions(positions);
  }

  Account withPositions(Map<String, ? extends Number> shares) {
    var held = new LinkedHashMap<String, BigDecimal>();
    shares.forEach(
        (asset, count) -> {
          if (!(count.doubleValue() >= 0 && Double.isFinite(count.doubleValue()))) {
            throw Require.refusal("The position in " + asset, count, "0 shares or more");
          }
          if (count.doubleValue() > 0) {
            held.put(asset, new BigDecimal(count.toString()));
          }
        });
    return new Account(held, prices, cash, cashBuffer);
  }

  /**
   * Sets the cash in hand, new cash included.
   *
   * @param amount the amount; a negative one is raised by selling
   * @return an account with that cash
   * @throws InvalidInputException if the amount is not finite
   */
  public Account withCash(double amount) {
    return new Account(positions, prices, amount, cashBuffer);
  }

  /**
   * Keeps a share of the fund in cash. Target weights and limits apply to the rest.
   *
   * @param share the share of cash and positions together, such as 0.01
   * @return an account with that buffer
   * @throws InvalidInputException unless 0 ≤ {@code share} &lt; 1
   */
  public Account withCashBuffer(double share) {
    return new Account(positions, prices, cash, share);
  }

  /**
   * {@return each position's share of the positions' value, or an empty map if there is none}
   *
   * @throws InvalidInputException if a position has no price above 0
   */
  public Map<String, Double> holdings() {
    BigDecimal total = invested();
    var weights = new LinkedHashMap<String, Double>();
    positions.keySet().forEach(asset -> weights.put(asset, ratio(value(asset), total)));
    return Collections.unmodifiableMap(weights);
  }

  /**
   * {@return the cash beyond the buffer, as a share of all that is to be invested} It is negative
   * if cash has to be raised. A position whose target weight is its {@linkplain #holdings holding}
   * times one less this share is left alone.
   *
   * @throws InvalidInputException if a position has no price above 0, or the cash and the positions
   *     together are not worth more than 0
   */
  public double newCashShare() {
    return ratio(cash().subtract(reserve()), wealth().subtract(reserve()));
  }

  static double ratio(BigDecimal part, BigDecimal whole) {
    return part.divide(whole, MathContext.DECIMAL128).doubleValue();
  }

  Map<String, BigDecimal> positions() {
    return positions;
  }

  BigDecimal cash() {
    return BigDecimal.valueOf(cash);
  }

  /** The cash and the positions together. */
  BigDecimal wealth() {
    BigDecimal wealth = invested().add(cash());
    if (wealth.signum() <= 0) {
      throw Require.refusal(
          "The value of cash and positions", wealth.doubleValue(), "cash that brings it above 0");
    }
    return wealth;
  }

  /** The cash that must be left. */
  BigDecimal reserve() {
    return wealth().multiply(BigDecimal.valueOf(cashBuffer));
  }

  BigDecimal shares(String asset) {
    return positions.getOrDefault(asset, BigDecimal.ZERO);
  }

  BigDecimal price(String asset) {
    Double price = prices.get(asset);
    if (price == null) {
      List<String> near = NearMatches.of(asset, prices.keySet());
      throw new InvalidInputException(
          "There is no price for %s: give one for every asset to hold or sell%s."
              .formatted(
                  asset, near.isEmpty() ? "" : " (nearest: " + String.join(", ", near) + ")"));
    }
    return BigDecimal.valueOf(Require.positive("The price of " + asset, price));
  }

  private BigDecimal value(String asset) {
    return shares(asset).multiply(price(asset));
  }

  private BigDecimal invested() {
    return positions.keySet().stream().map(this::value).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  @Override
  public String toString() {
    return "%d positions and cash of %s".formatted(positions.size(), cash().toPlainString());
  }
}
