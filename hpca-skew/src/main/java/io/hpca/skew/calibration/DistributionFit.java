package io.hpca.skew.calibration;

import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.internal.math.StandardNormal;
import io.hpca.skew.kernel.Moments;

/** A distribution estimated from a sample, and how well it fits. Immutable and thread-safe. */
public final class DistributionFit {
  private final SkewNormalDistribution distribution;
  private final double logLikelihood;
  private final double likelihoodRatio;
  private final boolean onBound;

  DistributionFit(
      SkewNormalDistribution distribution,
      double logLikelihood,
      double likelihoodRatio,
      boolean onBound) {
    this.distribution = distribution;
    this.logLikelihood = logLikelihood;
    this.likelihoodRatio = likelihoodRatio;
    this.onBound = onBound;
  }

  /** The log-likelihood of a sample under the normal with its mean and the given deviation. */
  static double normalLogLikelihood(int size, Moments sample, double deviation) {
    double ratio = sample.deviation() / deviation;
    return -size * (StandardNormal.HALF_LOG_TWO_PI + Math.log(deviation) + ratio * ratio / 2);
  }

  /** {@return the estimate; a normal fit has shape 0} */
  public SkewNormalDistribution distribution() {
    return distribution;
  }

  /** {@return the sum of the sample's log-densities under the estimate, with no penalty} */
  public double logLikelihood() {
    return logLikelihood;
  }

  /**
   * {@return twice the log-likelihood's excess over the best normal's, and 0 for a normal fit} For
   * maximum likelihood on a large normal sample it is about χ² with one degree of freedom, so 3.84
   * is the 5% level.
   */
  public double likelihoodRatio() {
    return likelihoodRatio;
  }

  /** {@return whether the shape ended on its bound, where the likelihood was still rising} */
  public boolean onBound() {
    return onBound;
  }

  @Override
  public String toString() {
    return distribution + ", log-likelihood " + logLikelihood + (onBound ? ", on the bound" : "");
  }
}
