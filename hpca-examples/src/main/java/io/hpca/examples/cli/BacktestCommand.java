package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.data.Classification;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.report.Formats;
import io.hpca.core.report.ComparisonReport;
import io.hpca.core.report.Report;
import io.hpca.core.tracking.Tracker;
import io.hpca.examples.cli.InputOptions.Market;
import io.hpca.skew.study.Study;
import io.hpca.solvers.OptimizedTracker;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code hpca backtest}. */
@Command(
    name = "backtest",
    description = "Compares strategies out of sample, in a walk-forward backtest.")
final class BacktestCommand implements Runnable {
  /** The report's curve of error against turnover scales the cost aversion by these. */
  private static final List<Double> AVERSION_FACTORS = List.of(0.25, 4.0);

  @Spec private CommandSpec spec;

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      split = ",",
      converter = Strategy.Converter.class,
      description = "Any of ${COMPLETION-CANDIDATES} (default: hpca-skew,blended).")
  private @Nullable List<Strategy> named;

  @Option(
      names = "--study",
      description = "Print the paper's study, by default of the paper's strategies.")
  private boolean studyTables;

  @Option(
      names = "--sweep",
      paramLabel = "K",
      split = ",",
      description =
          "The other values of k at which the study runs each strategy (default: 2,5,20).")
  private @Nullable List<Integer> sweep;

  @Option(
      names = "--sectors",
      paramLabel = "FILE",
      description = "The benchmark and its sector indices, for the sectors strategy.")
  private @Nullable Path sectorFile;

  @Option(
      names = "--membership",
      paramLabel = "FILE",
      description =
          "The index's members over time, such as a CSV file with the header asset,from,to.")
  private @Nullable Path membershipFile;

  @Option(
      names = "--bootstrap-seed",
      paramLabel = "SEED",
      description = "Seeds the bootstrap and the study's ex-ante states (default: 1).")
  private long seed = 1;

  @Mixin private BacktestOptions backtests;
  @Mixin private ResultOptions results;
  @Mixin private StrategyOptions strategies;
  @Mixin private InputOptions input;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    List<Strategy> chosen = chosen();
    checkSweep();
    results.checkFiles();
    Market market = input.market(err);
    Optional<Returns> sectors = Optional.ofNullable(sectorFile).map(file -> input.read(file, err));
    int k = strategies.k();
    Study study = study(chosen, market, sectors).k(k).seed(seed);
    List<Classification> groups = strategies.classifications(market.returns());
    Comparison comparison;
    Optional<ComparisonReport> withStudy = Optional.empty();
    try (var progress = ProgressDisplay.on(err)) {
      Study watched = study.progress(progress::task);
      if (runsTheStudy()) {
        withStudy = Optional.of(watched.run().report().k(k));
      }
      comparison = withStudy.map(ComparisonReport::comparison).orElseGet(watched::compare);
    }
    ComparisonReport plain = Report.of(comparison).k(k).seed(seed);
    ComparisonReport all = withStudy.orElse(plain);
    for (Classification classification : groups) {
      all = all.groups(classification);
    }
    results.deliver(all, studyTables ? all : plain);
  }

  private List<Strategy> chosen() {
    if (named != null) {
      if (named.isEmpty()) {
        throw new InvalidInputException("--strategy names nothing: give at least one strategy.");
      }
      if (sectorFile != null && !named.contains(Strategy.SECTORS)) {
        throw new InvalidInputException(
            "No strategy reads --sectors: add sectors to --strategy, or leave the option out.");
      }
      return named.stream().distinct().toList();
    }
    var chosen =
        new ArrayList<>(
            studyTables
                ? List.of(Strategy.HPCA_SKEW, Strategy.HPCA_NORMAL, Strategy.BASELINE)
                : List.of(Strategy.HPCA_SKEW, Strategy.BLENDED));
    if (sectorFile != null) {
      chosen.add(Strategy.SECTORS);
    }
    return chosen;
  }

  private boolean runsTheStudy() {
    return studyTables || results.wantsReport();
  }

  private void checkSweep() {
    if (sweep != null) {
      if (!runsTheStudy()) {
        throw new InvalidInputException("--sweep needs --study or --report: add one of them.");
      }
      sweep.forEach(k -> Require.atLeast("--sweep", k, 1));
    }
  }

  private Study study(List<Strategy> chosen, Market market, Optional<Returns> sectors) {
    Returns returns = market.returns();
    Study study =
        market.prices().map(Study::of).orElse(Study.of(returns)).backtest(backtests::apply);
    if (membershipFile != null) {
      study = study.membership(new SideFiles(spec).membership(membershipFile));
    }
    for (Strategy strategy : chosen) {
      String name = strategy.toString();
      if (strategy != Strategy.SECTORS) {
        IntFunction<Tracker> untimed = strategies.trackers(strategy, returns);
        IntFunction<Tracker> trackers = k -> strategies.timed(untimed.apply(k));
        study = study.strategy(name, trackers);
        if (strategy == Strategy.ADAPTIVE && spec.findOption("--cost").<Double>getValue() > 0) {
          study = withOtherAversions(study, (OptimizedTracker) trackers.apply(strategies.k()));
        }
      } else if (sectors.isEmpty()) {
        study = study.fixedStrategy(name, strategies.tracker(strategy, returns));
      } else {
        Returns own = chosen.size() > 1 ? startingWith(returns, sectors.get()) : sectors.get();
        study = study.fixedStrategy(name, strategies.tracker(strategy, own), own);
      }
    }
    return sweep == null ? study : study.sweep(sweep);
  }

  private Study withOtherAversions(Study study, OptimizedTracker tracker) {
    Study wider = study;
    for (double factor : AVERSION_FACTORS) {
      double aversion = factor * strategies.costAversion();
      if (aversion > 0) {
        String setting = "cost aversion " + Formats.plain(aversion);
        wider =
            wider.variant(Strategy.ADAPTIVE.toString(), setting, tracker.costAversion(aversion));
      }
    }
    return wider;
  }

  /** Markets that start together have the same windows and rebalance on the same days. */
  private static Returns startingWith(Returns market, Returns sectors) {
    int start = sectors.labels().indexOf(market.labels().get(0));
    return sectors.window(Math.max(0, start), sectors.periods());
  }
}
