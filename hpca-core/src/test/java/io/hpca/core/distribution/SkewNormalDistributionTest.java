package io.hpca.core.distribution;

import static io.hpca.testing.MonteCarlo.assertMean;
import static io.hpca.testing.MonteCarlo.assertMoments;
import static io.hpca.testing.Tolerance.relative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

class SkewNormalDistributionTest {
  /** The table comes from 50-digit quadrature, and writes values below 1e-300 as 0. */
  @ParameterizedTest
  @CsvFileSource(resources = "skew-normal.csv", numLinesToSkip = 1)
  void matchesTheTable(double shape, double x, double logDensity, double cdf, double survival) {
    var law = SkewNormalDistribution.of(0, 1, shape);
    assertThat(law.logDensity(x)).isCloseTo(logDensity, relative(1e-12));
    assertProbability(law.density(x), logDensity < -691 ? 0 : Math.exp(logDensity));
    assertProbability(law.cumulativeProbability(x), cdf);
    assertProbability(law.survivalProbability(x), survival);
  }

  private static void assertProbability(double actual, double expected) {
    assertThat(actual).isCloseTo(expected, within(expected == 0 ? 1e-300 : 1e-12 * expected));
  }

  @Property(seed = "1", tries = 300)
  void quantileInvertsTheCdfInBothTails(
      @ForAll @DoubleRange(min = -50, max = 50) double shape,
      @ForAll @DoubleRange(min = 0, max = 17) double depth) {
    double p = Math.pow(10, -depth * depth) * 0.999;
    var law = SkewNormalDistribution.of(0, 3, shape);
    assertThat(law.cumulativeProbability(law.inverseCumulativeProbability(p)))
        .isCloseTo(p, relative(2e-12));
    assertThat(law.survivalProbability(law.inverseSurvivalProbability(p)))
        .isCloseTo(p, relative(2e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-4, 0, 1.5})
  void closedFormsMatchDraws(double shape) {
    var law = SkewNormalDistribution.of(0.3, 0.8, shape);
    double[] draws = law.sample(400_000, 11);
    double mean = law.getNumericalMean();
    double deviation = Math.sqrt(law.getNumericalVariance());
    assertMoments(draws, mean, law.getNumericalVariance());
    assertMean(draws, x -> Math.pow((x - mean) / deviation, 3), law.skewness());
    assertMean(draws, x -> Math.pow((x - mean) / deviation, 4) - 3, law.excessKurtosis());
    assertMean(draws, Math::exp, law.momentGeneratingFunction(1));
    assertMean(draws, x -> Math.exp(-x), law.momentGeneratingFunction(-1));
    assertMean(draws, x -> x > -0.2 && x <= 0.5 ? 1 : 0, law.probability(-0.2, 0.5));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-4, 1.5})
  void sumWithANormalMatchesDraws(double shape) {
    var law = SkewNormalDistribution.of(0.3, 0.8, shape);
    var random = new Random(5);
    double[] draws = new double[400_000];
    Arrays.setAll(draws, i -> law.sample(random) - 1 + 0.4 * random.nextGaussian());
    for (double p : new double[] {0.01, 0.3, 0.5, 0.99}) {
      double quantile = law.plusNormal(-1, 0.4).inverseCumulativeProbability(p);
      assertMean(draws, x -> x <= quantile ? 1 : 0, p);
    }
  }

  @Test
  void keepsAnIntervalFarInTheUpperTail() {
    assertThat(SkewNormalDistribution.of(0, 1, 0).probability(8, 30))
        .isCloseTo(6.220960574271784e-16, relative(1e-13));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1e300, -1e9, 0, 1e-300, 1e9, 1e300})
  void givesNoNanAtExtremes(double shape) {
    var law = SkewNormalDistribution.of(0, 1, shape);
    for (double x : new double[] {-1 / 0.0, -1e300, -39, 0, 1e-300, 39, 1e300, 1 / 0.0}) {
      assertThat(law.density(x)).isBetween(0.0, 0.8);
      assertThat(law.logDensity(x)).isNegative();
      assertThat(law.cumulativeProbability(x) + law.survivalProbability(x))
          .isCloseTo(1, within(1e-14));
    }
    assertThat(law.inverseCumulativeProbability(1e-300)).isFinite();
    assertThat(law.inverseCumulativeProbability(0)).isEqualTo(Double.NEGATIVE_INFINITY);
    assertThat(law.inverseCumulativeProbability(1)).isEqualTo(Double.POSITIVE_INFINITY);
    assertThat(law.momentGeneratingFunction(-1e6)).isNotNegative();
  }

  @Test
  void refusesBadArguments() {
    var law = SkewNormalDistribution.of(0, 1, 1);
    assertThatThrownBy(() -> SkewNormalDistribution.of(0, 0, 1))
        .isInstanceOf(InvalidInputException.class)
        .hasMessage("scale is 0.0: use a finite number above 0.");
    assertThatThrownBy(() -> law.density(Double.NaN)).hasMessageContaining("x is NaN");
    assertThatThrownBy(() -> law.inverseCumulativeProbability(1.5))
        .hasMessageContaining("p is 1.5");
    assertThatThrownBy(() -> SkewNormalDistribution.of(0, 1e200, 0).momentGeneratingFunction(1e200))
        .hasMessageContaining("t times the scale is Infinity");
    assertThatThrownBy(() -> law.probability(2, 1)).hasMessageContaining("lower is 2.0");
  }
}
