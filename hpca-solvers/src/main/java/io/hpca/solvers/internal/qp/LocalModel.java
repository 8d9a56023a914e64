package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.Candidate.Mode;

/** The objective on a fixed set of assets, and its second-order expansion at any weights. */
final class LocalModel {
  private final ScaledObjective objective;
  private final Budget budget;
  private final int[] assets;
  private final int variables;
  private final Mode mode;

  LocalModel(ScaledProblem instance, int[] assets, int variables, Mode mode) {
    objective = instance.objective;
    budget = instance.budget;
    this.assets = assets;
    this.variables = variables;
    this.mode = mode;
  }

  /** Whether the Hessian is the same everywhere. The relaxed modes make do with Q. */
  boolean isQuadratic() {
    return objective.isQuadratic || mode != Mode.STRICT;
  }

  double slackPrice() {
    return mode == Mode.ELASTIC ? WeightSolver.PENALTY : 1;
  }

  double[] gradientAtZero() {
    double[] gradient = new double[variables];
    if (mode != Mode.VIOLATION) {
      for (int a = 0; a < assets.length; a++) {
        gradient[a] = objective.linear[assets[a]];
      }
    }
    return gradient;
  }

  /** The lower triangle of 2Q, followed by the slacks' prices. */
  double[][] quadraticHessian() {
    double[][] hessian = new double[variables][];
    for (int a = 0; a < variables; a++) {
      budget.spend(4L * a + 20);
      hessian[a] = new double[a + 1];
      if (a >= assets.length) {
        hessian[a][a] = 2 * slackPrice();
      } else if (mode != Mode.VIOLATION) {
        for (int b = 0; b <= a; b++) {
          hessian[a][b] = 2 * objective.entry(assets[a], assets[b]);
        }
      }
    }
    return hessian;
  }

  /** The lower triangle of the Hessian of f, to which only rows inside their clips contribute. */
  double[][] hessian(double[] weights) {
    double[] gaps = objective.gaps(assets, weights);
    int[] inside = new int[gaps.length];
    int count = 0;
    for (int r = 0; r < gaps.length; r++) {
      if (objective.clip(r, gaps[r]) == gaps[r]) {
        inside[count++] = r;
      }
    }
    double[][] columns = new double[variables][count];
    double[][] hessian = new double[variables][];
    for (int a = 0; a < variables; a++) {
      budget.spend(2L * (a + 2) * count + 20);
      double[] column = objective.column(assets[a]);
      for (int r = 0; r < count; r++) {
        columns[a][r] = column[inside[r]];
      }
      hessian[a] = new double[a + 1];
      for (int b = 0; b <= a; b++) {
        hessian[a][b] = 2 * Vectors.dot(columns[a], columns[b], count);
      }
      hessian[a][a] += 2 * objective.diagonal[assets[a]];
    }
    return hessian;
  }

  /** The gradient of f. */
  double[] gradient(double[] weights) {
    double[] clipped = objective.gaps(assets, weights);
    budget.spend(2L * variables * clipped.length);
    for (int r = 0; r < clipped.length; r++) {
      clipped[r] = objective.clip(r, clipped[r]);
    }
    double[] gradient = gradientAtZero();
    for (int a = 0; a < variables; a++) {
      double fromRows = Vectors.dot(objective.column(assets[a]), clipped, clipped.length);
      gradient[a] += 2 * (fromRows + objective.diagonal[assets[a]] * weights[a]);
    }
    return gradient;
  }

  /** The share of the step, up to 1, at which f is least. */
  double bestShare(double[] weights, double[] step) {
    double[] gaps = objective.gaps(assets, weights);
    double[] changes = objective.gaps(assets, step);
    double slope = 0;
    double curvature = 0;
    for (int a = 0; a < variables; a++) {
      double own = objective.diagonal[assets[a]];
      slope += (own * weights[a] + objective.linear[assets[a]] / 2) * step[a];
      curvature += own * step[a] * step[a];
    }
    double low = 0;
    double high = 1;
    double share = 1;
    // The derivative is piecewise linear, so Newton's method ends once it is on the right piece.
    for (int round = 0; round < 60 && high - low > 1e-15; round++) {
      budget.spend(8L * gaps.length);
      double first = slope + share * curvature;
      double second = curvature;
      for (int r = 0; r < gaps.length; r++) {
        double gap = gaps[r] + share * changes[r];
        double clipped = objective.clip(r, gap);
        first += clipped * changes[r];
        second += clipped == gap ? changes[r] * changes[r] : 0;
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
