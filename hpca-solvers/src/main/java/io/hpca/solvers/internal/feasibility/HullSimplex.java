package io.hpca.solvers.internal.feasibility;

import io.hpca.solvers.internal.qp.Budget;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;

/**
 * Seeks a mixture of each asset's allowed vertices that meets every row, by the first phase of the
 * simplex method with generalised upper bounds (Dantzig and Van Slyke).
 *
 * <p>Each asset rests on a key vertex, and the basis holds only the departures from the keys, so it
 * has one column a row however many assets there are. A vertex that is no longer allowed counts as
 * a violation, so each solve can go on from the basis of the last.
 */
final class HullSimplex {
  enum Verdict {
    FEASIBLE,
    INFEASIBLE,
    UNDECIDED
  }

  private static final double TOLERANCE = 1e-10;
  private static final double LEAST_PIVOT = 1e-9;
  private static final int NONE = Integer.MIN_VALUE;

  private final AssetVertices vertices;
  private final HullBasis basis;
  private final Budget budget;
  private final SplittableRandom random;
  private final int assets;

  // The column that enters: a vertex, or ~row for a row's level; and whether it rises or falls.
  private int entering;
  private int direction;

  /** Starts with each asset on the given vertex. */
  HullSimplex(AssetVertices vertices, int[] keys, Budget budget, SplittableRandom random) {
    this.vertices = vertices;
    this.budget = budget;
    this.random = random;
    assets = keys.length;
    basis = new HullBasis(vertices, keys, budget);
  }

  /** The share of each vertex in the present mixture. */
  double[] shares() {
    return basis.shares();
  }

  Verdict solve(IntPredicate isAllowed) {
    for (int pivots = 1000 + 100 * vertices.rows + 10 * assets; pivots > 0; pivots--) {
      if (isMet(isAllowed)) {
        return Verdict.FEASIBLE;
      }
      if (price(basis.prices(costs(isAllowed)), isAllowed)) {
        return Verdict.INFEASIBLE;
      }
      if (entering == NONE || !step()) {
        break;
      }
    }
    basis.reset();
    return Verdict.UNDECIDED;
  }

  private boolean isMet(IntPredicate isAllowed) {
    for (int position = 0; position < vertices.rows; position++) {
      int column = basis.columns[position];
      if (column < 0
          ? side(position) != 0
          : !isAllowed.test(column) && basis.values[position] > TOLERANCE) {
        return false;
      }
    }
    budget.spend(2L * assets);
    for (int asset = 0; asset < assets; asset++) {
      if (!isAllowed.test(basis.keys[asset]) && 1 - basis.sum(asset, basis.values) > TOLERANCE) {
        return false;
      }
    }
    return true;
  }

  /** The slope of the total violation in each basic column. */
  private double[] costs(IntPredicate isAllowed) {
    double[] costs = new double[vertices.rows];
    for (int position = 0; position < costs.length; position++) {
      int column = basis.columns[position];
      costs[position] =
          column < 0
              ? side(position)
              : cost(column, isAllowed) - cost(basis.keys[vertices.assets[column]], isAllowed);
    }
    return costs;
  }

  private static int cost(int vertex, IntPredicate isAllowed) {
    return isAllowed.test(vertex) ? 0 : 1;
  }

  /** 1 for a basic row above its bounds, −1 for one below, else 0. */
  private int side(int position) {
    int row = ~basis.columns[position];
    double level = basis.values[position];
    return level > vertices.upper[row] + TOLERANCE
        ? 1
        : level < vertices.lower[row] - TOLERANCE ? -1 : 0;
  }

