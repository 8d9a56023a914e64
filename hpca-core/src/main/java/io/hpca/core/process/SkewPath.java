package io.hpca.core.process;

/** One simulated path: the start, then one point a step. Immutable and thread-safe. */
public final class SkewPath {
  private final double[] values;
  private final double[] states;

  SkewPath(double[] values, double[] states) {
    this.values = values;
    this.states = states;
  }

  /** {@return the process at each point} */
  public double[] values() {
    return values.clone();
  }

  /** {@return the state |W₂| at each point, on which the next increment depends} */
  public double[] states() {
    return states.clone();
  }
}
