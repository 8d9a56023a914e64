package io.hpca.core.market;

import static io.hpca.testing.MonteCarlo.assertMean;
import static io.hpca.testing.Tolerance.relative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FactorizationTest {
  private static MarketModel pair(double shape, double volatility, double correlation) {
    return MarketModel.of(
        SkewNormalDistribution.of(0.2, 1, shape),
        Map.of("A", new AssetParameters(-0.1, volatility, correlation)));
  }

  @Property(seed = "4", tries = 500)
  void rebuildsTheMeansAndTheCovariance(
      @ForAll @DoubleRange(min = -20, max = 20) double shape,
      @ForAll @DoubleRange(min = 0.1, max = 4) double volatility,
      @ForAll @DoubleRange(min = -1, max = 1) double correlation) {
    MarketModel model = pair(shape, volatility, correlation);
    Factorization pair = model.factorization("A");
    double c = model.benchmark().getNumericalVariance();
    double[] means = {pair.benchmarkIntercept(), pair.assetIntercept()};
    double[] moments = new double[3];
    for (PrincipalComponent component : List.of(pair.first(), pair.second())) {
      var factor = SkewNormalDistribution.of(0, 1, component.shape());
      double onBenchmark = component.benchmarkLoading();
      double onAsset = component.assetLoading();
      means[0] += onBenchmark * factor.getNumericalMean();
      means[1] += onAsset * factor.getNumericalMean();
      moments[0] += onBenchmark * onBenchmark * factor.getNumericalVariance();
      moments[1] += onBenchmark * onAsset * factor.getNumericalVariance();
      moments[2] += onAsset * onAsset * factor.getNumericalVariance();
    }
    double covariance = c * correlation * volatility;
    assertThat(moments)
        .containsExactly(new double[] {c, covariance, c * volatility * volatility}, within(1e-13));
    assertThat(pair.first().covariance() + pair.second().covariance())
        .isCloseTo(covariance, within(1e-13));
    assertThat(means[0]).isCloseTo(model.benchmark().getNumericalMean(), within(1e-13));
    assertThat(means[1]).isCloseTo(model.distribution("A").getNumericalMean(), within(1e-13));
    assertThat(pair.distance())
        .isCloseTo(
            Math.hypot(pair.first().eigenvalue() - 2 * c, pair.second().eigenvalue()),
            within(1e-13));
  }

  @ParameterizedTest
  @CsvSource({"-5, 0.7", "5, 0.7", "5, -0.4"})
  void factorsRecoveredFromDrawsHaveTheirShapes(double shape, double correlation) {
    MarketModel model = pair(shape, 1.6, correlation);
    Factorization pair = model.factorization("A");
    Returns returns = MarketSimulator.of(model).independentPeriods(200_000, 6);
    double[] benchmark = returns.benchmark();
    for (PrincipalComponent component : List.of(pair.first(), pair.second())) {
      double scale = Math.hypot(component.benchmarkLoading(), component.assetLoading());
      double[] factor = new double[benchmark.length];
      Arrays.setAll(
          factor,
          t ->
              (component.benchmarkDirection() * (benchmark[t] - pair.benchmarkIntercept())
                      + component.assetDirection() * (returns.get(t, 0) - pair.assetIntercept()))
                  / scale);
      var law = SkewNormalDistribution.of(0, 1, component.shape());
      for (double p : new double[] {0.02, 0.5, 0.98}) {
        double quantile = law.inverseCumulativeProbability(p);
        assertMean(factor, z -> z <= quantile ? 1 : 0, p);
      }
    }
  }

  @Test
  void keepsTheSmallEigenvalueNearPerfectCorrelation() {
    double correlation = 1 - 0x1p-50;
    assertThat(pair(0, 2, correlation).factorization("A").second().eigenvalue())
        .isCloseTo(4 * 0x1p-49 / 5, relative(1e-14));
    assertThat(pair(-3, 1, 1).factorization("A").distance()).isZero();
  }
}
