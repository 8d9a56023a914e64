package io.hpca.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hpca.core.data.Returns;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.IndexTracker;
import io.hpca.testing.Markets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ConstraintsTest {
  private static final Returns MARKET = Markets.oneFactor(11, 60, 14);
  private static final OptimizedTracker BASELINE = OptimizedTracker.baseline().k(4);
  private static final Map<String, Double> FREE = BASELINE.fit(MARKET).weights();
  private static final String FAVOURITE = FREE.keySet().iterator().next();
  private static final String OUTSIDER =
      MARKET.assetNames().stream()
          .filter(name -> !FREE.containsKey(name))
          .findFirst()
          .orElseThrow();

  static double turnover(Map<String, Double> from, Map<String, Double> to) {
    return Stream.concat(from.keySet().stream(), to.keySet().stream())
            .distinct()
            .mapToDouble(
                name -> Math.abs(to.getOrDefault(name, 0.0) - from.getOrDefault(name, 0.0)))
            .sum()
        / 2;
  }

  /** The constraints are drawn around a portfolio that meets them, so a result must exist. */
  @Property(seed = "51", tries = 40)
  void everyPortfolioMeetsEveryConstraint(@ForAll long seed) {
    var random = new Random(seed);
    Returns market = Markets.oneFactor(seed, 20 + random.nextInt(30), 24 + random.nextInt(60));
    List<String> names = new ArrayList<>(market.assetNames());
    Collections.shuffle(names, random);
    int k = 3 + random.nextInt(8);
    List<String> witness = names.subList(0, k);
    Map<String, Double> holdings = new LinkedHashMap<>();
    names.subList(1, k).forEach(name -> holdings.put(name, 1.0 / k));
    holdings.put(random.nextBoolean() ? "delisted" : names.get(k), 1.0 / k);
    double max = Math.min(1, (1 + random.nextInt(3) * 0.4) / k);
    double min = random.nextInt(3) * 0.4 / k;
    double cap = Math.min(1, (1 + random.nextInt(3) * 0.5) / k);
    List<String> group = names.subList(k / 2, k + 8);
    double share = (double) (k - k / 2) / k;
    List<String> excluded = names.subList(k, k + 3);
    List<Loss> losses =
        List.of(Loss.squared(), Loss.downside(), Loss.huber(), Loss.huberDownside(0.004));

    Map<String, Double> weights =
        (random.nextBoolean() ? OptimizedTracker.blended() : OptimizedTracker.baseline())
            .k(k)
            .maxWeight(max)
            .maxWeight(witness.get(1), 1.0 / k)
            .minWeight(min)
            .require(witness.get(0))
            .exclude(excluded)
            .candidates(names.subList(1, 22))
            .group("g", group, share - 0.02, share + 0.02)
            .maxTurnover(cap)
            .loss(losses.get(random.nextInt(4)))
            .fit(market, holdings)
            .weights();

    assertThat(weights).hasSizeLessThanOrEqualTo(k).containsKey(witness.get(0));
    assertThat(weights.keySet())
        .doesNotContainAnyElementsOf(excluded)
        .isSubsetOf(names.subList(0, 22));
    assertThat(weights.values()).allMatch(weight -> weight >= min && weight <= max);
    assertThat(weights.getOrDefault(witness.get(1), 0.0)).isLessThanOrEqualTo(1.0 / k);
    assertThat(weights.values().stream().mapToDouble(w -> w).sum()).isCloseTo(1, within(1e-12));
    assertThat(group.stream().mapToDouble(name -> weights.getOrDefault(name, 0.0)).sum())
        .isCloseTo(share, within(0.02 + 1e-10));
    assertThat(turnover(holdings, weights)).isLessThanOrEqualTo(cap + 1e-10);
  }

  @Test
  void aCapOfOneOverKGivesEqualWeights() {
    assertThat(OptimizedTracker.blended().maxWeight(0.1).fit(MARKET).weights().values())
        .hasSize(10)
        .containsOnly(0.1);
  }

  @Test
  void anAssetsOwnCapReplacesTheGeneralOne() {
    var weights = BASELINE.maxWeight(0.2).maxWeight(OUTSIDER, 0.4).fit(MARKET).weights();
    assertThat(weights).containsEntry(OUTSIDER, 0.4).hasSize(4);
  }

  @Test
  void anAssetCappedBelowTheGeneralMinimumIsNotHeld() {
    assertThat(BASELINE.minWeight(0.1).maxWeight(FAVOURITE, 0.05).fit(MARKET).weights())
        .doesNotContainKey(FAVOURITE);
  }

  @Test
  void aRequiredAssetThatHurtsGetsItsFloor() {
    Returns market = Markets.change(MARKET, OUTSIDER, r -> 30 * r);
    assertThat(BASELINE.require(OUTSIDER).fit(market).weights()).containsEntry(OUTSIDER, 0.025);
    assertThat(BASELINE.require(OUTSIDER).minWeight(OUTSIDER, 0.2).fit(market).weights())
        .containsEntry(OUTSIDER, 0.2);
  }

  @Test
  void aConstantAssetIsLeftOutUnlessItIsRequired() {
    Returns market = Markets.change(MARKET, "S3", r -> 0.0005);
    assertThat(BASELINE.fit(market).leftOut())
        .containsExactly(Map.entry("S3", LeftOutReason.CONSTANT));
    assertThat(BASELINE.require("S3").fit(market).weights()).containsKey("S3");
  }

  @Test
  void exclusionsAddUpAndIgnoreUnknownNames() {
    OptimizedPortfolio portfolio =
        BASELINE.exclude(FAVOURITE).exclude(List.of(OUTSIDER, "gone")).fit(MARKET);
    assertThat(portfolio.weights()).doesNotContainKeys(FAVOURITE, OUTSIDER);
    assertThat(portfolio.leftOut()).containsOnlyKeys(FAVOURITE, OUTSIDER);
    assertThat(portfolio.toString()).contains("excluded on request", FAVOURITE, "OPTIMAL");
  }

  @Test
  void candidatesFromATrackerEqualAFitOnItsHoldings() {
    Tracker selector = IndexTracker.hpca().k(6);
    Returns shortlist = MARKET.select(List.copyOf(selector.fit(MARKET).weights().keySet()));
    OptimizedPortfolio portfolio = BASELINE.candidates(selector).fit(MARKET);
    assertThat(portfolio.leftOut().values()).containsOnly(LeftOutReason.NOT_A_CANDIDATE);
    assertThat(portfolio.objective())
        .isCloseTo(BASELINE.fit(shortlist).objective(), withinPercentage(1e-10));
    assertThat(portfolio.leftOut()).hasSize(8);
  }

  @Test
  void aCapOfZeroOnTurnoverKeepsTheHoldings() {
    Map<String, Double> holdings = Map.of("S1", 0.5, "S2", 0.3, "S3", 0.2);
    assertThat(BASELINE.maxTurnover(0).fit(MARKET, holdings).weights()).isEqualTo(holdings);
  }

  @Test
  void aForcedSaleUsesUpTheCapOnTurnover() {
    Map<String, Double> holdings = Map.of("S1", 0.5, "S2", 0.3, "delisted", 0.2);
    var weights = BASELINE.maxTurnover(0.2).fit(MARKET, holdings).weights();
    assertThat(turnover(holdings, weights)).isCloseTo(0.2, within(1e-12));
    assertThat(weights.get("S1")).isGreaterThanOrEqualTo(0.5);
    assertThat(weights.get("S2")).isGreaterThanOrEqualTo(0.3);
  }

  @Test
  void aCapOnTurnoverIsSolvedWithFarMoreHoldingsThanPeriods() {
    Returns market = Markets.oneFactor(1, 20, 140);
    Map<String, Double> holdings = new LinkedHashMap<>();
    market.assetNames().forEach(name -> holdings.put(name, 1.0 / 140));
    for (double cap : new double[] {0.05, 0.1}) {
      OptimizedPortfolio portfolio =
          OptimizedTracker.sectors().maxTurnover(cap).fit(market, holdings);
      assertThat(turnover(holdings, portfolio.weights())).isCloseTo(cap, within(1e-10));
      assertThat(portfolio.gap()).isLessThan(1e-6);
    }
  }

  @Test
  void aRefusalOfTheSelectorIsNotTakenForTheTrackers() {
    assertThatThrownBy(() -> BASELINE.candidates(IndexTracker.hpca().k(50)).fit(MARKET))
        .hasMessageStartingWith("The tracker that supplies the candidates failed. k is 50");
  }

  @Test
  void theFirstPortfolioIsFreeOfTheCapOnTurnover() {
    assertThat(BASELINE.maxTurnover(0.01).fit(MARKET).weights()).isEqualTo(FREE);
  }

  @Test
  void aStepLeavesTheTrackerThatItCameFromAlone() {
    List<String> names = new ArrayList<>(List.of(OUTSIDER));
    OptimizedTracker grouped = BASELINE.group("g", names, 0.3, 0.3).maxWeight(FAVOURITE, 0);
    names.clear();
    assertThat(grouped.fit(MARKET).weights().get(OUTSIDER)).isCloseTo(0.3, within(1e-14));
    assertThat(BASELINE.fit(MARKET).weights()).isEqualTo(FREE);
  }
}
