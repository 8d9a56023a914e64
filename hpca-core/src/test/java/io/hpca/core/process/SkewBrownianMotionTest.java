package io.hpca.core.process;

import static io.hpca.testing.MonteCarlo.assertMean;
import static io.hpca.testing.MonteCarlo.assertMoments;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.distribution.SkewNormalDistribution;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SkewBrownianMotionTest {
  /** Increments straight from the definition, √(1 − δ²)·W₁ + δ|W₂|. */
  private static double[] increments(double shape, double state, double horizon) {
    var random = new Random(3);
    double delta = shape / Math.sqrt(1 + shape * shape);
    double root = Math.sqrt(horizon);
    double[] draws = new double[300_000];
    Arrays.setAll(
        draws,
        i ->
            Math.sqrt(1 - delta * delta) * root * random.nextGaussian()
                + delta * (Math.abs(state + root * random.nextGaussian()) - state));
    return draws;
  }

  private static double integral(UnivariateFunction density, double from, double to) {
    return new GaussIntegratorFactory().legendre(24, from, to).integrate(density);
  }

  @ParameterizedTest
  @CsvSource({"3, 0, 1", "-3, 0, 2.5", "3, 0.7, 2.5", "-3, 0.4, 0.5", "-1, 3, 1", "0, 1, 2"})
  void conditionalLawsMatchDraws(double shape, double state, double horizon) {
    double[] draws = increments(shape, state, horizon);
    var motion = SkewBrownianMotion.of(shape);
    assertMoments(
        draws, motion.incrementMean(state, horizon), motion.incrementVariance(state, horizon));
    for (int cell = -2; cell < 2; cell++) {
      double from = 0.5 * cell;
      double mass = integral(x -> motion.incrementDensity(x, state, horizon), from, from + 0.5);
      assertMean(draws, x -> x > from && x <= from + 0.5 ? 1 : 0, mass);
    }

    double[] prices =
        Arrays.stream(draws).map(y -> 50 * Math.exp(0.02 * horizon + 0.3 * y)).toArray();
    var geometric = SkewGeometricBrownianMotion.of(0.02, 0.3, shape);
    assertMoments(
        prices,
        geometric.priceMean(50, state, horizon),
        geometric.priceVariance(50, state, horizon));
    double mass = integral(price -> geometric.priceDensity(price, 50, state, horizon), 45, 60);
    assertMean(prices, price -> price > 45 && price <= 60 ? 1 : 0, mass);
  }

  @ParameterizedTest
  @ValueSource(doubles = {-2, 4})
  void pathsEndSkewNormalAndStepByTheConditionalLaw(double shape) {
    var motion = SkewBrownianMotion.of(shape);
    var paths = IntStream.range(0, 30_000).mapToObj(seed -> motion.path(4, 0.5, seed)).toList();
    var end = SkewNormalDistribution.of(0, Math.sqrt(2), shape);
    double[] ends = paths.stream().mapToDouble(path -> path.values()[4]).toArray();
    assertMoments(ends, end.getNumericalMean(), end.getNumericalVariance());
    assertMean(ends, y -> y <= 0 ? 1 : 0, end.cumulativeProbability(0));
    double[] surprises =
        paths.stream()
            .mapToDouble(
                path -> {
                  double state = path.states()[1];
                  double step = path.values()[2] - path.values()[1];
                  return (step - motion.incrementMean(state, 0.5))
                      / Math.sqrt(motion.incrementVariance(state, 0.5));
                })
            .toArray();
    assertMoments(surprises, 0, 1);
  }

  @Test
  void geometricPathsHaveTheClosedFormMoments() {
    var motion = SkewGeometricBrownianMotion.of(0.05, 0.2, -3);
    double[] ends =
        IntStream.range(0, 30_000)
            .mapToDouble(s -> motion.path(80, 3, 0.5, s).values()[3])
            .toArray();
    assertMoments(ends, motion.priceMean(80, 0, 1.5), motion.priceVariance(80, 0, 1.5));
    assertThat(motion.path(80, 3, 0.5, 0).values()).startsWith(80).endsWith(ends[0]);
  }

  /** The paper's formula gives 0.255 here. */
  @Test
  void hasTheCorrectedMeanAtDeltaFourFifths() {
    assertThat(SkewBrownianMotion.of(4.0 / 3).incrementMean(0, 1)).isCloseTo(0.638, within(5e-4));
  }

  @Test
  void forgetsItsSkewFarFromZeroAndRefusesANegativeState() {
    var motion = SkewBrownianMotion.of(-5);
    assertThat(motion.incrementMean(1e308, 1)).isCloseTo(0, within(1e-300));
    assertThat(motion.incrementVariance(1e308, 2)).isEqualTo(2);
    assertThatThrownBy(() -> motion.incrementMean(-1, 1)).hasMessageContaining("state is -1.0");
  }
}
