package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import io.hpca.core.risk.FactorModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The adaptive tracker's view of a window: today's index, and a factor model of its members. */
final class MarketEstimate {
  private static final double HALF_LIFE_YEARS = 1.5;
  private static final double LEAST_SPECIFIC_SHARE = 0.2;

  private final EstimationWindow window;
  private final History history;
  private final IndexComposition index;
  private final double[] periodWeights;
  private final double[] coverage;
  private final OneFactorModel market;
  private final double[] variances;
  private final double[][] factors;
  private final double[] specificVariances;

  MarketEstimate(EstimationWindow window) {
    this.window = window;
    history = new History(window);
    index = IndexComposition.of(window, history);
    periodWeights = history.periodWeights(HALF_LIFE_YEARS);
    coverage = history.coverage(periodWeights);
    market = new OneFactorModel(window.benchmark(), history.activeReturns, periodWeights);
    int assets = history.assets;
    double typical = Arrays.stream(market.residualVariances).sorted().toArray()[assets / 2];
    variances = new double[assets];
    Arrays.setAll(
        variances,
        i -> coverage[i] < 0.2 ? typical : market.residualVariances[i] / coverage[i] + 1e-40);
    double[][] standardised = new double[periodWeights.length][assets];
    double[] scales = Arrays.stream(variances).map(v -> 1 / Math.sqrt(v + 1e-40)).toArray();
    for (int t = 0; t < standardised.length; t++) {
      double root = Math.sqrt(periodWeights[t]);
      for (int i = 0; i < assets; i++) {
        double residual = history.activeReturns[t][i] - market.loadings[i] * window.benchmark()[t];
        standardised[t][i] = root * residual * scales[i];
      }
      history.clearMissing(t, standardised[t]);
    }
    double ratio = assets * Vectors.dot(periodWeights, periodWeights, periodWeights.length);
    factors = PrincipalComponents.above(Math.pow(1 + Math.sqrt(ratio), 2), standardised);
    specificVariances = variances.clone();
    for (double[] factor : factors) {
      double shrinkage = Math.sqrt(1 - (1 + ratio) / Vectors.dot(factor, factor, assets));
      for (int i = 0; i < assets; i++) {
        factor[i] *= shrinkage / scales[i];
        specificVariances[i] -= factor[i] * factor[i];
      }
    }
    Arrays.setAll(
        specificVariances,
        i -> Math.max(specificVariances[i], LEAST_SPECIFIC_SHARE * variances[i]));
  }

  IndexComposition index() {
    return index;
  }

  /** The sample and the model, which gets the given share. */
  ActiveCovariance blend(double share) {
    double[][] periods = new double[periodWeights.length][];
    for (int t = 0; t < periods.length; t++) {
      periods[t] = index.active(history.activeReturns[t], 1);
      for (int i = 0; i < history.assets; i++) {
        periods[t][i] += index.misfits[t];
      }
    }
    List<double[]> rows = new ArrayList<>();
    rows.add(index.active(market.loadings, Math.sqrt(share * market.benchmarkSquare)));
    Arrays.stream(factors).forEach(factor -> rows.add(index.active(factor, Math.sqrt(share))));
    double[] diagonal = new double[history.assets];
    Arrays.setAll(
        diagonal,
        i ->
            share * specificVariances[i]
                + (1 - share) * Math.max(0, 1 - coverage[i]) * variances[i]);
    return new ActiveCovariance(
        periods,
        Vectors.scaled(1 - share, periodWeights),
        rows.toArray(double[][]::new),
        diagonal,
        index.weights);
  }

  /** The model alone, annualised. */
  FactorModel factorModel() {
    double year = window.returns().periodsPerYear();
    List<String> names =
        IntStream.rangeClosed(0, factors.length)
            .mapToObj(f -> f == 0 ? "market" : "statistical factor " + f)
            .toList();
    double[][] exposures = new double[history.assets][names.size()];
    double[][] covariance = new double[names.size()][names.size()];
    for (int f = 0; f < names.size(); f++) {
      covariance[f][f] = year * (f == 0 ? market.benchmarkSquare : 1);
      for (int i = 0; i < exposures.length; i++) {
        exposures[i][f] = f == 0 ? 1 + market.loadings[i] : factors[f - 1][i];
      }
    }
    return FactorModel.of(
        window.modelled(), names, exposures, covariance, Vectors.scaled(year, specificVariances));
  }
}
