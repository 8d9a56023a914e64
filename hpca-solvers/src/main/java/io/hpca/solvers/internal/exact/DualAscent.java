package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.qp.ScaledProblem;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for the prices that make the {@link DualBound} highest. Where the objective has a diagonal
 * that is the perspective bound, under any loss, cost and constraint. See Bertsimas and
 * Cory-Wright, <i>A scalable algorithm for sparse portfolio selection</i>.
 *
 * <p>Each stage climbs a smoothed bound on the assets that are near a place, and then takes the
 * true bound over all of them. The smoothing shrinks with the gap.
 */
final class DualAscent {
  private static final int MOST_STAGES = 30;
  private static final int STEPS_A_STAGE = 40;

  /** The temperature, as a share of the gap for each holding. */
  private static final double SMOOTHING = 0.15;

  /** The ascent ends with a stage that closes less than this share of the gap. */
  private static final double LEAST_PROGRESS = 0.05;

  private static final int SPARE_ASSETS = 30;

  private final ScaledProblem instance;
  private final Lagrangian lagrangian;
  private final double[] @Nullable [] columns;

  DualAscent(ScaledProblem instance, Lagrangian lagrangian) {
    this.instance = instance;
    this.lagrangian = lagrangian;
    columns = new double[instance.assets][];
  }

  /** A rough forecast of the work from a cold start. */
  static double firstCost(ScaledProblem instance, Lagrangian lagrangian) {
    int assets = Math.min(instance.assets, 3 * instance.k + 2 * SPARE_ASSETS);
    return 4.0 * STEPS_A_STAGE * SmoothedDual.cost(instance, lagrangian, assets);
  }

  /**
   * Raises a bound until it reaches the cutoff or stops rising.
   *
   * @param support that of a good portfolio
   * @param onRise is told each better bound, which would be lost if the budget ran out
   */
  DualBound raise(
      Choices choices, DualBound start, double cutoff, int[] support, DoubleConsumer onRise) {
    DualBound best = start;
    boolean[] isWorking = instance.mask(support);
    long recruits = 2L * instance.k + SPARE_ASSETS;
    recruit(choices, best, isWorking, recruits);
    for (int stage = 0; stage < MOST_STAGES && best.value < cutoff; stage++) {
      double gap = cutoff - best.value;
      double[] prices = climb(choices, isWorking, best.prices, cutoff, gap, support.length);
      var next = new DualBound(instance, lagrangian, choices, prices, lagrangian.slopes(prices));
      boolean hasRisen = next.value > best.value + LEAST_PROGRESS * gap;
      if (next.value > best.value) {
        best = next;
        onRise.accept(best.value);
      } else {
        // The prices have fitted the working set and favour assets outside it, so it is too small.
        recruits *= 2;
        recruit(choices, best, isWorking, recruits);
      }
      if (!recruit(choices, next, isWorking, 2L * instance.k + SPARE_ASSETS) && !hasRisen) {
        break;
      }
    }
    return best;
  }

  private double[] climb(
      Choices choices,
      boolean[] isWorking,
      double[] start,
      double cutoff,
      double gap,
      int holdings) {
    int[] assets = IntStream.range(0, isWorking.length).filter(i -> isWorking[i]).toArray();
    double[][] working = Arrays.stream(assets).mapToObj(this::column).toArray(double[][]::new);
    var dual =
        new SmoothedDual(
            instance, lagrangian, choices, assets, working, SMOOTHING * gap / holdings);
    var climber = new QuasiNewton(lagrangian, dual, start, dual.curvatures(start));
    int slow = 0;
    for (int step = 0; step < STEPS_A_STAGE && slow < 3 && climber.value() < cutoff; step++) {
      double before = climber.value();
      if (!climber.step()) {
        break;
      }
      slow = climber.value() - before < 1e-3 * gap ? slow + 1 : 0;
    }
    return climber.prices();
  }

  /** Adds the assets that are nearest to a place, and says whether one of them had won it. */
  private boolean recruit(Choices choices, DualBound bound, boolean[] isWorking, long count) {
    instance.budget.spend(30L * instance.assets);
    double[] ranks = new double[instance.assets];
    // Assets that gain nothing are ranked by how far they are from gaining.
    Arrays.setAll(ranks, i -> bound.gain(i) == 0 ? -Math.max(0, bound.slope(i)) : bound.gain(i));
    double[] sorted = ranks.clone();
    Arrays.sort(sorted);
    double least = sorted[(int) Math.max(0, sorted.length - count)];
    boolean wasMissed = false;
    for (int asset = 0; asset < ranks.length; asset++) {
      boolean joins = (ranks[asset] >= least && choices.mayHold(asset)) || isNotFreeToOmit(asset);
      wasMissed |= joins && !isWorking[asset] && bound.weight(asset) > 0;
      isWorking[asset] |= joins;
    }
    return wasMissed;
  }

  private boolean isNotFreeToOmit(int asset) {
    return instance.holdings[asset] > 0 || instance.costs.of(asset, 0) != 0;
  }

  private double[] column(int asset) {
    double[] column = columns[asset];
    if (column == null) {
      instance.budget.spend(2L * lagrangian.size);
      column = lagrangian.column(asset);
      columns[asset] = column;
    }
    return column;
  }
}
