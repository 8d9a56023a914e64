package io.hpca.solvers.internal.heuristic;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.MoveRanking;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Local search over the choice of assets: add while there is room, then swap and sell. */
final class SwapSearch implements Descent {
  static final int LARGEST_KICK = 4;

  private static final int[] NO_ASSETS = {};
  private static final int ADDITIONS_TRIED = 8;
  private static final int MOST_LONG_SHOTS = 4;

  private final ScaledProblem instance;
  private final SupportTrials trials;
  private final Tableau tableau;

  SwapSearch(ScaledProblem instance, SupportTrials trials) {
    this.instance = instance;
    this.trials = trials;
    tableau = new Tableau(instance);
  }

  @Override
  public TrialPortfolio descend(TrialPortfolio start) {
    return descend(start, NO_ASSETS);
  }

  /** Replaces a few holdings, and bars them from the first descent, which would buy them back. */
  @Override
  public @Nullable TrialPortfolio kick(TrialPortfolio from, SplittableRandom random) {
    int[] assets = from.support();
    int[] banned = NO_ASSETS;
    for (int draws = 1 + random.nextInt(LARGEST_KICK); draws > 0 && assets.length > 0; draws--) {
      int asset = assets[random.nextInt(assets.length)];
      if (!instance.isRequired[asset]) {
        assets = Vectors.exchange(assets, asset, MoveRanking.NONE);
        banned = Vectors.exchange(banned, MoveRanking.NONE, asset);
      }
    }
    int arrivals = random.nextInt(banned.length + 2);
    TrialPortfolio start =
        trials.solve(withRandomAssets(instance, assets, banned, arrivals, random));
    return start == null ? null : descend(descend(start, banned), NO_ASSETS);
  }

  static int[] withRandomAssets(
      ScaledProblem instance, int[] assets, int[] banned, int draws, SplittableRandom random) {
    boolean[] taken = instance.mask(assets);
    for (int asset : banned) {
      taken[asset] = true;
    }
    int[] result = assets;
    for (int draw = 0; draw < draws && result.length < instance.k; draw++) {
      int asset = random.nextInt(instance.assets);
      if (!taken[asset]) {
        taken[asset] = true;
        result = Vectors.exchange(result, MoveRanking.NONE, asset);
      }
    }
    return result;
  }

  private TrialPortfolio descend(TrialPortfolio start, int[] banned) {
    TrialPortfolio current = start;
    while (trials.mayContinueFrom(current)) {
      var neighbourhood = new Neighbourhood(instance, tableau, current, banned);
      TrialPortfolio next = current;
      if (current.support().length < instance.k) {
        next = improve(current, neighbourhood.additions(ADDITIONS_TRIED));
      }
      if (!next.beats(current)) {
        next = improve(current, neighbourhood.exchanges());
      }
      if (!next.beats(current)) {
        break;
      }
      current = next;
    }
    return current;
  }

  /**
   * Makes the first move that helps. In a large portfolio with a diagonal the ranking outlasts one
   * move, so it goes on down the list until a move fails.
   */
  private TrialPortfolio improve(TrialPortfolio start, MoveRanking moves) {
    TrialPortfolio current = start;
    boolean[] isHeld = instance.mask(start.support());
    boolean hasMoved = false;
    int failures = 0;
    for (int rank = 0; rank < moves.size(); rank++) {
      int out = moves.out(rank);
      int in = moves.in(rank);
      boolean canSell =
          out == MoveRanking.NONE ? current.support().length < instance.k : isHeld[out];
      if (!canSell || (in != MoveRanking.NONE && isHeld[in])) {
        continue;
      }
      TrialPortfolio next = trials.ifBetter(current, Vectors.exchange(current.support(), out, in));
      if (next != null) {
        if (next.support().length < LocalSearch.LARGE_PORTFOLIO
            || !instance.objective.hasDiagonal) {
          return next;
        }
        current = next;
        isHeld = instance.mask(next.support());
        hasMoved = true;
        failures = 0;
      } else if (hasMoved && !instance.isConstrained) {
        break;
      } else if (isLongShot(current, moves.estimate(rank)) && ++failures == MOST_LONG_SHOTS) {
        break;
      }
    }
    return current;
  }

  /**
   * Such a move is listed since no bound rules it out, and in a diversified portfolio rarely helps.
   */
  private boolean isLongShot(TrialPortfolio from, double estimate) {
    return estimate >= 0 && from.isFeasible() && instance.isDiversified();
  }
}
