package io.hpca.core.tracking;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.Weights;
import java.util.Map;

/** A fully invested portfolio with no short position, as a tracker fitted it. Immutable. */
public interface Portfolio {
  /**
   * Makes the result of a tracker of your own.
   *
   * @param weights weights by name, at least 0 and summing to 1 within 1e-8; zeros are not holdings
   * @param returns the window that was fitted
   * @return the portfolio, with its sample tracking error over that window
   * @throws InvalidInputException if a weight is negative, the sum is not 1, a name is unknown, or
   *     the benchmark or a holding has a gap in the window
   */
  static Portfolio of(Map<String, Double> weights, Returns returns) {
    Map<String, Double> holdings = Weights.holdings(weights);
    return new PlainPortfolio(holdings, Weights.sampleTrackingError(holdings, returns));
  }

  /** {@return the holdings' weights by name, heaviest first: fractions above 0 that sum to 1} */
  Map<String, Double> weights();

  /**
   * {@return the root mean square of benchmark minus portfolio return over the fitted window, per
   * period} It flatters a tracker that optimises it: a backtest gives the realised error.
   */
  double sampleTrackingError();

  /** {@return the assets that were not eligible and why, in column order} */
  default Map<String, LeftOutReason> leftOut() {
    return Map.of();
  }
}
