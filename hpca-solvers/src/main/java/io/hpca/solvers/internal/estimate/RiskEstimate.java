package io.hpca.solvers.internal.estimate;

import io.hpca.solvers.spi.Objective;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What a tracker has learnt from a window, before a loss is chosen. The objective is
 *
 * <pre>Σ_t periodWeights_t · loss(gaps_t·w) + model(w)
 * model(w) = |factors·w|² + Σ diagonal_i w_i² + linear·w + constant</pre>
 *
 * <p>The model stands for the mean square of a symmetric gap, so a downside loss halves it, and the
 * Huber loss, which differs only in the tails, leaves it as it is.
 *
 * @param gaps asset minus benchmark return, by period and then by asset
 * @param periodWeights each period's weight, at least 0; those of 0 are left out
 * @param factors loadings times the factor's root mean square, by factor and then by asset
 * @param hurdle the share of the objective that a swap must gain
 */
@SuppressWarnings("ArrayRecordComponent") // Passed on once, and never compared.
public record RiskEstimate(
    double[][] gaps,
    double[] periodWeights,
    double[][] factors,
    double[] diagonal,
    double[] linear,
    double constant,
    double hurdle) {

  /** The window as it is, with no model. */
  static RiskEstimate sample(EstimationWindow universe) {
    double[] weights = new double[universe.periods()];
    Arrays.fill(weights, 1.0 / weights.length);
    double[] zeros = new double[universe.size()];
    return new RiskEstimate(universe.gaps(), weights, new double[0][], zeros, zeros, 0, 0);
  }

  /** The objective under the loss that is squared between these clips, and linear beyond. */
  public Objective objective(double lowerClip, double upperClip) {
    int[] periods = IntStream.range(0, gaps.length).filter(t -> periodWeights[t] > 0).toArray();
    double[][] rows = new double[periods.length + factors.length][];
    double[] lower = new double[rows.length];
    double[] upper = new double[rows.length];
    for (int row = 0; row < periods.length; row++) {
      double root = Math.sqrt(periodWeights[periods[row]]);
      rows[row] = times(root, gaps[periods[row]]);
      lower[row] = root * lowerClip;
      upper[row] = root * upperClip;
    }
    double share = upperClip == 0 ? 0.5 : 1;
    for (int row = periods.length; row < rows.length; row++) {
      rows[row] = times(Math.sqrt(share), factors[row - periods.length]);
      lower[row] = Double.NEGATIVE_INFINITY;
      upper[row] = Double.POSITIVE_INFINITY;
    }
    return Objective.of(rows)
        .withClips(lower, upper)
        .withDiagonal(times(share, diagonal))
        .withLinear(times(share, linear), share * constant);
  }

  private static double[] times(double factor, double[] values) {
    double[] result = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      result[i] = factor * values[i];
    }
    return result;
  }
}
