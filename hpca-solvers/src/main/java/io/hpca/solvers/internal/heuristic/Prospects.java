package io.hpca.solvers.internal.heuristic;

import io.hpca.solvers.internal.qp.MoveRanking;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import java.util.stream.IntStream;

/** Chooses, from one pricing of the market, the assets that are worth a closer look. */
final class Prospects {
  /** A swap search weighs each holding against each prospect. */
  private static final int PAIRS = 40_000;

  private static final int FEWEST = 150;

  private final ScaledProblem instance;
  private final TrialPortfolio candidate;
  private final MoveEstimates estimates;

  Prospects(ScaledProblem instance, TrialPortfolio candidate) {
    this.instance = instance;
    this.candidate = candidate;
    instance.budget.spend(30L * instance.assets);
    estimates = new MoveEstimates(instance, candidate, MoveEstimates.UNHEDGED);
  }

  /** How many prospects a working universe takes. */
  static int count(ScaledProblem instance) {
    return Math.max(FEWEST, PAIRS / instance.k);
  }

  /** The holdings and the most promising assets. */
  int[] broad() {
    return universe(best(new double[] {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY}));
  }

  /**
   * The same without the assets that, by the lower bound, gain nothing in any one purchase or swap;
   * empty if that leaves no move at all.
   */
  int[] narrow() {
    if (!candidate.isFeasible()) {
      return broad();
    }
    double[] entryCosts = {entryCost(0), entryCost(1)};
    MoveRanking best = best(entryCosts);
    return best.size() == 0 && entryCosts[0] >= 0 ? new int[0] : universe(best);
  }

  /** A lower bound on what it costs to make room for an asset of this newness. */
  private double entryCost(int newness) {
    MoveEstimates bounds = estimates.lowerBounds();
    int newcomers = instance.newcomers(candidate.support());
    boolean hasRoom = candidate.support().length < instance.k;
    double least = hasRoom ? instance.charge(newcomers + newness) : Double.POSITIVE_INFINITY;
    for (int asset : candidate.support()) {
      if (!instance.isRequired[asset]) {
        double charge = instance.charge(newcomers + newness - instance.newness(asset));
        least = Math.min(least, bounds.change(asset, 0) + charge);
      }
    }
    return least - instance.charge(newcomers);
  }

  private MoveRanking best(double[] entryCosts) {
    MoveEstimates bounds = estimates.lowerBounds();
    var best = new MoveRanking(count(instance));
    for (int asset = 0; asset < instance.assets; asset++) {
      if (estimates.weights[asset] == 0
          && instance.max[asset] > 0
          && bounds.purchase(asset) + entryCosts[instance.newness(asset)] < 0) {
        // Assets that would not be bought at all are ranked by how far they are from it.
        best.offer(
            estimates.purchase(asset) + 1e-9 * estimates.slope(asset), MoveRanking.NONE, asset);
      }
    }
    return best;
  }

  private int[] universe(MoveRanking best) {
    boolean[] isKept = instance.mask(IntStream.range(0, best.size()).map(best::in).toArray());
    return IntStream.range(0, instance.assets)
        .filter(
            asset ->
                isKept[asset]
                    || estimates.weights[asset] > 0
                    || instance.holdings[asset] > 0
                    || instance.isRequired[asset])
        .toArray();
  }
}
