package io.hpca.core.distribution;

import io.hpca.core.internal.math.StandardNormal;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.special.Erf;

/** The cdf of SN(0, 1, β) and its inverse, with relative accuracy in the lower tail. */
final class StandardSkewNormal {
  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(32);

  /** The integral stops where its integrand has fallen by exp(−DECAY), below rounding. */
  private static final double DECAY = 40;

  /** Beyond this many scales from the location every tail underflows. */
  private static final double REACH = 40;

  private StandardSkewNormal() {}

  /** No branch subtracts more than half of a term, where Φ(x) − 2T(x, β) would cancel. */
  static double cdf(double x, double shape) {
    if (Math.abs(x) > REACH) {
      return x < 0 ? 0 : 1;
    }
    double tail = shortTail(Math.abs(x), Math.abs(shape));
    if (shape >= 0) {
      return x <= 0 ? tail : Math.min(1, Erf.erf(x / Math.sqrt(2)) + tail);
    }
    return x <= 0 ? 2 * StandardNormal.cdf(x) - tail : 1 - tail;
  }

  /**
   * The mass beyond h ≥ 0 on the short side of shape a ≥ 0: 2∫φ(s)Φ(−as)ds from h.
   *
   * <p>With r = √(1 + a²) and v = rs the integrand is φ(v) over the slowly varying φ(δv)/Φ(−δv),
   * whatever the shape, so one Gauss-Legendre rule serves everywhere.
   */
  private static double shortTail(double h, double a) {
    double r = Math.hypot(1, a);
    double start = r * h;
    if (start > REACH) {
      return 0;
    }
    double delta = a / r;
    double halfLength = DECAY / (start + Math.sqrt(start * start + 2 * DECAY));
    double integral =
        RULE.integrate(
            node -> {
              double y = halfLength * (1 + node);
              return Math.exp(-y * (start + y / 2))
                  / StandardNormal.inverseMills(-delta * (start + y));
            });
    return StandardNormal.MEAN_ABSOLUTE * halfLength * integral / r * StandardNormal.density(start);
  }

  /** The x at which the cdf is p, for p from 0 to 1. */
  static double quantile(double p, double shape) {
    if (p > 0.5) {
      // Reflection puts the root in a lower tail, and 1 − p is exact here.
      return -quantile(1 - p, -shape);
    }
    if (p == 0) {
      return Double.NEGATIVE_INFINITY;
    }
    // The logarithm makes a tail nearly a parabola; the limits keep it finite.
    UnivariateFunction excess = x -> Math.log(Math.min(1e300, Math.max(1e-300, cdf(x, shape) / p)));
    double resolution = 1e-17 / Math.hypot(1, shape) + Double.MIN_NORMAL;
    return new BrentSolver(2e-16, resolution, 0).solve(100_000, excess, -REACH, REACH);
  }
}
