package io.hpca.skew.calibration;

import io.hpca.skew.kernel.FixedShapeLikelihood;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.FastMath;

/**
 * Finds the highest peak of the profile likelihood, the likelihood at each shape's best location
 * and scale. It walks from 0 to each bound and climbs every peak that it passes.
 */
final class ShapeSearch {
  private static final double PENALTY_WEIGHT = 0.875913;
  private static final double PENALTY_RATE = 0.85625;

  /** The walk's step in asinh(shape), a scale on which the profile bends about evenly. */
  private static final double STRIDE = 0.125;

  /** The slope vanishes at shape 0, so the walk starts just beside it. */
  private static final double NEAR_ZERO = 1e-3;

  private final FixedShapeLikelihood likelihood;
  private final double penaltyWeight;
  private double bestShape = 0;
  private double bestHeight = 0;

  ShapeSearch(FixedShapeLikelihood likelihood, boolean penalized) {
    this.likelihood = likelihood;
    this.penaltyWeight = penalized ? PENALTY_WEIGHT : 0;
  }

  double bestShape(double bound) {
    walkTo(-bound);
    walkTo(bound);
    return bestShape;
  }

  private void walkTo(double end) {
    double direction = Math.signum(end);
    double length = FastMath.asinh(Math.abs(end));
    int strides = (int) Math.ceil(length / STRIDE);
    double previous = direction * Math.min(NEAR_ZERO, Math.abs(end) / 2);
    likelihood.maximise(previous);
    double previousSlope = slope(previous);
    for (int stride = 1; stride <= strides; stride++) {
      double shape = stride == strides ? end : direction * Math.sinh(length * stride / strides);
      likelihood.moveRoughlyTo(shape);
      double slope = slope(shape);
      if (direction * previousSlope > 0 && direction * slope <= 0) {
        consider(peak(previous, previousSlope, shape, slope));
      }
      previous = shape;
      previousSlope = slope;
    }
    if (direction * previousSlope > 0) {
      consider(end);
    }
  }

  private double peak(double from, double slopeFrom, double to, double slopeTo) {
    // The ends keep the slopes already seen: a second look could round a tiny one to the other
    // sign.
    return new BrentSolver(1e-13, 1e-13, 0)
        .solve(
            1000,
            shape -> shape == from ? slopeFrom : shape == to ? slopeTo : exactSlope(shape),
            Math.min(from, to),
            Math.max(from, to));
  }

  private double exactSlope(double shape) {
    likelihood.moveTo(shape);
    return slope(shape);
  }

  /** The slope at the shape that the likelihood was last moved to. */
  private double slope(double shape) {
    double penaltySlope = 2 * PENALTY_RATE * shape / (1 + PENALTY_RATE * shape * shape);
    return likelihood.shapeSlope() - penaltyWeight * penaltySlope;
  }

  private void consider(double shape) {
    likelihood.moveTo(shape);
    double height =
        likelihood.gainOverNormal() - penaltyWeight * Math.log1p(PENALTY_RATE * shape * shape);
    if (height > bestHeight) {
      bestHeight = height;
      bestShape = shape;
    }
  }
}
