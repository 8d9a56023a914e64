package io.hpca.solvers.internal.exact;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Stance;
import java.util.Arrays;

/**
 * The minimum of the {@link Lagrangian} over some of the assets, with a soft minimum over each
 * one's stances. The best prices leave several assets tied, where the true minimum has a kink that
 * would stall a gradient method. The other assets, which must have no holding, count as out.
 */
final class SmoothedDual implements QuasiNewton.Function {
  /** A stance whose term is this many temperatures above the least has no share to speak of. */
  private static final double NEGLIGIBLE = 16;

  private final ScaledProblem instance;
  private final Lagrangian lagrangian;
  private final Choices choices;
  private final int[] assets;
  private final double[][] columns;
  private final double temperature;
  private final double[] terms = new double[Choices.STANCES.length];
  private final double[] weights = new double[Choices.STANCES.length];

  // By position in the assets, at the last prices: the mean weight, and the share of being held.
  private final double[] meanWeights;
  private final double[] heldShares;

  SmoothedDual(
      ScaledProblem instance,
      Lagrangian lagrangian,
      Choices choices,
      int[] assets,
      double[][] columns,
      double temperature) {
    this.instance = instance;
    this.lagrangian = lagrangian;
    this.choices = choices;
    this.assets = assets;
    this.columns = columns;
    this.temperature = temperature;
    meanWeights = new double[assets.length];
    heldShares = new double[assets.length];
  }

  /** The work of one evaluation and the step that follows it. */
  static long cost(ScaledProblem instance, Lagrangian lagrangian, int assets) {
    return assets * (lagrangian.size / 2 + (instance.hasTradeRules ? 90L : 50L))
        + 40L * lagrangian.size;
  }

  @Override
  public double value(double[] prices, double[] gradient) {
    instance.budget.spend(cost(instance, lagrangian, assets.length));
    double[] slopes = Vectors.dots(columns, Arrays.copyOf(prices, lagrangian.turnover));
    double value = lagrangian.base(prices);
    for (int row = 0; row < lagrangian.budget; row++) {
      gradient[row] = -2 * prices[row];
    }
    for (int a = 0; a < assets.length; a++) {
      value += softMinimum(a, slopes[a] + instance.objective.linear[assets[a]], prices, gradient);
      if (meanWeights[a] > 0) {
        Vectors.add(gradient, meanWeights[a], columns[a]);
      }
    }
    return value;
  }

  private double softMinimum(int position, double slope, double[] prices, double[] gradient) {
    int asset = assets[position];
    double least = Double.POSITIVE_INFINITY;
    for (int s = 0; s < terms.length; s++) {
      Stance stance = Choices.STANCES[s];
      terms[s] = Double.POSITIVE_INFINITY;
      if (choices.allows(asset, stance)) {
        weights[s] = lagrangian.bestWeight(choices, asset, stance, slope, prices);
        terms[s] =
            lagrangian.term(asset, stance, weights[s], slope, prices)
                + prices[lagrangian.holdings] * stance.holdings();
        least = terms[s] < least ? terms[s] : least;
      }
    }
    double total = 0;
    for (int s = 0; s < terms.length; s++) {
      double excess = (terms[s] - least) / temperature;
      terms[s] = excess == 0 ? 1 : excess < NEGLIGIBLE ? Math.exp(-excess) : 0;
      total += terms[s];
    }
    meanWeights[position] = 0;
    heldShares[position] = 0;
    for (int s = 0; s < terms.length; s++) {
      if (terms[s] > 0) {
        Stance stance = Choices.STANCES[s];
        double share = terms[s] / total;
        meanWeights[position] += share * weights[s];
        heldShares[position] += share * stance.holdings();
        gradient[lagrangian.turnover] += share * Math.max(0, weights[s] - instance.holdings[asset]);
        gradient[lagrangian.trades] += share * stance.trades(instance, asset);
      }
    }
    gradient[lagrangian.holdings] += heldShares[position];
    gradient[lagrangian.newcomers] += heldShares[position] * instance.newness(asset);
    return total == 1 ? least : least - temperature * Math.log(total);
  }

  /** Rough second derivatives at some prices, negated. */
  double[] curvatures(double[] prices) {
    value(prices, new double[prices.length]);
    double[] curvatures = new double[prices.length];
    double ties = 0.25;
    for (int a = 0; a < assets.length; a++) {
      double held = heldShares[a];
      if (held > 0) {
        double diagonal = Math.max(1e-6, instance.objective.diagonal[assets[a]]);
        double response =
            held / (2 * diagonal) + meanWeights[a] * meanWeights[a] * (1 / held - 1) / temperature;
        for (int j = 0; j < lagrangian.turnover; j++) {
          curvatures[j] += response * columns[a][j] * columns[a][j];
        }
        ties += held * (1 - held);
      }
    }
    curvatures[lagrangian.turnover] = curvatures[lagrangian.budget];
    Arrays.setAll(curvatures, j -> curvatures[j] + 2);
    Arrays.fill(curvatures, lagrangian.holdings, curvatures.length, ties / temperature);
    return curvatures;
  }
}
