package io.hpca.examples;

import io.hpca.core.backtest.TrackingForecast;
import io.hpca.core.data.Classification;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.data.SideFileReader;
import io.hpca.core.orders.Account;
import io.hpca.core.orders.OrderPlan;
import io.hpca.core.orders.OrderPlanner;
import io.hpca.solvers.Bounds;
import io.hpca.solvers.Exposure;
import io.hpca.solvers.OptimizedPortfolio;
import io.hpca.solvers.OptimizedTracker;
import java.nio.file.Path;
import java.util.Map;

/** Takes a fund from its holdings file, the index's weights and new cash to a broker's orders. */
public final class RunAFund {
  private RunAFund() {}

  /** Reads the sample files from the folder named, or else from {@code docs}. */
  public static void main(String[] args) {
    Path folder = Path.of(args.length > 0 ? args[0] : "docs");
    Prices prices =
        Prices.read(folder.resolve("sample-prices.csv"))
            .withIndexWeights(IndexWeights.read(folder.resolve("sample-weights.csv")));
    Classification sectors = Classification.read(folder.resolve("sample-groups.csv"));
    Map<String, Double> shares =
        SideFileReader.create().readPositions(folder.resolve("sample-positions.csv")).values();
    Account account =
        Account.of(shares, prices.lastPrices()).withCash(500_000).withCashBuffer(0.005);

    OptimizedTracker tracker =
        OptimizedTracker.adaptive()
            .k(15)
            .maxActiveWeight(0.04)
            .constrain(Exposure.eachGroup(sectors), Bounds.aroundIndex(0.01))
            .cost(0.001)
            .minTrade(0.002)
            .newCash(account.newCashShare());
    Returns returns = prices.logReturns();
    OptimizedPortfolio portfolio = tracker.fit(returns, account.holdings());
    System.out.println(TrackingForecast.of(tracker, returns, account.holdings()));
    System.out.println("These rules bind: " + String.join("; ", portfolio.bindingRules()) + ".");

    OrderPlan plan = OrderPlanner.of(portfolio, account).lot(10).fees(5, 0.0005).plan();
    plan.notices().forEach(System.out::println);
    System.out.print(plan.brokerCsv());
  }
}
