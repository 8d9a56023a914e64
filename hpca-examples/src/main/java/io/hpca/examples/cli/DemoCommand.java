package io.hpca.examples.cli;

import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Tracker;
import io.hpca.examples.report.Results;
import io.hpca.examples.study.Contender;
import io.hpca.examples.study.Plan;
import io.hpca.examples.study.SimulatedMarket;
import io.hpca.examples.study.Study;
import io.hpca.examples.study.Trial;
import io.hpca.skew.IndexTracker;
import io.hpca.solvers.OptimizedTracker;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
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
  private static final int WINDOW = 52;
  private static final int K = 10;

  @Spec private CommandSpec spec;

  @Option(names = "--seed", paramLabel = "SEED", description = "Draws the market (default: 1).")
  private long seed = 1;

  @Mixin private ResultOptions results;

  @Override
  public void run() {
    results.reportByDefaultTo(Path.of(REPORT));
    results.checkFiles(List.of());
    SimulatedMarket market = SimulatedMarket.of(seed);
    Returns stocks = market.stocks();
    spec.commandLine()
        .getErr()
        .println("This market is simulated, from seed " + seed + ": " + stocks + ".");
    // Weekly fits of the baseline, at every k, would take half a minute.
    var plan = new Plan(WINDOW, false, Schedule.monthEnds(), 0, K, seed);
    List<Contender> contenders =
        List.of(
            limited(Strategy.HPCA_SKEW, IndexTracker.hpca().skewNormal()::k, stocks, plan),
            limited(Strategy.HPCA_NORMAL, IndexTracker.hpca().normal()::k, stocks, plan),
            limited(Strategy.BASELINE, OptimizedTracker.baseline()::k, stocks, plan),
            Contender.unlimited(
                Strategy.SECTORS.toString(),
                market.sectors(),
                OptimizedTracker.sectors(),
                plan::backtest),
            limited(Strategy.BLENDED, OptimizedTracker.blended()::k, stocks, plan));
    Study study;
    try (var progress = ProgressDisplay.on(spec.commandLine().getErr())) {
      study = Study.of(Trial.run(plan, contenders, progress::task), Study.USUAL_KS, progress::task);
    }
    results.deliver(
        new Results(study.trial(), Optional.of(study), true, List.of()), true, spec.commandLine());
  }

  private static Contender limited(
      Strategy strategy, IntFunction<Tracker> trackers, Returns market, Plan plan) {
    return Contender.limited(strategy.toString(), market, trackers, plan::backtest);
  }
}
