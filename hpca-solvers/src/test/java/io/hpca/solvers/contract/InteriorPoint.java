package io.hpca.solvers.contract;

import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.LinearConstraint;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TradingCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * The convex problem that is left once each weight has its range, solved by a primal-dual
 * interior-point method. The variables are the weights, the purchases, the trading costs, each
 * row's excess above and below its clip, and the escape.
 */
final class InteriorPoint {
  /** Each linear constraint can be bought off at this price, so every problem has an interior. */
  private static final double PRICE = 1e3;

  private static final double SCALE = 1e4;

  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> levels = new ArrayList<>();
  private final TrackingProblem problem;
  private final int[] set;
  private final double[][] hessian;
  private final double[] cost;
  private final int m;
  private final int size;
  private final int escape;

  /** The best weights within the ranges, or empty if none meet the constraints. */
  static Optional<double[]> solve(TrackingProblem problem, double[] lower, double[] upper) {
    var programme = new InteriorPoint(problem, lower, upper);
    double[] x = programme.minimise();
    double[] weights = new double[lower.length];
    for (int a = 0; a < programme.m; a++) {
      weights[programme.set[a]] = x[a];
    }
    return x[programme.escape] > 1e-9 ? Optional.empty() : Optional.of(weights);
  }

  private InteriorPoint(TrackingProblem problem, double[] lower, double[] upper) {
    this.problem = problem;
    set = IntStream.range(0, upper.length).filter(asset -> upper[asset] > 0).toArray();
    m = set.length;
    boolean clipped =
        problem.features().contains(Feature.DOWNSIDE_LOSS)
            || problem.features().contains(Feature.HUBER_LOSS);
    size = 3 * m + (clipped ? 2 * problem.objective().rowCount() : 0) + 1;
    escape = size - 1;
    hessian = new double[size][size];
    cost = new double[size];
    cost[escape] = PRICE;
    addLosses(clipped);
    for (int a = 0; a < m; a++) {
      addAsset(a, lower[set[a]], upper[set[a]]);
    }
    for (int variable = m; variable < size; variable++) {
      int own = variable;
      if (variable < 2 * m || variable >= 3 * m) {
        atMost(i -> i == own ? -1 : 0, 0, false);
      }
    }
    between(i -> i < m ? 1 : 0, 1, 1);
    atMost(i -> i >= m && i < 2 * m ? 1 : 0, problem.maxTurnover(), true);
    for (LinearConstraint constraint : problem.constraints()) {
      double[] a = constraint.coefficients();
      double unit = Arrays.stream(a).map(Math::abs).filter(value -> value > 0).max().orElse(1);
      between(
          i -> i < m ? a[set[i]] / unit : 0, constraint.lower() / unit, constraint.upper() / unit);
    }
  }

  private void addLosses(boolean clipped) {
    Objective objective = problem.objective();
    for (int r = 0; r < objective.rowCount(); r++) {
      double[] row = objective.row(r);
      double[] inside = new double[size];
      for (int a = 0; a < m; a++) {
        inside[a] = Math.sqrt(SCALE) * row[set[a]];
      }
      for (int side = 0; clipped && side < 2; side++) {
        double end = side == 0 ? objective.upperClip(r) : -objective.lowerClip(r);
        int excess = 3 * m + 2 * r + side;
        inside[excess] = Double.isFinite(end) ? 2 * side - 1 : 0;
        cost[excess] = Double.isFinite(end) ? 2 * Math.sqrt(SCALE) * end : 1;
      }
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          hessian[i][j] += 2 * inside[i] * inside[j];
        }
      }
    }
  }

  private void addAsset(int a, double lower, double upper) {
    int asset = set[a];
    hessian[a][a] += 2 * SCALE * problem.objective().diagonal()[asset];
    cost[a] = SCALE * problem.objective().linear()[asset];
    between(i -> i == a ? 1 : 0, lower, upper);
    atMost(i -> i == a ? 1 : i == m + a ? -1 : 0, problem.holding(asset), false);
    // A convex cost is the highest of the lines that its pieces lie on.
    TradingCost trading = problem.cost(asset);
    double[] breakpoints = trading.breakpoints();
    cost[2 * m + a] = 1;
    for (int piece = 0; piece <= breakpoints.length; piece++) {
      double slope = SCALE * trading.slopes()[piece];
      double point = breakpoints.length == 0 ? 0 : breakpoints[Math.max(0, piece - 1)];
      double level = slope * point - SCALE * trading.value(point);
      atMost(i -> i == a ? slope : i == 2 * m + a ? -1 : 0, level, false);
    }
  }

  private void between(IntToDoubleFunction coefficient, double lower, double upper) {
    if (Double.isFinite(lower)) {
      atMost(i -> -coefficient.applyAsDouble(i), -lower, true);
    }
    if (Double.isFinite(upper)) {
      atMost(coefficient, upper, true);
    }
  }

  private void atMost(IntToDoubleFunction coefficient, double level, boolean canEscape) {
    double[] row = IntStream.range(0, size).mapToDouble(coefficient).toArray();
    row[escape] -= canEscape ? 1 : 0;
    rows.add(row);
    levels.add(level);
  }

  /** Newton steps on the whole optimality system, which stays well conditioned to the end. */
  private double[] minimise() {
    int count = rows.size();
    double[] x = new double[size];
    double[] slacks = new double[count];
    double[] duals = new double[count];
    Arrays.fill(slacks, 10);
    Arrays.fill(duals, PRICE / count);
    for (int round = 0; round < 200; round++) {
      double gap = IntStream.range(0, count).mapToDouble(c -> slacks[c] * duals[c]).sum();
      if (gap < 1e-9 || (gap < 1e-5 && x[escape] > 1e-7)) {
        return x;
      }
      double target = 0.15 * gap / count;
      var system = new DMatrixRMaj(size + count, size + count);
      var right = new DMatrixRMaj(size + count, 1);
      for (int i = 0; i < size; i++) {
        right.add(i, 0, -cost[i]);
        system.add(i, i, 1e-10);
        for (int j = 0; j < size; j++) {
          system.add(i, j, hessian[i][j]);
          right.add(i, 0, -hessian[i][j] * x[j]);
        }
      }
      for (int c = 0; c < count; c++) {
        double[] row = rows.get(c);
        right.set(size + c, levels.get(c) - target / duals[c]);
        for (int i = 0; i < size; i++) {
          system.set(i, size + c, row[i]);
          system.set(size + c, i, row[i]);
          right.add(i, 0, -row[i] * duals[c]);
          right.add(size + c, 0, -row[i] * x[i]);
        }
        system.set(size + c, size + c, -slacks[c] / duals[c]);
      }
      var step = new DMatrixRMaj(size + count, 1);
      var solver = LinearSolverFactory_DDRM.lu(size + count);
      solver.setA(system);
      solver.solve(right, step);
      double[] slackSteps = new double[count];
      double length = 1;
      for (int c = 0; c < count; c++) {
        double dualStep = step.get(size + c);
        slackSteps[c] = (target - slacks[c] * dualStep) / duals[c] - slacks[c];
        length = dualStep < 0 ? Math.min(length, -0.98 * duals[c] / dualStep) : length;
        length = slackSteps[c] < 0 ? Math.min(length, -0.98 * slacks[c] / slackSteps[c]) : length;
      }
      for (int i = 0; i < size; i++) {
        x[i] += length * step.get(i);
      }
      for (int c = 0; c < count; c++) {
        slacks[c] += length * slackSteps[c];
        duals[c] += length * step.get(size + c);
      }
    }
    throw new AssertionError("The interior-point method stalled at " + Arrays.toString(x));
  }
}
