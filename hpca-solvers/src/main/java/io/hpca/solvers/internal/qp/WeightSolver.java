package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.Candidate.Mode;
import io.hpca.solvers.internal.qp.DualActiveSet.Cut;
import io.hpca.solvers.internal.qp.DualActiveSet.Outcome;
import io.hpca.solvers.spi.SolverException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best weights on a fixed set of assets, under every constraint and loss.
 *
 * <p>It takes Newton steps, each a quadratic programme. The squared loss needs one. A singular
 * Hessian gets a small ridge centred on the last weights, whose pull vanishes as the steps repeat.
 */
public final class WeightSolver {
  /** A constraint that is passed by no more than this counts as met. */
  public static final double TOLERANCE = 1e-11;

  /** The price of a squared violation in the elastic mode, where a typical asset scores 1. */
  public static final double PENALTY = 1e4;

  private static final double RIDGE = 1e-8;
  private static final double STATIONARY = 1e-13;
  private static final int MOST_STEPS = 200;
  private static final int PATIENCE = 50;

  /** A nearly singular Hessian can need thousands of the turnover's subset cuts. */
  private static final int PATIENCE_WITH_SUBSET_CUTS = 10;

  private final ScaledProblem instance;
  private int stalls;
  private boolean subsetCutsHaveStalled;

  public WeightSolver(ScaledProblem instance) {
    this.instance = instance;
  }

  /** How many solves have ended with neither converged weights nor a proof that there are none. */
  public int stalls() {
    return stalls;
  }

  /** The best weights with each asset at its minimum or more, or null if there are none. */
  public @Nullable Candidate solve(int[] assets, Mode mode) {
    double[] floors = new double[assets.length];
    for (int a = 0; a < assets.length; a++) {
      floors[a] = instance.min[assets[a]];
    }
    return solve(assets, floors, mode);
  }

  /** The best feasible weights, or else those that come nearest to being feasible. */
  public @Nullable Candidate solveOrApproach(int[] assets) {
    Candidate point = solve(assets, Mode.STRICT);
    return point != null ? point : solve(assets, Mode.ELASTIC);
  }

  public @Nullable Candidate solve(int[] assets, double[] floors, Mode mode) {
    if (mode == Mode.STRICT && !canSumToOne(assets, floors)) {
      return null;
    }
    var constraints = new SupportConstraints(instance, assets, floors, mode != Mode.STRICT);
    constraints = subsetCutsHaveStalled ? constraints.withTrades() : constraints;
    var model = new LocalModel(instance, assets, constraints.variables, mode);
    double[] x = new double[constraints.variables];
    double[] gradient = model.gradientAtZero();
    double[][] hessian = model.quadraticHessian();
    for (int round = 0; ; round++) {
      Step step = step(hessian, x, gradient, constraints);
      if (step.outcome == Outcome.STALLED && constraints.hasSubsetCuts()) {
        subsetCutsHaveStalled = true;
        constraints = constraints.withTrades();
        step = step(hessian, x, gradient, constraints);
      }
      Outcome outcome = step.outcome;
      if (outcome != Outcome.SOLVED) {
        stalls += outcome == Outcome.STALLED || round > 0 ? 1 : 0;
        return null;
      }
      double[] target = Arrays.copyOf(step.programme.x(), x.length);
      boolean done = model.isQuadratic() && step.ridge == 0;
      if (!done) {
        double[] change = target.clone();
        Vectors.add(change, -1, x);
        addProduct(gradient, hessian, change);
        double[] actual = model.isQuadratic() ? gradient : model.gradient(target);
        done = isStationary(actual, gradient, hessian, step.ridge, change);
        if (!done && !model.isQuadratic()) {
          Vectors.add(x, round == 0 ? 1 : model.bestShare(x, change), change);
          gradient = model.gradient(x);
          hessian = model.hessian(x);
        } else {
          x = target;
        }
      }
      if (done || round == MOST_STEPS) {
        stalls += done ? 0 : 1;
        double[] result = done ? target : x;
        return point(assets, floors, result, constraints.multipliers(step.programme), mode, model);
      }
    }
  }

  private boolean canSumToOne(int[] assets, double[] floors) {
    double least = 0;
    double most = 0;
    for (int a = 0; a < assets.length; a++) {
      least += floors[a];
      most += instance.max[assets[a]];
    }
    return least <= 1 + TOLERANCE && most >= 1 - TOLERANCE;
  }

