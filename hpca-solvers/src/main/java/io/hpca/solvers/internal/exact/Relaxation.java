package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.qp.Candidate;
import io.hpca.solvers.internal.qp.Candidate.Mode;
import io.hpca.solvers.internal.qp.Incumbent;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Shortlist;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The convex problem in which the undecided assets are free of k and of their minimum weights. It
 * is solved on a working set that takes in the assets that price out, so its cost follows the size
 * of the answer and not of the universe.
 */
public final class Relaxation {
  private static final int MOST_ROUNDS = 500;
  private static final int LEAST_BATCH = 6;
  private static final int LARGE_WORKING_SET = 200;

  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final Incumbent incumbent;

  /** Beyond this size the point is returned as it is, and {@link DualBound} allows for that. */
  private final int largestSupport;

  public Relaxation(ScaledProblem instance, WeightSolver weights, Incumbent incumbent) {
    this.instance = instance;
    this.weights = weights;
    this.incumbent = incumbent;
    largestSupport = Math.max(LARGE_WORKING_SET, 2 * instance.k);
  }

  /** A rough forecast of the work of the first solve. */
  public double firstCost() {
    int rank = instance.objective.hasDiagonal ? largestSupport : instance.objective.rowCount;
    double size = Math.min(instance.assets, 1.5 * Math.min(rank, largestSupport));
    return 20 * size * size * size;
  }

  /** The optimum, or null if there is none or the weight solver stalled. */
  public @Nullable Candidate solve(Choices choices, int[] hint) {
    int[] working =
        IntStream.concat(Arrays.stream(choices.chosen), Arrays.stream(hint).filter(choices::isOpen))
            .toArray();
    Candidate last = null;
    for (int round = 0; last == null || round < MOST_ROUNDS; round++) {
      double[] floors = new double[working.length];
      for (int a = 0; a < working.length; a++) {
        floors[a] = choices.isChosen[working[a]] ? instance.min[working[a]] : 0;
      }
      Candidate point = weights.solve(working, floors, Mode.STRICT);
      if (point == null) {
        point = last == null ? weights.solve(working, floors, Mode.VIOLATION) : null;
        if (point == null) {
          return last;
        }
      }
      incumbent.offer(point);
      int[] entering = entering(choices, point, working);
      if (entering.length == 0 || (point.isFeasible() && point.support().length > largestSupport)) {
        return point.isFeasible() ? point : null;
      }
      // Assets leave only after real progress, so the working set cannot cycle.
      if (point.isFeasible() && (last == null || point.value() < last.value() - 1e-14)) {
        IntStream kept = Arrays.stream(point.support()).filter(choices::isOpen);
        working = IntStream.concat(Arrays.stream(choices.chosen), kept).toArray();
      }
      working = IntStream.concat(Arrays.stream(working), Arrays.stream(entering)).toArray();
      last = point.isFeasible() ? point : null;
    }
    return last;
  }

  private int[] entering(Choices choices, Candidate point, int[] working) {
    instance.budget.spend(8L * instance.assets + 1000);
    double[] slopes = point.slopes(instance);
    boolean[] isWorking = instance.mask(working);
    double noise = point.isFeasible() ? 1e-13 : 1e-9 * Math.sqrt(point.value());
    var list = new Shortlist(Math.max(LEAST_BATCH, point.support().length / 2));
    for (int asset = 0; asset < instance.assets; asset++) {
      double price = point.entryPrice(instance, slopes, asset);
      if (price < -noise && choices.isOpen(asset) && !isWorking[asset]) {
        list.offer(price, Shortlist.NONE, asset);
      }
    }
    return IntStream.range(0, list.size()).map(list::in).toArray();
  }
}
