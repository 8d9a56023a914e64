package io.hpca.core.market;

import com.google.common.collect.ImmutableMap;
import io.hpca.core.InvalidInputException;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.internal.check.NearMatches;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.math.Skew;
import java.util.Map;
import java.util.TreeMap;

/**
 * A benchmark and assets that one skew Brownian motion Y drives.
 *
 * <p>Over a period the benchmark returns μ_B + σ_B·ΔY, and an asset returns μ + σ(ρ·ΔY + √(c(1 −
 * ρ²))·ΔW), where c = 1 − 2δ_B²/π and each asset has a Brownian motion W of its own. A benchmark of
 * shape 0 gives the normal market. For weights w, let m = μ_B − Σwμ and b = σ_B − Σwσρ. Then
 *
 * <p>TE² = (m + b·E[ΔY])² + b²·Var[ΔY] + c·Σw²σ²(1 − ρ²).
 *
 * <p>These are <em>model</em> errors: they take residuals to be independent across assets, which
 * real stocks' are not. Weights may be any finite numbers, and an asset that has none counts as 0.
 * Results are fractions per period, and {@link #over} gives them for any other horizon. Instances
 * are immutable and thread-safe.
 */
public final class MarketModel {
  private final SkewNormalDistribution benchmark;
  private final Map<String, AssetParameters> assets;
  private final double skewVariance;

  private MarketModel(SkewNormalDistribution benchmark, Map<String, AssetParameters> assets) {
    this.benchmark = benchmark;
    this.assets = ImmutableMap.copyOf(assets);
    this.skewVariance = Skew.variance(benchmark.shape());
  }

  /**
   * Makes a market.
   *
   * @param benchmark the distribution of the benchmark's return over one period
   * @param assets each asset's parameters by name
   * @return the market, with its assets in the map's order
   */
  public static MarketModel of(
      SkewNormalDistribution benchmark, Map<String, AssetParameters> assets) {
    return new MarketModel(benchmark, assets);
  }

  /** {@return the distribution of the benchmark's return over one period from state 0} */
  public SkewNormalDistribution benchmark() {
    return benchmark;
  }

  /** {@return each asset's parameters by name} */
  public Map<String, AssetParameters> assets() {
    return assets;
  }

  /**
   * {@return one asset's parameters}
   *
   * @param asset its name
   * @throws InvalidInputException if the model has no such asset
   */
  public AssetParameters asset(String asset) {
    AssetParameters parameters = assets.get(asset);
    if (parameters == null) {
      throw new InvalidInputException(
          "The model has no asset named '%s': use one of its assets (nearest: %s). A calibrated model has those with at least three returns in its window."
              .formatted(asset, String.join(", ", NearMatches.of(asset, assets.keySet()))));
    }
    return parameters;
  }

  /**
   * {@return the distribution of an asset's return over one period from state 0} Its scale is σs
   * and its δ is ρδ_B/s, with s = √(ρ² + c(1 − ρ²)).
   *
   * @param asset its name
   * @throws InvalidInputException if the model has no such asset
   */
  public SkewNormalDistribution distribution(String asset) {
    return over(1).distribution(asset);
  }

  /**
   * {@return the closed forms over a horizon of any length}
   *
   * @param periods the horizon τ, above 0; it need not be a whole number
   * @throws InvalidInputException if the horizon is out of range
   * @since 0.2.0
   */
  public MarketHorizon over(double periods) {
    return new MarketHorizon(this, Require.positive("The horizon", periods));
  }

  /**
   * {@return the principal components of the benchmark and one asset}
   *
   * @param asset its name
   * @throws InvalidInputException if the model has no such asset
   */
  public Factorization factorization(String asset) {
    return new Factorization(benchmark, asset(asset));
  }

  /**
   * {@return the ex-post tracking error, TE with ΔY ~ SN(0, 1, β_B)}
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
    return over(1).exPostParts(weights);
  }

  /**
   * {@return the ex-ante tracking error, TE with the moments of ΔY given the state}
   *
   * @param weights weights by name
   * @param state |W₂| now, at least 0; state 0 gives the ex-post error
   * @throws InvalidInputException if a name is unknown or a number is out of range
   */
  public double exAnteTrackingError(Map<String, Double> weights, double state) {
    return over(1).exAnteTrackingError(weights, state);
  }

  /**
   * {@return the portfolio's expected return over the next period, Σwμ + (Σwσρ)·E[ΔY]} A state
   * above 0 pulls it toward Σwμ, the location, which is not the mean.
   *
   * @param weights weights by name
   * @param state |W₂| now, at least 0
   * @throws InvalidInputException if a name is unknown or a number is out of range
   */
  public double forecastReturn(Map<String, Double> weights, double state) {
    return over(1).forecastReturn(weights, state);
  }

  /**
   * {@return the ex-post tracking error written through the factorization} That is the root of
   * Var[R_B] + Var[R_P] + (E[R_B] − E[R_P])² − 2Σw(C₁ + C₂). It equals {@link
   * #exPostTrackingError}, which loses fewer digits.
   *
   * @param weights weights by name
   * @throws InvalidInputException if a name is unknown or a weight is not finite
   */
  public double factorizedTrackingError(Map<String, Double> weights) {
    Sums sums = sums(weights);
    double covariance = 0;
    for (Map.Entry<String, Double> holding : new TreeMap<>(weights).entrySet()) {
      Factorization pair = factorization(holding.getKey());
      covariance += holding.getValue() * (pair.first().covariance() + pair.second().covariance());
    }
    double variance = skewVariance * (sums.exposure * sums.exposure + sums.residual);
    double drift = benchmark.getNumericalMean() - forecastReturn(weights, 0);
    double square = benchmark.getNumericalVariance() + variance + drift * drift - 2 * covariance;
    return Math.sqrt(Math.max(0, square));
  }

  /** Σwμ, Σwσρ and Σw²σ²(1 − ρ²). */
  record Sums(double location, double exposure, double residual) {}

  Sums sums(Map<String, Double> weights) {
    double location = 0;
    double exposure = 0;
    double residual = 0;
    // In name order, so that the last digit does not depend on the kind of map.
    for (Map.Entry<String, Double> holding : new TreeMap<>(weights).entrySet()) {
      AssetParameters asset = asset(holding.getKey());
      double weight = holding.getValue();
      if (!Double.isFinite(weight)) {
        throw Require.refusal("The weight of " + holding.getKey(), weight, "a finite number");
      }
      double risk = weight * asset.volatility();
      location += weight * asset.location();
      exposure += risk * asset.correlation();
      residual += risk * risk * Skew.unexplained(asset.correlation());
    }
    return new Sums(location, exposure, residual);
  }

  @Override
  public String toString() {
    return "MarketModel(" + benchmark + ", " + assets.size() + " assets)";
  }
}
