package io.hpca.solvers.internal.estimate;

import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Blends the sample with a one-factor model of the gap between portfolio and index.
 *
 * <p>The sample's mean squared gap w′Qw overfits. The model keeps only what a short window measures
 * well: each asset's loading l on the benchmark, whose second moment is v, and its residual
 * variance D. The index is itself a portfolio u, so a holding's own risk is a gap only as far as
 * its weight differs from the index's. The objective is
 *
 * <pre>(1 − α)·w′Qw + α·(v(l·w)² + ΣD(w − u)² + κΣD(w − held)²)</pre>
 *
 * <p>Every constant is a pure number, so the unit of the returns does not matter. Each lies on a
 * wide plateau of the error out of sample.
 *
 * @param blend the user's α, if any
 * @param hurdle the user's hurdle, if any
 */
public record BlendedEstimator(OptionalDouble blend, OptionalDouble hurdle) implements Estimator {
  /** α. */
  private static final double DEFAULT_BLEND = 0.55;

  /** κ. The holdings carry what earlier windows showed, and staying near them saves trades. */
  private static final double PULL = 0.25;

  private static final double DEFAULT_HURDLE = 0.04;

  @Override
  public RiskEstimate estimate(EstimationWindow universe) {
    double share = blend.orElse(DEFAULT_BLEND);
    double[][] gaps = universe.gaps();
    OneFactorModel model = new OneFactorModel(universe.benchmark(), gaps);
    double[] index = ImpliedIndex.weights(gaps, model);
    double[] held = universe.holdings();
    double pull = universe.isInvested() ? PULL : 0;

    double[] diagonal = new double[index.length];
    double[] linear = new double[index.length];
    double constant = 0;
    for (int i = 0; i < index.length; i++) {
      double risk = share * model.residualVariances[i];
      diagonal[i] = risk * (1 + pull);
      linear[i] = -2 * risk * (index[i] + pull * held[i]);
      constant += risk * (index[i] * index[i] + pull * held[i] * held[i]);
    }
    double factorSize = Math.sqrt(share * model.benchmarkSquare);
    return new RiskEstimate(
        gaps,
        Arrays.stream(model.periodWeights).map(weight -> (1 - share) * weight).toArray(),
        new double[][] {Arrays.stream(model.loadings).map(l -> factorSize * l).toArray()},
        diagonal,
        linear,
        constant,
        hurdle.orElse(DEFAULT_HURDLE));
  }
}
