package io.hpca.skew;

import static io.hpca.testing.MonteCarlo.assertMoments;
import static io.hpca.testing.Tolerance.relative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.market.AssetParameters;
import io.hpca.core.market.MarketModel;
import io.hpca.core.market.MarketSimulator;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.calibration.SkewNormalCalibrator;
import io.hpca.testing.Markets;
import io.hpca.testing.TrackerContract;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IndexTrackerTest {
  private static final Returns MARKET = Markets.oneFactor(1, 52, 8);
  private static final IndexTracker THREE = IndexTracker.hpca().k(3);

  @Nested
  class SkewNormal extends TrackerContract {
    @Override
    protected Tracker tracker() {
      return IndexTracker.hpca().skewNormal().k(4);
    }
  }

  @Nested
  class Normal extends TrackerContract {
    @Override
    protected Tracker tracker() {
      return IndexTracker.hpca().normal().k(4);
    }
  }

  static List<IndexTracker> models() {
    return List.of(THREE.skewNormal(), THREE.normal());
  }

  @ParameterizedTest
  @MethodSource("models")
  void saysWhyEachAssetWasLeftOut(IndexTracker tracker) {
    Returns market = Markets.change(MARKET, "S1", r -> -r);
    market = Markets.change(market, "S2", r -> 0.001 + 1e-15 * r);
    market = Markets.change(market, "S3", r -> r > 0 ? Double.NaN : r);
    IndexTracker choosy = tracker.exclude("S4").exclude("absent");
    assertThat(choosy.fit(market).leftOut())
        .containsExactly(
            Map.entry("S1", LeftOutReason.NOT_POSITIVELY_CORRELATED),
            Map.entry("S2", LeftOutReason.CONSTANT),
            Map.entry("S3", LeftOutReason.GAP),
            Map.entry("S4", LeftOutReason.EXCLUDED));
    assertThat(choosy.fit(market).toString())
        .contains("50.00%", "sample tracking error", "left out (constant in the window): S2");
    Returns depleted = market;
    assertThatThrownBy(() -> choosy.k(5).fit(depleted))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("k is 5", "4 of the 8", "lower k", "value in the window): S3");
  }

  @ParameterizedTest
  @MethodSource("models")
  void copiesOfTheBenchmarkComeFirstInColumnOrder(IndexTracker tracker) {
    double[][] rows = Markets.rows(MARKET);
    for (int t = 0; t < rows.length; t++) {
      rows[t][6] = MARKET.benchmark()[t];
      rows[t][2] = MARKET.benchmark()[t];
    }
    Returns market = Returns.of(MARKET.benchmark(), rows);
    assertThat(tracker.k(1).fit(market).weights()).containsOnlyKeys("S3");
    HpcaPortfolio both = tracker.k(2).fit(market);
    assertThat(both.weights()).containsExactly(Map.entry("S3", 2.0 / 3), Map.entry("S7", 1.0 / 3));
    assertThat(both.exPostTrackingError()).isCloseTo(0, within(1e-14));
  }

  @Test
  void recoversTheMarketThatMadeTheReturns() {
    MarketModel truth = THREE.fit(MARKET).model();
    Returns returns = MarketSimulator.of(truth).independentPeriods(60_000, 2);
    MarketModel fitted = THREE.fit(returns).model();
    assertThat(fitted.benchmark().shape()).isCloseTo(truth.benchmark().shape(), relative(0.05));
    for (String name : truth.assets().keySet()) {
      AssetParameters asset = fitted.asset(name);
      assertThat(asset.volatility()).isCloseTo(truth.asset(name).volatility(), relative(0.02));
      // Spearman's correlation lies up to 0.03 below the linear one that it stands in for.
      assertThat(asset.correlation()).isCloseTo(truth.asset(name).correlation(), within(0.04));
    }
  }

  @Test
  void takesAWeightingOfTheCallersOwn() {
    String nearest = THREE.fit(MARKET).weights().keySet().iterator().next();
    Weighting allIn = (distances, returns) -> Map.of(distances.keySet().iterator().next(), 1.0);
    assertThat(THREE.weighting(allIn).fit(MARKET).weights()).containsOnlyKeys(nearest);
    assertThat(THREE.weighting(Weighting.equal()).fit(MARKET).weights().values())
        .containsExactly(1.0 / 3, 1.0 / 3, 1.0 / 3);
    assertThatThrownBy(() -> THREE.weighting((d, r) -> Map.of(nearest, 0.9)).fit(MARKET))
        .hasMessageContaining("sum of the weights is 0.9");
    assertThatThrownBy(() -> THREE.weighting((d, r) -> Map.of("X", 1.0)).fit(MARKET))
        .hasMessageContaining("'X', which was not chosen");
  }

  @Test
  void drawsTheStateAsAReflectedMotionAtTheWindowsEnd() {
    double[] states =
        IntStream.range(0, 3000)
            .mapToDouble(seed -> THREE.normal().stateSeed(seed).fit(MARKET).state())
            .toArray();
    assertMoments(states, Math.sqrt(2 * 52 / Math.PI), 52 * (1 - 2 / Math.PI));
    HpcaPortfolio atZero = THREE.fit(MARKET);
    assertThat(atZero.exAnteTrackingError()).isEqualTo(atZero.exPostTrackingError());
  }

  @Test
  void drawsAStateForEachWindowThatNoOtherWindowChanges() {
    Returns history = Markets.oneFactor(2, 2030, 6);
    IndexTracker tracker = THREE.normal().k(1).statePerWindow(7);
    double[] states =
        IntStream.range(0, 2000)
            .mapToDouble(from -> tracker.fit(history.window(from, from + 30)).state())
            .toArray();
    assertMoments(states, Math.sqrt(2 * 30 / Math.PI), 30 * (1 - 2 / Math.PI));
    assertThat(IndexTracker.drawState(history.window(5, 35), 7))
        .isEqualTo(states[5])
        .isNotEqualTo(IndexTracker.drawState(history.window(5, 35), 8));
  }

  @Test
  void matchesExcludedNamesLooselyAndListsThoseThatMatchNothing() {
    String nearest = THREE.fit(MARKET).weights().keySet().iterator().next();
    HpcaPortfolio portfolio = THREE.exclude(nearest.replace("S", " s"), "S88").fit(MARKET);
    assertThat(portfolio.weights()).doesNotContainKey(nearest);
    assertThat(portfolio.leftOut()).containsExactly(Map.entry(nearest, LeftOutReason.EXCLUDED));
    assertThat(portfolio.notices()).hasSize(2);
    assertThat(portfolio.toString()).contains("as '" + nearest, "'S88' (nearest: S8");
    assertThat(THREE.exclude(nearest).fit(MARKET).notices()).isEmpty();
  }

  @Test
  void usesTheCalibratorThatItIsGiven() {
    var tight = SkewNormalCalibrator.maximumLikelihood().shapeBound(0.1);
    assertThat(THREE.skewNormal(tight).fit(MARKET).toString()).contains("0.100 (on the bound)");
  }

  @Test
  void refusesBadSettingsAtOnce() {
    assertThatThrownBy(() -> THREE.k(0)).hasMessage("k is 0: use a whole number of at least 1.");
    assertThatThrownBy(() -> THREE.state(-1)).hasMessageContaining("state is -1.0");
    assertThatThrownBy(() -> THREE.threads(0)).hasMessageContaining("threads is 0");
  }
}
