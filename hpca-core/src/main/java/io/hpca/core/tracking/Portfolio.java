package io.hpca.core.tracking;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.Weights;
import io.hpca.core.risk.ActiveRisk;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;

/** A fully invested portfolio with no short position, as a tracker fitted it. Immutable. */
public interface Portfolio {
  /**
   * Makes the result of a tracker of your own.
   *
   * @param weights weights by name, at least 0 and summing to 1 within 1e-8; zeros are not holdings
   * @param returns the window that was fitted
   * @return the portfolio, with its sample tracking error over that window
   * @throws InvalidInputException if a weight is negative, the sum is not 1, a name is unknown, or
   *     the benchmark or a holding has a missing value in the window
   */
  static Portfolio of(Map<String, Double> weights, Returns returns) {
    Map<String, Double> holdings = Weights.holdings(weights);
    return new PlainPortfolio(holdings, Weights.sampleTrackingError(holdings, returns), returns);
  }

  /** {@return the holdings' weights by name, heaviest first: fractions above 0 that sum to 1} */
  Map<String, Double> weights();

  /**
   * {@return the root mean square of benchmark minus portfolio return over the fitted window, per
   * period} It flatters a tracker that optimises it: a backtest gives the realised error.
   */
  double sampleTrackingError();

  /**
   * {@return the returns that were fitted, if the portfolio keeps them} The library's own do.
   *
   * @since 0.2.0
   */
  default Optional<Returns> window() {
    return Optional.empty();
  }

  /**
   * {@return the figures that only this kind of portfolio has, under their keys in a report's JSON}
   * A value is a number, a boolean, text, an enum constant, or a list or map of those.
   *
   * @since 0.2.0
   */
  default Map<String, Object> details() {
    return Map.of();
  }

  /** {@return the assets that were not eligible and why, in column order} */
  default Map<String, LeftOutReason> leftOut() {
    return Map.of();
  }

  /**
   * {@return the holdings that lack returns in a part of the window, which the tracker allowed for}
   * A backtest refuses any other holding with a missing return.
   *
   * @since 0.2.0
   */
  default Set<String> shortHistories() {
    return Set.of();
  }

  /**
   * {@return in plain words, what the fit assumed or could not apply, such as a name that matches
   * no asset} Show them wherever the weights are shown.
   *
   * @since 0.2.0
   */
  default List<String> notices() {
    return List.of();
  }

  /**
   * {@return the linear limits that the weights were fitted under, bounds on single assets
   * included} Rounding to orders keeps them where it can.
   *
   * @since 0.2.0
   */
  default List<Limit> limits() {
    return List.of();
  }

  /**
   * {@return the names of the rules that the weights meet with no room to spare} By default these
   * are the {@link #limits} that bind.
   *
   * @since 0.2.0
   */
  default List<String> bindingRules() {
    Map<String, Double> weights = weights();
    return limits().stream().filter(limit -> limit.binds(weights)).map(Limit::name).toList();
  }

  /**
   * {@return the annualised tracking error to expect out of sample, if the fit itself had to
   * forecast it} A {@code TrackingForecast} gives it for any tracker.
   *
   * @since 0.2.0
   */
  default OptionalDouble forecastTrackingError() {
    return OptionalDouble.empty();
  }

  /**
   * {@return the active weights, the beta and the model's tracking error by asset and by factor, if
   * the tracker has a risk model} It may take as long as a fit, so keep the result.
   *
   * @since 0.2.0
   */
  default Optional<ActiveRisk> risk() {
    return Optional.empty();
  }
}
