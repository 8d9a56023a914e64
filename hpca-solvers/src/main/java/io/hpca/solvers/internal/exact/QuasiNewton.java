package io.hpca.solvers.internal.exact;

import io.hpca.core.internal.math.Vectors;
import java.util.ArrayList;
import java.util.List;

/**
 * Maximises a smooth concave function less Σ price·end, where the end may differ on either side of
 * 0, over the {@link Lagrangian}'s range of prices. It is limited-memory BFGS, in which no step
 * carries a price across its kink (Andrew and Gao's orthant-wise method).
 */
final class QuasiNewton {
  private static final int MEMORY = 8;
  private static final int MOST_HALVINGS = 12;

  /** The function with its kinks. The gradient that it fills in leaves them out. */
  interface Function {
    double value(double[] prices, double[] gradient);
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Secant(double[] step, double[] fall, double curvature) {}

  private final Lagrangian range;
  private final Function function;
  private final double[] curvatures;
  private final int size;
  private final List<Secant> secants = new ArrayList<>();
  private double[] prices;
  private double[] gradient;
  private double value;

  /** The curvatures are rough second derivatives, negated, which put the prices on one scale. */
  QuasiNewton(Lagrangian range, Function function, double[] start, double[] curvatures) {
    this.range = range;
    this.function = function;
    this.curvatures = curvatures;
    size = start.length;
    prices = start;
    gradient = new double[size];
    value = function.value(prices, gradient);
  }

  double[] prices() {
    return prices;
  }

  double value() {
    return value;
  }

  /** Takes one step, or returns false if it finds none that rises. */
  boolean step() {
    double[] ascent = new double[size];
    double[] from = range.least.clone();
    double[] to = range.most.clone();
    for (int j = 0; j < size; j++) {
      double above = gradient[j] - range.upperEnds[j];
      double below = gradient[j] - range.lowerEnds[j];
      double slope = prices[j] > 0 || (prices[j] == 0 && above > 0) ? above : below;
      if (above != below) {
        slope = prices[j] == 0 && above <= 0 ? Math.min(0, below) : slope;
        double side = prices[j] == 0 ? slope : prices[j];
        from[j] = side >= 0 ? 0 : from[j];
        to[j] = side <= 0 ? 0 : to[j];
      }
      boolean isStuck = (slope <= 0 && prices[j] <= from[j]) || (slope >= 0 && prices[j] >= to[j]);
      ascent[j] = isStuck ? 0 : slope;
      from[j] = isStuck ? prices[j] : from[j];
      to[j] = isStuck ? prices[j] : to[j];
    }
    if (search(direction(ascent), ascent, from, to)) {
      return true;
    }
    boolean hadMemory = !secants.isEmpty();
    secants.clear();
    return hadMemory && search(direction(ascent), ascent, from, to);
  }

  private boolean search(double[] direction, double[] ascent, double[] from, double[] to) {
    double length = 1;
    for (int trial = 0; trial < MOST_HALVINGS; trial++, length /= 3) {
      double[] next = new double[size];
      double[] step = new double[size];
      for (int j = 0; j < size; j++) {
        next[j] = Vectors.clamp(prices[j] + length * direction[j], from[j], to[j]);
        step[j] = next[j] - prices[j];
      }
      double promise = Vectors.dot(step, ascent, size);
      double[] nextGradient = new double[size];
      double nextValue = promise > 0 ? function.value(next, nextGradient) : value;
      if (nextValue > value && nextValue >= value + 1e-4 * promise) {
        double[] fall = new double[size];
        for (int j = 0; j < size; j++) {
          fall[j] = from[j] == to[j] ? 0 : gradient[j] - nextGradient[j];
        }
        remember(new Secant(step, fall, Vectors.dot(step, fall, size)));
        prices = next;
        gradient = nextGradient;
        value = nextValue;
        return true;
      }
    }
    return false;
  }

  private void remember(Secant secant) {
    if (secant.curvature() > 0) {
      secants.add(secant);
      if (secants.size() > MEMORY) {
        secants.remove(0);
      }
    }
  }

  /** Nocedal's two loops. */
  private double[] direction(double[] ascent) {
    double[] direction = ascent.clone();
    double[] shares = new double[secants.size()];
    for (int i = shares.length - 1; i >= 0; i--) {
      Secant secant = secants.get(i);
      shares[i] = Vectors.dot(secant.step(), direction, size) / secant.curvature();
      Vectors.add(direction, -shares[i], secant.fall());
    }
    double scale = 1;
    if (shares.length > 0) {
      Secant last = secants.get(shares.length - 1);
      double norm = 0;
      for (int j = 0; j < size; j++) {
        norm += last.fall()[j] * last.fall()[j] / curvatures[j];
      }
      scale = last.curvature() / norm;
    }
    for (int j = 0; j < size; j++) {
      direction[j] *= scale / curvatures[j];
    }
    for (int i = 0; i < shares.length; i++) {
      Secant secant = secants.get(i);
      double back = Vectors.dot(secant.fall(), direction, size) / secant.curvature();
      Vectors.add(direction, shares[i] - back, secant.step());
    }
    return direction;
  }
}
