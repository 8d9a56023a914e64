package io.hpca.skew.kernel;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.math.StandardNormal;
import java.util.Arrays;

/**
 * Maximises the likelihoods of many assets of a short window in step with each other.
 *
 * <p>The loops run across assets, so the JIT vectorises all but the table look-up. Each asset's
 * sums are taken in the order of {@link FixedShapeLikelihood}, which gives the same digits and
 * finishes the few assets that need more steps than the rest.
 *
 * <p>An instance belongs to one thread, which keeps its buffers from fit to fit.
 */
public final class BlockLikelihoods {
  /** Bounds the buffers that a thread keeps. */
  private static final int LONGEST = 128;

  private static final int NARROWEST = 32;
  private static final int WIDTH = BlockMoments.WIDEST;

  private static final ThreadLocal<BlockLikelihoods> INSTANCES =
      ThreadLocal.withInitial(BlockLikelihoods::new);

  private final double[] slopes = new double[WIDTH];
  private final double[] offsets = new double[WIDTH];
  private final double[] arguments = new double[WIDTH];
  private final double[] ratios = new double[WIDTH];
  private final double[] scratch = new double[WIDTH];

  /** The sums of {@link NewtonIterate#findStep}, in its order. */
  private final double[][] sums = new double[5][WIDTH];

  private final NewtonIterate[] iterates = new NewtonIterate[WIDTH];
  private final Runnable standardiseRow = this::standardiseRow;
  private final Runnable[] loops = {
    this::findArguments, this::findRatios, this::addRatios, this::addBends, this::addWeightedBends
  };

  /** The standardised returns, by period and then by asset. */
  private double[][] standardised = {};

  private double[] row = {};
  private int count;

  private BlockLikelihoods() {
    Arrays.setAll(iterates, asset -> new NewtonIterate());
  }

  /** Whether so many assets over so many periods are quicker together than one by one. */
  public static boolean pays(int periods, int assets) {
    return periods <= LONGEST && assets >= NARROWEST;
  }

  /** Writes the locations and scales of the block's first {@code shapes.length} slots. */
  public static void maximise(
      Returns returns,
      BlockMoments block,
      int[] slots,
      double[] shapes,
      double[] locations,
      double[] scales) {
    BlockLikelihoods likelihoods = INSTANCES.get();
    likelihoods.count = shapes.length;
    likelihoods.standardise(returns, block, slots);
    for (int i = 0; i < shapes.length; i++) {
      likelihoods.iterates[i].start(shapes[i]);
    }
    likelihoods.converge(returns.periods());
    for (int i = 0; i < shapes.length; i++) {
      double deviation = Math.sqrt(block.variance(slots[i]));
      locations[i] = likelihoods.iterates[i].location(block.mean(slots[i]), deviation);
      scales[i] = likelihoods.iterates[i].scale(deviation);
    }
  }

  private void standardise(Returns returns, BlockMoments block, int[] slots) {
    if (standardised.length < returns.periods()) {
      standardised = new double[returns.periods()][WIDTH];
    }
    double[] means = offsets;
    double[] precisions = slopes;
    int firstMoved = 0;
    for (int i = 0; i < count; i++) {
      firstMoved += slots[i] == i ? 1 : 0;
      means[i] = block.mean(slots[i]);
      precisions[i] = 1 / Math.sqrt(block.variance(slots[i]));
    }
    for (int t = 0; t < returns.periods(); t++) {
      returns.copyPeriod(t, block.firstAsset(), scratch);
      for (int i = firstMoved; i < count; i++) {
        scratch[i] = scratch[slots[i]];
      }
      row = standardised[t];
      VectorLoops.run(standardiseRow);
    }
  }

  private void standardiseRow() {
    double[] means = offsets;
    double[] precisions = slopes;
    for (int i = 0; i < count; i++) {
      row[i] = (scratch[i] - means[i]) * precisions[i];
    }
  }

  private void converge(int periods) {
    var alone = new FixedShapeLikelihood(periods);
    boolean[] done = new boolean[count];
    int left = count;
    int steps = 0;
    // A pass costs the same for the assets that are done, so it stops paying when most are.
    for (; 2 * left > count; steps++) {
      pass(periods);
      for (int i = 0; i < count; i++) {
        if (!done[i] && step(i, periods, steps, alone)) {
          done[i] = true;
          left--;
        }
      }
    }
    for (int i = 0; i < count; i++) {
      if (!done[i]) {
        alone.resume(standardised, i, iterates[i], steps);
      }
    }
  }

  /** Says whether the asset is at its maximum. */
  private boolean step(int i, int periods, int steps, FixedShapeLikelihood alone) {
    NewtonIterate at = iterates[i];
    at.findStep(periods, sums[0][i], sums[1][i], sums[2][i], sums[3][i], sums[4][i]);
    if (at.isDoubtful(steps)) {
      alone.resume(standardised, i, at, steps);
      return true;
    }
    at.move(1);
    return at.reach() < NewtonIterate.LAST_STEP;
  }

  private void pass(int periods) {
    for (int i = 0; i < count; i++) {
      slopes[i] = iterates[i].shape * iterates[i].a;
      offsets[i] = iterates[i].shape * iterates[i].b;
    }
    for (double[] sum : sums) {
      Arrays.fill(sum, 0, count, 0);
    }
    for (int t = 0; t < periods; t++) {
      row = standardised[t];
      for (Runnable loop : loops) {
        VectorLoops.run(loop);
      }
    }
  }

  private void findArguments() {
    for (int i = 0; i < count; i++) {
      arguments[i] = slopes[i] * row[i] - offsets[i];
    }
  }

  private void findRatios() {
    StandardNormal.inverseMills(arguments, ratios, scratch, count);
  }

  private void addRatios() {
    double[] mills = sums[0];
    double[] millsY = sums[1];
    for (int i = 0; i < count; i++) {
      double m = ratios[i];
      double weighted = m * row[i];
      mills[i] += m;
      millsY[i] += weighted;
    }
  }

  private void addBends() {
    double[] curve = sums[2];
    for (int i = 0; i < count; i++) {
      double bend = ratios[i] * (arguments[i] + ratios[i]);
      scratch[i] = bend;
      curve[i] += bend;
    }
  }

  private void addWeightedBends() {
    double[] curveY = sums[3];
    double[] curveYy = sums[4];
    for (int i = 0; i < count; i++) {
      double y = row[i];
      double weighted = scratch[i] * y;
      curveY[i] += weighted;
      curveYy[i] += weighted * y;
    }
  }
}
