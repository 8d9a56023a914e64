package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;

import io.hpca.core.data.Returns;
import io.hpca.solvers.OptimizedPortfolio;
import io.hpca.solvers.OptimizedTracker;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * A baseline problem on the first 145 returns of a market, with the least objective known.
 *
 * @param objective the mean squared active return, to 11 digits
 */
record KnownOptimum(String market, Returns returns, int k, double objective) {
  /** One fit and the time that it took. */
  record Attempt(OptimizedPortfolio portfolio, double seconds) {}

  static List<KnownOptimum> all(Workbench bench) throws IOException {
    return Files.readAllLines(bench.file("expected/optima.csv")).stream()
        .skip(1)
        .map(line -> line.split(",", -1))
        .map(
            cells ->
                new KnownOptimum(
                    cells[0].replace(".csv", ""),
                    bench.market(cells[0]).first(145),
                    Integer.parseInt(cells[1]),
                    Double.parseDouble(cells[3])))
        .toList();
  }

  Attempt attempt(UnaryOperator<OptimizedTracker> settings) {
    OptimizedTracker tracker = settings.apply(OptimizedTracker.baseline().k(k));
    long start = System.nanoTime();
    OptimizedPortfolio portfolio = tracker.fit(returns);
    return new Attempt(portfolio, (System.nanoTime() - start) / 1e9);
  }

  String name() {
    return market + " (" + returns.assetCount() + "), k = " + k;
  }

  boolean isMatchedBy(Attempt attempt) {
    return attempt.portfolio().objective() <= objective * (1 + 1e-8);
  }

  /** How far an attempt lies above this objective. */
  String excess(Attempt attempt) {
    double excess = attempt.portfolio().objective() / objective - 1;
    return Math.abs(excess) <= 1e-8
        ? "matched"
        : (excess > 0 ? "+" : "") + fixed(100 * excess, 1) + "%";
  }
}
