package io.hpca.core.market;

import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.internal.math.PairEigenvalues;
import io.hpca.core.internal.math.Skew;

/**
 * The principal components of a benchmark and one asset.
 *
 * <p>R_B = α_B + γ₁₁Z₁ + γ₁₂Z₂ and R_i = α_i + γ₂₁Z₁ + γ₂₂Z₂, with intercepts α, loadings γ and
 * standard skew-normal factors Z. The factors are uncorrelated, and independent only in a normal
 * market. Instances are immutable and thread-safe.
 */
public final class Factorization {
  private final SkewNormalDistribution benchmark;
  private final AssetParameters asset;
  private final PrincipalComponent first;
  private final PrincipalComponent second;
  private final double distance;

  Factorization(SkewNormalDistribution benchmark, AssetParameters asset) {
    this.benchmark = benchmark;
    this.asset = asset;
    double benchmarkVariance = benchmark.scale() * benchmark.scale();
    double assetVariance = asset.volatility() * asset.volatility();
    double correlation = asset.correlation();
    double larger = PairEigenvalues.larger(benchmarkVariance, assetVariance, correlation);
    double smaller = PairEigenvalues.smaller(benchmarkVariance, assetVariance, correlation, larger);
    // A rotation angle is defined at ρ = 0, where the eigenvectors' quotient form is 0/0.
    double covariance = correlation * benchmark.scale() * asset.volatility();
    double angle = Math.atan2(2 * covariance, benchmarkVariance - assetVariance) / 2;
    this.first = component(larger, Math.cos(angle), Math.sin(angle));
    this.second = component(smaller, -Math.sin(angle), Math.cos(angle));
    this.distance =
        Skew.variance(benchmark.shape())
            * PairEigenvalues.distance(benchmarkVariance, assetVariance, correlation);
  }

  private PrincipalComponent component(double eigenvalue, double onBenchmark, double onAsset) {
    double skewVariance = Skew.variance(benchmark.shape());
    double assetRisk = onAsset * asset.volatility();
    double skewPart = onBenchmark * benchmark.scale() + assetRisk * asset.correlation();
    double normalPart = assetRisk * Math.sqrt(skewVariance * Skew.unexplained(asset.correlation()));
    // A component without variance has no shape: its skew part is rounding error.
    double shape = eigenvalue == 0 ? 0 : Skew.shapeOfSum(benchmark.shape(), skewPart, normalPart);
    return new PrincipalComponent(skewVariance * eigenvalue, onBenchmark, onAsset, shape);
  }

  /** {@return the component with the larger eigenvalue} */
  public PrincipalComponent first() {
    return first;
  }

  /** {@return the component with the smaller eigenvalue} */
  public PrincipalComponent second() {
    return second;
  }

  /** {@return α_B = E[R_B] − √(2/π)(γ₁₁δ₁ + γ₁₂δ₂), which reduces to the benchmark's location} */
  public double benchmarkIntercept() {
    return benchmark.location();
  }

  /** {@return α_i = E[R_i] − √(2/π)(γ₂₁δ₁ + γ₂₂δ₂), which reduces to the asset's location} */
  public double assetIntercept() {
    return asset.location();
  }

  /**
   * {@return the Euclidean distance of the eigenvalues from (2·Var[R_B], 0), those of a perfect
   * tracker} It is a squared return per period, and blind to the sign of the correlation.
   */
  public double distance() {
    return distance;
  }

  @Override
  public String toString() {
    return "Factorization(" + first + ", " + second + ")";
  }
}
