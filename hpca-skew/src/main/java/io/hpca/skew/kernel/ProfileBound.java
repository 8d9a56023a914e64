package io.hpca.skew.kernel;

/** A parabola that lies above the profile likelihood at every shape, and nearly touches at one. */
public record ProfileBound(double shape, double height, double slope, double curvature) {
  /**
   * How far from its shape, in a direction of ±1, it stays below a level; NaN if it starts above.
   */
  public double reach(double direction, double level) {
    double rise = direction * slope;
    double room = level - height;
    return room > 0
        ? 2 * room / (rise + Math.sqrt(rise * rise + 2 * curvature * room))
        : Double.NaN;
  }
}
