package io.hpca.core.orders;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Sets;
import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.fit.Weights;
import io.hpca.core.tracking.Limit;
import io.hpca.core.tracking.Portfolio;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * Turns weights into orders.
 *
 * <pre>{@code
 * OrderPlan plan = OrderPlanner.of(portfolio, prices.lastPrices()).cash(1_000_000).lot(100).plan();
 * }</pre>
 *
 * <p>Each asset's target is its weight times the cash and the positions together, less the cash
 * buffer. Every position first moves, in whole lots, to the most shares that do not exceed its
 * target. The cash that remains buys one more lot of each asset that it can, the largest shortfall
 * first. So without fees and limits no position ends a lot or more from its target. Only a sale of
 * a whole position may be an odd lot, and a position that is on its target gets no order.
 *
 * <p>The cash never ends below the buffer: fees are paid by buying less and selling more. A {@link
 * Portfolio}'s limits are kept where the planner finds lots that allow it, and the plan names each
 * one that it passes.
 *
 * <p>Every step returns a new planner. Planners are immutable and thread-safe.
 */
public final class OrderPlanner {
  /** A position this near its target, as a share of the fund, was meant to be left alone. */
  private static final BigDecimal ON_TARGET = new BigDecimal("1e-9");

  private static final int MOST_DECIMALS = 9;

  /** The steps' choices. A planner changes only a fresh copy, before it shares it. */
  private static final class OrderTerms {
    Account account;
    int lot = 1;
    Map<String, Integer> lots = Map.of();
    int decimals;
    Fees fees = Fees.NONE;
    Map<String, Double> closes = Map.of();

    OrderTerms(Account account) {
      this.account = Objects.requireNonNull(account, "account");
    }
  }

  private final Map<String, Double> weights;
  private final List<Limit> limits;
  private final OrderTerms terms;

