package io.hpca.solvers;

import io.hpca.core.tracking.Portfolio;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The portfolios that trade a score against tracking error on one window. Each minimises the
 * tracker's objective plus strength × Σ shortfall_i w_i, where an asset's shortfall is how far its
 * score lies below the best one, in standard deviations.
 */
final class TiltFrontier {
  /** A portfolio whose model error is within this share of the target has used the budget. */
  private static final double TOLERANCE = 0.02;

  private static final int MOST_STEPS = 14;
  private static final double LONGEST_STEP = 10;

  /** Beyond this multiple of the first guess, risk no longer sways the choice of assets. */
  private static final double SATURATION = 1e5;

  /**
   * A portfolio on the frontier.
   *
   * @param modelError annualised
   */
  record Position(double strength, TrackingProblem problem, Solution solution, double modelError) {}

  private final Optimisation fit;
  private final double[] shortfalls;
  private final Objective risk;
  private final double periodsPerYear;
  private final double typicalRisk;
  private Optional<double[]> start = Optional.empty();

  /** Swaps and costs are priced for portfolios near {@code typicalError}, which is annualised. */
  TiltFrontier(Optimisation fit, ToDoubleFunction<String> shortfall, double typicalError) {
    this.fit = fit;
    shortfalls = fit.window.names().stream().mapToDouble(shortfall).toArray();
    risk = Loss.squared().objective(fit.estimate);
    periodsPerYear = fit.window.returns().periodsPerYear();
    typicalRisk = typicalError * typicalError / periodsPerYear;
  }

  Position at(double strength) {
    double[] linear = fit.objective.linear();
    for (int asset = 0; asset < linear.length; asset++) {
      linear[asset] += strength * shortfalls[asset];
    }
    TrackingProblem problem =
        fit.problem(fit.objective.withLinear(linear, fit.objective.constant()), typicalRisk);
    Solution solution = fit.solver.descend(problem, start);
    start = Optional.of(solution.weights());
    return new Position(strength, problem, solution, modelError(solution));
  }

  /**
   * The strongest tilt whose model error is at most the target, or no tilt if there is none.
   *
   * @param guess a strength to start from, or 0
   */
  Position within(double target, double guess) {
    // At the optimum, strength × the score gained is twice the risk added, and a tilt within a
    // usual budget gains about half a standard deviation.
    double usual = 4 * target * target / periodsPerYear;
    double strength = guess > 0 ? guess : usual;
    Position under = null;
    Position over = null;
    for (int step = 0; step < MOST_STEPS; step++) {
      Position tried = at(strength);
      if (tried.modelError() <= target) {
        under = tried;
      } else {
        under = under == null && over != null ? at(0) : under;
        over = tried;
      }
      if (under != null && (isFinal(under, target) || strength > SATURATION * usual)) {
        return under;
      }
      strength = next(under, over, tried, (1 - TOLERANCE / 2) * target);
    }
    return under == null ? at(0) : under;
  }

  private boolean isFinal(Position under, double target) {
    return under.modelError() >= (1 - TOLERANCE) * target
        || fit.deadline.hasPassed()
        || Thread.currentThread().isInterrupted();
  }

  private static double next(
      @Nullable Position under, @Nullable Position over, Position last, double aim) {
    if (under == null || over == null) {
      // The error grows more slowly than the strength, as long-only weights run out of room.
      double factor = Math.pow(aim / Math.max(last.modelError(), aim / LONGEST_STEP), 2);
      return last.strength() * Math.max(1 / LONGEST_STEP, Math.min(LONGEST_STEP, factor));
    }
    double share = (aim - under.modelError()) / (over.modelError() - under.modelError());
    // Keeping away from the ends shrinks the bracket even where swaps make the frontier jump.
    return under.strength()
        + Math.max(0.1, Math.min(0.9, share)) * (over.strength() - under.strength());
  }

  double modelError(Solution solution) {
    return Math.sqrt(periodsPerYear * Math.max(0, risk.value(solution.weights())));
  }

  Portfolio portfolio(Position position) {
    return new OptimizedPortfolio(fit, position.solution(), "built-in", OptionalDouble.empty());
  }
}
