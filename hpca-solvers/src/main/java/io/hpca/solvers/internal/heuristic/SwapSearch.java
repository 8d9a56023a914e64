package io.hpca.solvers.internal.heuristic;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.Candidate;
import io.hpca.solvers.internal.qp.Candidate.Mode;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Shortlist;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Local search over the choice of assets: add while there is room, then swap, and when no move
 * helps, kick the portfolio at random and descend again. From an infeasible choice the same moves
 * reduce the violation.
 */
public final class SwapSearch {
  private static final int[] NO_ASSETS = {};
  private static final int ADDITIONS_TRIED = 8;
  private static final int HOLDINGS_FOR_EACH_ADDITION = 12;
  private static final int LARGEST_KICK = 4;
  private static final int KICKS_BEFORE_A_FRESH_START = 60;

  /** The walk accepts a local optimum that is worse by about this share. */
  private static final double TEMPERATURE = 0.02;

  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final Incumbent incumbent;
  private final Tableau tableau;
  private final SplittableRandom random;
  private @Nullable Candidate current;
  private @Nullable Candidate bestOfWalk;
  private int fruitlessKicks;

  public SwapSearch(ScaledProblem instance, WeightSolver weights, Incumbent incumbent, long seed) {
    this.instance = instance;
    this.weights = weights;
    this.incumbent = incumbent;
    tableau = new Tableau(instance);
    random = new SplittableRandom(seed);
  }

  /**
   * Descends from the required assets and the heaviest of the start; greedily if there are none.
   */
  public void descendFrom(double[] start) {
    IntStream heaviest =
        IntStream.range(0, instance.assets)
            .filter(asset -> start[asset] > 0 && !instance.isRequired[asset])
            .boxed()
            .sorted(Comparator.comparingDouble(asset -> -start[asset]))
            .mapToInt(Integer::intValue);
    startWalk(
        IntStream.concat(Arrays.stream(instance.required), heaviest).limit(instance.k).toArray());
  }

  /** Reaches one more local optimum. */
  public void restart() {
    Candidate from = current;
    Candidate record = bestOfWalk;
    if (from == null || record == null || fruitlessKicks++ >= KICKS_BEFORE_A_FRESH_START) {
      startWalk(withRandomAssets(instance.required, NO_ASSETS, Math.min(instance.k, LARGEST_KICK)));
      return;
    }
    Candidate reached = kick(from);
    if (reached == null) {
      return;
    }
    if (reached.beats(record)) {
      bestOfWalk = reached;
      fruitlessKicks = 0;
    }
    double allowance = -TEMPERATURE * StrictMath.log(1 - random.nextDouble());
    if (reached.beats(from)
        || (reached.isFeasible() == from.isFeasible()
            && reached.score() < from.score() + allowance * Math.abs(from.score()))) {
      current = reached;
    }
  }

  private void startWalk(int[] assets) {
    Candidate start = weights.solveOrApproach(assets);
    current = start == null ? null : descend(start, NO_ASSETS);
    bestOfWalk = current;
    fruitlessKicks = 0;
  }

  /** Replaces a few holdings, and bars them from the first descent, which would buy them back. */
  private @Nullable Candidate kick(Candidate from) {
    int[] assets = from.support();
    int[] banned = NO_ASSETS;
    for (int draws = 1 + random.nextInt(LARGEST_KICK); draws > 0 && assets.length > 0; draws--) {
      int asset = assets[random.nextInt(assets.length)];
      if (!instance.isRequired[asset]) {
        assets = Vectors.exchange(assets, asset, Shortlist.NONE);
        banned = Vectors.exchange(banned, Shortlist.NONE, asset);
      }
    }
    int arrivals = random.nextInt(banned.length + 2);
    Candidate start = weights.solveOrApproach(withRandomAssets(assets, banned, arrivals));
    return start == null ? null : descend(descend(start, banned), NO_ASSETS);
  }

  private int[] withRandomAssets(int[] assets, int[] banned, int draws) {
    boolean[] taken = instance.mask(assets);
    for (int asset : banned) {
      taken[asset] = true;
    }
    int[] result = assets;
    for (int draw = 0; draw < draws && result.length < instance.k; draw++) {
      int asset = random.nextInt(instance.assets);
      if (!taken[asset]) {
        taken[asset] = true;
        result = Vectors.exchange(result, Shortlist.NONE, asset);
      }
    }
    return result;
  }

  private Candidate descend(Candidate start, int[] banned) {
    Candidate point = start;
    while (true) {
      incumbent.offer(point);
      var neighbourhood = new Neighbourhood(instance, tableau, point, banned);
      Candidate next = point.support().length < instance.k ? grow(point, neighbourhood) : null;
      if (next == null) {
        next = firstImprovement(point, neighbourhood.exchanges());
      }
      if (next == null) {
        return point;
      }
      point = next;
    }
  }

  /** A large portfolio grows by several assets at a time, since each solve costs its size cubed. */
  private @Nullable Candidate grow(Candidate point, Neighbourhood neighbourhood) {
    int size = point.support().length;
    int batch = Math.min((instance.k - size) / 2, size / HOLDINGS_FOR_EACH_ADDITION);
    Shortlist additions = neighbourhood.additions(Math.max(batch, ADDITIONS_TRIED));
    if (batch > 1 && additions.size() >= batch) {
      int[] assets = Arrays.copyOf(point.support(), size + batch);
      for (int rank = 0; rank < batch; rank++) {
        assets[size + rank] = additions.in(rank);
      }
      Candidate grown = ifBetter(point, assets);
      if (grown != null) {
        return grown;
      }
    }
    return firstImprovement(point, additions);
  }

  private @Nullable Candidate firstImprovement(Candidate point, Shortlist moves) {
    for (int rank = 0; rank < moves.size(); rank++) {
      weights.startFrom(point);
      Candidate next =
          ifBetter(point, Vectors.exchange(point.support(), moves.out(rank), moves.in(rank)));
      if (next != null) {
        return next;
      }
    }
    return null;
  }

  private @Nullable Candidate ifBetter(Candidate point, int[] assets) {
    weights.startFrom(point);
    Candidate next =
        point.isFeasible() ? weights.solve(assets, Mode.STRICT) : weights.solveOrApproach(assets);
    return next != null && next.beats(point) ? next : null;
  }
}
