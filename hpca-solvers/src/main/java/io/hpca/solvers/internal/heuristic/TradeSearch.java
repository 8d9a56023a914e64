package io.hpca.solvers.internal.heuristic;

import io.hpca.solvers.internal.heuristic.TradeMoves.Move;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Stance;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Local search under a minimum trade or a limit on trades, over each asset's {@link Stance}. */
final class TradeSearch implements Descent {
  private static final List<Stance> STANCES = List.of(Stance.values());
  private static final int PLANS_TRIED = 24;
  private static final int LARGEST_KICK = 3;

  private final ScaledProblem instance;
  private final SupportTrials trials;

  TradeSearch(ScaledProblem instance, SupportTrials trials) {
    this.instance = instance;
    this.trials = trials;
  }

  /** Takes a start that is within the rules on trades. */
  @Override
  public TrialPortfolio descend(TrialPortfolio start) {
    TrialPortfolio current = start;
    while (trials.mayContinueFrom(current)) {
      var moves = new TradeMoves(instance, current);
      TrialPortfolio next = null;
      for (List<Move> plan : moves.plans(PLANS_TRIED)) {
        next = apply(current, moves, plan, true);
        if (next != null) {
          break;
        }
      }
      if (next == null) {
        break;
      }
      current = next;
    }
    return current;
  }

  @Override
  public @Nullable TrialPortfolio kick(TrialPortfolio from, SplittableRandom random) {
    var moves = new TradeMoves(instance, from);
    List<Move> seed = new ArrayList<>();
    int[] support = from.support();
    for (int wanted = 1 + random.nextInt(LARGEST_KICK), draws = 30; draws > 0; draws--) {
      int asset =
          support.length > 0 && random.nextBoolean()
              ? support[random.nextInt(support.length)]
              : random.nextInt(instance.assets);
      Stance stance = STANCES.get(random.nextInt(STANCES.size()));
      if (seed.size() < wanted
          && stance != moves.stanceOf(asset)
          && stance.isOpenTo(instance, asset)
          && !TradeMoves.touches(seed, asset)) {
        seed.add(moves.move(asset, stance));
      }
    }
    TrialPortfolio start = apply(from, moves, moves.completed(seed), false);
    return start == null ? null : descend(start);
  }

  private @Nullable TrialPortfolio apply(
      TrialPortfolio from, TradeMoves moves, List<Move> plan, boolean mustImprove) {
    instance.budget.spend(60L * from.support().length);
    Map<Integer, Stance> stances = new LinkedHashMap<>();
    Arrays.stream(from.support()).forEach(asset -> stances.put(asset, moves.stanceOf(asset)));
    plan.forEach(move -> stances.put(move.asset(), move.stance()));
    stances.values().removeIf(stance -> stance == Stance.OUT);
    int[] assets = new int[stances.size()];
    double[] floors = new double[assets.length];
    double[] ceilings = new double[assets.length];
    int a = 0;
    for (Map.Entry<Integer, Stance> entry : stances.entrySet()) {
      int asset = entry.getKey();
      Stance stance = entry.getValue();
      // With no minimum, a trade may go either way.
      boolean isOpen = instance.minTrade == 0 && stance != Stance.KEEP;
      floors[a] = isOpen ? instance.min[asset] : stance.floor(instance, asset);
      ceilings[a] = isOpen ? instance.max[asset] : stance.ceiling(instance, asset);
      assets[a++] = asset;
    }
    return mustImprove
        ? trials.ifBetter(from, assets, floors, ceilings)
        : trials.solveNear(from, assets, floors, ceilings);
  }
}
