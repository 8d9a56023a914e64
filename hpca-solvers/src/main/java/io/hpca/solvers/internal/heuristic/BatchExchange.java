package io.hpca.solvers.internal.heuristic;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.MoveRanking;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;

/**
 * The coarse descent of a large portfolio, in which any two moves hardly affect each other. Each
 * pass prices every asset once, and then buys the most promising and sells the least useful in one
 * solve. A batch that fails is halved.
 */
final class BatchExchange {
  private static final int HOLDINGS_FOR_EACH_MOVE = 6;

  // Shares of unhedged risk. Hopeful estimates miss few moves; wary ones go on where those fail.
  private static final double HOPEFUL = 0.1;
  private static final double WARY = 0.35;

  /** The wary estimates find little that is left, so they start with small batches. */
  private static final int FIRST_WARY_BATCH = 4;

  /** Moves that promise less than this share of a leading swap's gain tend to spoil its batch. */
  private static final double LEAST_PROMISE = 0.6;

  private final ScaledProblem instance;
  private final SupportTrials trials;

  BatchExchange(ScaledProblem instance, SupportTrials trials) {
    this.instance = instance;
    this.trials = trials;
  }

  TrialPortfolio descend(TrialPortfolio start) {
    return descend(descend(start, HOPEFUL, instance.k), WARY, FIRST_WARY_BATCH);
  }

  private TrialPortfolio descend(TrialPortfolio start, double unhedged, int firstLimit) {
    TrialPortfolio current = start;
    int limit = firstLimit;
    while (limit > 0 && trials.mayContinueFrom(current)) {
      int size = current.support().length;
      limit = Math.min(limit, 1 + size / HOLDINGS_FOR_EACH_MOVE);
      var batch = new Batch(current, unhedged, limit);
      TrialPortfolio next = null;
      for (limit = batch.moves; limit > 0; limit /= 2) {
        next = trials.ifBetter(current, batch.support(limit));
        if (next != null) {
          break;
        }
      }
      current = next == null ? current : next;
      // A size that has just failed would most likely fail again.
      limit *= limit == batch.moves ? 2 : 1;
    }
    return current;
  }

  /** The purchases, sales and swaps that promise a gain, the most promising first. */
  private final class Batch {
    private final int[] support;
    private final int[] outs;
    private final int[] ins;
    private int moves;

    Batch(TrialPortfolio from, double unhedged, int limit) {
      support = from.support();
      outs = new int[limit];
      ins = new int[limit];
      instance.budget.spend(12L * instance.assets);
      var estimates = new MoveEstimates(instance, from, unhedged);
      int newcomers = instance.newcomers(support);
      double hurdle = newcomers >= instance.freeSlots ? instance.swapCost : 0;
      var purchases = new MoveRanking(limit);
      var sales = new MoveRanking(limit);
      for (int asset = 0; asset < instance.assets; asset++) {
        double charge = hurdle * instance.newness(asset);
        if (estimates.weights[asset] == 0 && instance.max[asset] > 0) {
          purchases.offer(estimates.purchase(asset) + charge, MoveRanking.NONE, asset);
        } else if (estimates.weights[asset] > 0 && !instance.isRequired[asset]) {
          sales.offer(estimates.change(asset, 0) - charge, asset, MoveRanking.NONE);
        }
      }
      pair(estimates, purchases, sales, newcomers);
    }

    private void pair(
        MoveEstimates estimates, MoveRanking purchases, MoveRanking sales, int bought) {
      int newcomers = bought;
      int room = instance.k - support.length;
      int purchase = 0;
      int sale = 0;
      double worthMaking = 0;
      while (moves < outs.length) {
        int in = purchase < purchases.size() ? purchases.in(purchase) : MoveRanking.NONE;
        int out = sale < sales.size() ? sales.out(sale) : MoveRanking.NONE;
        if (room > 0 && change(estimates, MoveRanking.NONE, in, newcomers) < 0) {
          out = MoveRanking.NONE;
        } else if (change(estimates, out, MoveRanking.NONE, newcomers)
            <= change(estimates, out, in, newcomers)) {
          in = MoveRanking.NONE;
        }
        room += (out == MoveRanking.NONE ? 0 : 1) - (in == MoveRanking.NONE ? 0 : 1);
        double change = change(estimates, out, in, newcomers);
        if (room < 0 || !(change < worthMaking)) {
          return;
        }
        if (moves == 0 && out != MoveRanking.NONE && in != MoveRanking.NONE) {
          worthMaking = LEAST_PROMISE * change;
        }
        newcomers += newness(in) - newness(out);
        purchase += in == MoveRanking.NONE ? 0 : 1;
        sale += out == MoveRanking.NONE ? 0 : 1;
        outs[moves] = out;
        ins[moves++] = in;
      }
    }

    private double change(MoveEstimates estimates, int out, int in, int newcomers) {
      return (out == MoveRanking.NONE ? 0 : estimates.change(out, 0))
          + (in == MoveRanking.NONE ? 0 : estimates.purchase(in))
          + instance.charge(newcomers + newness(in) - newness(out))
          - instance.charge(newcomers);
    }

    private int newness(int asset) {
      return asset == MoveRanking.NONE ? 0 : instance.newness(asset);
    }

    /** The support after the first moves. */
    int[] support(int count) {
      int[] assets = support;
      for (int move = 0; move < count; move++) {
        assets = Vectors.exchange(assets, outs[move], ins[move]);
      }
      return assets;
    }
  }
}
