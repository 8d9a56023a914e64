package io.hpca.solvers.internal.estimate;

import static io.hpca.testing.Tolerance.relative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Returns;
import io.hpca.core.risk.FactorModel;
import io.hpca.solvers.OptimizedPortfolio;
import io.hpca.solvers.OptimizedTracker;
import io.hpca.testing.Markets;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RiskModelEstimatorTest {
  private static final List<String> NAMES = List.of("S1", "S2", "S3");
  private static final double[][] MATRIX = {
    {0.04, 0.01, 0.03}, {0.01, 0.05, 0.00}, {0.03, 0.00, 0.06}
  };
  private static final FactorModel MODEL = FactorModel.ofCovariance(NAMES, MATRIX);
  private static final OptimizedTracker TRACKER = OptimizedTracker.adaptive().riskModel(MODEL);
  private static final Returns MARKET =
      Markets.oneFactor(1, 52, 3)
          .withIndexWeights(IndexWeights.of(Map.of("S1", 0.3, "S2", 0.5, "S3", 0.2)));

  /** S3's weight goes to S1 by the regression of S3 − S2 on S1 − S2, whose slope is 0.07 / 0.07. */
  @Test
  void minimisesTheUsersActiveVariance() {
    FactorModel sameByFactors =
        FactorModel.of(
            List.of("s3", "s2", "s1"),
            List.of("f", "g"),
            new double[][] {{1, 0}, {0, 1}, {1, 1 / 3.0}},
            new double[][] {{0.03, 0}, {0, 0.03}},
            new double[] {0.03, 0.02, 0.01 - 0.01 / 3});
    for (FactorModel model : List.of(MODEL, sameByFactors)) {
      OptimizedPortfolio portfolio = TRACKER.riskModel(model).exclude(List.of("S3")).fit(MARKET);
      assertThat(portfolio.weights().get("S1")).isCloseTo(0.5, within(1e-9));
      double variance = 0.2 * 0.2 * (0.04 - 2 * 0.03 + 0.06);
      assertThat(52 * portfolio.objective()).isCloseTo(variance, relative(1e-9));
      assertThat(portfolio.risk().orElseThrow().trackingError())
          .isCloseTo(Math.sqrt(variance), relative(1e-9));
      assertThat(portfolio.notices()).isEmpty();
    }
  }

  @Test
  void estimatesTheIndexWhereNoWeightsAreGiven() {
    SimulatedIndex index = SimulatedIndex.of(1, 52, 3);
    assertThat(index.distance(TRACKER.fit(index.returns()).weights())).isLessThan(1e-3);
  }

  @Test
  void namesTheAssetsThatTheModelLacks() {
    Returns wider = SimulatedIndex.of(1, 52, 5).withWeights();
    assertThatThrownBy(() -> TRACKER.fit(wider)).hasMessageContaining("lacks S4, S5");
    OptimizedPortfolio without = TRACKER.exclude(List.of("S4", "S5")).fit(wider);
    assertThat(without.notices()).singleElement().asString().contains("not tracked: S4, S5");
    assertThat(without.risk().orElseThrow().trackingError()).isLessThan(1e-8);
  }

  @Test
  void saysThatABlendIsNotUsed() {
    assertThat(TRACKER.blend(0.5).fit(MARKET).notices())
        .singleElement()
        .asString()
        .contains("blend");
  }

  @Test
  void noticesAModelInAnotherUnit() {
    assertThat(TRACKER.riskModel(MODEL.scaled(1.0 / 52)).fit(MARKET).notices())
        .singleElement()
        .asString()
        .contains("annualised");
  }
}
