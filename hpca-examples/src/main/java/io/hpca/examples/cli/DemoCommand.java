package io.hpca.examples.cli;

import io.hpca.core.backtest.Schedule;
import io.hpca.core.report.ComparisonReport;
import io.hpca.skew.IndexTracker;
import io.hpca.skew.study.Study;
import io.hpca.solvers.OptimizedTracker;
import java.io.PrintWriter;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code hpca demo}. */
@Command(
    name = "demo",
    description = {
      "Runs the whole study on a simulated market; needs no files.",
      "The report goes to " + DemoCommand.REPORT + " unless --report names another file."
    })
final class DemoCommand implements Runnable {
  static final String REPORT = "hpca-demo.html";

  @Spec private CommandSpec spec;

  @Option(names = "--seed", paramLabel = "SEED", description = "Draws the market (default: 1).")
  private long seed = 1;

  @Mixin private ResultOptions results;

  @Override
  public void run() {
    results.reportByDefaultTo(Path.of(REPORT));
    results.checkFiles();
    DemoMarket market = DemoMarket.of(seed);
    PrintWriter err = spec.commandLine().getErr();
    err.println("This market is simulated, from seed " + seed + ": " + market.stocks() + ".");
    Study study =
        Study.of(market.stocks())
            .strategy(Strategy.HPCA_SKEW.toString(), IndexTracker.hpca().skewNormal()::k)
            .strategy(Strategy.HPCA_NORMAL.toString(), IndexTracker.hpca().normal()::k)
            .strategy(Strategy.BASELINE.toString(), OptimizedTracker.baseline()::k)
            .fixedStrategy(
                Strategy.SECTORS.toString(), OptimizedTracker.sectors(), market.sectors())
            .strategy(Strategy.BLENDED.toString(), OptimizedTracker.blended()::k)
            .strategy(Strategy.ADAPTIVE.toString(), OptimizedTracker.adaptive()::k)
            // Weekly fits of the baseline, at every k, would make a first run too slow.
            .backtest(backtest -> backtest.schedule(Schedule.monthEnds()))
            .seed(seed);
    ComparisonReport report;
    try (var progress = ProgressDisplay.on(err)) {
      report = study.progress(progress::task).run().report().groups(market.groups()).simulated();
    }
    results.deliver(report, report);
  }
}
