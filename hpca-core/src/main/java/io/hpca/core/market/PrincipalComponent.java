package io.hpca.core.market;

import io.hpca.core.internal.math.Skew;

/**
 * One component of a {@link Factorization}: an eigenvalue λ, a unit eigenvector (e₁, e₂) and a
 * factor Z ~ SN(0, 1, β). Immutable and thread-safe.
 */
public final class PrincipalComponent {
  private final double eigenvalue;
  private final double benchmarkDirection;
  private final double assetDirection;
  private final double shape;

  PrincipalComponent(
      double eigenvalue, double benchmarkDirection, double assetDirection, double shape) {
    this.eigenvalue = eigenvalue;
    this.benchmarkDirection = benchmarkDirection;
    this.assetDirection = assetDirection;
    this.shape = shape;
  }

  /** {@return λ, the component's variance: an eigenvalue of the returns' covariance matrix} */
  public double eigenvalue() {
    return eigenvalue;
  }

  /** {@return e₁, the eigenvector's entry for the benchmark} */
  public double benchmarkDirection() {
    return benchmarkDirection;
  }

  /** {@return e₂, the eigenvector's entry for the asset} */
  public double assetDirection() {
    return assetDirection;
  }

  /** {@return β, the factor's shape} */
  public double shape() {
    return shape;
  }

  /** {@return e₁√(λ/Var[Z]), the benchmark's loading on the factor} */
  public double benchmarkLoading() {
    return benchmarkDirection * factorScale();
  }

  /** {@return e₂√(λ/Var[Z]), the asset's loading on the factor} */
  public double assetLoading() {
    return assetDirection * factorScale();
  }

  /** {@return C = e₁e₂λ; the two components' values add up to Cov(R_B, R_i)} */
  public double covariance() {
    return benchmarkDirection * assetDirection * eigenvalue;
  }

  private double factorScale() {
    return Math.sqrt(eigenvalue / Skew.variance(shape));
  }

  @Override
  public String toString() {
    return "eigenvalue %s along (%s, %s) with shape %s"
        .formatted(eigenvalue, benchmarkDirection, assetDirection, shape);
  }
}
