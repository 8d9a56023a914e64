package io.hpca.core.market;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;

/**
 * One asset of a {@link MarketModel}, whose return over a period is μ + σΔY.
 *
 * @param location μ, per period; the mean only in a normal market
 * @param volatility σ, per period; the standard deviation only in a normal market
 * @param correlation ρ, the correlation with the benchmark
 */
public record AssetParameters(double location, double volatility, double correlation) {
  /**
   * Checks the parameters.
   *
   * @param location any finite number
   * @param volatility above 0
   * @param correlation from −1 to 1
   * @throws InvalidInputException if one is out of range
   */
  public AssetParameters {
    Require.finite("location", location);
    Require.positive("volatility", volatility);
    Require.between("correlation", correlation, -1, 1);
  }
}
