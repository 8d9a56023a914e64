package io.hpca.core.orders;

import io.hpca.core.internal.check.Require;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;

/** The rounding behind {@link OrderPlanner}, in decimals so that 0.3 buys three shares at 0.1. */
final class Allocation {
  /** Rounds targets down, so that together they never exceed the wealth. */
  private static final MathContext DOWN = new MathContext(34, RoundingMode.FLOOR);

  /** A shortfall below this share of the wealth is the weights' rounding, and buys nothing. */
  private static final BigDecimal NEGLIGIBLE = new BigDecimal("1e-14");

  private static final BigDecimal MOST_SHARES = new BigDecimal("1e18");

  private final List<Line> lines = new ArrayList<>();
  private BigDecimal wealth;

  Allocation(double cash) {
    wealth = BigDecimal.valueOf(cash);
  }

  void add(String asset, double weight, double price, long held, int lot) {
    var line = new Line(asset, BigDecimal.valueOf(weight), BigDecimal.valueOf(price), held, lot);
    lines.add(line);
    wealth = wealth.add(line.valueOf(held));
  }

  OrderPlan plan() {
    if (wealth.signum() <= 0) {
      throw Require.refusal(
          "The value of cash and positions", wealth.doubleValue(), "cash that brings it above 0");
    }
    BigDecimal total = lines.stream().map(l -> l.weight).reduce(BigDecimal.ZERO, BigDecimal::add);
    BigDecimal cash = wealth;
    for (Line line : lines) {
      line.roundDown(wealth.multiply(line.weight).divide(total, DOWN));
      cash = cash.subtract(line.valueOf(line.shares));
    }
    for (Line line :
        lines.stream().sorted(Comparator.comparing(Line::shortfall).reversed()).toList()) {
      long more = line.nextStep();
      if (line.shortfall().compareTo(wealth.multiply(NEGLIGIBLE)) > 0
          && line.valueOf(more).compareTo(cash) <= 0) {
        line.shares += more;
        cash = cash.subtract(line.valueOf(more));
      }
    }
    var rows = new LinkedHashMap<String, OrderPlan.Row>();
    for (Line line : lines) {
      double reached = line.valueOf(line.shares).divide(wealth, DOWN).doubleValue();
      rows.put(
          line.asset,
          new OrderPlan.Row(
              line.price.doubleValue(), line.shares - line.held, line.shares, reached));
    }
    return new OrderPlan(rows, cash.doubleValue());
  }

  private static final class Line {
    final String asset;
    final BigDecimal weight;
    final BigDecimal price;
    final long held;
    final int lot;
    BigDecimal target = BigDecimal.ZERO;
    long shares;

    Line(String asset, BigDecimal weight, BigDecimal price, long held, int lot) {
      this.asset = asset;
      this.weight = weight;
      this.price = price;
      this.held = held;
      this.lot = lot;
    }

    void roundDown(BigDecimal value) {
      target = value;
      BigDecimal most = value.divide(price, 0, RoundingMode.FLOOR);
      if (most.compareTo(MOST_SHARES) > 0) {
        throw Require.refusal(
            "The number of shares of " + asset, most.doubleValue(), "less cash or a higher price");
      }
      shares = Math.max(0, most.longValue() - Math.floorMod(most.longValue() - held, lot));
    }

    /** The shares up to the next position that whole lots reach from the one held. */
    long nextStep() {
      return (long) lot - Math.floorMod(shares - held, lot);
    }

    BigDecimal shortfall() {
      return target.subtract(valueOf(shares));
    }

    BigDecimal valueOf(long count) {
      return price.multiply(BigDecimal.valueOf(count));
    }
  }
}
