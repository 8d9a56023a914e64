package io.hpca.solvers;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.solvers.internal.estimate.RiskEstimate;
import io.hpca.solvers.spi.Objective;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The loss of a period's active return x, which is the portfolio's return minus the benchmark's. A
 * tracker minimises the mean loss over its window. Immutable.
 */
public final class Loss {
  /** Huber's choice, which keeps 95% of the squared loss's efficiency on normal data. */
  private static final double THRESHOLD_IN_ERRORS = 1.345;

  /** A search may stop at an error of 3e-6 of a typical asset's, so less than this counts as 0. */
  private static final double EXACT = 1e-4;

  private static final double FROM_THE_WINDOW = 0;
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final boolean downside;
  private final double threshold;

  private Loss(boolean downside, double threshold) {
    this.downside = downside;
    this.threshold = threshold;
  }

  /** {@return x², the default} */
  public static Loss squared() {
    return new Loss(false, NONE);
  }

  /** {@return min(x, 0)², under which beating the benchmark is free} */
  public static Loss downside() {
    return new Loss(true, NONE);
  }

  /**
   * {@return the Huber loss with a threshold taken from each window} It is 1.345 times the
   * in-sample tracking error of a quick fit with the squared loss and no constraint but k. If that
   * fit is exact, there is no threshold and the loss stays squared.
   */
  public static Loss huber() {
    return new Loss(false, FROM_THE_WINDOW);
  }

  /**
   * {@return x² up to |x| = M, and M(2|x| − M) beyond} An outlier pulls on the weights no harder
   * than an active return of M.
   *
   * @param threshold M, a return per period, above 0
   * @throws InvalidInputException if the threshold is 0 or less, or not finite
   */
  public static Loss huber(double threshold) {
    return new Loss(false, Require.positive("The Huber threshold", threshold));
  }

  /** {@return the Huber loss of min(x, 0), with the threshold of {@link #huber()}} */
  public static Loss huberDownside() {
    return new Loss(true, FROM_THE_WINDOW);
  }

  /**
   * {@return the Huber loss of min(x, 0)}
   *
   * @param threshold M, a return per period, above 0
   * @throws InvalidInputException if the threshold is 0 or less, or not finite
   */
  public static Loss huberDownside(double threshold) {
    return new Loss(true, Require.positive("The Huber threshold", threshold));
  }

  boolean needsThreshold() {
    return threshold == FROM_THE_WINDOW;
  }

  /**
   * This loss with the threshold that suits a portfolio of the given tracking error.
   *
   * @param typicalError that of a typical asset alone
   */
  Loss suitedTo(double trackingError, double typicalError) {
    // An exact fit has no outliers to measure, and its threshold would flatten the whole loss.
    boolean isExact = trackingError <= Math.max(1e-12, EXACT * typicalError);
    return new Loss(downside, isExact ? NONE : THRESHOLD_IN_ERRORS * trackingError);
  }

  Objective objective(RiskEstimate estimate) {
    return estimate.objective(-threshold, upperClip());
  }

  double upperClip() {
    return downside ? 0 : threshold;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Loss loss && downside == loss.downside && threshold == loss.threshold;
  }

  @Override
  public int hashCode() {
    return Objects.hash(downside, threshold);
  }

  @Override
  public String toString() {
    if (threshold == NONE) {
      return downside ? "downside" : "squared";
    }
    return (downside ? "huber-downside" : "huber") + (needsThreshold() ? "" : " at " + threshold);
  }
}
