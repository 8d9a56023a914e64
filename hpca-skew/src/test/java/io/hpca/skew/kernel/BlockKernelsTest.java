package io.hpca.skew.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.data.Returns;
import io.hpca.testing.Markets;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.stat.correlation.SpearmansCorrelation;

/** The kernels that take many assets at once, and the bound that ends the shape search. */
class BlockKernelsTest {
  private static final int ASSETS = 70;

  /** Every other column, so that slots and positions differ. */
  private static final int[] SLOTS = IntStream.range(0, ASSETS / 2).map(i -> 2 * i + 1).toArray();

  /** Outliers, ties, near ties, and missing values in the columns between the slots. */
  private static Returns awkward(long seed, int periods) {
    Returns market = Markets.oneFactor(seed, periods, ASSETS);
    var random = new Random(seed);
    double[][] rows = Markets.rows(market);
    for (int i = 0; i < ASSETS; i++) {
      int t = random.nextInt(periods);
      double neighbour = rows[(t + 1) % periods][i];
      switch (i % 10) {
        case 0 -> rows[t][i] = Double.NaN;
        case 1 -> rows[t][i] = 5 * random.nextGaussian();
        case 3 -> rows[t][i] = neighbour;
        case 5 -> rows[t][i] = Math.nextUp(neighbour);
        case 7 -> rows[t][i] = random.nextBoolean() ? 1e6 : rows[t][i];
        default -> {}
      }
    }
    return Returns.of(market.benchmark(), rows);
  }

  private static BlockMoments measured(Returns market) {
    var block = new BlockMoments(market, market.benchmark(), ASSETS);
    block.measure(0);
    return block;
  }

  @Property(seed = "1", tries = 100)
  void ranksInABlockMatchHipparchusAndTheDigitsOfOneAlone(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 256) int periods) {
    Returns market = awkward(seed, periods);
    BlockMoments block = measured(market);
    double[] found = new double[ASSETS];
    Arrays.fill(found, Double.NaN);
    var reference = new RankCorrelation(market.benchmark());
    BlockRanks.correlate(market, reference, block, SLOTS, SLOTS.length, found);
    assertThat(Arrays.stream(found).filter(Double::isFinite)).hasSizeGreaterThan(9);
    for (int slot : SLOTS) {
      double[] asset = market.asset("S" + (slot + 1));
      double expected = new SpearmansCorrelation().correlation(asset, market.benchmark());
      if (!Double.isNaN(found[slot])) {
        assertThat(found[slot])
            .isCloseTo(expected, within(1e-14))
            .isEqualTo(reference.with(asset, block.mean(slot), Math.sqrt(block.variance(slot))));
      }
    }
  }

  @Property(seed = "2", tries = 60)
  void likelihoodsInStepGiveTheDigitsOfOneAlone(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 128) int periods,
      @ForAll @DoubleRange(min = 0.1, max = 40) double largestShape) {
    Returns market = awkward(seed, periods);
    BlockMoments block = measured(market);
    double[] shapes = new Random(seed).doubles(SLOTS.length, -largestShape, largestShape).toArray();
    double[] locations = new double[SLOTS.length];
    double[] scales = new double[SLOTS.length];
    BlockLikelihoods.maximise(market, block, SLOTS, shapes, locations, scales);
    var alone = new FixedShapeLikelihood(periods);
    for (int i = 0; i < SLOTS.length; i++) {
      int slot = SLOTS[i];
      alone.load(market.asset("S" + (slot + 1)), block.mean(slot), Math.sqrt(block.variance(slot)));
      alone.maximise(shapes[i]);
      assertThat(locations[i]).isEqualTo(alone.location());
      assertThat(scales[i]).isEqualTo(alone.scale());
    }
  }

  @Property(seed = "3", tries = 100)
  void theProfileNeverRisesAboveItsBound(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 60) int periods,
      @ForAll @DoubleRange(min = -20, max = 20) double shape) {
    double[] sample = awkward(seed, periods).asset(seed % 2 == 0 ? "S2" : "S8");
    Moments moments = Moments.of(sample);
    var likelihood = new FixedShapeLikelihood(periods);
    likelihood.load(sample, moments.mean(), moments.deviation());
    likelihood.maximise(shape);
    ProfileBound bound = likelihood.fork().boundNear(shape);
    double level = bound.height() + 0.5;
    for (double step : new double[] {0, 0.01, -0.01, 0.3, -0.3, 3, -3}) {
      likelihood.maximise(shape + step);
      assertThat(likelihood.gainOverNormal())
          .isLessThan(bound.height() + step * (bound.slope() + step * bound.curvature() / 2));
    }
    for (int direction : new int[] {-1, 1}) {
      likelihood.maximise(shape + direction * Math.min(100, bound.reach(direction, level)));
      assertThat(likelihood.gainOverNormal()).isLessThan(level);
    }
  }
}
