package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import io.hpca.core.risk.FactorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The adaptive tracker's view of a window: today's index, and a factor model of its members. */
final class MarketEstimate {
  /** Correlations move more slowly than volatilities, and need more data. */
  private static final double CORRELATION_HALF_LIFE_YEARS = 1.75;

  private final EstimationWindow window;
  private final ReturnHistory history;
  private final MarketFactor market;
  private final IndexComposition index;
  private final double[] periodWeights;

  /** The statistical factors and then the peer factors, in the unit of the returns. */
  private final double[][] factors;

  private final int statisticalFactors;
  private final double[] specificVariances;

  MarketEstimate(EstimationWindow window) {
    this.window = window;
    history = new ReturnHistory(window);
    market = new MarketFactor(history);
    index =
        IndexComposition.given(window)
            .orElseGet(() -> DriftRegression.estimate(window, history, market));
    periodWeights = history.periodWeights(CORRELATION_HALF_LIFE_YEARS);
    double[] sampleVariances = market.sampleVariances(periodWeights);
    var residuals =
        new ResidualFactors(
            assets -> market.standardised(assets, periodWeights, sampleVariances),
            1 / Vectors.dot(periodWeights, periodWeights, periodWeights.length),
            index.weights);
    statisticalFactors = residuals.statistical.length;
    double[][] both =
        Arrays.copyOf(residuals.statistical, statisticalFactors + residuals.peers.length);
    System.arraycopy(residuals.peers, 0, both, statisticalFactors, residuals.peers.length);
    factors =
        Matrices.scaleColumns(both, Arrays.stream(market.variances).map(Math::sqrt).toArray());
    specificVariances = new double[history.assets];
    Arrays.setAll(specificVariances, i -> residuals.specificVariances[i] * market.variances[i]);
  }

  IndexComposition index() {
    return index;
  }

  /** The model with the given share, and the recent periods with the rest. */
  ActiveCovariance blend(double share) {
    List<double[]> rows = new ArrayList<>();
    rows.add(index.active(market.loadings, Math.sqrt(share * market.benchmarkSquare)));
    Arrays.stream(factors).forEach(factor -> rows.add(index.active(factor, Math.sqrt(share))));
    double[] diagonal = Vectors.scaled(share, specificVariances);
    double[][] periods = new double[periodWeights.length][];
    double[] weights = new double[periods.length];
    if (share < 1) {
      int first = history.firstRecentPeriod();
      double total = Arrays.stream(periodWeights, first, periods.length).sum();
      for (int t = first; t < periods.length; t++) {
        periods[t] = backcast(t);
        weights[t] = (1 - share) * periodWeights[t] / total;
        for (int asset : history.missing[t]) {
          // Otherwise a missing return, which counts as the benchmark's, would be perfect tracking.
          diagonal[asset] += weights[t] * history.turbulence(t) * market.variances[asset];
        }
      }
    }
    return new ActiveCovariance(
        periods, weights, rows.toArray(double[][]::new), diagonal, index.weights);
  }

  /** Returns less what today's index would have earned, with the part that no asset explains. */
  private double[] backcast(int period) {
    double[] row = index.active(history.activeReturns[period], 1);
    Arrays.setAll(row, i -> row[i] + index.misfits[period]);
    return row;
  }

  /** The model alone, annualised. */
  FactorModel factorModel() {
    List<String> names = new ArrayList<>(List.of("market"));
    Map<String, String> groups = new HashMap<>();
    for (int f = 0; f < factors.length; f++) {
      if (f < statisticalFactors) {
        names.add("statistical factor " + (f + 1));
      } else {
        names.add("peer factor " + (f + 1 - statisticalFactors));
        groups.put(names.get(f + 1), "peer groups");
      }
    }
    double year = history.periodsPerYear;
    double[][] exposures = new double[names.size()][];
    double[][] covariance = new double[names.size()][names.size()];
    for (int f = 0; f < names.size(); f++) {
      exposures[f] =
          f == 0
              ? Arrays.stream(market.loadings).map(loading -> 1 + loading).toArray()
              : Vectors.scaled(Math.sqrt(year), factors[f - 1]);
      covariance[f][f] = f == 0 ? year * market.benchmarkSquare : 1;
    }
    return FactorModel.of(
            window.modelled(),
            names,
            Matrices.transpose(exposures),
            covariance,
            Vectors.scaled(year, specificVariances))
        .withFactorGroups(groups);
  }
}
