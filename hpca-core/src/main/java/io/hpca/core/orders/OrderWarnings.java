package io.hpca.core.orders;

import io.hpca.core.tracking.Limit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.Optional;

/** Words what a person should check before a plan's orders are sent. */
final class OrderWarnings {
  /** A 3-for-2 split is farther than this, and all but the wildest days are nearer. */
  private static final double FAR = 1.4;

  private OrderWarnings() {}

  static Optional<String> farPrice(String asset, double price, double close) {
    double factor = Math.max(price / close, close / price);
    if (!(close > 0 && factor > FAR && Double.isFinite(factor))) {
      return Optional.empty();
    }
    double digits = Math.log10(factor);
    boolean powerOfTen = Math.rint(digits) > 0 && Math.abs(digits - Math.rint(digits)) < 0.15;
    return Optional.of(
        "The price of %s, %s, is %s times %s than its last close of %s. %s"
            .formatted(
                asset,
                number(price, 8),
                number(factor, 3),
                price > close ? "higher" : "lower",
                number(close, 8),
                powerOfTen
                    ? "Check its unit (pounds or pence) and its decimal separator before you trade."
                    : "Check its currency, and whether the asset has split, before you trade."));
  }

  static String passed(Limit limit, Map<String, Double> weights) {
    double value = limit.value(weights);
    boolean above = value > limit.upper();
    double end = above ? limit.upper() : limit.lower();
    int digits = 4;
    while (digits < 12 && number(value, digits).equals(number(end, digits))) {
      digits++;
    }
    return "After rounding, %s is %s, %s its limit of %s. Smaller lots or a larger fund would come nearer."
        .formatted(
            limit.name(), number(value, digits), above ? "above" : "below", number(end, digits));
  }

  private static String number(double value, int digits) {
    return OrderPlan.plain(new BigDecimal(value, new MathContext(digits))).toPlainString();
  }
}