  private OrderPlanner(Map<String, Double> weights, List<Limit> limits, OrderTerms terms) {
    this.weights = weights;
    this.limits = limits;
    this.terms = terms;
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
        Weights.holdings(weights), List.of(), new OrderTerms(Account.of(Map.of(), prices)));
  }

  /**
   * Starts as {@link #of(Map, Map)} does, and keeps the portfolio's limits.
   *
   * @param portfolio the target weights and their {@linkplain Portfolio#limits limits}
   * @param prices the price of one share of every asset to be held or sold, in the cash's currency
   * @return the planner
   * @since 0.2.0
   */
  public static OrderPlanner of(Portfolio portfolio, Map<String, Double> prices) {
    return of(portfolio, Account.of(Map.of(), prices));
  }

  /**
   * Starts from a fund's account, with lots of one share, and keeps the portfolio's limits.
   *
   * @param portfolio the target weights and their {@linkplain Portfolio#limits limits}
   * @param account the positions, the cash, the cash buffer and the prices
   * @return the planner
   * @since 0.2.0
   */
  public static OrderPlanner of(Portfolio portfolio, Account account) {
    return new OrderPlanner(
        Weights.holdings(portfolio.weights()),
        List.copyOf(portfolio.limits()),
        new OrderTerms(account));
  }

  /**
   * Sets the cash to invest.
   *
   * @param amount the amount; a negative one is raised by selling
   * @return a planner with that cash
   * @throws InvalidInputException if the amount is not finite
   */
  public OrderPlanner cash(double amount) {
    return with(copy -> copy.account = copy.account.withCash(amount));
  }

  /**
   * Keeps a share of the fund in cash. The weights and the limits apply to the rest.
   *
   * @param share the share of cash and positions together, such as 0.01
   * @return a planner with that buffer
   * @throws InvalidInputException unless 0 ≤ {@code share} &lt; 1
   * @since 0.2.0
   */
  public OrderPlanner cashBuffer(double share) {
    return with(copy -> copy.account = copy.account.withCashBuffer(share));
  }

  /**
   * Sets what is held now. A position that has no target weight is sold. An {@link Account} also
   * takes fractional positions.
   *
   * @param shares the number of shares by name, each at least 0
   * @return a planner with those positions
   * @throws InvalidInputException if a number is negative
   */
  public OrderPlanner positions(Map<String, Long> shares) {
    return with(copy -> copy.account = copy.account.withPositions(shares));
  }

  /**
   * Sets the lot of every asset that has none of its own.
   *
   * @param shares the shares in a lot, at least 1
   * @return a planner with that lot
   * @throws InvalidInputException if the lot is below 1
   */
  public OrderPlanner lot(int shares) {
    return with(copy -> copy.lot = Require.atLeast("lot", shares, 1));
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
    terms.account.price(asset);
    Map<String, Integer> all =
        ImmutableMap.<String, Integer>builder()
            .putAll(terms.lots)
            .put(asset, Require.atLeast("The lot of " + asset, shares, 1))
            .buildKeepingLast();
    return with(copy -> copy.lots = all);
  }

  /**
   * Trades fractional shares of every asset that has no lot of its own. Read the orders from {@link
   * OrderPlan#quantities}.
   *
   * @param decimals the decimal places of a quantity, from 0 to 9
   * @return a planner with such quantities
   * @throws InvalidInputException if {@code decimals} is out of range
   * @since 0.2.0
   */
  public OrderPlanner fractionalShares(int decimals) {
    if (decimals < 0 || decimals > MOST_DECIMALS) {
      throw Require.refusal(
          "The number of decimals of a share", decimals, "a number from 0 to " + MOST_DECIMALS);
    }
    return with(copy -> copy.decimals = decimals);
  }

  /**
   * Charges fees on purchases and sales, and pays them out of the fund.
   *
   * @param perOrder the fixed fee of each order, in the cash's currency
   * @param rate the proportional fee: 0.001 is ten basis points of the order's value
   * @return a planner with those fees
   * @throws InvalidInputException if a fee is negative or the rate is not below 1
   * @since 0.2.0
   */
  public OrderPlanner fees(double perOrder, double rate) {
    var fees =
        new Fees(
            BigDecimal.valueOf(Require.nonNegative("The fee for each order", perOrder)),
            BigDecimal.valueOf(Require.shareBelowOne("The fee rate", rate)));
    return with(copy -> copy.fees = fees);
  }

  /**
   * Checks the prices against the history's closes. The plan {@linkplain OrderPlan#notices warns}
   * of each price that is more than 1.4 times higher or lower, as one in pounds is beside pence.
   *
   * @param closes the last closes by name, such as {@code prices.lastPrices()}
   * @return a planner that compares them
   * @since 0.2.0
   */
  public OrderPlanner closes(Map<String, Double> closes) {
    return with(copy -> copy.closes = ImmutableMap.copyOf(closes));
  }

  /**
   * {@return the orders, the positions after them and the cash left over}
   *
   * @throws InvalidInputException if an asset to hold or sell has no price above 0, the cash and
   *     the positions together are not worth more than 0 or cannot pay the fees, or there are both
   *     fractional shares and a lot for all assets
   */
  public OrderPlan plan() {
    if (terms.decimals > 0 && terms.lot > 1) {
      throw new InvalidInputException(
          "Shares cannot be both fractional and in lots of %d: choose one, or give lots to single assets."
              .formatted(terms.lot));
    }
    Account account = terms.account;
    BigDecimal reserve = account.reserve();
    BigDecimal investable = account.wealth().subtract(reserve);
    var allocation =
        new Allocation(positions(investable), account.cash().subtract(reserve), investable);
    allocation.round();
    List<Limit> passed = new LimitRepair(allocation, limits).run();
    return plan(allocation, reserve, passed);
  }

  private List<OrderLine> positions(BigDecimal investable) {
    BigDecimal total =
        weights.values().stream().map(BigDecimal::valueOf).reduce(BigDecimal.ZERO, BigDecimal::add);
    List<OrderLine> positions = new ArrayList<>();
    for (String asset : Sets.union(weights.keySet(), terms.account.positions().keySet())) {
      BigDecimal weight = BigDecimal.valueOf(weights.getOrDefault(asset, 0.0));
      Integer own = terms.lots.get(asset);
      positions.add(
          new OrderLine(
              asset,
              terms.account,
              own == null ? BigDecimal.valueOf(terms.lot, terms.decimals) : BigDecimal.valueOf(own),
              terms.fees,
              investable.multiply(weight).divide(total, Allocation.DOWN),
              investable.multiply(ON_TARGET)));
    }
    return positions;
  }

  private OrderPlan plan(Allocation allocation, BigDecimal reserve, List<Limit> passed) {
    BigDecimal base = allocation.base();
    var rows = new LinkedHashMap<String, OrderPlan.PlannedOrder>();
    var limited = new LinkedHashMap<String, Double>();
    var notices = new ArrayList<String>();
    for (OrderLine position : allocation.positions) {
      String asset = position.asset;
      boolean isHeld = position.shares.signum() > 0;
      rows.put(
          asset,
          new OrderPlan.PlannedOrder(
              position.price,
              position.shares.subtract(position.held),
              position.shares,
              isHeld ? Account.ratio(position.value(), base.add(reserve)) : 0));
      limited.put(asset, isHeld ? Account.ratio(position.value(), base) : 0);
      OrderWarnings.farPrice(
              asset, position.price.doubleValue(), terms.closes.getOrDefault(asset, Double.NaN))
          .ifPresent(notices::add);
    }
    passed.forEach(limit -> notices.add(OrderWarnings.passed(limit, limited)));
    return new OrderPlan(
        rows,
        allocation.spare().add(reserve).doubleValue(),
        allocation.fees().doubleValue(),
        passed.stream().map(Limit::name).toList(),
        notices);
  }

  private OrderPlanner with(Consumer<OrderTerms> change) {
    var copy = new OrderTerms(terms.account);
    copy.lot = terms.lot;
    copy.lots = terms.lots;
    copy.decimals = terms.decimals;
    copy.fees = terms.fees;
    copy.closes = terms.closes;
    change.accept(copy);
    return new OrderPlanner(weights, limits, copy);
  }
}
