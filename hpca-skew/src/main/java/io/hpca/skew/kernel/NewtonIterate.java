package io.hpca.skew.kernel;

import io.hpca.core.internal.math.Skew;
import io.hpca.core.internal.math.StandardNormal;

/**
 * A point (a, b) of Newton's method for {@link FixedShapeLikelihood}, and the step from it.
 *
 * <p>It holds no sample: the step follows from five sums over the standardised values y, which may
 * be gathered for one asset or for many at once.
 */
final class NewtonIterate {
  /** Newton squares the error, so the step after one this small would be rounding. */
  static final double LAST_STEP = 1e-7;

  private static final int TRUSTED_STEPS = 10;

  double shape;
  double a;
  double b;
  double gradientA;
  double gradientB;
  double stepA;
  double stepB;

  /** Starts where the distribution has the sample's mean and variance. */
  void start(double newShape) {
    shape = newShape;
    b = -StandardNormal.MEAN_ABSOLUTE * Skew.delta(newShape);
    a = Math.sqrt(1 - b * b);
  }

  /** Takes Σm, Σmy, Σh, Σhy and Σhy² at t = β(ay − b), where h = m(t + m) = −m′. */
  void findStep(int n, double mills, double millsY, double curve, double curveY, double curveYy) {
    // The normal part needs no loop: Σy = 0 and Σy² = n.
    gradientA = n / a - n * a + shape * millsY;
    gradientB = -n * b - shape * mills;
    double hessianAa = n / (a * a) + n + shape * shape * curveYy;
    double hessianAb = -shape * shape * curveY;
    double hessianBb = n + shape * shape * curve;
    double determinant = hessianAa * hessianBb - hessianAb * hessianAb;
    stepA = (hessianBb * gradientA - hessianAb * gradientB) / determinant;
    stepB = (hessianAa * gradientB - hessianAb * gradientA) / determinant;
  }

  /** About how far the step moves t. */
  double reach() {
    return (Math.abs(stepA) + Math.abs(stepB)) * (1 + Math.abs(shape));
  }

  /** Whether the step must be checked against the likelihood, after so many earlier steps. */
  boolean isDoubtful(int steps) {
    return reach() > (steps < TRUSTED_STEPS ? 1 : 1e-3) || stepA < -a / 2;
  }

  void move(double length) {
    a += length * stepA;
    b += length * stepB;
  }

  double location(double mean, double deviation) {
    return mean + deviation * b / a;
  }

  double scale(double deviation) {
    return deviation / a;
  }
}
