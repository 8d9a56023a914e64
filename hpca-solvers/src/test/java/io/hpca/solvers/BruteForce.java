package io.hpca.solvers;

import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Group;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;

/**
 * The optimum of a small problem by a route that shares nothing with the solvers: every set of
 * assets, each solved by a primal-dual interior-point method.
 */
public final class BruteForce {
  /** Each linear constraint can be bought off at this price, so every set has an interior. */
  private static final double PRICE = 1e3;

  private final List<double[]> rows = new ArrayList<>();
  private final List<Double> levels = new ArrayList<>();
  private final double[][] hessian;
  private final double[] cost;
  private final int size;
  private final int escape;

  /** The least objective, or ∞ if no portfolio meets the constraints. */
  public static double optimum(TrackingProblem problem) {
    int assets = problem.assets().size();
    boolean smallSetsMatter =
        problem.swapCost() > 0 || problem.features().contains(Feature.MIN_WEIGHT);
    double best = Double.POSITIVE_INFINITY;
    for (int mask = 1; mask < 1 << assets; mask++) {
      BitSet set = BitSet.valueOf(new long[] {mask});
      if ((set.cardinality() == problem.k() || (smallSetsMatter && set.cardinality() < problem.k()))
          && IntStream.range(0, assets).filter(problem::isRequired).allMatch(set::get)) {
        best = Math.min(best, valueOn(problem, set.stream().toArray()));
      }
    }
    return best;
  }

  private static double valueOn(TrackingProblem problem, int[] set) {
    var programme = new BruteForce(problem, set);
    double[] x = programme.minimise();
    if (x[programme.escape] > 1e-9) {
      return Double.POSITIVE_INFINITY;
    }
    double[] weights = new double[problem.assets().size()];
    for (int a = 0; a < set.length; a++) {
      weights[set[a]] = x[a];
    }
    long bought = Arrays.stream(set).filter(asset -> problem.holding(asset) == 0).count();
    long held = IntStream.range(0, weights.length).filter(i -> problem.holding(i) > 0).count();
    long swaps = Math.max(0, bought - Math.max(0, problem.k() - held));
    return problem.objective().value(weights) + problem.swapCost() * swaps;
  }

  /** The variables: weights, purchases, each row's excess above and below its clip, the escape. */
  private BruteForce(TrackingProblem problem, int[] set) {
    Objective objective = problem.objective();
    int m = set.length;
    boolean clipped =
        problem.features().contains(Feature.DOWNSIDE_LOSS)
            || problem.features().contains(Feature.HUBER_LOSS);
    size = 2 * m + (clipped ? 2 * objective.rowCount() : 0) + 1;
    escape = size - 1;
    hessian = new double[size][size];
    cost = new double[size];
    cost[escape] = PRICE;
    double scale = 1e4;
    for (int r = 0; r < objective.rowCount(); r++) {
      double[] row = objective.row(r);
      double[] inside = new double[size];
      for (int a = 0; a < m; a++) {
        inside[a] = Math.sqrt(scale) * row[set[a]];
      }
      for (int side = 0; clipped && side < 2; side++) {
        double end = side == 0 ? objective.upperClip(r) : -objective.lowerClip(r);
        int excess = 2 * m + 2 * r + side;
        inside[excess] = Double.isFinite(end) ? 2 * side - 1 : 0;
        cost[excess] = Double.isFinite(end) ? 2 * Math.sqrt(scale) * end : 1;
      }
      for (int i = 0; i < size; i++) {
        for (int j = 0; j < size; j++) {
          hessian[i][j] += 2 * inside[i] * inside[j];
        }
      }
    }
    for (int a = 0; a < m; a++) {
      int weight = a;
      hessian[a][a] += 2 * scale * objective.diagonal()[set[a]];
      cost[a] = scale * objective.linear()[set[a]];
      atMost(i -> i == weight ? -1 : 0, -problem.minWeight(set[a]), true);
      atMost(i -> i == weight ? 1 : 0, problem.maxWeight(set[a]), true);
      atMost(i -> i == weight ? 1 : i == m + weight ? -1 : 0, problem.holding(set[a]), false);
    }
    for (int variable = m; variable < size; variable++) {
      int own = variable;
      atMost(i -> i == own ? -1 : 0, 0, false);
    }
    atMost(i -> i < m ? 1 : 0, 1, true);
    atMost(i -> i < m ? -1 : 0, -1, true);
    atMost(i -> i >= m && i < 2 * m ? 1 : 0, problem.maxTurnover(), true);
    for (Group group : problem.groups()) {
      IntPredicate inGroup = i -> i < m && Arrays.binarySearch(group.members(), set[i]) >= 0;
      atMost(i -> inGroup.test(i) ? 1 : 0, group.max(), true);
      atMost(i -> inGroup.test(i) ? -1 : 0, -group.min(), true);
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
