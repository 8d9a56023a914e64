package io.hpca.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Classification;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Returns;
import io.hpca.core.data.Scores;
import io.hpca.core.tracking.Limit;
import io.hpca.testing.Markets;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Bands, scores and trading rules: what they assume, what they say, and how they clash. */
class MandateTest {
  private static final Map<String, Double> INDEX =
      Map.of("S1", 0.4, "S2", 0.25, "S3", 0.15, "S4", 0.1, "S5", 0.06, "S6", 0.04);
  private static final Returns PLAIN = Markets.oneFactor(3, 60, 6);
  private static final Returns MARKET = PLAIN.withIndexWeights(IndexWeights.of(INDEX));
  private static final Map<String, Double> HELD = Map.of("S1", 0.5, "S2", 0.3, "S6", 0.2);
  private static final OptimizedTracker FOUR = OptimizedTracker.adaptive().k(4);

  /** S6 has no score. */
  private static final Exposure CARBON =
      Exposure.score(
          Scores.of("carbon", Map.of("S1", 10.0, "S2", 2.0, "S3", 4.0, "S4", 1.0, "S5", 5.0)),
          "carbon");

  private static void assertRefuses(OptimizedTracker tracker, String... words) {
    assertThatThrownBy(() -> tracker.fit(MARKET, HELD))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }

  private static Limit limit(OptimizedPortfolio portfolio, String name) {
    return portfolio.limits().stream().filter(l -> l.name().equals(name)).findAny().orElseThrow();
  }

  @Test
  void aMemberHeavierThanTheBandIsHeldThoughItIsNoCandidate() {
    assertThat(FOUR.maxActiveWeight(0.12).candidates(List.of("S6")).fit(MARKET).weights())
        .containsKeys("S1", "S2", "S3");
  }

  @Test
  void relativeBoundsNeedIndexWeights() {
    assertThatThrownBy(() -> FOUR.maxActiveWeight(0.1).fit(PLAIN))
        .hasMessageContainingAll("each asset", "no index weights", "supply weights");
  }

  @Test
  void aMissingScoreIsRefusedByNameUnlessAValueIsAssumed() {
    Bounds half = Bounds.atMost(0.5).timesIndex();
    assertRefuses(FOUR.constrain(CARBON, half), "carbon has no value for S6");
    OptimizedPortfolio assumed = FOUR.constrain(CARBON.missingAs(25), half).fit(MARKET);
    // 4 + 0.5 + 0.6 + 0.1 + 0.3 from the known scores, and 1 from S6.
    assertThat(limit(assumed, "carbon").upper()).isCloseTo(6.5 / 2, within(1e-12));
    assertThat(assumed.notices()).anyMatch(notice -> notice.contains("S6, so 25.0 is assumed"));
    assertThat(assumed.bindingRules())
        .contains("the bounds on carbon (at most 0.5 times the index's)");
    assertThat(limit(FOUR.constrain(CARBON.missingAsMean(), half).fit(MARKET), "carbon").upper())
        .isCloseTo(5.5 / 0.96 / 2, within(1e-12));
  }

  @Test
  void anExcludedMemberStillCountsInTheIndexsExposure() {
    OptimizedPortfolio portfolio =
        FOUR.exclude("S1")
            .constrain(Exposure.group("big", List.of("S1", "S2")), Bounds.aroundIndex(0))
            .fit(MARKET);
    assertThat(portfolio.weights().get("S2")).isCloseTo(0.65, within(1e-12));
  }

  @Test
  void multiplesOfANegativeExposureKeepTheirOrder() {
    Exposure debt = Exposure.linear("debt", Map.of("S1", -1.0));
    Limit both =
        limit(FOUR.constrain(debt, Bounds.between(0.5, 2).timesIndex()).fit(MARKET), "debt");
    assertThat(both.lower()).isCloseTo(-0.8, within(1e-12));
    assertThat(both.upper()).isCloseTo(-0.2, within(1e-12));
    assertThat(FOUR.constrain(debt, Bounds.atMost(2).timesIndex()).fit(MARKET).weights().get("S1"))
        .isCloseTo(0.8, within(1e-9));
  }