  /**
   * Chooses the column that enters, and says whether the prices prove that the rows cannot be met.
   * That proof holds whatever rounding the basis has suffered.
   */
  private boolean price(double[] prices, IntPredicate isAllowed) {
    budget.spend(3L * vertices.first[assets] + 4L * assets);
    double[] weightPrices = vertices.weightPrices(prices);
    entering = NONE;
    direction = 1;
    double bestGain = LEAST_PIVOT;
    double shortfall = 0;
    // Ties are many, and a random first asset keeps them from going round in circles.
    for (int turn = 0, asset = random.nextInt(assets); turn < assets; turn++, asset++) {
      asset = asset == assets ? 0 : asset;
      double most = Double.NEGATIVE_INFINITY;
      int best = NONE;
      for (int vertex = vertices.first[asset]; vertex < vertices.first[asset + 1]; vertex++) {
        double worth = vertices.worth(vertex, prices, weightPrices[asset]);
        if (worth > most && isAllowed.test(vertex)) {
          most = worth;
          best = vertex;
        }
      }
      shortfall -= most;
      int key = basis.keys[asset];
      double gain = most - vertices.worth(key, prices, weightPrices[asset]) + cost(key, isAllowed);
      if (gain > bestGain) {
        bestGain = gain;
        entering = best;
      }
    }
    double largest = 0;
    for (int row = 0; row < prices.length; row++) {
      double end = prices[row] > 0 ? vertices.lower[row] : vertices.upper[row];
      shortfall += prices[row] * end;
      largest = Math.max(largest, Math.abs(prices[row]));
      if (!basis.isBasic(row) && basis.levels[row] != end && Math.abs(prices[row]) > bestGain) {
        bestGain = Math.abs(prices[row]);
        entering = ~row;
        direction = prices[row] > 0 ? -1 : 1;
      }
    }
    return shortfall > TOLERANCE * largest;
  }

  /** Moves the entering column as far as it can go; false if nothing stops it. */
  private boolean step() {
    double[] rates = basis.rates(entering);
    int owner = entering < 0 ? NONE : vertices.assets[entering];
    var test = new RatioTest();
    for (int position = 0; position < rates.length; position++) {
      int column = basis.columns[position];
      double rise = -direction * rates[position];
      if (column < 0) {
        test.offer(
            Math.abs(endMet(position, rise) - basis.values[position]),
            Math.abs(rise),
            position,
            false);
      } else {
        int asset = vertices.assets[column];
        double keyFall = (asset == owner ? 1 : 0) - direction * basis.sum(asset, rates);
        test.offer(basis.values[position], -rise, position, false);
        test.offer(1 - basis.sum(asset, basis.values), keyFall, position, true);
      }
    }
    if (entering < 0) {
      test.offer(vertices.upper[~entering] - vertices.lower[~entering], 1, NONE, false);
    } else if (!basis.isMixed(owner)) {
      test.offer(1, 1, NONE, false);
    }
    if (test.distance == Double.POSITIVE_INFINITY) {
      return false;
    }
    if (test.position == NONE) {
      basis.flip(entering, direction * test.distance, rates);
      return true;
    }
    if (test.isKey) {
      basis.makeKey(test.position, owner, rates);
    }
    boolean isRow = basis.columns[test.position] < 0;
    double end = isRow ? endMet(test.position, -direction * rates[test.position]) : 0;
    basis.pivot(test.position, end, entering, direction * test.distance, rates);
    return true;
  }

  /** The bound at which a basic row stops, or ∞ if it moves away from both. */
  private double endMet(int position, double rise) {
    int row = ~basis.columns[position];
    int side = side(position);
    if (side * rise > 0) {
      return Double.POSITIVE_INFINITY;
    }
    return side > 0 || (side == 0 && rise > 0) ? vertices.upper[row] : vertices.lower[row];
  }

  /** Keeps the first block, and among those that tie the one with the largest pivot. */
  private static final class RatioTest {
    double distance = Double.POSITIVE_INFINITY;
    double pivot;
    int position = NONE;
    boolean isKey;

    void offer(double room, double rate, int blocked, boolean key) {
      double reach = room < 1e-13 ? 0 : room / rate;
      if (rate > LEAST_PIVOT && (reach < distance || (reach == distance && rate > pivot))) {
        distance = reach;
        pivot = rate;
        position = blocked;
        isKey = key;
      }
    }
  }
}
