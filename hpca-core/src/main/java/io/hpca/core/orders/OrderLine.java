package io.hpca.core.orders;

import io.hpca.core.internal.check.Require;
import java.math.BigDecimal;
import java.math.RoundingMode;

/**
 * One asset while its order is sized. Orders are whole lots, so it can end at what is held plus a
 * multiple of the lot, or at 0. Money is in decimals, so that 0.3 buys three shares at 0.1.
 */
final class OrderLine {
  private static final BigDecimal MOST_SHARES = new BigDecimal("1e18");

  /** No limit is worth taking a position to more than this multiple of its target. */
  private static final BigDecimal FARTHEST = BigDecimal.valueOf(3);

  final String asset;
  final BigDecimal price;
  final BigDecimal held;
  final BigDecimal lot;

  /** The value that its weight asks for. */
  final BigDecimal target;

  final boolean onTarget;

  /** The shares that it may end between, so that a purchase stays one and a sale stays one. */
  final BigDecimal least;

  final BigDecimal most;

  private final Fees fees;

  /** The shares after the order. */
  BigDecimal shares;

  /**
   * Starts with no order.
   *
   * @param negligible how near its target a position has to be to be left alone
   */
  OrderLine(
      String asset,
      Account account,
      BigDecimal lot,
      Fees fees,
      BigDecimal target,
      BigDecimal negligible) {
    this.asset = asset;
    this.price = account.price(asset);
    this.held = account.shares(asset);
    this.lot = lot;
    this.fees = fees;
    this.target = target;
    this.shares = held;
    BigDecimal below = atMost(target);
    if (below.compareTo(MOST_SHARES) > 0) {
      throw Require.refusal(
          "The number of shares of " + asset, below.doubleValue(), "less cash or a higher price");
    }
    onTarget = target.signum() > 0 && shortfall().abs().compareTo(negligible) <= 0;
    if (target.signum() == 0) {
      least = BigDecimal.ZERO;
      most = BigDecimal.ZERO;
    } else if (onTarget) {
      least = held;
      most = held;
    } else if (shortfall().signum() > 0) {
      least = held;
      most = atMost(target.multiply(FARTHEST));
    } else {
      least = BigDecimal.ZERO;
      most = atMost(target.multiply(FARTHEST)).min(held);
    }
  }

  /** The largest position in reach that is worth no more than {@code value}, or else 0. */
  BigDecimal atMost(BigDecimal value) {
    return rounded(value, RoundingMode.FLOOR);
  }

  /** The smallest position in reach that is worth {@code value} or more. */
  BigDecimal atLeast(BigDecimal value) {
    return value.signum() <= 0 ? BigDecimal.ZERO : rounded(value, RoundingMode.CEILING);
  }

  private BigDecimal rounded(BigDecimal value, RoundingMode mode) {
    BigDecimal lots = value.subtract(valueOf(held)).divide(valueOf(lot), 0, mode);
    return held.add(lots.multiply(lot)).max(BigDecimal.ZERO);
  }

  BigDecimal valueOf(BigDecimal count) {
    return price.multiply(count);
  }

  BigDecimal value() {
    return valueOf(shares);
  }

  BigDecimal shortfall() {
    return target.subtract(value());
  }

  BigDecimal fee() {
    return fees.of(valueOf(shares.subtract(held)));
  }

  /** The cash that it takes, fee included, to go from what is held to {@code count} shares. */
  BigDecimal outlay(BigDecimal count) {
    BigDecimal order = valueOf(count.subtract(held));
    return order.add(fees.of(order));
  }

  /** The further cash that it takes to end at {@code count} shares and not at {@link #shares}. */
  BigDecimal extraOutlay(BigDecimal count) {
    return outlay(count).subtract(outlay(shares));
  }

  /**
   * The largest position up to {@code ceiling} whose {@link #extraOutlay} is at most {@code cash},
   * or else 0.
   */
  BigDecimal affordable(BigDecimal cash, BigDecimal ceiling) {
    BigDecimal budget = cash.add(outlay(shares));
    if (outlay(ceiling).compareTo(budget) <= 0) {
      return ceiling;
    }
    BigDecimal net = budget.subtract(fees.perOrder());
    if (budget.signum() >= 0 && net.signum() <= 0 && ceiling.compareTo(held) >= 0) {
      return held;
    }
    BigDecimal perUnit =
        net.signum() > 0 ? BigDecimal.ONE.add(fees.rate()) : BigDecimal.ONE.subtract(fees.rate());
    return atMost(valueOf(held).add(net.divide(perUnit, Allocation.DOWN))).min(ceiling);
  }
}
