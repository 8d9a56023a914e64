package io.hpca.skew.kernel;

import io.hpca.core.internal.math.StandardNormal;

/**
 * Maximises a sample's skew-normal likelihood over location and scale at a known shape β.
 *
 * <p>With the sample standardised to y and z = a·y − b, the log-likelihood n·ln a + Σ(ln Φ(βz) −
 * z²/2) is strictly concave in (a, b), so Newton's method finds its one maximum. An instance serves
 * many samples of one size, on one thread.
 */
public final class FixedShapeLikelihood {
  /** The step after one this small would change only the ninth digit. */
  private static final double LAST_ROUGH_STEP = 1e-4;

  /** A bound is valid anywhere, so it needs only to come near. */
  private static final double LAST_BOUND_STEP = 0.3;

  /** Far more than the error that one value adds to a log-likelihood. */
  private static final double ROUNDING_ALLOWANCE = 1e-8;

  private static final int MOST_STEPS = 500;

  private final double[] y;
  private final double[] arguments;
  private final double[] ratios;
  private final double[] cells;
  private double mean;
  private double deviation;
  private final NewtonIterate at = new NewtonIterate();
  private double shapeSlope;
  private double earlierShape;
  private double earlierA;
  private double earlierB;

  public FixedShapeLikelihood(int size) {
    y = new double[size];
    arguments = new double[size];
    ratios = new double[size];
    cells = new double[size];
  }

  /** A second likelihood of the same sample, whose moves leave this one where it is. */
  public FixedShapeLikelihood fork() {
    var other = new FixedShapeLikelihood(y.length);
    System.arraycopy(y, 0, other.y, 0, y.length);
    other.at.a = at.a;
    other.at.b = at.b;
    other.at.shape = at.shape;
    other.earlierA = earlierA;
    other.earlierB = earlierB;
    other.earlierShape = earlierShape;
    return other;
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
    at.start(newShape);
    earlierShape = newShape;
    findStep();
  }

  /**
   * A lower bound on the scale at the maximum. Both the start and the maximum have a ≤ 1, where the
   * curvature is at least 2n in a and n in b, so the gradient limits how far apart they can be.
   */
  public double leastScale() {
    return deviation
        / (at.a
            + Math.sqrt(at.gradientA * at.gradientA / 4 + at.gradientB * at.gradientB / 2)
                / y.length);
  }

  /** The second half of {@link #maximise}. */
  public void finish() {
    converge(NewtonIterate.LAST_STEP, 0);
  }

  /** Moves a point that has taken so many steps to the maximum for a column of values y. */
  void resume(double[][] standardised, int column, NewtonIterate from, int steps) {
    for (int t = 0; t < y.length; t++) {
      y[t] = standardised[t][column];
    }
    at.shape = from.shape;
    at.a = from.a;
    at.b = from.b;
    findStep();
    converge(NewtonIterate.LAST_STEP, steps);
    from.a = at.a;
    from.b = at.b;
  }

  /** Maximises, starting from the last maxima: quicker for a neighbouring shape. */
  public void moveTo(double newShape) {
    extrapolate(newShape);
    converge(NewtonIterate.LAST_STEP, 0);
  }

  /** As {@link #moveTo}, but only to eight digits. */
  public void moveRoughlyTo(double newShape) {
    extrapolate(newShape);
    converge(LAST_ROUGH_STEP, 0);
  }

  /**
   * Moves near the maximum at a shape β₀, and bounds {@link #gainOverNormal} at every shape.
   *
   * <p>ln Φ is concave, so it lies below its tangent near each t = β₀z, whose slope is m(t). With
   * those tangents in its place the maximum over a and b has a closed form, whose curvature in β is
   * at most ((Σm)² + (Σmy)²)/n. This holds wherever the tangents touch, and is tight at a maximum.
   */
  public ProfileBound boundNear(double newShape) {
    extrapolate(newShape);
    converge(LAST_BOUND_STEP, 0);
    double intercepts = 0;
    double mills = 0;
    double millsY = 0;
    for (double value : y) {
      int tangent = StandardNormal.tangentNear(at.shape * (at.a * value - at.b));
      intercepts += StandardNormal.tangentIntercept(tangent);
      mills += StandardNormal.tangentSlope(tangent);
      millsY += StandardNormal.tangentSlope(tangent) * value;
    }
    int n = y.length;
    double pull = at.shape * millsY / n;
    double bestA = (pull + Math.sqrt(pull * pull + 4)) / 2;
    double bestB = -at.shape * mills / n;
    double normalPart =
        Math.log(2 * bestA) + (1 - bestA * bestA + bestB * bestB) / 2 + bestA * pull;
    return new ProfileBound(
        at.shape,
        intercepts + n * (normalPart + ROUNDING_ALLOWANCE),
        bestA * millsY - bestB * mills,
        (mills * mills + millsY * millsY) / n);
  }

