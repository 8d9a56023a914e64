package io.hpca.solvers.internal.estimate;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.math.Vectors;
import io.hpca.core.risk.ActiveRisk;
import io.hpca.core.risk.FactorModel;
import io.hpca.core.risk.RiskModel;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Minimises (w − u)′Σ(w − u) under the user's Σ. The returns only decide who is eligible, and give
 * the index's weights u where those are unknown.
 *
 * @param model gives Σ
 * @param hurdle the user's hurdle, if any
 * @param k the limit on holdings
 */
public record RiskModelEstimator(RiskModel model, OptionalDouble hurdle, int k)
    implements Estimator {
  /** Volatilities that differ by more than this factor from the returns' suggest another unit. */
  private static final double LARGEST_RATIO = 2.75;

  @Override
  public boolean modelsWholeIndex() {
    return true;
  }

  @Override
  public RiskEstimate estimate(EstimationWindow window) {
    FactorModel today = model.asOf(window.returns());
    double[][] loadings = today.loadings(window.modelled());
    double[] specific = today.specificVariances(window.modelled());
    double year = window.returns().periodsPerYear();
    IndexComposition index = IndexComposition.of(window, new History(window));
    // An objective needs a row, which a model whose factors have no variance would not give.
    double[][] factors = new double[Math.max(1, loadings.length)][specific.length];
    for (int row = 0; row < loadings.length; row++) {
      factors[row] = index.active(loadings[row], 1 / Math.sqrt(year));
    }
    var covariance =
        new ActiveCovariance(
            new double[0][],
            new double[0],
            factors,
            Vectors.scaled(1 / year, specific),
            index.weights);
    return new RiskEstimate(
        window,
        covariance,
        AdaptiveEstimator.PULL,
        hurdle.orElse(AdaptiveEstimator.defaultHurdle(k)),
        unitNotices(window, today));
  }

  /** The unit leaves the weights alone, but not the errors shown or the balance with costs. */
  private static List<String> unitNotices(EstimationWindow window, FactorModel model) {
    Returns returns = window.returns();
    int stride = Math.max(1, window.size() / 100);
    double[] ratios =
        IntStream.iterate(0, i -> i < window.size(), i -> i + stride)
            .mapToObj(window.names()::get)
            .mapToDouble(asset -> model.covariance(asset, asset) / variance(returns, asset))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double ratio = ratios.length == 0 ? 1 : Math.sqrt(ratios[ratios.length / 2]);
    if (ratio <= LARGEST_RATIO && ratio >= 1 / LARGEST_RATIO) {
      return List.of();
    }
    return List.of(
        String.format(
            Locale.ROOT,
            "The risk model's volatilities are about %.3g times those of the returns. Its variances"
                + " are taken as annualised squares of fractions: scale them if they are not.",
            ratio));
  }

  private static double variance(Returns returns, String asset) {
    double[] known = Arrays.stream(returns.asset(asset)).filter(Double::isFinite).toArray();
    return returns.periodsPerYear() * Vectors.dot(known, known, known.length) / known.length;
  }

  @Override
  public ActiveRisk risk(Returns returns, Map<String, Double> weights) {
    var window = EstimationWindow.ofAllAssets(returns);
    return IndexComposition.of(window, new History(window)).score(model.asOf(returns), weights);
  }
}
