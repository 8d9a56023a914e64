package io.hpca.core.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The expected values are worked out from a = (0.25, −0.25, 0) and X′a = (−0.05, 0.25). */
class ActiveRiskTest {
  private static final Map<String, Double> INDEX = Map.of("A", 0.25, "B", 0.25, "C", 0.5);
  private static final Map<String, Double> WEIGHTS = Map.of("A", 0.5, "C", 0.5);
  private static final ActiveRisk RISK =
      ActiveRisk.of(FactorModelTest.twoFactors(), INDEX, WEIGHTS);

  /** F·X′a = (0.0005, 0.0045). */
  private static final double MARKET = -0.05 * 0.0005;

  private static final double SIZE = 0.25 * 0.0045;
  private static final double SPECIFIC = 0.0625 * (0.09 + 0.04);
  private static final double ERROR = Math.sqrt(MARKET + SIZE + SPECIFIC);

  /** X′u = (0.95, −0.25), and F·X′u = (0.0355, 0.0045). */
  private static final double INDEX_VARIANCE =
      0.95 * 0.0355 - 0.25 * 0.0045 + 0.0625 * 0.13 + 0.25 * 0.01;

  private static final double ACTIVE_BETA =
      (0.95 * 0.0005 - 0.25 * 0.0045 + 0.0625 * (0.09 - 0.04)) / INDEX_VARIANCE;

  private static void assertNear(Map<String, Double> found, Map<String, Double> variances) {
    assertThat(found).containsOnlyKeys(variances.keySet());
    variances.forEach(
        (name, part) ->
            assertThat(found.get(name)).as(name).isCloseTo(part / ERROR, within(1e-14)));
  }

  @Test
  void splitsTheErrorByFactorAndByAsset() {
    assertThat(RISK.trackingError()).isCloseTo(ERROR, within(1e-15));
    assertThat(RISK.beta()).isCloseTo(1 + ACTIVE_BETA, within(1e-14));
    assertThat(RISK.activeWeights()).containsExactly(entry("A", 0.25), entry("B", -0.25));
    assertThat(RISK.activeExposures().get("market")).isCloseTo(-0.05, within(1e-15));
    assertNear(RISK.byFactor(), Map.of("market", MARKET, "size", SIZE, "specific", SPECIFIC));
    assertNear(
        RISK.byAsset(),
        Map.of(
            "A", 0.25 * (0.0005 + 0.0045 + 0.25 * 0.09),
            "B", -0.25 * (1.2 * 0.0005 - 0.25 * 0.04)));
  }

  @Test
  void sumsTheFactorsOfAGroup() {
    FactorModel grouped = RISK.model().withFactorGroups(Map.of("market", "all", "size", "all"));
    assertNear(
        ActiveRisk.of(grouped, INDEX, WEIGHTS).byFactor(),
        Map.of("all", MARKET + SIZE, "specific", SPECIFIC));
  }

  @Test
  void splitsAPlainCovarianceAtTheIndex() {
    List<String> names = RISK.model().assets();
    double[][] matrix =
        names.stream()
            .map(a -> names.stream().mapToDouble(b -> RISK.model().covariance(a, b)).toArray())
            .toArray(double[][]::new);
    double market = ACTIVE_BETA * ACTIVE_BETA * INDEX_VARIANCE;
    assertNear(
        ActiveRisk.of(FactorModel.ofCovariance(names, matrix), INDEX, WEIGHTS).byFactor(),
        Map.of("market", market, "specific", ERROR * ERROR - market));
  }

  @Test
  void theIndexItselfHasNoError() {
    ActiveRisk none = RISK.withWeights(INDEX);
    assertThat(none.trackingError()).isZero();
    assertThat(none.beta()).isEqualTo(1);
    assertThat(none.byFactor().values()).allMatch(part -> part == 0);
    assertThat(none.toString()).doesNotContain("NaN");
  }

  @Test
  void refusesWeightsThatItCannotScore() {
    assertThatThrownBy(() -> RISK.withWeights(Map.of("A", 50.0, "C", 50.0)))
        .hasMessageContaining("sum of the weights is 100");
    assertThatThrownBy(() -> RISK.withWeights(Map.of("X", 1.0))).hasMessageContaining("lacks X");
    assertThatThrownBy(() -> RISK.withWeights(Map.of("A", Double.NaN)))
        .hasMessageContaining("weight of A");
  }
}
