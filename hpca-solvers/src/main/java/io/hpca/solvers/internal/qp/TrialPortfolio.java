package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;

/**
 * The best weights on some set of assets, with the multipliers that price the other assets.
 *
 * @param support the assets whose weight is above 0
 * @param weights their weights, in the same order
 * @param value f and the trading costs, plus the penalty if the linear constraints were relaxed
 * @param score the value plus the cost of swaps
 * @param multipliers those of the linear constraints
 * @param mode how the linear constraints were treated
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never seen outside the search.
public record TrialPortfolio(
    int[] support,
    double[] weights,
    double value,
    double score,
    Multipliers multipliers,
    Mode mode) {

  /** How the budget, the linear constraints and the cap on turnover are treated. */
  public enum Mode {
    /** They hold. */
    STRICT,
    /** Their squared violations are added to the objective at a high price. */
    ELASTIC,
    /** Their squared violations are all that is minimised. */
    VIOLATION
  }

  /**
   * The Lagrangian adds budget·(Σw − 1), rows[j]·(the constraint's value − its bound) and
   * turnover·(the turnover − its cap). A row's multiplier is positive at its upper bound.
   */
  public record Multipliers(double budget, double[] rows, double turnover) {}

  public boolean isFeasible() {
    return mode == Mode.STRICT;
  }

  /** Whether this is better by more than rounding; any feasible candidate beats any other. */
  public boolean beats(TrialPortfolio other) {
    if (isFeasible() != other.isFeasible()) {
      return isFeasible();
    }
    return score < other.score - 1e-12 * Math.abs(other.score) - 1e-15;
  }

  /** The same portfolio with its assets counted otherwise. */
  public TrialPortfolio withSupport(int[] renumbered) {
    return new TrialPortfolio(renumbered, weights, value, score, multipliers, mode);
  }

  /** One weight for each of this many assets. */
  public double[] dense(int assets) {
    double[] dense = new double[assets];
    for (int a = 0; a < support.length; a++) {
      dense[support[a]] = weights[a];
    }
    return dense;
  }

  /** The Lagrangian's gradient over all assets, but for the kinked terms: costs and turnover. */
  public double[] slopes(ScaledProblem instance) {
    double[] slopes =
        mode == Mode.VIOLATION
            ? new double[instance.assets]
            : instance.objective.gradient(support, weights);
    double budget = multipliers.budget();
    for (int asset = 0; asset < slopes.length; asset++) {
      slopes[asset] += budget;
    }
    for (int row = 0; row < instance.constraints.count; row++) {
      if (multipliers.rows()[row] != 0) {
        instance.budget.spend(slopes.length / 4);
        Vectors.add(slopes, multipliers.rows()[row], instance.constraints.coefficients[row]);
      }
    }
    return slopes;
  }

  /** What the first unit of an asset that has no weight adds to the Lagrangian. */
  public double entryPrice(ScaledProblem instance, double[] slopes, int asset) {
    double cost = mode == Mode.VIOLATION ? 0 : instance.costs.slopeAbove(asset, 0);
    return slopes[asset] + cost + multipliers.turnover() * instance.newness(asset);
  }
}
