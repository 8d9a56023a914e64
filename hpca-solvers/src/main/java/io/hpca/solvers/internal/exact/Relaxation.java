package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.MoveRanking;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Stance;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.TrialPortfolio.Mode;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The convex problem in which each weight may lie anywhere from the floor to the ceiling of its
 * choices, and nothing is counted. It is solved on a working set that takes in the assets that
 * price out, so its cost follows the size of the answer and not of the universe.
 */
final class Relaxation {
  private static final int MOST_ROUNDS = 500;
  private static final int LEAST_BATCH = 6;
  private static final int LARGE_WORKING_SET = 200;

  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final Incumbent incumbent;

  /** Beyond this size the candidate is returned as it is, and {@link DualBound} allows for that. */
  private final int largestSupport;

  Relaxation(ScaledProblem instance, WeightSolver weights, Incumbent incumbent) {
    this.instance = instance;
    this.weights = weights;
    this.incumbent = incumbent;
    largestSupport = Math.max(LARGE_WORKING_SET, 2 * instance.k);
  }

  /** A rough forecast of the work of the first solve. */
  double firstCost() {
    int rank = instance.objective.hasDiagonal ? largestSupport : instance.objective.rowCount;
    double size = Math.min(instance.assets, 1.5 * Math.min(rank, largestSupport));
    return 20 * size * size * size;
  }

  /** Offers the best weights with each asset in one stance, if the choices allow them all. */
  void solveWithin(IntFunction<Stance> stances, Choices choices) {
    instance.budget.spend(4L * instance.assets);
    Choices fixed = choices.after(null);
    for (int asset = 0; asset < instance.assets; asset++) {
      fixed.restrict(asset, stances.apply(asset).bit());
      if (fixed.of(asset) == 0) {
        return;
      }
    }
    solveOn(
        IntStream.range(0, instance.assets).filter(fixed::mayHold).toArray(), fixed, Mode.STRICT);
  }

  /** The optimum, or null if there is none or the weight solver stalled. */
  @Nullable TrialPortfolio solve(Choices choices, int[] hint) {
    int[] forced = IntStream.range(0, instance.assets).filter(choices::mustHold).toArray();
    int[] working = withOpen(forced, hint, choices);
    TrialPortfolio last = null;
    for (int round = 0; last == null || round < MOST_ROUNDS; round++) {
      TrialPortfolio candidate = solveOn(working, choices, Mode.STRICT);
      if (candidate == null) {
        candidate = last == null ? solveOn(working, choices, Mode.VIOLATION) : null;
        if (candidate == null) {
          return last;
        }
      }
      boolean isFeasible = candidate.isFeasible();
      int[] entering = entering(choices, candidate, working);
      if (entering.length == 0 || (isFeasible && candidate.support().length > largestSupport)) {
        return isFeasible ? candidate : null;
      }
      // Assets leave only after real progress, so the working set cannot cycle.
      if (isFeasible && (last == null || candidate.value() < last.value() - 1e-14)) {
        working = withOpen(forced, candidate.support(), choices);
      }
      working = withOpen(working, entering, choices);
      last = isFeasible ? candidate : null;
    }
    return last;
  }

  private static int[] withOpen(int[] assets, int[] more, Choices choices) {
    IntStream open = Arrays.stream(more).filter(asset -> choices.isSplitBy(asset, Choices.OUT));
    return IntStream.concat(Arrays.stream(assets), open).toArray();
  }

  private @Nullable TrialPortfolio solveOn(int[] assets, Choices choices, Mode mode) {
    double[] floors = Arrays.stream(assets).mapToDouble(choices::floor).toArray();
    double[] ceilings = Arrays.stream(assets).mapToDouble(choices::ceiling).toArray();
    TrialPortfolio candidate = weights.solve(assets, floors, ceilings, mode);
    if (candidate != null) {
      incumbent.offer(candidate);
    }
    return candidate;
  }

  private int[] entering(Choices choices, TrialPortfolio candidate, int[] working) {
    instance.budget.spend(8L * instance.assets + 1000);
    double[] slopes = candidate.slopes(instance);
    boolean[] isWorking = instance.mask(working);
    double noise = candidate.isFeasible() ? 1e-13 : 1e-9 * Math.sqrt(candidate.value());
    var list = new MoveRanking(Math.max(LEAST_BATCH, candidate.support().length / 2));
    for (int asset = 0; asset < instance.assets; asset++) {
      double price = candidate.entryPrice(instance, slopes, asset);
      if (price < -noise && choices.mayHold(asset) && !isWorking[asset]) {
        list.offer(price, MoveRanking.NONE, asset);
      }
    }
    return IntStream.range(0, list.size()).map(list::in).toArray();
  }
}
