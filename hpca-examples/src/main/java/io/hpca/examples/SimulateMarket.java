package io.hpca.examples;

import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.market.AssetParameters;
import io.hpca.core.market.MarketModel;
import io.hpca.core.market.MarketSimulator;
import io.hpca.core.tracking.Portfolio;
import java.util.LinkedHashMap;
import java.util.Map;

/** Builds a skew-normal market, and checks a closed form against a simulation of it. */
public final class SimulateMarket {
  private SimulateMarket() {}

  public static void main(String[] args) {
    Map<String, Double> weights = Map.of("S1", 0.5, "S2", 0.3, "S3", 0.2);
    double simulated = Portfolio.of(weights, returns(20_000)).sampleTrackingError();
    System.out.printf("closed form %.5f%n", model().exPostTrackingError(weights));
    System.out.printf("simulated   %.5f%n", simulated);
  }

  /** Weekly returns of the market, which the other examples use too. */
  static Returns returns(int weeks) {
    return MarketSimulator.of(model()).independentPeriods(weeks, 1);
  }

  private static MarketModel model() {
    var index = SkewNormalDistribution.of(0.022, 0.03, -2);
    var stocks = new LinkedHashMap<String, AssetParameters>();
    for (int i = 1; i <= 30; i++) {
      double correlation = 0.9 - 0.01 * i;
      stocks.put("S" + i, new AssetParameters(0.022, 0.03 / correlation, correlation));
    }
    return MarketModel.of(index, stocks);
  }
}
