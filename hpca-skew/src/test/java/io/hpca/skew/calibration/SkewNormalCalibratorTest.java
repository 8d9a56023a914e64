package io.hpca.skew.calibration;

import static io.hpca.testing.Tolerance.relative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.distribution.SkewNormalDistribution;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class SkewNormalCalibratorTest {
  private static final SkewNormalCalibrator CALIBRATOR = SkewNormalCalibrator.maximumLikelihood();

  private static double logLikelihood(
      double[] sample, double location, double scale, double shape) {
    return Arrays.stream(sample)
        .map(SkewNormalDistribution.of(location, scale, shape)::logDensity)
        .sum();
  }

  /** Heavy-tailed, lopsided or two-humped: samples whose profile has odd shapes. */
  private static double[] awkward(long seed, int size) {
    var random = new Random(seed);
    double spread = 2 * random.nextGaussian();
    double jump = 5 * random.nextGaussian();
    return DoubleStream.generate(
            () ->
                Math.exp(spread * random.nextGaussian()) / spread
                    + (random.nextInt(5) == 0 ? jump : 0))
        .limit(size)
        .toArray();
  }

  @Property(seed = "1", tries = 300)
  void fitsAtLeastAsWellAsTheGeneratingParameters(
      @ForAll long seed,
      @ForAll @DoubleRange(min = -20, max = 20) double shape,
      @ForAll @IntRange(min = 3, max = 200) int size) {
    double[] sample = SkewNormalDistribution.of(0.01, 0.03, shape).sample(size, seed);
    DistributionFit fit = CALIBRATOR.fit(sample);
    SkewNormalDistribution law = fit.distribution();
    assertThat(fit.logLikelihood())
        .isGreaterThanOrEqualTo(logLikelihood(sample, 0.01, 0.03, shape))
        .isCloseTo(logLikelihood(sample, law.location(), law.scale(), law.shape()), within(1e-9));
  }

  @Property(seed = "2")
  void endsOnTheBoundForSamplesMoreSkewedThanAnySkewNormal(
      @ForAll long seed, @ForAll boolean left) {
    double sign = left ? -1 : 1;
    double[] draws = SkewNormalDistribution.of(0, 1, 20).sample(150, seed);
    double[] sample = Arrays.stream(draws).map(x -> sign * x * x * x).toArray();
    DistributionFit fit = CALIBRATOR.fit(sample);
    assertThat(fit.logLikelihood()).isGreaterThan(logLikelihood(sample, 0, 1, sign * 20));
    assertThat(fit.distribution().shape()).isEqualTo(sign * 20);
    assertThat(fit.onBound()).isTrue();
  }

  @Property(seed = "3", tries = 200)
  void noShapeOnAFineGridFitsBetter(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 60) int size, @ForAll boolean penalized) {
    double[] sample = awkward(seed, size);
    double weight = penalized ? 0.875913 : 0;
    DistributionFit fit = (penalized ? CALIBRATOR.penalized() : CALIBRATOR).fit(sample);
    double best = fit.logLikelihood() - weight * penalty(fit.distribution().shape());
    for (int step = -100; step <= 100; step++) {
      double shape = step * Math.abs(step) / 500.0;
      assertThat(CALIBRATOR.fitAtShape(sample, shape).logLikelihood() - weight * penalty(shape))
          .isLessThan(best + 1e-9);
    }
  }

  private static double penalty(double shape) {
    return Math.log(1 + 0.85625 * shape * shape);
  }

  @Property(seed = "4", tries = 500)
  void noNeighbourBeatsTheFitAtAGivenShape(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 400) int size,
      @ForAll @DoubleRange(min = -10, max = 10) double root) {
    double shape = root * root * root;
    double[] sample = awkward(seed, size);
    SkewNormalDistribution law = CALIBRATOR.fitAtShape(sample, shape).distribution();
    double best = logLikelihood(sample, law.location(), law.scale(), shape);
    for (double nudge : new double[] {-1e-5 * law.scale(), 1e-5 * law.scale()}) {
      assertThat(logLikelihood(sample, law.location() + nudge, law.scale(), shape))
          .isLessThan(best);
      assertThat(logLikelihood(sample, law.location(), law.scale() + nudge, shape))
          .isLessThan(best);
    }
  }

  @Test
  void thePenaltyKeepsAnUnboundedMaximumFinite() {
    double[] sample = {0.1, 0.15, 0.2, 0.3, 0.45, 0.6, 0.8, 1.1, 1.5, 2.2, 3.4, 0.12, 0.25, 0.5};
    SkewNormalCalibrator wide = CALIBRATOR.shapeBound(1000);
    assertThat(wide.fit(sample).distribution().shape()).isEqualTo(1000);
    assertThat(wide.penalized().fit(sample).onBound()).isFalse();
  }

  @Test
  void comparesWithTheNormalWorkedByHand() {
    double[] sample = {1, 2, 3, 4, 10};
    double bestNormal = -2.5 * (Math.log(2 * Math.PI * 10) + 1);
    DistributionFit skew = CALIBRATOR.fit(sample);
    assertThat(skew.likelihoodRatio())
        .isCloseTo(2 * (skew.logLikelihood() - bestNormal), relative(1e-13));
    DistributionFit normal = NormalCalibrator.sampleMoments().fit(sample);
    assertThat(normal.distribution().location()).isEqualTo(4);
    assertThat(normal.distribution().scale()).isCloseTo(Math.sqrt(12.5), relative(1e-15));
    assertThat(normal.logLikelihood())
        .isCloseTo(-2.5 * Math.log(2 * Math.PI * 12.5) - 2, relative(1e-15));
  }

  /** The figures are SciPy's. The two peaks mirror each other, and shape 0 is the dip between. */
  @Test
  void leavesShapeZeroForASymmetricHeavyTailedSample() {
    DistributionFit fit = CALIBRATOR.fit(new double[] {-9, -1, -0.5, -0.1, 0, 0.1, 0.5, 1, 9});
    assertThat(Math.abs(fit.distribution().shape())).isCloseTo(0.7860721073088, within(1e-11));
    assertThat(fit.likelihoodRatio()).isCloseTo(2 * 0.005100945728, within(1e-11));
  }

  @Test
  void refusesUnusableSamples() {
    assertThatThrownBy(() -> CALIBRATOR.fit(new double[] {1, 2})).hasMessageContaining("is 2");
    assertThatThrownBy(() -> CALIBRATOR.fit(new double[] {1, 1, 1}))
        .hasMessageContaining("constant");
    assertThatThrownBy(() -> CALIBRATOR.fit(new double[] {1, Double.NaN, 2}))
        .hasMessageContaining("sample[1] is NaN");
    assertThatThrownBy(() -> CALIBRATOR.shapeBound(0)).hasMessageContaining("shapeBound is 0.0");
  }
}
