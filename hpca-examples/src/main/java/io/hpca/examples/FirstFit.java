package io.hpca.examples;

import io.hpca.core.data.Returns;
import io.hpca.skew.IndexTracker;

/** Picks five stocks by hybrid PCA. */
public final class FirstFit {
  private FirstFit() {}

  public static void main(String[] args) {
    // With a file of your own: Prices.read(Path.of("prices.csv")).logReturns().last(52)
    Returns returns = SimulateMarket.returns(52);
    System.out.println(IndexTracker.hpca().skewNormal().k(5).fit(returns));
  }
}
