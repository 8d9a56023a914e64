package io.hpca.skew.calibration;

import io.hpca.core.InvalidInputException;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.internal.check.Require;
import io.hpca.skew.kernel.FixedShapeLikelihood;
import io.hpca.skew.kernel.Moments;

/**
 * Fits a skew-normal distribution by maximum likelihood.
 *
 * <p>The likelihood can have several peaks, is always stationary at shape 0, and may rise for ever
 * as the shape grows. So the fit is the global maximum over a bounded shape, and says when it ends
 * on the bound. Instances are immutable and thread-safe.
 */
public final class SkewNormalCalibrator {
  /** At this shape the distribution is half-normal for every practical purpose. */
  private static final double LARGEST_SHAPE = 1000;

  private final double shapeBound;
  private final boolean penalized;

  private SkewNormalCalibrator(double shapeBound, boolean penalized) {
    this.shapeBound = shapeBound;
    this.penalized = penalized;
  }

  /** {@return the calibrator with a shape bound of 20 and no penalty} */
  public static SkewNormalCalibrator maximumLikelihood() {
    return new SkewNormalCalibrator(20, false);
  }

  /**
   * Limits the size of the shape.
   *
   * @param bound the largest |β|, above 0 and at most 1000
   * @return a calibrator with that bound
   * @throws InvalidInputException if the bound is out of range
   */
  public SkewNormalCalibrator shapeBound(double bound) {
    if (!(bound > 0 && bound <= LARGEST_SHAPE)) {
      throw Require.refusal("shapeBound", bound, "a number above 0 and at most " + LARGEST_SHAPE);
    }
    return new SkewNormalCalibrator(bound, penalized);
  }

  /**
   * {@return a calibrator that subtracts 0.875913·ln(1 + 0.85625β²) from the log-likelihood} This
   * is Azzalini and Arellano-Valle's penalty, under which the maximum is always finite.
   */
  public SkewNormalCalibrator penalized() {
    return new SkewNormalCalibrator(shapeBound, true);
  }

  /**
   * Fits location, scale and shape.
   *
   * @param sample at least three finite values that vary
   * @return the fit
   * @throws InvalidInputException if the sample is too short, not finite or constant
   */
  public DistributionFit fit(double[] sample) {
    Moments moments = Samples.moments("sample", sample);
    FixedShapeLikelihood likelihood = likelihood(sample, moments);
    double shape = new ShapeSearch(likelihood, penalized).bestShape(shapeBound);
    return fit(likelihood, sample.length, moments, shape, Math.abs(shape) == shapeBound);
  }

  /**
   * Fits location and scale at a known shape, as hybrid PCA does for each asset. Neither the bound
   * nor the penalty applies.
   *
   * @param sample at least three finite values that vary
   * @param shape β, from −1000 to 1000
   * @return the fit
   * @throws InvalidInputException if the sample is unusable or the shape is out of range
   */
  public DistributionFit fitAtShape(double[] sample, double shape) {
    Require.between("shape", shape, -LARGEST_SHAPE, LARGEST_SHAPE);
    Moments moments = Samples.moments("sample", sample);
    return fit(likelihood(sample, moments), sample.length, moments, shape, false);
  }

  private static FixedShapeLikelihood likelihood(double[] sample, Moments moments) {
    var likelihood = new FixedShapeLikelihood(sample.length);
    likelihood.load(sample, moments.mean(), moments.deviation());
    return likelihood;
  }

  private static DistributionFit fit(
      FixedShapeLikelihood likelihood, int size, Moments moments, double shape, boolean onBound) {
    likelihood.maximise(shape);
    double gain = shape == 0 ? 0 : likelihood.gainOverNormal();
    return new DistributionFit(
        SkewNormalDistribution.of(likelihood.location(), likelihood.scale(), shape),
        DistributionFit.normalLogLikelihood(size, moments, moments.deviation()) + gain,
        2 * gain,
        onBound);
  }
}
