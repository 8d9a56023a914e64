package io.hpca.solvers.spi;

import java.util.Arrays;
import java.util.Optional;

/**
 * A solver's answer. The factories check the weights against every constraint and work out the
 * objective themselves, so no solution holds a portfolio that its problem forbids. They take a
 * weight of 1e-10 or less for 0, and under a rule on trades, a trade of 1e-8 or less for none.
 * Immutable.
 */
public final class Solution {
  private final SolverStatus status;
  private final double[] weights;
  private final double objective;
  private final double bound;

  private Solution(SolverStatus status, double[] weights, double objective, double bound) {
    this.status = status;
    this.weights = weights;
    this.objective = objective;
    this.bound = bound;
  }

  /**
   * Reports a portfolio that is proven to be the best, up to rounding.
   *
   * @param problem the problem solved
   * @param weights one weight an asset
   * @return a solution whose bound is its objective
   * @throws SolverException if the weights break a constraint by more than 1e-8
   */
  public static Solution optimal(TrackingProblem problem, double[] weights) {
    return checked(SolverStatus.OPTIMAL, problem, weights, Double.POSITIVE_INFINITY);
  }

  /**
   * Reports a portfolio that may not be the best.
   *
   * @param problem the problem solved
   * @param weights one weight an asset
   * @param bound a proven lower bound on the objective, or −∞ if there is none
   * @return the solution, whose bound is no less than constant + min c + each asset's least cost,
   *     which always holds
   * @throws SolverException if the weights break a constraint by more than 1e-8, or the bound is
   *     NaN
   */
  public static Solution feasible(TrackingProblem problem, double[] weights, double bound) {
    if (Double.isNaN(bound)) {
      throw new SolverException("The solver's bound is NaN: report -Infinity for no bound.");
    }
    Objective objective = problem.objective();
    double floor = objective.constant() + Arrays.stream(objective.linear()).min().orElseThrow();
    for (int asset = 0; asset < objective.assetCount(); asset++) {
      TradingCost cost = problem.cost(asset);
      floor += cost.isZero() ? 0 : cost.least();
    }
    return checked(SolverStatus.FEASIBLE, problem, weights, Math.max(floor, bound));
  }

  /** {@return the report that, by proof, no portfolio meets the constraints} */
  public static Solution infeasible() {
    double infinity = Double.POSITIVE_INFINITY;
    return new Solution(SolverStatus.INFEASIBLE, new double[0], infinity, infinity);
  }

  /** {@return the report that the solver stopped with neither a portfolio nor a proof} */
  public static Solution unknown() {
    double infinity = Double.POSITIVE_INFINITY;
    return new Solution(SolverStatus.UNKNOWN, new double[0], infinity, -infinity);
  }

  private static Solution checked(
      SolverStatus status, TrackingProblem problem, double[] weights, double bound) {
    double[] copy = weights.clone();
    Optional<String> violation = problem.violation(copy);
    if (violation.isPresent()) {
      throw new SolverException(
          "The solver's answer breaks a constraint (" + violation.get() + "): use another solver.");
    }
    double[] tidy = Audit.tidy(problem, copy);
    double objective = problem.value(tidy);
    return new Solution(status, tidy, objective, Math.min(bound, objective));
  }

  /** {@return what has been established} */
  public SolverStatus status() {
    return status;
  }

  /** {@return whether there are weights, as there are when the status is OPTIMAL or FEASIBLE} */
  public boolean hasPortfolio() {
    return weights.length > 0;
  }

  /** {@return a copy of the weights, one an asset, or an empty array if there is no portfolio} */
  public double[] weights() {
    return weights.clone();
  }

  /** {@return {@link TrackingProblem#value} at the weights, or ∞ if there is no portfolio} */
  public double objective() {
    return objective;
  }

  /** {@return a value below which no portfolio's objective lies} */
  public double bound() {
    return bound;
  }

  /** {@return (objective − bound) / max(|objective|, |bound|), or ∞ if there is no portfolio} */
  public double gap() {
    if (!hasPortfolio()) {
      return Double.POSITIVE_INFINITY;
    }
    double size = Math.max(Math.abs(objective), Math.abs(bound));
    return size == 0 ? 0 : (objective - bound) / size;
  }

  @Override
  public String toString() {
    return hasPortfolio()
        ? status + ", objective " + objective + ", bound " + bound
        : status.name();
  }
}
