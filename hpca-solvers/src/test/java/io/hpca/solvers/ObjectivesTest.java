package io.hpca.solvers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.hpca.core.data.Returns;
import io.hpca.solvers.spi.SolverStatus;
import io.hpca.testing.Markets;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What the trackers minimise, against the formulas written out here. */
class ObjectivesTest {
  private static final Returns MARKET = Markets.oneFactor(21, 50, 12);
  private static final Returns PAIR = MARKET.select(List.of("S1", "S2"));
  private static final double M = 0.006;

  private static double meanLoss(
      Returns market, Map<String, Double> weights, DoubleUnaryOperator loss) {
    double[] benchmark = market.benchmark();
    double sum = 0;
    for (int t = 0; t < market.periods(); t++) {
      double gap = -benchmark[t];
      for (Map.Entry<String, Double> held : weights.entrySet()) {
        gap += held.getValue() * market.get(t, market.indexOf(held.getKey()));
      }
      sum += loss.applyAsDouble(gap);
    }
    return sum / market.periods();
  }

  private static double huber(double gap) {
    return Math.abs(gap) <= M ? gap * gap : M * (2 * Math.abs(gap) - M);
  }

  @Test
  void eachLossIsMinimisedAsAScanOfTwoAssetsFinds() {
    Map<Loss, DoubleUnaryOperator> formulas =
        Map.of(
            Loss.squared(), gap -> gap * gap,
            Loss.downside(), gap -> gap < 0 ? gap * gap : 0,
            Loss.huber(M), ObjectivesTest::huber,
            Loss.huberDownside(M), gap -> huber(Math.min(0, gap)));
    formulas.forEach(
        (loss, formula) -> {
          OptimizedPortfolio portfolio = OptimizedTracker.baseline().loss(loss).fit(PAIR);
          double scanned =
              IntStream.rangeClosed(0, 2000)
                  .mapToDouble(
                      i -> meanLoss(PAIR, Map.of("S1", i / 2000.0, "S2", 1 - i / 2000.0), formula))
                  .min()
                  .orElseThrow();
          assertThat(portfolio.objective())
              .isCloseTo(meanLoss(PAIR, portfolio.weights(), formula), withinPercentage(1e-10))
              .isBetween(scanned * (1 - 1e-6), scanned * (1 + 1e-12));
        });
  }

  @Test
  void theDefaultHuberThresholdComesFromTheSquaredFit() {
    double error = OptimizedTracker.baseline().fit(PAIR).sampleTrackingError();
    assertThat(OptimizedTracker.baseline().loss(Loss.huber()).fit(PAIR).loss().upperClip())
        .isCloseTo(1.345 * error, withinPercentage(1e-10));
  }

  @Test
  void theHuberLossCopesWithAnExactFit() {
    Returns market = Returns.of(MARKET.asset("S4"), Markets.rows(MARKET));
    assertThat(OptimizedTracker.baseline().loss(Loss.huber()).fit(market).weights())
        .containsOnlyKeys("S4");
  }

  @Test
  void aFitThatIsExactOnlyWithoutTheConstraintsSetsNoHuberThreshold() {
    Returns market = Markets.oneFactor(4, 20, 90);
    OptimizedTracker capped = OptimizedTracker.sectors().maxWeight(0.012);
    OptimizedPortfolio portfolio = capped.loss(Loss.huber()).fit(market);
    assertThat(portfolio.loss()).isEqualTo(Loss.squared());
    assertThat(portfolio.weights()).isEqualTo(capped.fit(market).weights());
  }

  @Test
  void aCapCanForceAStockInBesideCopiesOfTheBenchmark() {
    double[][] rows = Markets.rows(MARKET.select(List.of("S1", "S2", "S3")));
    double[] benchmark = MARKET.benchmark();
    for (int t = 0; t < rows.length; t++) {
      rows[t][1] = Math.nextUp(benchmark[t]);
      rows[t][2] = Math.nextDown(benchmark[t]);
    }
    var weights =
        OptimizedTracker.baseline().maxWeight(0.4).fit(Returns.of(benchmark, rows)).weights();
    assertThat(weights.get("S1")).isCloseTo(0.2, within(1e-12));
  }

  @Test
  void theDownsideLossHalvesTheModel() {
    OptimizedTracker modelAlone = OptimizedTracker.blended().k(4).blend(1);
    assertThat(modelAlone.loss(Loss.downside()).fit(MARKET).objective())
        .isCloseTo(modelAlone.fit(MARKET).objective() / 2, withinPercentage(1e-10));
  }

  @Test
  void aSwapIsMadeOnlyIfItClearsTheHurdle() {
    OptimizedTracker one = OptimizedTracker.blended().k(1);
    OptimizedPortfolio best = one.fit(MARKET);
    OptimizedPortfolio second = one.exclude(best.weights().keySet()).fit(MARKET);
    double moved = one.hurdle(0).fit(MARKET, second.weights()).objective();
    double gain = one.hurdle(1).fit(MARKET, second.weights()).objective() / moved - 1;
    assertThat(gain).isBetween(0.001, 0.99);
    assertThat(one.hurdle(0.99 * gain).fit(MARKET, second.weights()).weights())
        .isEqualTo(best.weights());
    assertThat(one.hurdle(1.01 * gain).fit(MARKET, second.weights()).weights())
        .isEqualTo(second.weights());
  }

  @Test
  void freePlacesAreFilledWhateverTheHurdle() {
    Map<String, Double> holdings = Map.of("S1", 0.5, "delisted", 0.5);
    assertThat(OptimizedTracker.blended().k(5).hurdle(1).fit(MARKET, holdings).weights())
        .hasSizeBetween(4, 5);
  }

  @Test
  void usesHoldingsOnlyWhereTheyCanMatter() {
    assertThat(List.of(OptimizedTracker.baseline().maxWeight(0.5), OptimizedTracker.sectors()))
        .noneMatch(OptimizedTracker::usesHoldings);
    assertThat(List.of(OptimizedTracker.blended(), OptimizedTracker.baseline().maxTurnover(0.5)))
        .allMatch(OptimizedTracker::usesHoldings);
  }

  @Test
  void sectorsProvesItsOptimumWithTheBuiltInSolver() {
    assertThat(OptimizedTracker.sectors().maxWeight(0.2).fit(MARKET).solver())
        .isEqualTo("built-in");
    OptimizedPortfolio large = OptimizedTracker.sectors().fit(Markets.oneFactor(1, 30, 400));
    assertThat(large.solver()).isEqualTo("built-in");
    assertThat(large.status()).isEqualTo(SolverStatus.OPTIMAL);
  }
}
