package io.hpca.solvers.internal.feasibility;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.ConstraintRows;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Stance;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.Arrays;

/**
 * The ends of the range of each stance that an asset can take, as columns of a linear programme.
 *
 * <p>Every row is linear within a stance, so the mixtures of an asset's vertices are the convex
 * hull of what it can add to the rows. That is much tighter than dropping its minimum weight:
 * keeping half of a small holding still costs half of the purchase that would bring it up to the
 * minimum.
 */
final class AssetVertices {
  private static final int BUDGET = 0;
  private static final int TURNOVER = 1;
  private static final int HOLDINGS = 2;
  private static final int TRADES = 3;
  private static final int FIRST_CONSTRAINT = 4;

  final int rows;
  final double[] lower;
  final double[] upper;

  /** The vertices of asset i are those from first[i] up to first[i + 1]. */
  final int[] first;

  final int[] assets;
  final double[] weights;
  final Stance[] stances;

  private final ScaledProblem instance;
  private final ConstraintRows constraints;
  private final double[] purchases;
  private final double[] holdings;
  private final double[] trades;

  AssetVertices(ScaledProblem instance) {
    this.instance = instance;
    constraints = instance.constraints;
    rows = FIRST_CONSTRAINT + constraints.count;
    instance.budget.spend((40L + 4L * rows) * instance.assets);
    lower = new double[rows];
    upper = new double[rows];
    // Counts are in units of k, so that all rows are of one size. No row's value passes ±2.
    double unit = 1.0 / instance.k;
    Arrays.fill(lower, -2);
    lower[BUDGET] = 1;
    upper[BUDGET] = 1;
    upper[TURNOVER] = instance.capsTurnover() ? instance.maxTurnover : 2;
    upper[HOLDINGS] = 1;
    upper[TRADES] = instance.maxTrades * unit;
    for (int row = 0; row < constraints.count; row++) {
      lower[FIRST_CONSTRAINT + row] = Math.max(-2, constraints.lower[row]);
      upper[FIRST_CONSTRAINT + row] = Math.min(2, constraints.upper[row]);
    }
    int most = 6 * instance.assets;
    first = new int[instance.assets + 1];
    assets = new int[most];
    weights = new double[most];
    stances = new Stance[most];
    purchases = new double[most];
    holdings = new double[most];
    trades = new double[most];
    double[] ceilings = impliedCeilings();
    Stance[] all = Stance.values();
    for (int asset = 0; asset < instance.assets; asset++) {
      first[asset + 1] = first[asset];
      for (Stance stance : all) {
        double floor = stance.floor(instance, asset);
        double ceiling = Math.min(stance.ceiling(instance, asset), ceilings[asset]);
        if (stance.isOpenTo(instance, asset)
            && (stance == Stance.OUT || floor <= ceiling + WeightSolver.TOLERANCE)) {
          add(asset, stance, floor, unit);
          if (ceiling > floor) {
            add(asset, stance, ceiling, unit);
          }
        }
      }
    }
  }

  /** The most that each asset can weigh under any one row, with the rest placed most favourably. */
  private double[] impliedCeilings() {
    double[] ceilings = new double[instance.assets];
    Arrays.setAll(ceilings, asset -> instance.holdings[asset] + instance.maxTurnover);
    for (int row = 0; row < constraints.count; row++) {
      double[] coefficients = constraints.coefficients[row];
      double least = Arrays.stream(coefficients).min().orElseThrow();
      double most = Arrays.stream(coefficients).max().orElseThrow();
      for (int asset = 0; asset < ceilings.length; asset++) {
        double above = coefficients[asset] - least;
        double below = most - coefficients[asset];
        if (above > 1e-3 && constraints.upper[row] - least < ceilings[asset] * above) {
          ceilings[asset] = (constraints.upper[row] - least) / above;
        }
        if (below > 1e-3 && most - constraints.lower[row] < ceilings[asset] * below) {
          ceilings[asset] = (most - constraints.lower[row]) / below;
        }
      }
    }
    return ceilings;
  }

  private void add(int asset, Stance stance, double weight, double unit) {
    int vertex = first[asset + 1]++;
    assets[vertex] = asset;
    stances[vertex] = stance;
    weights[vertex] = weight;
    purchases[vertex] = Math.max(0, weight - instance.holdings[asset]);
    holdings[vertex] = instance.k < instance.assets ? unit * stance.holdings() : 0;
    trades[vertex] = instance.hasTradeRules ? unit * stance.trades(instance, asset) : 0;
  }

  /** target += factor · the vertex's column. */
  void addColumn(double[] target, double factor, int vertex) {
    double weight = factor * weights[vertex];
    target[BUDGET] += weight;
    target[TURNOVER] += factor * purchases[vertex];
    target[HOLDINGS] += factor * holdings[vertex];
    target[TRADES] += factor * trades[vertex];
    for (int row = 0; row < constraints.count && weight != 0; row++) {
      target[FIRST_CONSTRAINT + row] += weight * constraints.coefficients[row][assets[vertex]];
    }
  }

  /** What a unit of each asset's weight is worth at these prices of the rows. */
  double[] weightPrices(double[] prices) {
    double[] sums = new double[instance.assets];
    Arrays.fill(sums, prices[BUDGET]);
    for (int row = 0; row < constraints.count; row++) {
      if (prices[FIRST_CONSTRAINT + row] != 0) {
        instance.budget.spend(sums.length / 4);
        Vectors.add(sums, prices[FIRST_CONSTRAINT + row], constraints.coefficients[row]);
      }
    }
    return sums;
  }

  /** The prices times a vertex's column. */
  double worth(int vertex, double[] prices, double weightPrice) {
    return weightPrice * weights[vertex]
        + prices[TURNOVER] * purchases[vertex]
        + prices[HOLDINGS] * holdings[vertex]
        + prices[TRADES] * trades[vertex];
  }
}
