package io.hpca.solvers.internal.heuristic;

import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds good portfolios, with no proof. A descent goes from coarse to fine: batches of moves, then
 * single swaps, then the rules on trades. Restarts walk on from one local optimum to the next.
 */
public final class LocalSearch {
  /** From this many holdings on, moves are made several at a time. */
  static final int LARGE_PORTFOLIO = 30;

  /** Up to this many pairs of a holding and an asset, a descent sees the whole market. */
  private static final int FEW_PAIRS = 15_000;

  private static final int KICKS_BEFORE_A_FRESH_START = 60;
  private static final int KICKS_IN_ONE_UNIVERSE = 20;

  /** The walk accepts a local optimum that is worse by about this share of a holding's part. */
  private static final double TEMPERATURE = 0.2;

  private final ScaledProblem instance;
  private final Incumbent incumbent;
  private final SupportTrials trials;
  private final SwapSearch swaps;
  private final SplittableRandom random;
  private @Nullable TrialPortfolio current;
  private @Nullable TrialPortfolio bestOfWalk;
  private @Nullable Descent walk;
  private int kicks;
  private int fruitlessKicks;

  public LocalSearch(ScaledProblem instance, WeightSolver weights, Incumbent incumbent, long seed) {
    this.instance = instance;
    this.incumbent = incumbent;
    trials = new SupportTrials(instance, weights, incumbent::offer);
    swaps = new SwapSearch(instance, trials);
    random = new SplittableRandom(seed);
  }

  /** The required assets and the heaviest of the given weights, as near feasible as they get. */
  public @Nullable TrialPortfolio startAt(double[] weights) {
    IntStream heaviest =
        IntStream.range(0, instance.assets)
            .filter(asset -> weights[asset] > 0 && instance.max[asset] > 0)
            .filter(asset -> !instance.isRequired[asset])
            .boxed()
            .sorted(Comparator.comparingDouble(asset -> -weights[asset]))
            .mapToInt(Integer::intValue);
    int size = Math.max(instance.k, instance.required.length);
    return trials.solve(
        IntStream.concat(Arrays.stream(instance.required), heaviest).limit(size).toArray());
  }

  /** Descends to a local optimum, from which the restarts go on. */
  public void descendFrom(TrialPortfolio start) {
    trials.beginDescent();
    TrialPortfolio reached = descend(inBatches(start), Method.SWAPS);
    if (!instance.hasTradeRules) {
      walkFrom(reached);
      return;
    }
    TrialPortfolio rounded = withinTradeRules(reached);
    // The swaps know no limit on trades, and may have used up more than rounding can undo well.
    if (instance.trades(reached) > instance.maxTrades || rounded == null) {
      TrialPortfolio nearer = withinTradeRules(start);
      rounded = rounded == null || (nearer != null && nearer.beats(rounded)) ? nearer : rounded;
    }
    walkFrom(rounded);
  }

  /** Descends to a local optimum or, for a diversified portfolio, by batches to near one. */
  public void descendRoughlyFrom(TrialPortfolio start) {
    if (instance.isDiversified() && !instance.isConstrained) {
      inBatches(start);
    } else {
      descendFrom(start);
    }
  }

  /** Goes on from a portfolio that another search has found. */
  public void adopt(TrialPortfolio portfolio) {
    if (instance.hasTradeRules) {
      walkFrom(descend(portfolio, Method.TRADES));
    } else {
      descendFrom(portfolio);
    }
  }

  /** Whether the walk has reached a portfolio that meets the constraints. */
  public boolean hasPortfolio() {
    return bestOfWalk != null && bestOfWalk.isFeasible();
  }

  /** Whether the budget leaves enough for the tableau that a first restart has to build. */
  public boolean canRestart() {
    long size = current == null ? 0 : current.support().length;
    long assets = Math.min(instance.assets, size + Prospects.count(instance));
    return walk != null
        || instance.hasTradeRules
        || size * size * assets / 2 < instance.budget.left();
  }

