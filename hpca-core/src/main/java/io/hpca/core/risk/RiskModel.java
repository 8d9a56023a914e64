package io.hpca.core.risk;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.data.SideFileReader;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.risk.AnnotatedRiskModel;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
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
   * {@return in plain words, what was skipped or assumed in reading the model, and whether it is
   * old for a window}
   *
   * @param window the returns that a tracker is about to fit
   */
  default List<String> notices(Returns window) {
    return List.of();
  }

  /**
   * Changes the unit. Variances must be annualised squares of fractions, so a model of daily
   * returns takes 252, and one in squared percentages 0.0001.
   *
   * @param multiple what every variance and covariance is multiplied by
   * @return the scaled model
   * @throws InvalidInputException if the multiple is not a finite number above 0
   */
  default RiskModel scaled(double multiple) {
    Require.positive("The risk model's scale", multiple);
    return new AnnotatedRiskModel(window -> asOf(window).scaled(multiple), this::notices);
  }

  /**
   * Reads a covariance matrix of assets, as {@link SideFileReader#readCovariance} does.
   *
   * @param file the matrix, or one for each date
   * @return the risk model
   * @throws InvalidInputException if the file is unreadable or holds no covariance matrix
   */
  static RiskModel readCovariance(Path file) {
    return SideFileReader.create().readCovariance(file);
  }

  /**
   * Reads a factor model, as {@link SideFileReader#readFactorModel} does.
   *
   * @param exposures each asset's exposure to each factor
   * @param factorCovariance the factors' covariance matrix
   * @param specificRisk each asset's specific variance or volatility
   * @return the risk model
   * @throws InvalidInputException if a file is unreadable or the three do not fit together
   */
  static RiskModel readFactorModel(Path exposures, Path factorCovariance, Path specificRisk) {
    return SideFileReader.create().readFactorModel(exposures, factorCovariance, specificRisk);
  }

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