  private record Step(DualActiveSet programme, double ridge, Outcome outcome) {}

  /**
   * Adds (Σw − 1)² to the expansion. That changes nothing where the budget holds, and makes the
   * Hessian regular when an asset equals the benchmark.
   *
   * <p>A trade's column v gets its curvature from ridge·(v² − (weight − holding)²)/2. That is never
   * negative and is 0 where v is the trade's size, so it moves neither optimum nor multipliers.
   */
  private Step step(
      double[][] hessian, double[] x, double[] gradient, SupportConstraints constraints) {
    Cut budget = constraints.budget();
    int[] traded = constraints.traded;
    double[] ones = budget.normal();
    double[] slope = Arrays.copyOf(gradient, ones.length);
    Vectors.add(slope, 2 * (Vectors.dot(ones, x, x.length) - 1), ones);
    double least = traded.length == 0 ? 0 : RIDGE;
    for (double ridge = least; ridge < 1; ridge = Math.max(RIDGE, 100 * ridge)) {
      double[][] matrix = new double[ones.length][];
      for (int a = 0; a < x.length; a++) {
        matrix[a] = hessian[a].clone();
        for (int b = 0; b <= a; b++) {
          matrix[a][b] += 2 * ones[a] * ones[b];
        }
        matrix[a][a] += ridge * (hessian[a][a] + 2);
      }
      for (int j = 0; j < traded.length; j++) {
        matrix[traded[j]][traded[j]] -= ridge;
        matrix[x.length + j] = new double[x.length + j + 1];
        matrix[x.length + j][x.length + j] = ridge;
      }
      double[][] factor = Cholesky.factor(matrix, ridge == 0 ? RIDGE : 0, instance.budget);
      if (factor != null) {
        for (int a : traded) {
          slope[a] -= ridge * (x[a] - constraints.holding(a));
        }
        var programme =
            new DualActiveSet(factor, Arrays.copyOf(x, ones.length), slope, instance.budget);
        int patience = constraints.hasSubsetCuts() ? PATIENCE_WITH_SUBSET_CUTS : PATIENCE;
        return new Step(
            programme, ridge, programme.solve(budget, constraints::mostViolated, patience));
      }
    }
    throw new SolverException("The objective overflows: give returns as fractions.");
  }

  private static void addProduct(double[] target, double[][] lowerTriangle, double[] vector) {
    for (int a = 0; a < vector.length; a++) {
      target[a] += Vectors.dot(lowerTriangle[a], vector, a + 1);
      for (int b = 0; b < a; b++) {
        target[b] += lowerTriangle[a][b] * vector[a];
      }
    }
  }

  /** Whether the programme's optimality conditions are also those of the true objective. */
  private static boolean isStationary(
      double[] actual, double[] predicted, double[][] hessian, double ridge, double[] change) {
    for (int a = 0; a < change.length; a++) {
      double size = hessian[a][a] + 2;
      if (Math.abs(actual[a] - predicted[a] - ridge * size * change[a]) > STATIONARY * size) {
        return false;
      }
    }
    return true;
  }

  private Candidate point(
      int[] assets,
      double[] floors,
      double[] x,
      Candidate.Multipliers multipliers,
      Mode mode,
      LocalModel model) {
    int[] support = new int[assets.length];
    double[] weights = new double[assets.length];
    int size = 0;
    for (int a = 0; a < assets.length; a++) {
      double weight = snap(assets[a], floors[a], x[a]);
      if (weight > 0) {
        support[size] = assets[a];
        weights[size++] = weight;
      }
    }
    support = Arrays.copyOf(support, size);
    weights = Arrays.copyOf(weights, size);
    double value = mode == Mode.VIOLATION ? 0 : instance.objective.value(support, weights);
    for (int slack = assets.length; slack < x.length; slack++) {
      value += model.slackPrice() * x[slack] * x[slack];
    }
    double score = value + instance.charge(instance.newcomers(support));
    return new Candidate(support, weights, value, score, multipliers, mode);
  }

  /** Puts a weight that is within rounding of a bound, or of its holding, exactly there. */
  private double snap(int asset, double floor, double weight) {
    if (weight < floor + TOLERANCE) {
      return floor;
    }
    if (weight > instance.max[asset] - TOLERANCE) {
      return instance.max[asset];
    }
    return Math.abs(weight - instance.holdings[asset]) < 1e-14 ? instance.holdings[asset] : weight;
  }
}
