package io.hpca.solvers.internal.estimate;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.math.Vectors;
import io.hpca.core.internal.text.Names;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.risk.ActiveRisk;
import io.hpca.core.risk.FactorModel;
import io.hpca.core.risk.RiskModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Minimises (w − u)′Σ(w − u) under the user's Σ. The returns only decide who is eligible, and give
 * the index's weights u where those are unknown.
 *
 * @param model gives Σ
 * @param blend the user's share of the model, which has no sample to be blended with
 * @param hurdle the user's hurdle, if any
 * @param k the limit on holdings
 */
public record RiskModelEstimator(
    RiskModel model, OptionalDouble blend, OptionalDouble hurdle, int k) implements Estimator {
  /** Volatilities that differ by more than this factor from the returns' suggest another unit. */
  private static final double LARGEST_RATIO = 2.5;

  private static final int ASSETS_COMPARED = 100;
  private static final int NAMES_SHOWN = 20;

  @Override
  public boolean modelsWholeIndex() {
    return true;
  }

  @Override
  public RiskEstimate estimate(EstimationWindow window) {
    FactorModel today = model.asOf(window.returns()).matchedTo(window.modelled());
    Set<String> known = Set.copyOf(today.assets());
    List<String> lacking = window.names().stream().filter(name -> !known.contains(name)).toList();
    if (!lacking.isEmpty()) {
      throw new InvalidInputException(
          "The risk model lacks %s: add each to the model, or exclude it."
              .formatted(Names.some(lacking, NAMES_SHOWN)));
    }
    IndexComposition whole = IndexComposition.of(window);
    IndexComposition index = whole.within(known);
    List<String> notices = new ArrayList<>(model.notices(window.returns()));
    uncoveredMembers(whole, known).ifPresent(notices::add);
    otherUnit(window, today).ifPresent(notices::add);
    if (blend.orElse(1) < 1) {
      notices.add("The blend is not used: a risk model of your own has the whole share.");
    }
    return new RiskEstimate(
        window,
        covariance(window, today, index, known),
        AdaptiveEstimator.PULL,
        hurdle.orElse(AdaptiveEstimator.defaultHurdle(k)),
        notices);
  }

  private static ActiveCovariance covariance(
      EstimationWindow window, FactorModel model, IndexComposition index, Set<String> known) {
    List<String> modelled = window.modelled();
    List<String> covered = modelled.stream().filter(known::contains).toList();
    int[] columns =
        IntStream.range(0, modelled.size()).filter(i -> known.contains(modelled.get(i))).toArray();
    double year = window.returns().periodsPerYear();
    double[][] loadings = model.loadings(covered);
    // An objective needs a row, which a model whose factors have no variance would not give.
    double[][] factors = new double[Math.max(1, loadings.length)][modelled.size()];
    for (int f = 0; f < loadings.length; f++) {
      factors[f] = index.active(spread(loadings[f], columns, modelled.size()), 1 / Math.sqrt(year));
    }
    double[] specific = spread(model.specificVariances(covered), columns, modelled.size());
    return new ActiveCovariance(
        new double[0][], new double[0], factors, Vectors.scaled(1 / year, specific), index.weights);
  }

  private static double[] spread(double[] values, int[] columns, int length) {
    double[] row = new double[length];
    for (int i = 0; i < columns.length; i++) {
      row[columns[i]] = values[i];
    }
    return row;
  }

  private static Optional<String> uncoveredMembers(IndexComposition index, Set<String> known) {
    Map<String, Double> weights = index.named();
    List<String> names = weights.keySet().stream().filter(name -> !known.contains(name)).toList();
    if (names.isEmpty()) {
      return Optional.empty();
    }
    double share = names.stream().mapToDouble(name -> weights.getOrDefault(name, 0.0)).sum();
    return Optional.of(
        "The risk model lacks %s of the index, which is not held and is not tracked: %s."
            .formatted(TextTable.percent(share), Names.some(names)));
  }

  /** The unit leaves the weights alone, but not the errors shown or the balance with costs. */
  private static Optional<String> otherUnit(EstimationWindow window, FactorModel model) {
    Returns returns = window.returns();
    int stride = Math.max(1, window.size() / ASSETS_COMPARED);
    double[] ratios =
        IntStream.iterate(0, i -> i < window.size(), i -> i + stride)
            .mapToObj(window.names()::get)
            .mapToDouble(asset -> model.covariance(asset, asset) / variance(returns, asset))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double ratio = ratios.length == 0 ? 1 : Math.sqrt(ratios[ratios.length / 2]);
    if (ratio <= LARGEST_RATIO && ratio >= 1 / LARGEST_RATIO) {
      return Optional.empty();
    }
    return Optional.of(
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
    FactorModel today = model.asOf(returns).matchedTo(returns.assetNames());
    return IndexComposition.of(EstimationWindow.ofAllAssets(returns))
        .within(Set.copyOf(today.assets()))
        .score(today, weights);
  }
}
