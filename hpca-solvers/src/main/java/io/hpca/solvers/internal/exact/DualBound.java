package io.hpca.solvers.internal.exact;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.Candidate;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Shortlist;
import java.util.Arrays;

/**
 * A lower bound that holds however inexact the point it starts from, which is what makes OPTIMAL a
 * proof.
 *
 * <p>Replace the rows of the objective by their tangents at the point, and move the linear
 * constraints into the objective at the point's multipliers. What is left is a sum over assets, so
 * its minimum with at most k holdings, minimum weights and swap costs comes from sorting.
 */
public final class DualBound {
  private static final int SHIFTS_TRIED = 14;

  private final ScaledProblem instance;
  private final Choices choices;
  private final double[] slopes;
  private final double turnoverPrice;
  private final double base;
  private final double entryCost;

  /** The sum of the weights that attained the last minimum. */
  private double invested;

  private DualBound(ScaledProblem instance, Choices choices, Candidate point) {
    this.instance = instance;
    this.choices = choices;
    slopes = point.slopes(instance);
    Candidate.Multipliers multipliers = point.multipliers();
    turnoverPrice = multipliers.turnover();
    double sum = point.value() - multipliers.budget() - turnoverPrice * instance.maxTurnover;
    for (int group = 0; group < instance.constraints.count; group++) {
      double price = multipliers.rows()[group];
      sum -=
          price == 0
              ? 0
              : price
                  * (price > 0
                      ? instance.constraints.upper[group]
                      : instance.constraints.lower[group]);
    }
    for (int a = 0; a < point.support().length; a++) {
      int asset = point.support()[a];
      double weight = point.weights()[a];
      double gradient = slopes[asset] - multipliers.budget();
      for (int group = 0; group < instance.constraints.count; group++) {
        gradient -= instance.constraints.coefficients[group][asset] * multipliers.rows()[group];
      }
      double own = instance.objective.diagonal[asset] * weight;
      sum += (own - gradient) * weight;
      slopes[asset] -= 2 * own;
    }
    int newcomers = instance.newcomers(choices.chosen);
    base = sum + instance.charge(newcomers);
    entryCost = newcomers >= instance.freeSlots ? instance.swapCost : 0;
  }

  /** A score below which no portfolio that respects the choices lies. */
  public static double at(ScaledProblem instance, Choices choices, Candidate point) {
    return new DualBound(instance, choices, point).bestOverBudgetPrices();
  }

  /** The bound from the tangent at w = 0, which needs no solve. */
  public static double opening(ScaledProblem instance) {
    double value = instance.objective.constant;
    double cheapest = Arrays.stream(instance.objective.linear).min().orElseThrow();
    var multipliers =
        new Candidate.Multipliers(-cheapest, new double[instance.constraints.count], 0);
    var origin =
        new Candidate(new int[0], new double[0], value, value, multipliers, Candidate.Mode.STRICT);
    return at(instance, Choices.root(instance), origin);
  }

  /** With fewer assets to spread over, the diagonal raises the budget's price: find by how much. */
  private double bestOverBudgetPrices() {
    double best = minimum(0);
    if (!instance.objective.hasDiagonal || invested > 1 - 1e-9) {
      return best;
    }
    double low = 0;
    double high = Double.POSITIVE_INFINITY;
    double shift = 1.0 / instance.k;
    for (int round = 0; round < SHIFTS_TRIED; round++) {
      best = Math.max(best, minimum(-shift) + shift);
      low = invested < 1 ? shift : low;
      high = invested < 1 ? high : shift;
      shift = Math.min(4 * shift, (low + high) / 2);
    }
    return best;
  }

  private double minimum(double shift) {
    instance.budget.spend(16L * instance.assets);
    int room = instance.k - choices.chosen.length;
    boolean allFit = instance.k == instance.assets;
    var gains = new Shortlist(allFit ? 1 : Math.max(1, room));
    double sum = base;
    invested = 0;
    for (int asset = 0; asset < instance.assets; asset++) {
      if (!choices.isBarred[asset]) {
        double weight = bestWeight(asset, shift);
        double term = term(asset, shift, weight);
        if (choices.isChosen[asset] || (allFit && term < 0)) {
          sum += term;
          invested += weight;
        } else if (term < 0) {
          gains.offer(term, Shortlist.NONE, asset);
        }
      }
    }
    for (int rank = 0; rank < gains.size(); rank++) {
      double weight = bestWeight(gains.in(rank), shift);
      sum += term(gains.in(rank), shift, weight);
      invested += weight;
    }
    return sum;
  }

  private double term(int asset, double shift, double weight) {
    return (instance.objective.diagonal[asset] * weight + slopes[asset] + shift) * weight
        + turnoverPrice * Math.max(0, weight - instance.holdings[asset])
        + (choices.isChosen[asset] ? 0 : entryCost * instance.newness(asset));
  }

  /** The term is convex, with a kink at the current holding. */
  private double bestWeight(int asset, double shift) {
    double curvature = instance.objective.diagonal[asset];
    double selling = vertex(curvature, slopes[asset] + shift);
    double buying = vertex(curvature, slopes[asset] + shift + turnoverPrice);
    double weight = Vectors.clamp(instance.holdings[asset], buying, selling);
    return Vectors.clamp(weight, instance.min[asset], instance.max[asset]);
  }

  private static double vertex(double curvature, double slope) {
    return slope >= 0 ? 0 : -slope / (2 * curvature);
  }
}
