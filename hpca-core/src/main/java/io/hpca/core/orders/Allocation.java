package io.hpca.core.orders;

import io.hpca.core.InvalidInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Rounds positions to lots within the cash: all down, then the largest shortfalls up. */
final class Allocation {
  /** Rounds targets down, so that together they never exceed the wealth. */
  static final MathContext DOWN = new MathContext(34, RoundingMode.FLOOR);

  /** A shortfall below this share of the wealth is the weights' rounding, and buys nothing. */
  private static final BigDecimal NEGLIGIBLE = new BigDecimal("1e-14");

  private static final int BISECTIONS = 50;

  /** The shares that a position is to end between. */
  record ShareRange(BigDecimal least, BigDecimal most) {
    BigDecimal clamp(BigDecimal shares) {
      return shares.max(least).min(most);
    }
  }

  final List<OrderLine> positions;

  /** The cash beyond the buffer, before the orders. */
  private final BigDecimal available;

  /** All that is to be invested, before fees. */
  private final BigDecimal investable;

  Allocation(List<OrderLine> positions, BigDecimal available, BigDecimal investable) {
    this.positions = positions;
    this.available = available;
    this.investable = investable;
  }

  /** The cash beyond the buffer, after the orders. */
  BigDecimal spare() {
    return available.subtract(sum(position -> position.outlay(position.shares)));
  }

  BigDecimal fees() {
    return sum(OrderLine::fee);
  }

  /** The value that limits measure weights against: the fund without its buffer, after fees. */
  BigDecimal base() {
    return investable.subtract(fees());
  }

  private BigDecimal sum(Function<OrderLine, BigDecimal> amount) {
    return positions.stream().map(amount).reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /**
   * Rounds with no regard to limits. Only if nothing else pays the fees is a position sold that was
   * to be kept or bought.
   */
  void round() {
    if (!round(position -> new ShareRange(position.least, roundedUp(position)))
        && !round(position -> new ShareRange(BigDecimal.ZERO, roundedUp(position)))) {
      throw new InvalidInputException(
          "The fees are more than the fund can raise by selling everything: lower them, or add cash.");
    }
  }

  private static BigDecimal roundedUp(OrderLine position) {
    return position.onTarget ? position.held : position.atLeast(position.target);
  }

  /** Rounds within ranges, or gives false if the cash does not pay for their lower ends. */
  boolean round(Function<OrderLine, ShareRange> rangeOf) {
    List<ShareRange> ranges = positions.stream().map(rangeOf).toList();
    if (!roundDown(1, ranges)) {
      // Fees, and positions that must be rounded up, are paid for by scaling all targets down.
      if (!roundDown(0, ranges)) {
        return false;
      }
      double fits = 0;
      double fails = 1;
      for (int step = 0; step < BISECTIONS; step++) {
        double scale = (fits + fails) / 2;
        if (roundDown(scale, ranges)) {
          fits = scale;
        } else {
          fails = scale;
        }
      }
      roundDown(fits, ranges);
    }
    spendTheRest(ranges);
    return true;
  }

  private boolean roundDown(double scale, List<ShareRange> ranges) {
    BigDecimal factor = BigDecimal.valueOf(scale);
    for (int i = 0; i < positions.size(); i++) {
      OrderLine position = positions.get(i);
      position.shares = ranges.get(i).clamp(position.atMost(position.target.multiply(factor)));
    }
    return spare().signum() >= 0;
  }

  private void spendTheRest(List<ShareRange> ranges) {
    BigDecimal cash = spare();
    BigDecimal negligible = investable.multiply(NEGLIGIBLE);
    List<Integer> order =
        IntStream.range(0, positions.size())
            .boxed()
            .sorted(Comparator.comparing((Integer i) -> positions.get(i).shortfall()).reversed())
            .toList();
    for (int i : order) {
      OrderLine position = positions.get(i);
      BigDecimal wanted = position.atLeast(position.target.subtract(negligible));
      BigDecimal shares = position.affordable(cash, wanted.min(ranges.get(i).most()));
      if (shares.compareTo(position.shares) > 0) {
        cash = cash.subtract(position.extraOutlay(shares));
        position.shares = shares;
      }
    }
  }
}
