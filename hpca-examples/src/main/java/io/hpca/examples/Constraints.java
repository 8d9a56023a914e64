package io.hpca.examples;

import io.hpca.core.data.Returns;
import io.hpca.solvers.OptimizedTracker;
import java.util.List;
import java.util.Map;

/** Builds a portfolio under a fund's rules, and rebalances it a quarter later. */
public final class Constraints {
  private Constraints() {}

  public static void main(String[] args) {
    Returns returns = SimulateMarket.returns(65);
    OptimizedTracker fund =
        OptimizedTracker.blended()
            .k(8)
            .minWeight(0.05)
            .maxWeight(0.15)
            .exclude("S1")
            .require("S30")
            .group("banks", List.of("S2", "S3", "S4"), 0, 0.2);
    Map<String, Double> holdings = fund.fit(returns.first(52)).weights();
    System.out.println(fund.maxTurnover(0.05).fit(returns.last(52), holdings));
  }
}
