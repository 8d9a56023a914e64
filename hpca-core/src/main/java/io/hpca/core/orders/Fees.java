package io.hpca.core.orders;

import java.math.BigDecimal;

/** What a broker charges: an amount for each order, and a share of its value. */
record Fees(BigDecimal perOrder, BigDecimal rate) {
  static final Fees NONE = new Fees(BigDecimal.ZERO, BigDecimal.ZERO);

  /** The fee for an order of this value, which is negative for a sale. */
  BigDecimal of(BigDecimal value) {
    return value.signum() == 0 ? BigDecimal.ZERO : perOrder.add(rate.multiply(value.abs()));
  }
}