  @Test
  void aClashNamesOnlyTheRulesThatMatter() {
    assertRefuses(
        FOUR.k(2).maxActiveWeight(0.12).maxWeight(0.9),
        "together: k = 2; the bounds on each asset (within 12% of the index's). Loosen");
    assertRefuses(FOUR.maxActiveWeight(0.1).exclude("S1"), "S1 is 40% of the index", "excluded");
    assertRefuses(
        FOUR.freeze(List.of("S2", "S1")).maxWeight(0.45),
        "together: the maximum weight; not trading S1. Loosen",
        "S1 must weigh at least 50%, but may weigh at most 45%");
    var sectors = Classification.of("sector", Map.of("S1", "Oil", "S3", "Gas", "S4", "Gas"));
    assertRefuses(
        FOUR.constrain(Exposure.eachGroup(sectors), Bounds.aroundIndex(0.2))
            .neverBuy(List.of("S3", "S4", "S5")),
        "the bounds on Gas (within 20% of the index's); not buying S3, S4. Loosen");
    assertRefuses(FOUR.exclude("S1", "S2").maxTrades(1), "capped at 1", "S1, S2");
    assertRefuses(FOUR.buyOnly(), "no new cash");
    assertRefuses(FOUR.newCash(0.1).buyOnly().exclude("S6"), "S6 is both", "excluded");
  }

  @Test
  void assetsWithoutAGroupAreNamed() {
    var sectors = Classification.of("sector", Map.of("s1", "Oil", "S2", "Gas", "far", "Gas"));
    OptimizedPortfolio portfolio =
        FOUR.constrain(Exposure.eachGroup(sectors), Bounds.atMost(0.2)).fit(MARKET);
    assertThat(portfolio.weights().getOrDefault("S1", 0.0)).isLessThanOrEqualTo(0.2 + 1e-12);
    assertThat(portfolio.toString()).contains("No sector is given for S3, S4, S5, S6");
    assertThat(portfolio.unmatchedNames()).isEmpty();
  }

  @Test
  void namesMatchLooselyAndThoseThatMatchNothingAreListed() {
    OptimizedPortfolio portfolio =
        FOUR.exclude(" s1").group("Oil", List.of("S22", "S3"), 0, 0.1).fit(MARKET);
    assertThat(portfolio.weights()).doesNotContainKey("S1");
    assertThat(portfolio.unmatchedNames()).containsExactly("S22");
    assertThat(portfolio.toString()).contains("' s1' as 'S1'", "the group Oil: 'S22' (nearest: S2");
  }

  @Test
  void takesHoldingsRoundedToSixDecimals() {
    Map<String, Double> thirds = Map.of("S1", 0.333333, "S2", 0.333333, "S3", 0.333333);
    assertThat(FOUR.maxTrades(0).fit(MARKET, thirds).weights().get("S1"))
        .isCloseTo(1.0 / 3, within(1e-12));
  }

  @Test
  void refusesValuesOutOfRange() {
    List<Supplier<Object>> steps =
        List.of(
            () -> Bounds.between(2, 1),
            () -> Bounds.atMost(Double.NaN),
            () -> Bounds.aroundIndex(-0.1),
            () -> Bounds.aroundIndex(0.1).timesIndex(),
            () -> Exposure.linear("x", Map.of("S1", Double.NaN)),
            () -> Exposure.eachAsset().missingAs(0),
            () -> FOUR.tilt(Exposure.eachAsset(), 0.02),
            () -> FOUR.tilt(CARBON, 0),
            () -> FOUR.cost(-0.001),
            () -> FOUR.cost(Scores.of("a", INDEX).and(Scores.of("b", INDEX))),
            () -> FOUR.cost(Scores.of("cost", Map.of("S1", 10.0))).fit(MARKET),
            () -> FOUR.costAversion(-1),
            () -> FOUR.maxTrades(-1),
            () -> FOUR.newCash(2));
    assertThat(steps)
        .allSatisfy(
            step -> assertThatThrownBy(step::get).isInstanceOf(InvalidInputException.class));
  }
}
