package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;

import io.hpca.core.data.Returns;
import io.hpca.solvers.Loss;
import io.hpca.solvers.OptimizedPortfolio;
import io.hpca.solvers.OptimizedTracker;
import java.time.Duration;

/** The optimality gap of a first blended fit, and the time that it takes to close. */
final class ProofSuite implements Suite {
  private static final int WINDOW = 52;
  private static final Duration LIMIT = Duration.ofSeconds(15);

  @Override
  public void run(Workbench bench) {
    Returns large = bench.market("sp500-2015-2020-weekly.csv").last(WINDOW);
    OptimizedTracker ten = OptimizedTracker.blended().k(10);
    Workbench.header(
        "market (assets)",
        "problem",
        "gap, default budget",
        "gap, " + LIMIT.toSeconds() + " s limit",
        "seconds");
    row("indtrack4", bench.market("indtrack4.csv").last(WINDOW), "k = 10", ten);
    row("S&P 500", large, "k = 10", ten);
    row("S&P 500", large, "k = 10, weights from 7% to 12%", ten.minWeight(0.07).maxWeight(0.12));
    row("S&P 500", large, "k = 10, Huber loss", ten.loss(Loss.huber()));
    row("S&P 500", large, "k = 20", ten.k(20));
    row("S&P 500", large, "k = 50", ten.k(50));
    row("indtrack8", bench.market("indtrack8.csv").last(WINDOW), "k = 10", ten);
  }

  private static void row(String name, Returns market, String problem, OptimizedTracker tracker) {
    OptimizedPortfolio quick = tracker.fit(market);
    long start = System.nanoTime();
    OptimizedPortfolio longer = tracker.timeLimit(LIMIT).fit(market);
    double seconds = (System.nanoTime() - start) / 1e9;
    Workbench.row(
        name + " (" + market.assetCount() + ")",
        problem,
        gap(quick),
        gap(longer),
        fixed(seconds, 2));
  }

  private static String gap(OptimizedPortfolio portfolio) {
    return portfolio.gap() == 0 ? "proven" : fixed(100 * portfolio.gap(), 1) + "%";
  }
}
