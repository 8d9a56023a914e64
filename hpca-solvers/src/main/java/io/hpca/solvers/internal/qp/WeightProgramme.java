package io.hpca.solvers.internal.qp;

import static io.hpca.solvers.internal.qp.SupportRows.BUDGET;
import static io.hpca.solvers.internal.qp.SupportRows.TURNOVER;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.ParametricQp.Outcome;
import io.hpca.solvers.internal.qp.TrialPortfolio.Mode;
import java.util.Arrays;

/**
 * The convex problem of one solve. The squared loss makes it one quadratic programme; a clipped
 * loss takes Newton steps, each a quadratic programme, with a line search.
 */
final class WeightProgramme {
  private static final double STATIONARY = 1e-13;
  private static final int MOST_STEPS = 200;

  private final ScaledProblem instance;
  private final ScaledObjective objective;
  private final SupportHessian hessian;
  private final WeightVariable[] variables;
  private final Mode mode;
  private final int[] assets;
  private final SupportRows rows;

  /** Takes the variables by the Hessian's slots. */
  WeightProgramme(
      ScaledProblem instance, SupportHessian hessian, WeightVariable[] variables, Mode mode) {
    this.instance = instance;
    this.hessian = hessian;
    this.variables = variables;
    this.mode = mode;
    objective = instance.objective;
    assets = hessian.assets();
    instance.budget.spend(60L * assets.length + 1000);
    rows = new SupportRows(instance, assets);
  }

  /**
   * Multipliers that centre the prices, and under a cap on turnover hold weights where they are.
   */
  double[] guessMultipliers() {
    double[] multipliers = new double[rows.count];
    if (assets.length > 0) {
      double[] gradient = gradientAtZero();
      hessian.addProduct(gradient, weights());
      double mean = Arrays.stream(gradient).sum() / assets.length;
      if (instance.capsTurnover()) {
        double spread = Arrays.stream(gradient).map(slope -> Math.abs(slope - mean)).sum();
        multipliers[TURNOVER] = 1e-9 + 4 * spread / assets.length;
      }
      multipliers[BUDGET] = -mean - multipliers[TURNOVER] / 2;
    }
    return multipliers;
  }

  /** Moves the variables and the multipliers to the optimum. */
  Outcome solve(double[] multipliers) {
    if (objective.isQuadratic || mode == Mode.VIOLATION) {
      return solveExpansion(gradientAtZero(), multipliers);
    }
    double[] weights = weights();
    for (int round = 0; round < MOST_STEPS; round++) {
      // The start may be far from any portfolio, so the first step keeps the last solve's Hessian.
      if (round > 0) {
        hessian.expandAt(objective.activeReturns(assets, weights));
      }
      double[] linear = linearTerm(weights);
      Outcome outcome = solveExpansion(linear, multipliers);
      if (outcome == Outcome.INFEASIBLE || outcome == Outcome.STALLED) {
        return round == 0 ? outcome : Outcome.STALLED;
      }
      double[] target = weights();
      if (agree(linear, linearTerm(target))) {
        return outcome;
      }
      weights = round == 0 ? target : bestOnTheWay(weights, target);
    }
    for (int slot = 0; slot < weights.length; slot++) {
      variables[slot].weight = weights[slot];
    }
    return Outcome.UNFINISHED;
  }

  /** What the violations of the rows add to the objective at the present weights. */
  double penalty() {
    return penalty(weights());
  }

  private double penalty(double[] weights) {
    return mode == Mode.STRICT ? 0 : violationPrice() * rows.squaredViolation(variables, weights);
  }

  private double violationPrice() {
    return mode == Mode.ELASTIC ? WeightSolver.PENALTY : 1;
  }

  private double[] weights() {
    return ParametricQp.weightsOf(variables);
  }

  private Outcome solveExpansion(double[] linear, double[] multipliers) {
    double softness = mode == Mode.STRICT ? 0 : 0.5 / violationPrice();
    return new ParametricQp(
            hessian, rows, variables, linear, multipliers, softness, instance.budget)
        .solve();
  }

  private double[] gradientAtZero() {
    return mode == Mode.VIOLATION
        ? new double[assets.length]
        : Vectors.select(objective.linear, assets);
  }

  /** The c for which Hw + c is the gradient of f at these weights. */
  private double[] linearTerm(double[] weights) {
    double[] linear = objective.gradientOn(assets, weights);
    double[] product = new double[assets.length];
    hessian.addProduct(product, weights);
    Vectors.add(linear, -1, product);
    return linear;
  }

  private boolean agree(double[] predicted, double[] actual) {
    for (int slot = 0; slot < assets.length; slot++) {
      double scale = objective.ownCurvatures[assets[slot]] + 2 + Math.abs(actual[slot]);
      if (Math.abs(actual[slot] - predicted[slot]) > STATIONARY * scale) {
        return false;
      }
    }
    return true;
  }

  /** Costs and penalties are convex, so the search may take their chord for them. */
  private double[] bestOnTheWay(double[] from, double[] to) {
    double[] step = to.clone();
    Vectors.add(step, -1, from);
    double[] start = objective.activeReturns(assets, from);
    double[] changes = objective.activeReturns(assets, step);
    double slope = (penalty(to) - penalty(from)) / 2;
    double curvature = 0;
    for (int slot = 0; slot < assets.length; slot++) {
      int asset = assets[slot];
      double own = objective.diagonal[asset];
      slope += (own * from[slot] + objective.linear[asset] / 2) * step[slot];
      slope += (instance.costs.of(asset, to[slot]) - instance.costs.of(asset, from[slot])) / 2;
      curvature += own * step[slot] * step[slot];
    }
    double share = bestShare(start, changes, slope, curvature);
    double[] best = from.clone();
    // Next to the optimum, rounding can hide the descent: the whole step is then the safe one.
    Vectors.add(best, share > 1e-12 ? share : 1, step);
    return best;
  }

  /** The derivative is piecewise linear, so Newton's method ends once it is on the right piece. */
  private double bestShare(double[] start, double[] changes, double slope, double curvature) {
    double low = 0;
    double high = 1;
    double share = 1;
    for (int round = 0; round < 60 && high - low > 1e-15; round++) {
      instance.budget.spend(8L * start.length);
      double first = slope + share * curvature;
      double second = curvature;
      for (int r = 0; r < start.length; r++) {
        double value = start[r] + share * changes[r];
        double clipped = objective.clip(r, value);
        first += clipped * changes[r];
        second += clipped == value ? changes[r] * changes[r] : 0;
      }
      if (Math.abs(first) <= 1e-9 * share * second) {
        break;
      }
      low = first < 0 ? share : low;
      high = first < 0 ? high : share;
      double newton = share - first / second;
      share = newton > low && newton < high ? newton : (low + high) / 2;
    }
    return share;
  }
}
