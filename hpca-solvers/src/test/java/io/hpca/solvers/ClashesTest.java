package io.hpca.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.testing.Markets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Constraints that cannot be met together, and settings that make no sense. */
class ClashesTest {
  private static final Returns MARKET = Markets.oneFactor(11, 60, 14);
  private static final OptimizedTracker FIVE = OptimizedTracker.blended().k(5);
  private static final Map<String, Double> HOLDINGS = Map.of("S1", 0.5, "S2", 0.3, "S3", 0.2);

  private static void assertRefuses(OptimizedTracker tracker, String... words) {
    assertThatThrownBy(() -> tracker.fit(MARKET, HOLDINGS))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void namesClashesAmongWeights() {
    assertRefuses(FIVE.maxWeight(0.1), "k = 5", "maximum weight", "10%", "50%", "raise k to 10");
    assertRefuses(FIVE.k(99).maxWeight(0.05), "14 eligible assets", "70%");
    assertRefuses(FIVE.minWeight(0.3).maxWeight(0.2), "minimum weight, 30%", "maximum weight, 20%");
    assertRefuses(FIVE.minWeight(0.35).maxWeight(0.45), "3 holdings", "105%");
  }

  @Test
  void namesClashesWithRequiredAssets() {
    assertRefuses(FIVE.k(2).require("S1", "S2", "S3"), "3 assets are required", "k is 2");
    assertRefuses(FIVE.require("S1", "S2").minWeight(0.6), "required", "120%");
    assertRefuses(FIVE.require("S1").exclude("S1"), "S1 is both required and excluded");
    assertRefuses(FIVE.require("S1").maxWeight("S1", 0), "minimum weight of S1", "0%");
    assertRefuses(FIVE.require("S144"), "S144 is required", "S14");
    assertThatThrownBy(() -> FIVE.require("S1").fit(Markets.change(MARKET, "S1", r -> Double.NaN)))
        .hasMessageContaining("S1 is required, but is left out");
  }

  @Test
  void namesClashesWithGroups() {
    List<String> first = List.of("S1", "S2");
    assertRefuses(FIVE.group("Oil", first, 0.5, 1).maxWeight(0.2), "Oil needs 50%", "40%");
    assertRefuses(FIVE.group("Oil", first, 0.1, 1).exclude(first), "Oil needs 10%", "0 eligible");
    assertRefuses(
        FIVE.group("Oil", first, 0, 0.1).require("S1").minWeight(0.2), "Oil may hold 10%", "20%");
    assertRefuses(
        FIVE.group("Oil", first, 0.6, 1).group("Gas", List.of("S3"), 0.5, 1), "Oil, Gas", "110%");
    assertRefuses(
        FIVE.k(1).group("Oil", first, 0.1, 1).group("Gas", List.of("S3"), 0.1, 1),
        "2 holdings",
        "k is 1");
    assertRefuses(FIVE.group("All", MARKET.assetNames(), 0, 0.9), "the group All", "90%");
  }

  @Test
  void namesClashesWithTurnover() {
    assertRefuses(FIVE.exclude("S2").maxTurnover(0.1), "capped at 10%", "30% must be sold");
    assertRefuses(FIVE.require("S9").minWeight(0.15).maxTurnover(0.1), "15% of required assets");
  }

  @Test
  void findsTheConstraintsThatMatterWhereCountingDoesNot() {
    OptimizedTracker tracker =
        FIVE.maxWeight(0.9)
            .minWeight(0.01)
            .group("Oil", List.of("S8", "S9"), 0.3, 1)
            .maxTurnover(0.2);
    assertRefuses(tracker, "together: the bounds on Oil; the cap of 20% on turnover. Loosen");
  }

  @Test
  void refusesAWindowWithNoEligibleAsset() {
    assertRefuses(FIVE.exclude(MARKET.assetNames()), "No asset is eligible", "and 4 more");
  }

  @Test
  void refusesAnAssetWhoseReturnsWouldSwampTheArithmetic() {
    assertThatThrownBy(() -> FIVE.fit(Markets.change(MARKET, "S7", r -> 1e9 * r)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("S7", "millions of times");
  }

  @Test
  void refusesValuesOutOfRange() {
    List<Supplier<Object>> steps =
        List.of(
            () -> FIVE.k(0),
            () -> FIVE.maxWeight(10),
            () -> FIVE.minWeight("S1", Double.NaN),
            () -> FIVE.group("g", List.of("S1"), 0.5, 0.4),
            () -> FIVE.maxTurnover(-0.1),
            () -> FIVE.blend(1.5),
            () -> FIVE.gap(-1),
            () -> FIVE.timeLimit(Duration.ZERO),
            () -> FIVE.solver("cplex"),
            () -> FIVE.fit(MARKET, Map.of("S1", 0.5)),
            () -> OptimizedTracker.baseline().hurdle(0.1),
            () -> Loss.huber(0));
    assertThat(steps)
        .allSatisfy(
            step -> assertThatThrownBy(step::get).isInstanceOf(InvalidInputException.class));
  }
}
