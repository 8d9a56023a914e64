package io.hpca.skew.kernel;

import io.hpca.core.internal.math.Skew;
import io.hpca.core.internal.math.StandardNormal;

/**
 * Maximises a sample's skew-normal likelihood over location and scale at a known shape β.
 *
 * <p>With the sample standardised to y and z = a·y − b, the log-likelihood n·ln a + Σ(ln Φ(βz) −
 * z²/2) is strictly concave in (a, b), so Newton's method finds its one maximum. An instance serves
 * many samples of one size, on one thread.
 */
public final class FixedShapeLikelihood {
  /** Newton squares the error, so the step after one this small would be rounding. */
  private static final double LAST_STEP = 1e-7;

  /** The same for eight digits. */
  private static final double LAST_ROUGH_STEP = 1e-4;

  private static final int MOST_STEPS = 500;
  private static final int TRUSTED_STEPS = 10;

  private final double[] y;
  private double mean;
  private double deviation;
  private double shape;
  private double a;
  private double b;
  private double gradientA;
  private double gradientB;
  private double stepA;
  private double stepB;
  private double shapeSlope;
  private double earlierShape;
  private double earlierA;
  private double earlierB;

  public FixedShapeLikelihood(int size) {
    y = new double[size];
  }

  /** Takes a sample with its mean and its standard deviation about that mean, divided by n. */
  public void load(double[] sample, double mean, double deviation) {
    this.mean = mean;
    this.deviation = deviation;
    double precision = 1 / deviation;
    for (int t = 0; t < y.length; t++) {
      y[t] = (sample[t] - mean) * precision;
    }
  }

  /** Maximises, starting where the distribution has the sample's mean and variance. */
  public void maximise(double newShape) {
    start(newShape);
    finish();
  }

  /** The first half of {@link #maximise}: one pass, after which {@link #leastScale} is known. */
  public void start(double newShape) {
    shape = newShape;
    earlierShape = newShape;
    b = -StandardNormal.MEAN_ABSOLUTE * Skew.delta(newShape);
    a = Math.sqrt(1 - b * b);
    findStep();
  }

  /**
   * A lower bound on the scale at the maximum. Both the start and the maximum have a ≤ 1, where the
   * curvature is at least 2n in a and n in b, so the gradient limits how far apart they can be.
   */
  public double leastScale() {
    return deviation
        / (a + Math.sqrt(gradientA * gradientA / 4 + gradientB * gradientB / 2) / y.length);
  }

  /** The second half of {@link #maximise}. */
  public void finish() {
    converge(LAST_STEP);
  }

  /** Maximises, starting from the last maxima: quicker for a neighbouring shape. */
  public void moveTo(double newShape) {
    extrapolate(newShape);
    converge(LAST_STEP);
  }

  /** As {@link #moveTo}, but only to eight digits. */
  public void moveRoughlyTo(double newShape) {
    extrapolate(newShape);
    converge(LAST_ROUGH_STEP);
  }

  /** Continues the line through the last two maxima, unless that would be a wild guess. */
  private void extrapolate(double newShape) {
    double ratio = (newShape - shape) / (shape - earlierShape);
    double guessA = a + ratio * (a - earlierA);
    double guessB = b + ratio * (b - earlierB);
    earlierShape = shape;
    earlierA = a;
    earlierB = b;
    if (Math.abs(ratio) < 2 && guessA > a / 2) {
      a = guessA;
      b = guessB;
    }
    shape = newShape;
    findStep();
  }

  /** Takes the step that was found last, and as many more as it needs. */
  private void converge(double lastStep) {
    for (int step = 0; step < MOST_STEPS; step++) {
      double reach = (Math.abs(stepA) + Math.abs(stepB)) * (1 + Math.abs(shape));
      boolean doubtful = reach > (step < TRUSTED_STEPS ? 1 : 1e-3) || stepA < -a / 2;
      double length = doubtful ? ascendingLength() : 1;
      a += length * stepA;
      b += length * stepB;
      if (reach < lastStep) {
        return;
      }
      findStep();
    }
    throw new IllegalStateException("Newton's method did not converge at shape " + shape);
  }

  private void findStep() {
    double mills = 0;
    double millsY = 0;
    double curve = 0;
    double curveY = 0;
    double curveYy = 0;
    double slope = shape * a;
    double offset = shape * b;
    for (double value : y) {
      double t = slope * value - offset;
      double m = StandardNormal.inverseMills(t);
      double bend = m * (t + m);
      mills += m;
      millsY += m * value;
      curve += bend;
      curveY += bend * value;
      curveYy += bend * value * value;
    }
    // The normal part needs no loop: Σy = 0 and Σy² = n.
    int n = y.length;
    gradientA = n / a - n * a + shape * millsY;
    gradientB = -n * b - shape * mills;
    double hessianAa = n / (a * a) + n + shape * shape * curveYy;
    double hessianAb = -shape * shape * curveY;
    double hessianBb = n + shape * shape * curve;
    double determinant = hessianAa * hessianBb - hessianAb * hessianAb;
    stepA = (hessianBb * gradientA - hessianAb * gradientB) / determinant;
    stepB = (hessianAa * gradientB - hessianAb * gradientA) / determinant;
    // Σz·m(βz), carried along the step to first order, which saves a pass at the maximum.
    shapeSlope =
        a * millsY
            - b * mills
            + stepA * (millsY - slope * curveYy + offset * curveY)
            - stepB * (mills - slope * curveY + offset * curve);
  }

  /** The first of 1, ½, ¼, … times the step that keeps a above 0 and loses no likelihood. */
  private double ascendingLength() {
    double here = objective(a, b);
    double length = stepA < -a / 2 ? -a / 2 / stepA : 1;
    while (objective(a + length * stepA, b + length * stepB) < here) {
      length /= 2;
    }
    return length;
  }

  private double objective(double atA, double atB) {
    double sum = y.length * (Math.log(atA) - (atA * atA + atB * atB) / 2);
    for (double value : y) {
      sum += StandardNormal.logCdf(shape * (atA * value - atB));
    }
    return sum;
  }

  public double location() {
    return mean + deviation * b / a;
  }

  public double scale() {
    return deviation / a;
  }

  /** The log-likelihood at the last maximum less the best normal's, which has no unit. */
  public double gainOverNormal() {
    return objective(a, b) + y.length * (Math.log(2) + 0.5);
  }

  /** The derivative of {@link #gainOverNormal} by the shape: Σz·φ(βz)/Φ(βz) at a maximum. */
  public double shapeSlope() {
    return shapeSlope;
  }
}
