package io.hpca.solvers.internal.estimate;

import io.hpca.core.data.ReturnKind;
import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.estimate.WeightPosterior.Regression;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Estimates today's index weights from returns.
 *
 * <p>An index holds fixed shares, so an asset's weight in an earlier period was today's, divided by
 * how far the asset has outgrown the index since. Active returns that are scaled so are linear in
 * today's weights, which should make them sum to 0 in every period. A benchmark that is instead
 * rebalanced to a fixed mix is recognised by fitting far better without the scaling.
 */
final class DriftRegression {
  /** Members and share counts change, so older periods fit today's shares less well. */
  private static final double HALF_LIFE_YEARS = 1.5;

  /** The deviation of a steady difference a year, as when only the assets include dividends. */
  private static final double STEADY_DIFFERENCE = 0.015;

  /** Before the data are seen, an asset that has outgrown the index is likely to be larger. */
  private static final double GROWTH_POWER = 0.75;

  /** So is one with little risk of its own. */
  private static final double VARIANCE_POWER = -0.35;

  /** The first guess at the noise, relative to the variance of an equally weighted portfolio. */
  private static final double NOISE = 0.2;

  /** A fixed mix must leave less than this share of the squared misfit of fixed shares. */
  private static final double FIXED_MIX_MISFIT = 0.25;

  /** A return or a drift beyond this factor is a fault in the data, or the end of a company. */
  private static final double WILDEST = 1e3;

  private final ReturnHistory history;
  private final MarketFactor market;
  private final int[] members;
  private final double[] periodWeights;

  /** The first period that is regressed on. */
  private final int first;

  private final boolean isLog;

  private DriftRegression(EstimationWindow window, ReturnHistory history, MarketFactor market) {
    this.history = history;
    this.market = market;
    int[] trading =
        IntStream.range(0, history.assets)
            .filter(i -> window.isMember(window.modelled().get(i)))
            .toArray();
    members = trading.length > 0 ? trading : IntStream.range(0, history.assets).toArray();
    periodWeights = history.periodWeights(HALF_LIFE_YEARS);
    first = history.firstRecentPeriod();
    isLog = window.returns().kind() == ReturnKind.LOG;
  }

  static IndexComposition estimate(
      EstimationWindow window, ReturnHistory history, MarketFactor market) {
    return new DriftRegression(window, history, market).composition(window);
  }

  private IndexComposition composition(EstimationWindow window) {
    double[][] rows = activeReturns(true);
    double[] found = WeightPosterior.mean(regression(rows));
    // With few periods for each asset both kinds of index fit, and fixed shares are the usual one.
    if (rows.length >= 2 * members.length) {
      double[][] unscaled = activeReturns(false);
      Regression fixedMix = regression(unscaled);
      double misfit = meanSquare(unscaled, WeightPosterior.roughMean(fixedMix));
      if (misfit < FIXED_MIX_MISFIT * meanSquare(rows, found)) {
        rows = unscaled;
        found = WeightPosterior.mean(fixedMix);
      }
    }
    double[] weights = new double[history.assets];
    for (int i = 0; i < found.length; i++) {
      weights[members[i]] = found[i];
    }
    double[] misfits = new double[window.periods()];
    System.arraycopy(Vectors.dots(rows, found), 0, misfits, first, rows.length);
    return new IndexComposition(window, weights, misfits);
  }

  private double meanSquare(double[][] rows, double[] weights) {
    double[] misfits = Vectors.dots(rows, weights);
    return IntStream.range(0, rows.length)
        .mapToDouble(row -> periodWeights[first + row] * misfits[row] * misfits[row])
        .sum();
  }

  /** Simple active returns; under drift, each times its asset's weight then over its weight now. */
  private double[][] activeReturns(boolean hasDrift) {
    double[][] rows = new double[periodWeights.length - first][members.length];
    double[] drifts = new double[members.length];
    Arrays.fill(drifts, 1);
    for (int t = periodWeights.length - 1; t >= first; t--) {
      double benchmark = history.benchmark[t];
      double indexGrowth = tamed(isLog ? Math.exp(benchmark) : 1 + benchmark);
      for (int i = 0; i < members.length; i++) {
        double active = history.activeReturns[t][members[i]];
        double relative = tamed(isLog ? Math.exp(active) : 1 + active / indexGrowth);
        drifts[i] = hasDrift ? tamed(drifts[i] / relative) : 1;
        rows[t - first][i] = drifts[i] * indexGrowth * (relative - 1);
      }
    }
    return rows;
  }

  private static double tamed(double growth) {
    return Vectors.clamp(growth, 1 / WILDEST, WILDEST);
  }

  private Regression regression(double[][] activeReturns) {
    double[][] rows = new double[activeReturns.length][];
    double[] intercepts = new double[rows.length];
    double[][] missingVariances = new double[rows.length][];
    for (int row = 0; row < rows.length; row++) {
      double root = Math.sqrt(periodWeights[first + row]);
      rows[row] = Vectors.scaled(root, activeReturns[row]);
      intercepts[row] = root * STEADY_DIFFERENCE / history.periodsPerYear;
      missingVariances[row] = missingVariances(first + row);
    }
    double[] recentWeights = periodWeights.clone();
    Arrays.fill(recentWeights, 0, first, 0);
    return new Regression(
        rows,
        intercepts,
        missingVariances,
        ofMembers(history.coverage(recentWeights)),
        priorMeans(),
        NOISE * market.typicalVariance / members.length / rows.length);
  }

  private double[] missingVariances(int period) {
    if (history.missing[period].length == 0) {
      return new double[0];
    }
    double[] variances = new double[history.assets];
    for (int asset : history.missing[period]) {
      variances[asset] =
          periodWeights[period] * history.turbulence(period) * market.variances[asset];
    }
    return ofMembers(variances);
  }

  private double[] priorMeans() {
    // Growth since a period, averaged over periods, counts a return by the weight up to its period.
    double[] reach = periodWeights.clone();
    Arrays.parallelPrefix(reach, Double::sum);
    double[] growths = Matrices.combination(reach, history.activeReturns);
    double[] sizes =
        Arrays.stream(members)
            .mapToDouble(
                i ->
                    Math.pow(tamed(Math.exp(growths[i])), GROWTH_POWER)
                        * Math.pow(market.variances[i], VARIANCE_POWER))
            .toArray();
    return Vectors.scaled(1 / Arrays.stream(sizes).sum(), sizes);
  }

  private double[] ofMembers(double[] values) {
    return Arrays.stream(members).mapToDouble(i -> values[i]).toArray();
  }
}
