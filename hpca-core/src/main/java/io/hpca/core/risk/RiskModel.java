package io.hpca.core.risk;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import java.time.LocalDate;
import java.util.Map;

/**
 * A risk model of your own, which may change with the date. A {@link FactorModel} is the risk model
 * that never changes. Implementations must be thread-safe.
 *
 * @since 0.2.0
 */
@FunctionalInterface
public interface RiskModel {
  /**
   * {@return the model that was known at the end of a window}
   *
   * @param window the returns that a tracker is about to fit
   * @throws InvalidInputException if no model was known by then
   */
  FactorModel asOf(Returns window);

  /**
   * Joins dated models. A window gets the latest one that is dated on or before its last period, so
   * a backtest cannot look ahead.
   *
   * @param models each model by the day on which it was known
   * @return the risk model
   * @throws InvalidInputException if there is no model
   */
  static RiskModel of(Map<LocalDate, FactorModel> models) {
    return new DatedRiskModel(models);
  }
}
