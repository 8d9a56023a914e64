package io.hpca.examples.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.testing.Markets;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DemoMarketTest {
  @Test
  void theIndexLiesAmongItsSectorsAndTheSeedFixesIt() {
    DemoMarket market = DemoMarket.of(1);

    double[][] sectors = Markets.rows(market.sectors());
    for (int week = 0; week < sectors.length; week++) {
      var range = Arrays.stream(sectors[week]).summaryStatistics();
      assertThat(market.stocks().benchmark()[week]).isBetween(range.getMin(), range.getMax());
    }
    assertThat(DemoMarket.of(1).stocks().benchmark()).isEqualTo(market.sectors().benchmark());
    assertThat(DemoMarket.of(2).stocks().benchmark()).isNotEqualTo(market.sectors().benchmark());
  }

  @Test
  void theDriftedWeightsOfBothSimulatedMarketsEarnTheirIndexsNextReturn() {
    Path docs = Path.of(System.getProperty("hpca.root"), "docs");
    Prices sample =
        Prices.read(docs.resolve("sample-prices.csv"))
            .withIndexWeights(IndexWeights.read(docs.resolve("sample-weights.csv")));

    assertReproduced(DemoMarket.of(1).stocks().simpleReturns(), 1e-13);
    // The sample's prices are rounded to cents.
    assertReproduced(sample.simpleReturns(), 5e-5);
  }

  private static void assertReproduced(Returns market, double tolerance) {
    for (int week = 1; week < market.periods(); week++) {
      double earned = 0;
      for (var member : market.first(week).indexWeightsAtEnd().orElseThrow().entrySet()) {
        earned += member.getValue() * market.get(week, market.indexOf(member.getKey()));
      }
      assertThat(earned).isCloseTo(market.benchmark()[week], within(tolerance));
    }
  }
}
