package io.hpca.solvers.internal.estimate;

import static io.hpca.testing.Tolerance.relative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.ReturnKind;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.math.Vectors;
import io.hpca.core.risk.ActiveRisk;
import io.hpca.core.risk.FactorModel;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.core.tracking.Portfolio;
import io.hpca.solvers.Loss;
import io.hpca.solvers.OptimizedPortfolio;
import io.hpca.solvers.OptimizedTracker;
import io.hpca.testing.Markets;
import io.hpca.testing.SharedFiles;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class AdaptiveEstimatorTest {
  private static final OptimizedTracker ADAPTIVE = OptimizedTracker.adaptive();
  private static final SimulatedIndex INDEX = SimulatedIndex.of(1, 104, 16);
  private static final Estimator ESTIMATOR =
      new AdaptiveEstimator(OptionalDouble.empty(), OptionalDouble.empty(), 10);

  private static RiskEstimate estimate(Estimator estimator, Returns returns) {
    return estimator.estimate(
        new EstimationWindow(returns, Map.of(), asset -> Optional.empty(), Set.of(), estimator));
  }

  @Property(seed = "1", tries = 10)
  void reproducesGivenWeightsWithRoomForEveryMember(@ForAll long seed) {
    SimulatedIndex index = SimulatedIndex.of(seed, 30, 40).overwritten("S3", 0, 28, Double.NaN);
    for (Loss loss : List.of(Loss.squared(), Loss.downside(), Loss.huber(0.01))) {
      assertThat(index.distance(ADAPTIVE.k(40).loss(loss).fit(index.withWeights()).weights()))
          .isLessThan(1e-7);
    }
  }

  @Property(seed = "2", tries = 10)
  void recoversDriftedWeightsFromEnoughReturns(@ForAll long seed) {
    SimulatedIndex index = SimulatedIndex.of(seed, 104, 24);
    assertThat(index.distance(estimate(ESTIMATOR, index.returns()).indexWeights()))
        .isLessThan(2e-3);
    assertThat(index.distance(estimate(ESTIMATOR, index.returns().simpleReturns()).indexWeights()))
        .isLessThan(2e-3);
  }

  @Property(seed = "9", tries = 5)
  void recognisesABenchmarkThatIsRebalancedToAFixedMix(@ForAll long seed) {
    SimulatedIndex index = SimulatedIndex.of(seed, 156, 12);
    double[][] rows = Markets.rows(index.returns().simpleReturns());
    double[] mix = index.weights().values().stream().mapToDouble(weight -> weight).toArray();
    Returns market = Returns.of(Vectors.dots(rows, mix), rows).withKind(ReturnKind.SIMPLE);
    assertThat(index.distance(estimate(ESTIMATOR, market).indexWeights())).isLessThan(2e-3);
  }

  @Property(seed = "3", tries = 5)
  void beatsARidgeWithMoreAssetsThanPeriods(@ForAll long seed) {
    SimulatedIndex index = SimulatedIndex.of(seed, 78, 160);
    var ridge = new BlendedEstimator(OptionalDouble.empty(), OptionalDouble.empty());
    assertThat(index.distance(estimate(ESTIMATOR, index.returns()).indexWeights()))
        .isLessThan(0.85 * index.distance(estimate(ridge, index.returns()).indexWeights()));
  }

  @Test
  void aNewcomerDoesNotPassForAPerfectTracker() {
    SimulatedIndex index = SimulatedIndex.of(4, 78, 160).overwritten("S9", 0, 76, Double.NaN);
    assertThat(estimate(ESTIMATOR, index.returns()).indexWeights().get("S9")).isLessThan(0.02);
    for (Loss loss : List.of(Loss.squared(), Loss.huber(0.01))) {
      Portfolio portfolio =
          ADAPTIVE.k(5).loss(loss).require(List.of("S9")).fit(index.withWeights());
      assertThat(portfolio.weights().getOrDefault("S9", 0.0)).isLessThan(0.25);
    }
  }

  /** With 700 assets the lightest are not among those in which the factors are found. */
  @Test
  void findsSmallIndustriesAmongLightAssetsToo() {
    Returns returns = SimulatedIndex.of(5, 260, 700).returns();
    Map<String, Double> weights = new HashMap<>();
    for (int i = 0; i < 700; i++) {
      weights.put("S" + (i + 1), i >= 80 ? 1.0 : i % 4 == 0 ? 0.5 : 100);
    }
    IntStream.range(660, 700).forEach(i -> weights.put("S" + (i + 1), 0.5));
    FactorModel model =
        ESTIMATOR
            .risk(returns.withIndexWeights(IndexWeights.of(weights)), Map.of("S1", 1.0))
            .model();
    ToDoubleFunction<Integer> meanCovariance =
        offset ->
            IntStream.range(0, 20)
                .mapToDouble(g -> model.covariance("S" + (4 * g + 1), "S" + (4 * g + 1 + offset)))
                .average()
                .orElseThrow();
    double industry = 52 * SimulatedIndex.INDUSTRY * SimulatedIndex.INDUSTRY;
    assertThat(meanCovariance.applyAsDouble(1) - meanCovariance.applyAsDouble(5))
        .isBetween(0.4 * industry, 1.2 * industry);
  }

  @Test
  void anExcludedMemberStillCountsInTheIndex() {
    String giant = INDEX.heaviest();
    int place = INDEX.returns().indexOf(giant);
    List<String> peers = INDEX.returns().assetNames().subList(place / 4 * 4, place / 4 * 4 + 4);
    for (Returns returns : List.of(INDEX.returns(), INDEX.withWeights())) {
      ActiveRisk risk = ADAPTIVE.k(16).exclude(List.of(giant)).fit(returns).risk().orElseThrow();
      double weight = INDEX.weights().get(giant);
      assertThat(risk.activeWeights().get(giant)).isCloseTo(-weight, within(1e-3));
      // Spread evenly, only a fifth of its weight would stay in its industry.
      assertThat(peers.stream().mapToDouble(risk.activeWeights()::get).sum())
          .isGreaterThan(-0.55 * weight);
    }
  }

  @Test
  void theReportedRiskIsWhatWasMinimised() {
    for (Returns returns : List.of(INDEX.returns(), INDEX.withWeights())) {
      OptimizedPortfolio portfolio = ADAPTIVE.k(5).fit(returns);
      ActiveRisk risk = portfolio.risk().orElseThrow();
      assertThat(risk.hasEstimatedIndexWeights()).isEqualTo(returns.indexWeights().isEmpty());
      assertThat(risk.trackingError())
          .isCloseTo(Math.sqrt(52 * portfolio.objective()), relative(1e-8));
      for (Map<String, Double> parts : List.of(risk.byAsset(), risk.byFactor())) {
        assertThat(parts.values().stream().mapToDouble(part -> part).sum())
            .isCloseTo(risk.trackingError(), relative(1e-12));
      }
    }
  }

  @Test
  void statesWhoMayBeHeld() {
    SimulatedIndex index =
        INDEX
            .overwritten("S1", 0, 78, Double.NaN)
            .overwritten("S2", 0, 79, Double.NaN)
            .overwritten("S3", 50, 55, Double.NaN)
            .overwritten("S4", 103, 104, Double.NaN)
            .overwritten("S5", 100, 104, 0)
            .overwritten("S6", 103, 104, -40)
            .overwritten("S7", 0, 104, Double.NaN);
    OptimizedPortfolio fresh = ADAPTIVE.k(16).fit(index.returns());
    assertThat(fresh.leftOut())
        .containsExactly(
            entry("S2", LeftOutReason.SHORT_HISTORY),
            entry("S4", LeftOutReason.GAP),
            entry("S5", LeftOutReason.CONSTANT),
            entry("S6", LeftOutReason.GAP),
            entry("S7", LeftOutReason.SHORT_HISTORY));
    assertThat(fresh.shortHistories()).containsExactlyInAnyOrder("S1", "S3");
    assertThat(fresh.sampleTrackingError()).isBetween(0.0, 0.02);
    assertThat(ADAPTIVE.fit(index.returns(), Map.of("S4", 0.5, "S6", 0.5)).leftOut())
        .doesNotContainKey("S4")
        .containsKey("S6");
    assertThat(ADAPTIVE.fit(index.withWeights()).leftOut()).doesNotContainKey("S2");
  }

  @Test
  void noTrackerHoldsAnAssetOutsideTheIndex() {
    Map<String, Double> members = new HashMap<>(INDEX.weights());
    members.remove("S2");
    Returns returns = INDEX.returns().withIndexWeights(IndexWeights.of(members));
    for (OptimizedTracker tracker : List.of(ADAPTIVE, OptimizedTracker.blended())) {
      Portfolio portfolio = tracker.k(3).fit(returns);
      assertThat(portfolio.leftOut()).containsExactly(entry("S2", LeftOutReason.NOT_A_MEMBER));
      assertThat(portfolio.risk().orElseThrow().withWeights(Map.of("S2", 1.0)).trackingError())
          .isBetween(0.15, 0.3);
    }
  }

  @Test
  void remembersFiveYears() {
    Returns returns = SimulatedIndex.of(6, 300, 8).returns();
    Map<String, Double> weights = ADAPTIVE.k(3).fit(returns).weights();
    assertThat(ADAPTIVE.k(3).fit(returns.last(260)).weights()).isEqualTo(weights);
    assertThat(ADAPTIVE.k(3).fit(returns.last(259)).weights()).isNotEqualTo(weights);
  }

  @Test
  void prefersACopyOfTheBenchmark() {
    Returns market = Markets.oneFactor(5, 52, 200);
    Returns withCopy = Returns.of(market.asset("S7"), Markets.rows(market));
    assertThat(ADAPTIVE.fit(withCopy).weights().get("S7")).isGreaterThan(0.99);
    assertThat(ADAPTIVE.fit(withCopy.select(List.of("S7"))).weights()).containsOnlyKeys("S7");
  }

  @Property(seed = "7", tries = 5)
  void ignoresTheColumnOrder(@ForAll long seed) {
    Returns market = SimulatedIndex.of(seed, 60, 100).returns();
    var names = new ArrayList<>(market.assetNames());
    Collections.shuffle(names, new Random(seed));
    Map<String, Double> weights = Map.of("S1", 0.5, "S50", 0.5);
    assertThat(ESTIMATOR.risk(market.select(names), weights).trackingError())
        .isCloseTo(ESTIMATOR.risk(market, weights).trackingError(), relative(1e-7));
  }

  /** Twins, flat runs, holes and absurd ticks, in windows down to the shortest and in any unit. */
  @Property(seed = "8", tries = 300)
  void givesFiniteFiguresOnOddMarkets(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 30) int periods,
      @ForAll @IntRange(min = 1, max = 12) int assets,
      @ForAll @IntRange(min = -12, max = 4) int power) {
    var random = new Random(seed);
    Returns plain = Markets.scale(Markets.oneFactor(seed, periods, assets), Math.pow(10, power));
    double[] benchmark = plain.benchmark();
    double[][] rows = Markets.rows(plain);
    for (int i = 1; i < assets; i++) {
      int fault = random.nextInt(6);
      double rate = random.nextBoolean() ? 1 : random.nextDouble();
      for (int t = 0; t < periods; t++) {
        double[] faults = {rows[t][0], benchmark[t], 0, Double.NaN, 30 * random.nextGaussian()};
        rows[t][i] =
            fault < faults.length && random.nextDouble() < rate ? faults[fault] : rows[t][i];
      }
    }
    Returns market = Returns.of(benchmark, rows);
    RiskEstimate estimate = estimate(ESTIMATOR, market);
    assertThat(estimate.indexWeights().values().stream().mapToDouble(weight -> weight).sum())
        .isCloseTo(1, within(1e-12));
    assertThat(estimate.objective(-0.01, 0).constant()).isFinite();
    assertThat(ESTIMATOR.risk(market, Map.of("S1", 1.0)).trackingError()).isFinite();
  }

  @Test
  void tracksARealIndexMoreCloselyThanTheBlendedTracker() {
    Returns market = SharedFiles.market("nasdaq100-2020-2026-weekly.csv");
    ToDoubleFunction<OptimizedTracker> error =
        tracker ->
            Backtest.of(tracker.k(30)).schedule(Schedule.every(13)).run(market).trackingError();
    assertThat(error.applyAsDouble(ADAPTIVE))
        .isLessThan(0.9 * error.applyAsDouble(OptimizedTracker.blended()));
  }
}
