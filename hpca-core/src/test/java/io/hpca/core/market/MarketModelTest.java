package io.hpca.core.market;

import static io.hpca.testing.MonteCarlo.assertMean;
import static io.hpca.testing.MonteCarlo.assertMoments;
import static io.hpca.testing.Tolerance.relative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MarketModelTest {
  private static final Map<String, Double> WEIGHTS = Map.of("A", 0.5, "B", 0.2, "C", 0.3);

  static MarketModel market(double shape) {
    return MarketModel.of(
        SkewNormalDistribution.of(0.02, 0.03, shape),
        new TreeMap<>(
            Map.of(
                "A", new AssetParameters(0.01, 0.02, 0.9),
                "B", new AssetParameters(0.03, 0.05, 0.4),
                "C", new AssetParameters(-0.01, 0.04, -0.6))));
  }

  @ParameterizedTest
  @CsvSource({"-3, 0", "3, 0", "-3, 0.5", "3, 0.5", "2, 2", "0, 1"})
  void closedFormsMatchTheDefinition(double shape, double state) {
    MarketModel model = market(shape);
    double delta = shape / Math.sqrt(1 + shape * shape);
    double c = 1 - 2 * delta * delta / Math.PI;
    var random = new Random(8);
    double[] portfolio = new double[300_000];
    double[] gaps = new double[portfolio.length];
    double[] residuals = new double[portfolio.length];
    for (int i = 0; i < gaps.length; i++) {
      double y =
          Math.sqrt(1 - delta * delta) * random.nextGaussian()
              + delta * (Math.abs(state + random.nextGaussian()) - state);
      for (String name : model.assets().keySet()) {
        AssetParameters asset = model.asset(name);
        double rho = asset.correlation();
        double own = asset.volatility() * Math.sqrt(c * (1 - rho * rho)) * random.nextGaussian();
        portfolio[i] += WEIGHTS.get(name) * (asset.location() + asset.volatility() * rho * y + own);
        residuals[i] += WEIGHTS.get(name) * own;
      }
      gaps[i] = 0.02 + 0.03 * y - portfolio[i];
    }
    assertMean(portfolio, r -> r, model.forecastReturn(WEIGHTS, state));
    assertMean(gaps, gap -> gap * gap, Math.pow(model.exAnteTrackingError(WEIGHTS, state), 2));
    if (state == 0) {
      TrackingErrorParts parts = model.exPostParts(WEIGHTS);
      assertMean(gaps, gap -> gap * gap, Math.pow(model.exPostTrackingError(WEIGHTS), 2));
      double drift = Math.copySign(Math.sqrt(parts.drift()), Arrays.stream(gaps).sum());
      assertMoments(gaps, drift, parts.exposure() + parts.residual());
      assertMoments(residuals, 0, parts.residual());
    }
  }

  @Property(seed = "2")
  void shapeZeroGivesTheNormalFormulas(
      @ForAll @DoubleRange(min = -2, max = 2) double w,
      @ForAll @DoubleRange(min = 0, max = 9) double state) {
    Map<String, Double> weights = Map.of("A", w, "B", 1 - w);
    double mean = w * 0.01 + (1 - w) * 0.03;
    double exposure = 0.03 - w * 0.02 * 0.9 - (1 - w) * 0.05 * 0.4;
    double residual = Math.pow(w * 0.02, 2) * 0.19 + Math.pow((1 - w) * 0.05, 2) * 0.84;
    double error = Math.sqrt(Math.pow(0.02 - mean, 2) + exposure * exposure + residual);
    assertThat(market(0).exPostTrackingError(weights)).isCloseTo(error, relative(1e-14));
    assertThat(market(0).exAnteTrackingError(weights, state)).isCloseTo(error, relative(1e-14));
    assertThat(market(0).forecastReturn(weights, state)).isCloseTo(mean, within(1e-16));
  }

  @Property(seed = "3")
  void theFactorizationGivesTheSameError(
      @ForAll @DoubleRange(min = -20, max = 20) double shape,
      @ForAll @DoubleRange(min = -2, max = 2) double w) {
    Map<String, Double> weights = Map.of("A", w, "B", 0.4, "C", 0.6 - w);
    assertThat(market(shape).factorizedTrackingError(weights))
        .isCloseTo(market(shape).exPostTrackingError(weights), relative(1e-13));
  }

  @ParameterizedTest
  @ValueSource(doubles = {-4, 4})
  void independentPeriodsHaveEachAssetsDistribution(double shape) {
    MarketModel model = market(shape);
    Returns returns = MarketSimulator.of(model).independentPeriods(200_000, 4);
    double[] gaps = returns.benchmark();
    for (String name : model.assets().keySet()) {
      double[] draws = returns.asset(name);
      for (double p : new double[] {0.02, 0.5, 0.98}) {
        double quantile = model.distribution(name).inverseCumulativeProbability(p);
        assertMean(draws, r -> r <= quantile ? 1 : 0, p);
      }
      Arrays.setAll(gaps, t -> gaps[t] - WEIGHTS.get(name) * draws[t]);
    }
    assertMean(gaps, gap -> gap * gap, Math.pow(model.exPostTrackingError(WEIGHTS), 2));
  }

  @Test
  void alongAPathLaterReturnsAreNormalAroundTheLocation() {
    MarketSimulator simulator = MarketSimulator.of(market(-4));
    Returns path = simulator.alongPath(100_000, 4);
    assertMoments(path.last(50_000).benchmark(), 0.02, 0.03 * 0.03);
    assertThat(simulator.alongPath(100_000, 4).asset("C")).isEqualTo(path.asset("C"));
  }

  @ParameterizedTest
  @CsvSource({"-3, 0, 13", "3, 0.5, 0.25", "-2, 2, 6.5"})
  void closedFormsOverAHorizonMatchTheDefinition(double shape, double state, double horizon) {
    MarketModel model = market(shape);
    double delta = shape / Math.sqrt(1 + shape * shape);
    double c = 1 - 2 * delta * delta / Math.PI;
    double root = Math.sqrt(horizon);
    var random = new Random(9);
    double[] portfolio = new double[200_000];
    double[] active = new double[portfolio.length];
    for (int i = 0; i < active.length; i++) {
      double y =
          Math.sqrt(1 - delta * delta) * root * random.nextGaussian()
              + delta * (Math.abs(state + root * random.nextGaussian()) - state);
      for (String name : model.assets().keySet()) {
        AssetParameters asset = model.asset(name);
        double rho = asset.correlation();
        double step = rho * y + Math.sqrt(c * (1 - rho * rho)) * root * random.nextGaussian();
        portfolio[i] +=
            WEIGHTS.get(name) * (asset.location() * horizon + asset.volatility() * step);
      }
      active[i] = portfolio[i] - (0.02 * horizon + 0.03 * y);
    }
    MarketHorizon closedForms = model.over(horizon);
    assertMean(portfolio, r -> r, closedForms.forecastReturn(WEIGHTS, state));
    assertMean(active, r -> r * r, Math.pow(closedForms.exAnteTrackingError(WEIGHTS, state), 2));
  }

  @Test
  void jointPricePathsHaveTheHorizonsDistributionsAndTrackingError() {
    MarketModel model = market(-4);
    double[] index = new double[6000];
    double[] asset = new double[index.length];
    double[] active = new double[index.length];
    for (int seed = 0; seed < index.length; seed++) {
      Prices prices = MarketSimulator.of(model).pricePaths(3, 2.5, seed).prices();
      index[seed] = Math.log(prices.benchmark()[3]);
      asset[seed] = Math.log(prices.asset("C")[3]);
      active[seed] = -index[seed];
      for (String name : model.assets().keySet()) {
        active[seed] += WEIGHTS.get(name) * Math.log(prices.asset(name)[3]);
      }
    }
    MarketHorizon horizon = model.over(7.5);
    SkewNormalDistribution law = horizon.distribution("C");
    assertMoments(asset, law.getNumericalMean(), law.getNumericalVariance());
    law = horizon.benchmark();
    assertMoments(index, law.getNumericalMean(), law.getNumericalVariance());
    assertMean(active, r -> r * r, Math.pow(horizon.exPostTrackingError(WEIGHTS), 2));
  }

  @Test
  void pricePathsCompoundTheReturnsAlongThePathAndGiveItsStates() {
    MarketSimulator simulator = MarketSimulator.of(market(1e9));
    MarketPath path = simulator.pricePaths(20, 1, 5);
    assertThat(path.prices().logReturns().asset("B"))
        .containsExactly(simulator.alongPath(20, 5).asset("B"), within(1e-14));
    // At so large a shape the motion is its own state.
    assertThat(Math.log(path.prices().benchmark()[20]))
        .isCloseTo(0.02 * 20 + 0.03 * path.states()[20], within(1e-8));
    assertThatThrownBy(() -> simulator.pricePaths(2, 1e6, 5))
        .hasMessageContaining("Index leaves the range of a double at step 1");
    assertThatThrownBy(() -> market(1).over(0)).hasMessageContaining("horizon is 0.0");
  }

  @Test
  void refusesUnknownNamesAndNan() {
    assertThatThrownBy(() -> market(1).exPostTrackingError(Map.of("Z", 1.0)))
        .hasMessageContaining("no asset named 'Z'");
    assertThatThrownBy(() -> market(1).forecastReturn(Map.of("A", Double.NaN), 0))
        .hasMessageContaining("weight of A is NaN");
    assertThatThrownBy(() -> new AssetParameters(0, 1, 1.5))
        .hasMessageContaining("correlation is 1.5");
  }
}
