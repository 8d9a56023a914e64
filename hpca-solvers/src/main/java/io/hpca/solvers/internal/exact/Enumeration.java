package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledObjective;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.Arrays;

/**
 * An exact search for the squared loss that visits every set of at most k assets.
 *
 * <p>It carries a Cholesky factorization down the tree, so a set's least value with weights of any
 * sign costs a few flops. That is a lower bound; only a set whose bound undercuts the incumbent is
 * solved in full. The budget enters as a penalty, which can only lower the bound. A ridge makes
 * singular sets harmless, and adds at most its own size on the simplex, for which the margin
 * allows.
 */
final class Enumeration {
  private static final double STIFFNESS = WeightSolver.PENALTY;
  private static final double SET_COST = 3;
  private static final double LEVEL_COST = 10;

  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final Incumbent incumbent;
  private final int assets;
  private final double ridge;
  private final int[] path;

  // By depth, then by asset: the factor's rows, and what is left of the diagonal and the target.
  private final double[][] factor;
  private final double[][] pivots;
  private final double[][] targets;

  private long deadline;

  Enumeration(ScaledProblem instance, WeightSolver weights, Incumbent incumbent) {
    this.instance = instance;
    this.weights = weights;
    this.incumbent = incumbent;
    assets = instance.assets;
    ridge = 1e-7 + 1e-13 * Arrays.stream(instance.objective.ownCurvatures).max().orElseThrow();
    path = new int[instance.k];
    factor = new double[instance.k][assets];
    pivots = new double[instance.k][assets];
    targets = new double[instance.k][assets];
  }

  /** The work of a run in which few sets need a full solve; ∞ if the method does not apply. */
  static double cost(ScaledProblem instance) {
    if (!instance.objective.isQuadratic || !instance.costs.isZero || instance.hasTradeRules) {
      return Double.POSITIVE_INFINITY;
    }
    int open = instance.assets - instance.required.length;
    int room = instance.k - instance.required.length;
    double cost = 0;
    double sets = 1;
    for (int size = 1; size <= room; size++) {
      cost += sets * LEVEL_COST * instance.k;
      sets *= (open - size + 1.0) / size;
      cost += sets * (SET_COST + instance.k / 3.0);
    }
    return cost;
  }

  /** A score below which no portfolio lies, or −∞ if the run took more than the allowance. */
  double run(long allowance) {
    deadline = instance.budget.spent() + allowance;
    ScaledObjective objective = instance.objective;
    Arrays.setAll(pivots[0], asset -> objective.ownCurvatures[asset] + STIFFNESS + ridge);
    Arrays.setAll(targets[0], asset -> STIFFNESS - objective.linear[asset] / 2);
    int stalls = weights.stalls();
    double value = STIFFNESS + objective.constant - 2 * ridge;
    int depth = 0;
    for (int asset : instance.required) {
      path[depth] = asset;
      value -= gain(depth, asset);
      if (++depth < instance.k) {
        eliminate(depth - 1, 0);
      }
    }
    solve(depth);
    boolean finished = depth == instance.k || extend(depth, 0, value);
    return finished && weights.stalls() == stalls ? incumbent.cutoff() : Double.NEGATIVE_INFINITY;
  }

  /** Visits every set that adds assets from {@code first} on to the path so far. */
  private boolean extend(int depth, int first, double value) {
    instance.budget.spend(
        (long) ((assets - first) * (SET_COST + depth / 3.0) + LEVEL_COST * depth));
    double[] pivot = pivots[depth];
    double[] target = targets[depth];
    double excess = value + charge(depth) - incumbent.cutoff();
    for (int asset = first; asset < assets; asset++) {
      if (target[asset] * target[asset] > excess * pivot[asset] && !instance.isRequired[asset]) {
        path[depth] = asset;
        if (value - gain(depth, asset) + charge(depth + 1) < incumbent.cutoff()) {
          solve(depth + 1);
        }
      }
    }
    if (depth + 1 < instance.k) {
      for (int asset = first; asset < assets - 1; asset++) {
        if (!instance.isRequired[asset]) {
          path[depth] = asset;
          eliminate(depth, asset + 1);
          if (!extend(depth + 1, asset + 1, value - gain(depth, asset))) {
            return false;
          }
        }
      }
    }
    return instance.budget.spent() <= deadline;
  }

  private double gain(int depth, int asset) {
    return targets[depth][asset] * targets[depth][asset] / pivots[depth][asset];
  }

  private double charge(int size) {
    return instance.swapCost == 0
        ? 0
        : instance.charge(instance.newcomers(Arrays.copyOf(path, size)));
  }

  /** Takes the asset at this depth of the path out of the assets from {@code first} on. */
  private void eliminate(int depth, int first) {
    int asset = path[depth];
    double[] source = instance.objective.row(asset);
    double[] row = factor[depth];
    for (int j = first; j < assets; j++) {
      row[j] = source[j] + STIFFNESS;
    }
    for (int level = 0; level < depth; level++) {
      double[] earlier = factor[level];
      double multiple = earlier[asset] / pivots[level][path[level]];
      for (int j = first; j < assets; j++) {
        row[j] -= multiple * earlier[j];
      }
    }
    double[] pivot = pivots[depth];
    double[] target = targets[depth];
    double[] nextPivot = pivots[depth + 1];
    double[] nextTarget = targets[depth + 1];
    double reciprocal = 1 / pivot[asset];
    double weight = target[asset] * reciprocal;
    for (int j = first; j < assets; j++) {
      nextPivot[j] = pivot[j] - row[j] * row[j] * reciprocal;
      nextTarget[j] = target[j] - row[j] * weight;
    }
  }

  private void solve(int size) {
    instance.budget.spend(20L * size);
    TrialPortfolio candidate = weights.solve(Arrays.copyOf(path, size), TrialPortfolio.Mode.STRICT);
    if (candidate != null) {
      incumbent.offer(candidate);
    }
  }
}
