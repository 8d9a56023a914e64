package io.hpca.examples;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.BlockBootstrap;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.data.Returns;
import io.hpca.skew.IndexTracker;
import io.hpca.solvers.OptimizedTracker;
import java.util.LinkedHashMap;

/** Backtests two strategies, and asks whether their difference exceeds noise. */
public final class CompareStrategies {
  private CompareStrategies() {}

  public static void main(String[] args) {
    Returns returns = SimulateMarket.returns(208);
    var results = new LinkedHashMap<String, BacktestResult>();
    results.put("hPCA", Backtest.of(IndexTracker.hpca().k(5)).cost(0.001).run(returns));
    results.put("blended", Backtest.of(OptimizedTracker.blended().k(5)).cost(0.001).run(returns));
    Comparison comparison = Comparison.of(results);
    System.out.println(comparison);
    System.out.println(BlockBootstrap.of(comparison).trackingError("blended", "hPCA"));
  }
}
