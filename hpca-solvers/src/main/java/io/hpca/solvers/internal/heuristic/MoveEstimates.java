package io.hpca.solvers.internal.heuristic;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;

/**
 * What moving one asset's weight does to a candidate's Lagrangian, as if no other asset moved.
 *
 * <p>The curvature is the asset's own diagonal term and a share of its factor risk, the part that
 * the other weights do not hedge. With a share of 0, the sum over any set of moves is a lower bound
 * on the true change.
 */
final class MoveEstimates {
  /** About what the other holdings of a large portfolio leave unhedged. */
  static final double UNHEDGED = 0.25;

  /** The candidate's weights, by asset. */
  final double[] weights;

  private final ScaledProblem instance;
  private final double[] slopes;
  private final double turnoverPrice;
  private final double share;

  MoveEstimates(ScaledProblem instance, TrialPortfolio candidate, double share) {
    this(
        instance,
        candidate.dense(instance.assets),
        candidate.slopes(instance),
        candidate.multipliers().turnover(),
        share);
  }

  private MoveEstimates(
      ScaledProblem instance,
      double[] weights,
      double[] slopes,
      double turnoverPrice,
      double share) {
    this.instance = instance;
    this.weights = weights;
    this.slopes = slopes;
    this.turnoverPrice = turnoverPrice;
    this.share = share;
  }

  MoveEstimates lowerBounds() {
    return new MoveEstimates(instance, weights, slopes, turnoverPrice, 0);
  }

  double slope(int asset) {
    return slopes[asset];
  }

  double curvature(int asset) {
    double own = instance.objective.diagonal[asset];
    return own + share * (instance.objective.ownCurvatures[asset] - own) + 1e-14;
  }

  /** The change if the asset moves to this weight. */
  double change(int asset, double weight) {
    double move = weight - weights[asset];
    return (slopes[asset] + curvature(asset) * move) * move
        + tradingCharge(asset, weight)
        - tradingCharge(asset, weights[asset]);
  }

  /** The change if an asset that has no weight takes its best one. */
  double purchase(int asset) {
    return change(asset, bestWeight(asset, instance.min[asset], instance.max[asset]));
  }

  /** The weight in a range at which the change is least. */
  double bestWeight(int asset, double floor, double ceiling) {
    double[] breakpoints = instance.costs.breakpoints(asset);
    double[] rates = instance.costs.slopes(asset);
    double best = 0;
    for (int segment = 0; ; segment++) {
      double rate = rates[segment] + (best >= instance.holdings[asset] ? turnoverPrice : 0);
      double vertex = weights[asset] - (slopes[asset] + rate) / (2 * curvature(asset));
      if (segment == breakpoints.length || vertex <= breakpoints[segment]) {
        return Vectors.clamp(vertex > best ? vertex : best, floor, ceiling);
      }
      best = breakpoints[segment];
    }
  }

  private double tradingCharge(int asset, double weight) {
    double bought = weight - instance.holdings[asset];
    return instance.costs.of(asset, weight) + (bought > 0 ? turnoverPrice * bought : 0);
  }
}
