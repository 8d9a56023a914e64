package io.hpca.skew;

import static io.hpca.testing.Tolerance.relative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.data.Returns;
import io.hpca.testing.Markets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

class SelectionPropertiesTest {
  private static IndexTracker tracker(boolean skew, int k) {
    return skew ? IndexTracker.hpca().k(k) : IndexTracker.hpca().normal().k(k);
  }

  private static List<String> choice(IndexTracker tracker, Returns returns) {
    return List.copyOf(tracker.fit(returns).weights().keySet());
  }

  @Property(seed = "1")
  void weightsSumToOne(
      @ForAll long seed, @ForAll boolean skew, @ForAll @IntRange(min = 1, max = 25) int k) {
    var weights = tracker(skew, k).fit(Markets.oneFactor(seed, 40, 30)).weights().values();
    assertThat(weights).hasSize(k);
    assertThat(weights.stream().mapToDouble(w -> w).sum()).isCloseTo(1, within(1e-15));
  }

  @Property(seed = "2")
  void theChoiceIgnoresTheUnit(
      @ForAll long seed, @ForAll boolean skew, @ForAll @IntRange(min = -12, max = 12) int power) {
    Returns market = Markets.oneFactor(seed, 40, 30);
    Returns scaled = Markets.scale(market, Math.pow(10, power));
    assertThat(choice(tracker(skew, 6), scaled)).isEqualTo(choice(tracker(skew, 6), market));
  }

  @Property(seed = "3")
  void theChoiceIgnoresTheColumnOrder(@ForAll long seed, @ForAll boolean skew) {
    Returns market = Markets.oneFactor(seed, 40, 30);
    var names = new ArrayList<>(market.assetNames());
    Collections.shuffle(names, new Random(seed));
    assertThat(choice(tracker(skew, 6), market.select(names)))
        .isEqualTo(choice(tracker(skew, 6), market));
  }

  /** The distances come from a pass that skips nothing. Outliers strain the bounds most. */
  @Property(seed = "4", tries = 300)
  void skippingFarAssetsNeverChangesTheChoice(
      @ForAll long seed, @ForAll boolean skew, @ForAll @IntRange(min = 5, max = 70) int periods) {
    Returns market = Markets.oneFactor(seed, periods, 80);
    var random = new Random(seed);
    double[][] rows = Markets.rows(market);
    for (int i = 0; i < 80; i++) {
      rows[random.nextInt(periods)][i] += 0.04 * random.nextGaussian();
    }
    HpcaPortfolio portfolio = tracker(skew, 5).fit(Returns.of(market.benchmark(), rows));
    assertThat(portfolio.weights().keySet())
        .containsExactlyElementsOf(portfolio.distances().keySet().stream().limit(5).toList());
  }

  @Property(seed = "5", tries = 6)
  void threadsAndBlocksChangeNoDigit(@ForAll long seed, @ForAll boolean skew) {
    Returns market = Markets.change(Markets.oneFactor(seed, 210, 2003), "S1999", r -> -r);
    HpcaPortfolio alone = tracker(skew, 10).threads(1).fit(market);
    HpcaPortfolio together = tracker(skew, 10).threads(3).fit(market);
    assertThat(together.weights()).containsExactlyEntriesOf(alone.weights());
    assertThat(together.model().assets()).hasSize(2003).isEqualTo(alone.model().assets());
    assertThat(together.leftOut()).containsOnlyKeys("S1999");
    for (String name : List.of("S1", "S700", "S1017", "S2003")) {
      assertThat(together.model().asset(name))
          .isEqualTo(tracker(skew, 1).fit(market.select(List.of(name))).model().asset(name));
    }
  }

  @Property(seed = "6", tries = 20)
  void normalParametersMatchHipparchus(@ForAll long seed) {
    Returns market = Markets.change(Markets.oneFactor(seed, 31, 19), "S2", r -> r + 1000);
    tracker(false, 1)
        .fit(market)
        .model()
        .assets()
        .forEach(
            (name, asset) -> {
              double[] sample = market.asset(name);
              assertThat(asset.location()).isCloseTo(StatUtils.mean(sample), within(1e-12));
              assertThat(asset.volatility())
                  .isCloseTo(Math.sqrt(StatUtils.variance(sample)), relative(1e-13));
              assertThat(asset.correlation())
                  .isCloseTo(
                      new PearsonsCorrelation().correlation(sample, market.benchmark()),
                      within(1e-11));
            });
  }
}