  /** Reaches one more local optimum. */
  public void restart() {
    instance.budget.spend(1000);
    TrialPortfolio from = current;
    TrialPortfolio record = bestOfWalk;
    if (from == null || record == null || fruitlessKicks++ >= KICKS_BEFORE_A_FRESH_START) {
      startAfresh();
      return;
    }
    Descent descent = walk;
    if (descent == null || ++kicks % KICKS_IN_ONE_UNIVERSE == 0) {
      descent = around(from);
      walk = descent;
    }
    trials.beginDescent();
    TrialPortfolio reached = descent.kick(from, random);
    if (reached == null) {
      return;
    }
    if (reached.beats(record)) {
      bestOfWalk = reached;
      fruitlessKicks = 0;
    }
    double share = TEMPERATURE / Math.max(10, from.support().length);
    double allowance = -share * StrictMath.log(1 - random.nextDouble());
    if (reached.beats(from)
        || (reached.isFeasible() == from.isFeasible()
            && reached.score() < from.score() + allowance * Math.abs(from.score()))) {
      current = reached;
    }
  }

  private void startAfresh() {
    TrialPortfolio best = incumbent.best();
    if (best != null && instance.hasTradeRules && random.nextBoolean()) {
      walkFrom(best);
      return;
    }
    int[] assets =
        SwapSearch.withRandomAssets(
            instance, instance.required, new int[0], SwapSearch.LARGEST_KICK, random);
    TrialPortfolio start = trials.solve(assets);
    if (start != null) {
      descendFrom(start);
    }
  }

  private void walkFrom(@Nullable TrialPortfolio start) {
    current = start;
    bestOfWalk = start;
    walk = null;
    kicks = 0;
    fruitlessKicks = 0;
  }

  /** Without a diagonal, all risk is shared, and no move can be priced by itself. */
  private TrialPortfolio inBatches(TrialPortfolio start) {
    return instance.k < LARGE_PORTFOLIO || !instance.objective.hasDiagonal
        ? start
        : new BatchExchange(instance, trials).descend(start);
  }

  private @Nullable TrialPortfolio withinTradeRules(TrialPortfolio relaxed) {
    TrialPortfolio rounded = new TradeRounding(instance, trials, relaxed).run();
    trials.beginDescent();
    return rounded == null ? null : descend(rounded, Method.TRADES);
  }

  private TrialPortfolio descend(TrialPortfolio start, Method method) {
    if ((long) instance.k * instance.assets <= FEW_PAIRS) {
      return onTheWhole(method).descend(start);
    }
    TrialPortfolio reached = start;
    int[] seen = {};
    while (trials.mayContinueFrom(reached)) {
      var prospects = new Prospects(instance, reached);
      int[] kept = method == Method.SWAPS ? prospects.narrow() : prospects.broad();
      if (isMostOfTheMarket(kept.length)) {
        return onTheWhole(method).descend(reached);
      }
      boolean[] isSeen = instance.mask(seen);
      if (Arrays.stream(kept).allMatch(asset -> isSeen[asset])) {
        break;
      }
      TrialPortfolio next = among(kept, method).descend(reached);
      if (!next.beats(reached)) {
        break;
      }
      reached = next;
      seen = kept;
    }
    return reached;
  }

  private Descent around(TrialPortfolio centre) {
    Method method = instance.hasTradeRules ? Method.TRADES : Method.SWAPS;
    return isMostOfTheMarket(instance.k + Prospects.count(instance))
        ? onTheWhole(method)
        : among(new Prospects(instance, centre).broad(), method);
  }

  private boolean isMostOfTheMarket(int assets) {
    return 3L * assets > 2L * instance.assets;
  }

  private Descent onTheWhole(Method method) {
    return method == Method.SWAPS ? swaps : new TradeSearch(instance, trials);
  }

  private Descent among(int[] kept, Method method) {
    return new WorkingUniverse(
        instance,
        kept,
        method == Method.SWAPS ? SwapSearch::new : TradeSearch::new,
        incumbent::offer);
  }

  private enum Method {
    SWAPS,
    TRADES
  }
}
