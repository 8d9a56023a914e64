package io.hpca.core.internal.math;

/** The eigenvalues of the 2×2 covariance matrix of a benchmark and one asset. */
public final class PairEigenvalues {
  private PairEigenvalues() {}

  /** λ₁. */
  public static double larger(double benchmarkVariance, double assetVariance, double correlation) {
    double difference = benchmarkVariance - assetVariance;
    double covarianceSquared = correlation * correlation * benchmarkVariance * assetVariance;
    double spread = Math.sqrt(difference * difference + 4 * covarianceSquared);
    return (benchmarkVariance + assetVariance + spread) / 2;
  }

  /** λ₂ as det/λ₁, since the textbook difference cancels as |ρ| nears 1. */
  public static double smaller(
      double benchmarkVariance, double assetVariance, double correlation, double larger) {
    return benchmarkVariance * assetVariance * Skew.unexplained(correlation) / larger;
  }

  /** The squared {@link #distance} with one root and no division, at the price of some digits. */
  public static double roughSquaredDistance(
      double benchmarkVariance, double assetVariance, double covariance) {
    double difference = assetVariance - benchmarkVariance;
    double spread = Math.sqrt(difference * difference + 4 * covariance * covariance);
    double across = spread - 2 * benchmarkVariance;
    return (difference * difference + across * across) / 2;
  }

  /** ‖(λ₁ − 2σ_B², λ₂)‖: how far the pair is from the benchmark paired with itself. */
  public static double distance(
      double benchmarkVariance, double assetVariance, double correlation) {
    double first = larger(benchmarkVariance, assetVariance, correlation);
    double second = smaller(benchmarkVariance, assetVariance, correlation, first);
    double excess = first - 2 * benchmarkVariance;
    return Math.sqrt(excess * excess + second * second);
  }
}
