package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Stance;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * A split of one asset's stances in two. Under a limit on a count, the heaviest use goes first:
 * denying it raises the bound most, and granting it uses up a place.
 *
 * @param stances those of the more promising side
 */
record Branch(int asset, int stances) {
  /** A split that moves the convex relaxation away from a rule that its optimum breaks. */
  static Optional<Branch> of(ScaledProblem instance, Choices choices, TrialPortfolio relaxed) {
    double[] weights = relaxed.dense(instance.assets);
    Optional<Branch> holding = largest(instance, choices, i -> weights[i], i -> ~Choices.OUT);
    IntToDoubleFunction trade = i -> Math.abs(weights[i] - instance.holdings[i]);
    if (instance.hasTradeRules && instance.trades(relaxed) > instance.maxTrades) {
      return largest(instance, choices, trade, i -> ~choices.untraded(i));
    }
    if (relaxed.support().length > instance.k) {
      return holding;
    }
    return largest(
            instance,
            choices,
            i -> isTooSmall(instance, i, weights[i]) ? weights[i] : 0,
            i -> above(choices, i, weights[i]))
        .or(() -> holding);
  }

  /** A split on a holding or a trade that the bound pays a price for. */
  static Optional<Branch> of(
      ScaledProblem instance, Lagrangian lagrangian, Choices choices, DualBound bound) {
    double[] prices = bound.prices;
    double[] diagonal = instance.objective.diagonal;
    if (prices[lagrangian.trades] > prices[lagrangian.holdings]) {
      return largest(
          instance,
          choices,
          i -> Math.sqrt(diagonal[i]) * Math.abs(bound.weight(i) - instance.holdings[i]),
          i -> ~choices.untraded(i));
    }
    return prices[lagrangian.holdings] + prices[lagrangian.newcomers] > 0
        ? largest(
            instance, choices, i -> bound.weight(i) > 0 ? bound.gain(i) : 0, i -> ~Choices.OUT)
        : Optional.empty();
  }

  private static boolean isTooSmall(ScaledProblem instance, int asset, double weight) {
    return weight < instance.min[asset] - WeightSolver.TOLERANCE
        || instance.isSmallTrade(asset, weight);
  }

  private static int above(Choices choices, int asset, double weight) {
    int stances = 0;
    for (Stance stance : Choices.STANCES) {
      stances |= choices.floor(asset, stance) > weight ? stance.bit() : 0;
    }
    return stances;
  }

  private static Optional<Branch> largest(
      ScaledProblem instance, Choices choices, IntToDoubleFunction size, IntUnaryOperator side) {
    int best = -1;
    double largest = 0;
    for (int asset = 0; asset < instance.assets; asset++) {
      double own = size.applyAsDouble(asset);
      if (own > largest && choices.isSplitBy(asset, side.applyAsInt(asset))) {
        largest = own;
        best = asset;
      }
    }
    return best < 0 ? Optional.empty() : Optional.of(new Branch(best, side.applyAsInt(best)));
  }
}
