package io.hpca.examples.benchmark;

import static io.hpca.core.internal.text.TextTable.fixed;

import java.time.Duration;

/** ojAlgo on the problems with known optima. */
final class OjAlgoSuite implements Suite {
  @Override
  public void run(Workbench bench) throws Exception {
    Workbench.header("market (assets)", "ojAlgo, 10 s limit", "status", "holdings", "seconds");
    for (KnownOptimum known : KnownOptimum.all(bench)) {
      var attempt =
          known.attempt(tracker -> tracker.solver("ojalgo").timeLimit(Duration.ofSeconds(10)));
      Workbench.row(
          known.name(),
          known.excess(attempt),
          attempt.portfolio().status().name(),
          Integer.toString(attempt.portfolio().weights().size()),
          fixed(attempt.seconds(), 1));
    }
  }
}
