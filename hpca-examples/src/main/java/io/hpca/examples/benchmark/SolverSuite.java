package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;
import static io.hpca.examples.benchmark.Workbench.median;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.Rebalance;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Tracker;
import io.hpca.examples.benchmark.KnownOptimum.Attempt;
import io.hpca.solvers.Loss;
import io.hpca.solvers.OptimizedTracker;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** The built-in solver: how good its answers are, and what a fit costs in a backtest. */
final class SolverSuite implements Suite {
  private static final int SEEDS = 10;
  private static final int REFITS = 40;

  @Override
  public void run(Workbench bench) throws Exception {
    optima(bench);
    refits(bench.market("sp500-2015-2020-weekly.csv"));
    sectors(bench.market("sp500-sectors-2005-2021-weekly.csv"));
  }

  private static void optima(Workbench bench) throws IOException {
    Workbench.header(
        "market (assets)",
        "least known",
        "default budget: seeds that match",
        "ms",
        "2 s limit",
        "status",
        "seconds");
    for (KnownOptimum known : KnownOptimum.all(bench)) {
      List<Attempt> quick =
          IntStream.range(0, SEEDS)
              .mapToObj(seed -> known.attempt(tracker -> tracker.seed(seed)))
              .toList();
      Attempt longer = known.attempt(tracker -> tracker.timeLimit(Duration.ofSeconds(2)));
      Workbench.row(
          known.name(),
          String.format(Locale.ROOT, "%.4e", known.objective()),
          quick.stream().filter(known::isMatchedBy).count() + " of " + SEEDS,
          fixed(1e3 * median(quick.stream().mapToDouble(Attempt::seconds).toArray()), 0),
          known.excess(longer),
          longer.portfolio().status().name(),
          fixed(longer.seconds(), 2));
    }
  }

  private static void refits(Returns market) {
    Map<String, UnaryOperator<OptimizedTracker>> cases = new LinkedHashMap<>();
    cases.put("k = 10", tracker -> tracker);
    cases.put("k = 50", tracker -> tracker.k(50));
    cases.put("k = 10, weights from 5% to 12%", tracker -> tracker.minWeight(0.05).maxWeight(0.12));
    cases.put("k = 10, turnover up to 10%", tracker -> tracker.maxTurnover(0.1));
    cases.put("k = 10, Huber loss", tracker -> tracker.loss(Loss.huber()));
    refitMilliseconds(OptimizedTracker.blended(), market);
    Workbench.header("a refit at 471 assets, ms", "baseline", "blended");
    cases.forEach(
        (name, settings) ->
            Workbench.row(
                name,
                refitMilliseconds(
                    settings.apply(OptimizedTracker.baseline()), market.last(52 + REFITS)),
                refitMilliseconds(settings.apply(OptimizedTracker.blended()), market)));
  }

  private static void sectors(Returns market) {
    Workbench.header("a fit of ten sectors", "ms");
    for (String solver : List.of("ojalgo", "built-in")) {
      Workbench.row(solver, refitMilliseconds(OptimizedTracker.sectors().solver(solver), market));
    }
  }

  /** The median over a backtest on one thread. */
  private static String refitMilliseconds(Tracker tracker, Returns market) {
    List<Rebalance> refits = Backtest.of(tracker).window(52).threads(1).run(market).rebalances();
    return fixed(
        median(refits.stream().mapToDouble(refit -> refit.fitTime().toNanos() / 1e6).toArray()), 2);
  }
}
