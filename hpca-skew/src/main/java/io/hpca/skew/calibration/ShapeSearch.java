package io.hpca.skew.calibration;

import io.hpca.skew.kernel.FixedShapeLikelihood;
import io.hpca.skew.kernel.ProfileBound;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.util.FastMath;

/**
 * Finds the highest peak of the profile likelihood, the likelihood at each shape's best location
 * and scale. It walks from 0 to each bound and climbs every peak that it passes. It ends a walk
 * early where upper bounds prove that nothing further out is higher, which changes no result.
 */
final class ShapeSearch {
  private static final double PENALTY_WEIGHT = 0.875913;
  private static final double PENALTY_RATE = 0.85625;

  /** The walk's step in asinh(shape), a scale on which the profile bends about evenly. */
  private static final double STRIDE = 0.125;

  /** The slope vanishes at shape 0, so the walk starts just beside it. */
  private static final double NEAR_ZERO = 1e-3;

  /** Next to a peak each bound covers too little to pay. */
  private static final int STRIDES_PAST_PEAK = 3;

  private static final int STRIDES_BETWEEN_PROOFS = 6;
  private static final int MOST_PROBES = 12;

  private final FixedShapeLikelihood likelihood;
  private final double penaltyWeight;
  private double bestShape = 0;
  private double bestHeight = 0;

  ShapeSearch(FixedShapeLikelihood likelihood, boolean penalized) {
    this.likelihood = likelihood;
    this.penaltyWeight = penalized ? PENALTY_WEIGHT : 0;
  }

  double bestShape(double bound) {
    // The highest peak is usually on the side of the skewness, and then rules out the other side.
    int likelier = likelihood.skewSign();
    walkTo(likelier * bound);
    walkTo(-likelier * bound);
    return bestShape;
  }

  private void walkTo(double end) {
    double direction = Math.signum(end);
    double length = FastMath.asinh(Math.abs(end));
    int strides = (int) Math.ceil(length / STRIDE);
    double previous = direction * Math.min(NEAR_ZERO, Math.abs(end) / 2);
    likelihood.maximise(previous);
    double previousSlope = slope(previous);
    int nextProof = 1;
    for (int stride = 1; stride <= strides; stride++) {
      if (stride >= nextProof && bestHeight > 0 && direction * previousSlope < 0) {
        if (nothingHigher(previous, end)) {
          return;
        }
        nextProof = stride + STRIDES_BETWEEN_PROOFS;
      }
      double shape = stride == strides ? end : direction * Math.sinh(length * stride / strides);
      likelihood.moveRoughlyTo(shape);
      double slope = slope(shape);
      if (direction * previousSlope > 0 && direction * slope <= 0) {
        consider(peak(previous, previousSlope, shape, slope));
        nextProof = stride + STRIDES_PAST_PEAK;
      }
      previous = shape;
      previousSlope = slope;
    }
    if (direction * previousSlope > 0) {
      consider(end);
    }
  }

  /** Tries to cover the shapes from one to the end with bounds that stay below the best height. */
  private boolean nothingHigher(double from, double end) {
    FixedShapeLikelihood probe = likelihood.fork();
    double direction = Math.signum(end);
    double covered = Math.abs(from);
    double lead = 0;
    for (int probes = 0; probes < MOST_PROBES; probes++) {
      // The penalty only grows further out.
      double level = bestHeight + penalty(covered);
      double shape = Math.min(covered + lead, Math.abs(end));
      ProfileBound bound = probe.boundNear(direction * shape);
      if (shape - bound.reach(-direction, level) <= covered) {
        lead = bound.reach(direction, level);
        covered = shape + lead;
        if (covered >= Math.abs(end)) {
          return true;
        }
      } else if (lead == 0) {
        return false;
      } else {
        lead /= 2;
      }
    }
    return false;
  }

  private double penalty(double shape) {
    return penaltyWeight == 0 ? 0 : penaltyWeight * Math.log1p(PENALTY_RATE * shape * shape);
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
    double height = likelihood.gainOverNormal() - penalty(shape);
    // Of two equal peaks the left one wins, whichever side was walked first.
    if (height > bestHeight || (height == bestHeight && shape < 0 && bestShape > 0)) {
      bestHeight = height;
      bestShape = shape;
    }
  }
}
