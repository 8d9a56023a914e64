package io.hpca.core.market;

import io.hpca.core.InvalidInputException;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.internal.math.Skew;
import io.hpca.core.process.SkewBrownianMotion;
import java.util.Map;

/**
 * The closed forms of a {@link MarketModel} over a horizon of τ periods.
 *
 * <pre>{@code
 * double quarterly = model.over(13).exAnteTrackingError(weights, state);
 * }</pre>
 *
 * <p>With ΔY the increment of the skew Brownian motion over the whole horizon,
 *
 * <p>TE² = (mτ + b·E[ΔY])² + b²·Var[ΔY] + cτ·Σw²σ²(1 − ρ²).
 *
 * <p>Results are log-returns over the horizon, and a portfolio's is the weighted sum of its
 * assets'. The horizon follows one path, as {@link MarketSimulator#alongPath} does. That is not the
 * sum of τ independent periods: the skew adds to the mean in proportion to √τ, and not to τ.
 * Instances are immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class MarketHorizon {
  private final MarketModel model;
  private final double periods;
  private final SkewBrownianMotion motion;
  private final double skewVariance;

  MarketHorizon(MarketModel model, double periods) {
    this.model = model;
    this.periods = periods;
    this.motion = SkewBrownianMotion.of(model.benchmark().shape());
    this.skewVariance = Skew.variance(motion.shape());
  }

  /** {@return the distribution of the benchmark's return from state 0, SN(μ_B·τ, σ_B²τ, β_B)} */
  public SkewNormalDistribution benchmark() {
    SkewNormalDistribution law = model.benchmark();
    return stretched(law.location(), law.scale(), law.shape());
  }

  /**
   * {@return the distribution of an asset's return from state 0}
   *
   * @param asset its name
   * @throws InvalidInputException if the model has no such asset
   */
  public SkewNormalDistribution distribution(String asset) {
    AssetParameters parameters = model.asset(asset);
    return stretched(
        parameters.location(),
        parameters.volatility() * Skew.stretch(skewVariance, parameters.correlation()),
        Skew.assetShapes(motion.shape()).applyAsDouble(parameters.correlation()));
  }

  private SkewNormalDistribution stretched(double location, double scale, double shape) {
    return SkewNormalDistribution.of(location * periods, scale * Math.sqrt(periods), shape);
  }

  /**
   * {@return the ex-post tracking error, TE from state 0}
   *
   * @param weights weights by name
   * @throws InvalidInputException if a name is unknown or a weight is not finite
   */
  public double exPostTrackingError(Map<String, Double> weights) {
    return exPostParts(weights).trackingError();
  }

  /**
   * {@return the squared ex-post tracking error split by its source}
   *
   * @param weights weights by name
   * @throws InvalidInputException if a name is unknown or a weight is not finite
   */
  public TrackingErrorParts exPostParts(Map<String, Double> weights) {
    return parts(weights, 0);
  }

  /**
   * {@return the ex-ante tracking error, TE with the moments of ΔY given the state}
   *
   * @param weights weights by name
   * @param state |W₂| now, at least 0
   * @throws InvalidInputException if a name is unknown or a number is out of range
   */
  public double exAnteTrackingError(Map<String, Double> weights, double state) {
    return parts(weights, state).trackingError();
  }

  /**
   * {@return the portfolio's expected return, τ·Σwμ + (Σwσρ)·E[ΔY]}
   *
   * @param weights weights by name
   * @param state |W₂| now, at least 0
   * @throws InvalidInputException if a name is unknown or a number is out of range
   */
  public double forecastReturn(Map<String, Double> weights, double state) {
    MarketModel.Sums sums = model.sums(weights);
    return sums.location() * periods + sums.exposure() * motion.incrementMean(state, periods);
  }

  private TrackingErrorParts parts(Map<String, Double> weights, double state) {
    MarketModel.Sums sums = model.sums(weights);
    double exposure = model.benchmark().scale() - sums.exposure();
    double drift =
        (model.benchmark().location() - sums.location()) * periods
            + exposure * motion.incrementMean(state, periods);
    return new TrackingErrorParts(
        drift * drift,
        exposure * exposure * motion.incrementVariance(state, periods),
        skewVariance * sums.residual() * periods);
  }

  @Override
  public String toString() {
    return model + " over " + periods + " periods";
  }
}
