package io.hpca.solvers.internal.heuristic;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Stance;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Brings weights that ignore the rules on trades within them. Each round settles the clearer half
 * of the offending trades, and solves again so that the others can make up for it.
 */
final class TradeRounding {
  private final ScaledProblem instance;
  private final SupportTrials trials;
  private final int[] assets;
  private final double[] floors;
  private final double[] ceilings;
  private TrialPortfolio current;
  private double[] weights;

  TradeRounding(ScaledProblem instance, SupportTrials trials, TrialPortfolio relaxed) {
    this.instance = instance;
    this.trials = trials;
    current = relaxed;
    assets = relaxed.support();
    weights = relaxed.weights();
    floors = Vectors.select(instance.min, assets);
    ceilings = Vectors.select(instance.max, assets);
  }

  /** A candidate within the rules on trades, which may break others; null if none was found. */
  @Nullable TrialPortfolio run() {
    while (!instance.admits(current)) {
      instance.budget.spend(100L * assets.length + instance.assets);
      int excess = instance.trades(current) - instance.maxTrades;
      boolean changed = excess > 0 ? cancelSmallest((excess + 1) / 2) : settleSmallTrades();
      TrialPortfolio next = changed ? trials.solveNear(current, assets, floors, ceilings) : null;
      if (next == null) {
        return null;
      }
      current = next;
      weights = Vectors.select(next.dense(instance.assets), assets);
    }
    return current;
  }

  private boolean cancelSmallest(int count) {
    List<Integer> smallest =
        IntStream.range(0, assets.length)
            .filter(a -> size(a) > 0 && untraded(a).isOpenTo(instance, assets[a]))
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    a -> size(a) * size(a) * instance.objective.ownCurvatures[assets[a]]))
            .limit(count)
            .toList();
    smallest.forEach(a -> settle(a, untraded(a)));
    return !smallest.isEmpty();
  }

  private boolean settleSmallTrades() {
    double half = instance.minTrade / 2;
    List<Integer> small =
        IntStream.range(0, assets.length)
            .filter(a -> weights[a] > 0 && instance.isSmallTrade(assets[a], weights[a]))
            .boxed()
            .sorted(Comparator.comparingDouble(a -> -Math.abs(size(a) - half)))
            .toList();
    for (int a : small.subList(0, (small.size() + 1) / 2)) {
      Stance traded = Stance.of(instance, assets[a], weights[a]);
      Stance first = size(a) < half ? Stance.KEEP : traded;
      Stance chosen =
          List.of(first, Stance.KEEP, traded, Stance.OUT, Stance.BUY, Stance.SELL).stream()
              .filter(stance -> stance.isOpenTo(instance, assets[a]))
              .findFirst()
              .orElse(null);
      if (chosen == null) {
        return false;
      }
      settle(a, chosen);
    }
    return !small.isEmpty();
  }

  private double size(int position) {
    return Math.abs(weights[position] - instance.holdings[assets[position]]);
  }

  private Stance untraded(int position) {
    return instance.holdings[assets[position]] > 0 ? Stance.KEEP : Stance.OUT;
  }

  private void settle(int position, Stance stance) {
    floors[position] = stance.floor(instance, assets[position]);
    ceilings[position] = stance.ceiling(instance, assets[position]);
  }
}