  /** The sign of the sample's skewness, or 1 if it has none. */
  public int skewSign() {
    double cubes = 0;
    for (double value : y) {
      cubes += value * value * value;
    }
    return cubes < 0 ? -1 : 1;
  }

  /** Continues the line through the last two maxima, unless that would be a wild guess. */
  private void extrapolate(double newShape) {
    double ratio = (newShape - at.shape) / (at.shape - earlierShape);
    double guessA = at.a + ratio * (at.a - earlierA);
    double guessB = at.b + ratio * (at.b - earlierB);
    earlierShape = at.shape;
    earlierA = at.a;
    earlierB = at.b;
    if (Math.abs(ratio) < 2 && guessA > at.a / 2) {
      at.a = guessA;
      at.b = guessB;
    }
    at.shape = newShape;
    findStep();
  }

  /** Takes the step that was found last, and as many more as it needs. */
  private void converge(double lastStep, int earlierSteps) {
    for (int step = earlierSteps; step < MOST_STEPS; step++) {
      at.move(at.isDoubtful(step) ? ascendingLength() : 1);
      if (at.reach() < lastStep) {
        return;
      }
      findStep();
    }
    throw new IllegalStateException("Newton's method did not converge at shape " + at.shape);
  }

  private void findStep() {
    double mills = 0;
    double millsY = 0;
    double curve = 0;
    double curveY = 0;
    double curveYy = 0;
    double slope = at.shape * at.a;
    double offset = at.shape * at.b;
    for (int t = 0; t < y.length; t++) {
      arguments[t] = slope * y[t] - offset;
    }
    StandardNormal.inverseMills(arguments, ratios, cells, y.length);
    for (int t = 0; t < y.length; t++) {
      double value = y[t];
      double m = ratios[t];
      double bend = m * (arguments[t] + m);
      mills += m;
      millsY += m * value;
      curve += bend;
      curveY += bend * value;
      curveYy += bend * value * value;
    }
    at.findStep(y.length, mills, millsY, curve, curveY, curveYy);
    // Σz·m(βz), carried along the step to first order, which saves a pass at the maximum.
    shapeSlope =
        at.a * millsY
            - at.b * mills
            + at.stepA * (millsY - slope * curveYy + offset * curveY)
            - at.stepB * (mills - slope * curveY + offset * curve);
  }

  /** The first of 1, ½, ¼, … times the step that keeps a above 0 and loses no likelihood. */
  private double ascendingLength() {
    double here = objective(at.a, at.b);
    double length = at.stepA < -at.a / 2 ? -at.a / 2 / at.stepA : 1;
    while (objective(at.a + length * at.stepA, at.b + length * at.stepB) < here) {
      length /= 2;
    }
    return length;
  }

  private double objective(double atA, double atB) {
    double sum = y.length * (Math.log(atA) - (atA * atA + atB * atB) / 2);
    for (double value : y) {
      sum += StandardNormal.logCdf(at.shape * (atA * value - atB));
    }
    return sum;
  }

  public double location() {
    return at.location(mean, deviation);
  }

  public double scale() {
    return at.scale(deviation);
  }

  /** The log-likelihood at the last maximum less the best normal's, which has no unit. */
  public double gainOverNormal() {
    return objective(at.a, at.b) + y.length * (Math.log(2) + 0.5);
  }

  /** The derivative of {@link #gainOverNormal} by the shape: Σz·φ(βz)/Φ(βz) at a maximum. */
  public double shapeSlope() {
    return shapeSlope;
  }
}
