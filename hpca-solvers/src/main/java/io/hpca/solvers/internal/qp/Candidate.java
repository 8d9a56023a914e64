package io.hpca.solvers.internal.qp;

/**
 * The best weights on some set of assets, with the multipliers that price the other assets.
 *
 * @param support the assets whose weight is above 0
 * @param weights their weights, in the same order
 * @param value f, plus the penalty if the linear constraints were relaxed
 * @param score the value plus the cost of swaps
 * @param multipliers those of the linear constraints
 * @param mode how the linear constraints were treated
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and never seen outside the search.
public record Candidate(
    int[] support,
    double[] weights,
    double value,
    double score,
    Multipliers multipliers,
    Mode mode) {

  /** How the budget, the groups and the cap on turnover are treated. */
  public enum Mode {
    /** They hold. */
    STRICT,
    /** Their squared violations are added to the objective at a high price. */
    ELASTIC,
    /** Their squared violations are all that is minimised. */
    VIOLATION
  }

  /**
   * The Lagrangian adds budget·(Σw − 1), groups[g]·(the group's total − its bound) and
   * turnover·(the turnover − its cap). A group's multiplier is positive at its maximum.
   */
  public record Multipliers(double budget, double[] groups, double turnover) {}

  public boolean isFeasible() {
    return mode == Mode.STRICT;
  }

  /** Whether this is better by more than rounding; any feasible point beats any other. */
  public boolean beats(Candidate other) {
    if (isFeasible() != other.isFeasible()) {
      return isFeasible();
    }
    return score < other.score - 1e-12 * Math.abs(other.score) - 1e-15;
  }

  /** The Lagrangian's gradient over all assets, but for the kinked term of the turnover. */
  public double[] slopes(ScaledProblem instance) {
    double[] slopes =
        switch (mode) {
          case STRICT -> instance.objective.gradient(support, weights);
          case ELASTIC -> instance.objective.quadraticGradient(support, weights);
          case VIOLATION -> new double[instance.assets];
        };
    double budget = multipliers.budget();
    for (int asset = 0; asset < slopes.length; asset++) {
      slopes[asset] += budget;
    }
    for (int group = 0; group < instance.groups; group++) {
      double multiplier = multipliers.groups()[group];
      if (multiplier != 0) {
        for (int asset : instance.members[group]) {
          slopes[asset] += multiplier;
        }
      }
    }
    return slopes;
  }

  /** What the first unit of an asset that has no weight adds to the Lagrangian. */
  public double entryPrice(ScaledProblem instance, double[] slopes, int asset) {
    return slopes[asset] + multipliers.turnover() * instance.newness(asset);
  }
}
