package io.hpca.solvers.internal.exact;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.ScaledObjective;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Stance;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import java.util.Arrays;

/**
 * The problem with a price in place of everything that ties the assets together.
 *
 * <p>Each row's loss is at least its tangent, ρ(x) ≥ 2yx − y² for any y in the clip, and each
 * constraint moves into the objective at a price. What is left is a sum of one term for each asset,
 * whose minimum is a lower bound <em>at any prices</em>. That is what makes OPTIMAL a proof.
 *
 * <p>Prices are one array: y, the budget, the linear constraints, the turnover, and then the counts
 * of holdings, trades and newcomers.
 */
final class Lagrangian {
  final int budget;
  final int turnover;
  final int holdings;
  final int trades;
  final int newcomers;
  final int size;

  /** The range of each price in which the bound holds. */
  final double[] least;

  final double[] most;

  /** What each price is paid on while it is below 0, and while it is above. */
  final double[] lowerEnds;

  final double[] upperEnds;

  private final ScaledProblem instance;
  private final ScaledObjective objective;

  Lagrangian(ScaledProblem instance) {
    this.instance = instance;
    objective = instance.objective;
    budget = objective.rowCount;
    turnover = budget + 1 + instance.constraints.count;
    holdings = turnover + 1;
    trades = turnover + 2;
    newcomers = turnover + 3;
    size = turnover + 4;
    least = Arrays.copyOf(objective.lowerClips, size);
    most = Arrays.copyOf(objective.upperClips, size);
    lowerEnds = new double[size];
    upperEnds = new double[size];
    Arrays.fill(least, budget, turnover, Double.NEGATIVE_INFINITY);
    Arrays.fill(most, budget, turnover, Double.POSITIVE_INFINITY);
    lowerEnds[budget] = 1;
    upperEnds[budget] = 1;
    for (int row = 0; row < instance.constraints.count; row++) {
      // No scaled row passes ±1, so that stands in for a missing end.
      double lower = instance.constraints.lower[row];
      double upper = instance.constraints.upper[row];
      lowerEnds[budget + 1 + row] = Math.max(lower, Math.min(-1, upper));
      upperEnds[budget + 1 + row] = Math.min(upper, Math.max(1, lower));
    }
    cap(turnover, instance.maxTurnover, instance.capsTurnover());
    cap(holdings, instance.k, instance.k < instance.assets);
    cap(trades, instance.maxTrades, instance.maxTrades < instance.assets);
    cap(newcomers, instance.freeSlots, false);
    most[newcomers] = instance.swapCost;
  }

  private void cap(int price, double limit, boolean binds) {
    lowerEnds[price] = limit;
    upperEnds[price] = limit;
    most[price] = binds ? Double.POSITIVE_INFINITY : 0;
  }

  /** The tangents and multipliers of a feasible candidate, and the full cost of a swap. */
  double[] pricesAt(TrialPortfolio candidate) {
    double[] prices =
        Arrays.copyOf(objective.activeReturns(candidate.support(), candidate.weights()), size);
    TrialPortfolio.Multipliers multipliers = candidate.multipliers();
    prices[budget] = multipliers.budget();
    System.arraycopy(multipliers.rows(), 0, prices, budget + 1, instance.constraints.count);
    prices[turnover] = multipliers.turnover();
    prices[newcomers] = instance.swapCost;
    Arrays.setAll(prices, price -> Vectors.clamp(prices[price], least[price], most[price]));
    return prices;
  }

  /** The part that belongs to no asset. */
  double base(double[] prices) {
    double sum = objective.constant - Vectors.dot(prices, prices, budget);
    for (int price = budget; price < size; price++) {
      sum -= prices[price] * (prices[price] > 0 ? upperEnds : lowerEnds)[price];
    }
    return sum;
  }

  /** What a unit of each asset's weight costs, but for its diagonal, trading cost and turnover. */
  double[] slopes(double[] prices) {
    double[] slopes = objective.linear.clone();
    Arrays.setAll(slopes, asset -> slopes[asset] + prices[budget]);
    for (int price = 0; price < turnover; price++) {
      if (price != budget && prices[price] != 0) {
        instance.budget.spend(slopes.length / 3 + 4);
        if (price < budget) {
          Vectors.add(slopes, 2 * prices[price], objective.factor(price));
        } else {
          Vectors.add(slopes, prices[price], instance.constraints.coefficients[price - budget - 1]);
        }
      }
    }
    return slopes;
  }

  /** How an asset's slope changes with each price before the turnover's. */
  double[] column(int asset) {
    double[] column = new double[turnover];
    Vectors.add(column, 2, objective.column(asset));
    column[budget] = 1;
    for (int row = 0; row < instance.constraints.count; row++) {
      column[budget + 1 + row] = instance.constraints.coefficients[row][asset];
    }
    return column;
  }

  /** The weight that minimises an asset's term within a stance. */
  double bestWeight(Choices choices, int asset, Stance stance, double slope, double[] prices) {
    if (stance == Stance.OUT) {
      return 0;
    }
    // The term is convex: walk up its segments until the vertex of one lies within it.
    double[] breakpoints = instance.costs.breakpoints(asset);
    double[] rates = instance.costs.slopes(asset);
    double weight = 0;
    for (int segment = 0; ; segment++) {
      double end = segment < breakpoints.length ? breakpoints[segment] : 1;
      double rate =
          slope + rates[segment] + (end > instance.holdings[asset] ? prices[turnover] : 0);
      double vertex = rate >= 0 ? 0 : -rate / (2 * objective.diagonal[asset]);
      weight = Vectors.clamp(vertex, weight, end);
      if (vertex < end || segment == breakpoints.length) {
        return Vectors.clamp(weight, choices.floor(asset, stance), stance.ceiling(instance, asset));
      }
    }
  }

  /** An asset's term, but for the price of a holding. */
  double term(int asset, Stance stance, double weight, double slope, double[] prices) {
    return (objective.diagonal[asset] * weight + slope) * weight
        + instance.costs.of(asset, weight)
        + prices[turnover] * Math.max(0, weight - instance.holdings[asset])
        + prices[trades] * stance.trades(instance, asset)
        + prices[newcomers] * stance.holdings() * instance.newness(asset);
  }
}
