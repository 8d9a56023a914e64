package io.hpca.solvers.internal.estimate;

import io.hpca.core.data.ReturnKind;
import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Estimates today's index weights from returns.
 *
 * <p>An index holds fixed shares, so an asset's weight in an earlier period was today's, divided by
 * how far the asset has outgrown the index since. Active returns that are scaled so are linear in
 * today's weights, which should make them sum to 0 in every period.
 */
final class DriftRegression {
  private static final double HALF_LIFE_YEARS = 2;
  private static final double RIDGE = 0.05;
  private static final int STEPS = 60;

  /** A return or a drift beyond this factor is a fault in the data, or the end of a company. */
  private static final double WILDEST = 1e3;

  private DriftRegression() {}

  static IndexComposition estimate(EstimationWindow window, History history) {
    int[] members =
        IntStream.range(0, history.assets)
            .filter(i -> window.isMember(window.modelled().get(i)))
            .toArray();
    if (members.length == 0) {
      members = IntStream.range(0, history.assets).toArray();
    }
    double[][] drifted = drifted(window, history, members);
    double[] periodWeights = history.periodWeights(HALF_LIFE_YEARS);
    double[] coverage = history.coverage(periodWeights);
    var model = new OneFactorModel(window.benchmark(), drifted, periodWeights);
    double[] ridges = new double[members.length];
    for (int i = 0; i < members.length; i++) {
      double seen = Math.max(1e-9, coverage[members[i]]);
      ridges[i] = (RIDGE + Math.max(0, 1 - seen)) * model.residualVariances[i] / seen;
    }
    double[] found = new ImpliedIndex(drifted, model, ridges).descend(STEPS);
    double[] weights = new double[history.assets];
    for (int i = 0; i < members.length; i++) {
      weights[members[i]] = found[i];
    }
    return new IndexComposition(window, weights, Vectors.dots(drifted, found));
  }

  /** Simple active returns, each times its asset's weight then over its weight now. */
  private static double[][] drifted(EstimationWindow window, History history, int[] members) {
    boolean isLog = window.returns().kind() == ReturnKind.LOG;
    double[][] drifted = new double[window.periods()][members.length];
    double[] drifts = new double[members.length];
    Arrays.fill(drifts, 1);
    for (int t = drifted.length - 1; t >= 0; t--) {
      double benchmark = window.benchmark()[t];
      double indexGrowth = tamed(isLog ? Math.exp(benchmark) : 1 + benchmark);
      for (int i = 0; i < members.length; i++) {
        double active = history.activeReturns[t][members[i]];
        double relative = tamed(isLog ? Math.exp(active) : 1 + active / indexGrowth);
        drifts[i] = tamed(drifts[i] / relative);
        drifted[t][i] = drifts[i] * indexGrowth * (relative - 1);
      }
    }
    return drifted;
  }

  private static double tamed(double growth) {
    return Vectors.clamp(growth, 1 / WILDEST, WILDEST);
  }
}
