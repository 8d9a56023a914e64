package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.spi.Objective;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What a tracker has learnt from a window, before a loss is chosen. The objective is
 *
 * <pre>Σ_t p_t·loss(e_t·w) + |F·w|² + Σ d_i (w_i − u_i)² + κ·Σ d_i (w_i − h_i)²</pre>
 *
 * <p>It has the active returns e with the period weights p, the factors F, the specific variances
 * d, the index's weights u, and the pull κ toward the holdings h. Only eligible assets have a
 * weight, but the others keep their term in u.
 *
 * <p>All but the first term stand for the mean square of a symmetric active return, so a downside
 * loss halves them, and the Huber loss, which differs only in the tails, leaves them as they are.
 */
public final class RiskEstimate {
  private final EstimationWindow window;
  private final ActiveCovariance covariance;
  private final Supplier<ActiveCovariance> underClips;
  private final double pull;
  private final double hurdle;
  private final List<String> notices;

  /**
   * Makes an estimate.
   *
   * @param pull κ, which applies only if something is held
   * @param hurdle the share of the objective that a swap must gain
   */
  RiskEstimate(
      EstimationWindow window,
      ActiveCovariance covariance,
      double pull,
      double hurdle,
      List<String> notices) {
    this(window, covariance, () -> covariance, pull, hurdle, notices);
  }

  /** Makes an estimate that has another covariance for any loss but the squared one. */
  RiskEstimate(
      EstimationWindow window,
      ActiveCovariance covariance,
      Supplier<ActiveCovariance> underClips,
      double pull,
      double hurdle,
      List<String> notices) {
    this.underClips = underClips;
    this.window = window;
    this.covariance = covariance;
    this.pull = window.isInvested() ? pull : 0;
    this.hurdle = hurdle;
    this.notices = List.copyOf(notices);
  }

  /** The window as it is, with no model. */
  static RiskEstimate sample(EstimationWindow window) {
    double[] weights = new double[window.periods()];
    Arrays.fill(weights, 1.0 / weights.length);
    double[] zeros = new double[window.size()];
    var covariance =
        new ActiveCovariance(window.activeReturns(), weights, new double[0][], zeros, zeros);
    return new RiskEstimate(window, covariance, 0, 0, List.of());
  }

  /** The same estimate with κ = 0, whose objective is the squared tracking error alone. */
  public RiskEstimate withoutPull() {
    return new RiskEstimate(window, covariance, underClips, 0, hurdle, notices);
  }

  /** The share of the objective that a swap must gain. */
  public double hurdle() {
    return hurdle;
  }

  /** The u above 0 by name, eligible or not. The sample has none. */
  public Map<String, Double> indexWeights() {
    return IndexComposition.named(window.modelled(), covariance.indexWeights());
  }

  /** What the user should know about the estimate. */
  public List<String> notices() {
    return notices;
  }

  /** The objective under the loss that is squared between these clips, and linear beyond. */
  public Objective objective(double lowerClip, double upperClip) {
    boolean isSquared = Double.isInfinite(lowerClip) && Double.isInfinite(upperClip);
    ActiveCovariance risk = isSquared ? covariance : underClips.get();
    double[] periodWeights = risk.periodWeights();
    double[][] factors = risk.factors();
    int[] periods =
        IntStream.range(0, periodWeights.length).filter(t -> periodWeights[t] > 0).toArray();
    double[][] rows = new double[periods.length + factors.length][];
    double[] lower = new double[rows.length];
    double[] upper = new double[rows.length];
    for (int row = 0; row < periods.length; row++) {
      double root = Math.sqrt(periodWeights[periods[row]]);
      rows[row] = eligible(root, risk.periods()[periods[row]]);
      lower[row] = root * lowerClip;
      upper[row] = root * upperClip;
    }
    double share = upperClip == 0 ? 0.5 : 1;
    for (int row = periods.length; row < rows.length; row++) {
      rows[row] = eligible(Math.sqrt(share), factors[row - periods.length]);
      lower[row] = Double.NEGATIVE_INFINITY;
      upper[row] = Double.POSITIVE_INFINITY;
    }
    return withSpecificRisk(Objective.of(rows).withClips(lower, upper), risk, share);
  }

  private Objective withSpecificRisk(Objective objective, ActiveCovariance risk, double share) {
    double[] variances = risk.specificVariances();
    double[] index = risk.indexWeights();
    double[] held = Arrays.copyOf(window.holdings(), index.length);
    double[] linear = new double[index.length];
    double constant = 0;
    for (int i = 0; i < index.length; i++) {
      linear[i] = -2 * variances[i] * (index[i] + pull * held[i]);
      constant += variances[i] * (index[i] * index[i] + pull * held[i] * held[i]);
    }
    return objective
        .withDiagonal(eligible(share * (1 + pull), variances))
        .withLinear(eligible(share, linear), share * constant);
  }

  /** The eligible assets' values, scaled. */
  private double[] eligible(double scale, double[] values) {
    int size = window.size();
    return Vectors.scaled(scale, size == values.length ? values : Arrays.copyOf(values, size));
  }
}
