package io.hpca.skew.calibration;

import io.hpca.core.InvalidInputException;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.skew.kernel.Moments;

/** Fits a normal distribution. Immutable and thread-safe. */
public final class NormalCalibrator {
  private static final NormalCalibrator SAMPLE_MOMENTS = new NormalCalibrator();

  private NormalCalibrator() {}

  /** {@return the calibrator that takes the mean, and the standard deviation with divisor n − 1} */
  public static NormalCalibrator sampleMoments() {
    return SAMPLE_MOMENTS;
  }

  /**
   * Fits a sample.
   *
   * @param sample at least three finite values that vary
   * @return a distribution of shape 0
   * @throws InvalidInputException if the sample is too short, not finite or constant
   */
  public DistributionFit fit(double[] sample) {
    Moments moments = Samples.moments("sample", sample);
    int size = sample.length;
    double deviation = moments.deviation() * Math.sqrt(size / (size - 1.0));
    return new DistributionFit(
        SkewNormalDistribution.of(moments.mean(), deviation, 0),
        DistributionFit.normalLogLikelihood(size, moments, deviation),
        0,
        false);
  }
}
