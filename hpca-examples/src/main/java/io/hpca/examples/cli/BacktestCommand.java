package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.Membership;
import io.hpca.core.data.Notice;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.tracking.Tracker;
import io.hpca.examples.cli.InputOptions.Market;
import io.hpca.examples.report.Results;
import io.hpca.examples.study.Contender;
import io.hpca.examples.study.Plan;
import io.hpca.examples.study.Study;
import io.hpca.examples.study.Trial;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code hpca backtest}. */
@Command(name = "backtest", description = "Compares strategies on periods that they have not seen.")
final class BacktestCommand implements Runnable {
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
      description = "The study's other values of k (default: 2,5,20).")
  private @Nullable List<Integer> sweep;

  @Option(
      names = "--sectors",
      paramLabel = "FILE",
      description = "The benchmark and its sector indices, for the sectors strategy.")
  private @Nullable Path sectorFile;

  @Option(
      names = "--membership",
      paramLabel = "FILE",
      description = "Who is in the index and when, as CSV with the header asset,from,to.")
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
    Optional<List<Integer>> ks = studyKs();
    results.checkFiles(inputFiles());
    Plan plan = backtests.plan(spec.findOption("--k").<Integer>getValue(), seed);
    Market market = input.market(err);
    Optional<Returns> sectors = Optional.ofNullable(sectorFile).map(file -> input.read(file, err));
    List<String> remarks =
        Stream.concat(Stream.of(market.returns()), sectors.stream())
            .flatMap(returns -> returns.notices().stream())
            .map(Notice::message)
            .toList();
    List<Contender> contenders = contenders(chosen, market, sectors);
    Results outcome;
    try (var progress = ProgressDisplay.on(err)) {
      Trial trial = Trial.run(plan, contenders, progress::task);
      outcome = new Results(trial, ks.map(k -> Study.of(trial, k, progress::task)), false, remarks);
    }
    results.deliver(outcome, studyTables, spec.commandLine());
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

  /** The other values of k, if there is to be a study. */
  private Optional<List<Integer>> studyKs() {
    if (!studyTables && !results.wantsReport()) {
      if (sweep != null) {
        throw new InvalidInputException("--sweep needs --study or --report: add one of them.");
      }
      return Optional.empty();
    }
    List<Integer> ks = sweep == null ? Study.USUAL_KS : sweep;
    ks.forEach(k -> Require.atLeast("--sweep", k, 1));
    return Optional.of(ks);
  }

  /** The files that any option names, other than those that are to be written. */
  private List<Path> inputFiles() {
    List<ArgSpec> outputs = spec.mixins().getOrDefault("results", spec).args();
    return spec.args().stream()
        .filter(arg -> !outputs.contains(arg))
        .map(ArgSpec::<Object>getValue)
        .filter(Path.class::isInstance)
        .map(Path.class::cast)
        .toList();
  }

  private List<Contender> contenders(
      List<Strategy> chosen, Market market, Optional<Returns> sectors) {
    Returns returns = market.returns();
    Membership membership = membershipFile == null ? null : Membership.read(membershipFile);
    Function<Tracker, Backtest> open = tracker -> backtests.apply(Backtest.of(tracker));
    Function<Tracker, Backtest> members =
        membership == null ? open : open.andThen(backtest -> backtest.membership(membership));
    List<Contender> contenders = new ArrayList<>();
    for (Strategy strategy : chosen) {
      String name = strategy.toString();
      if (strategy == Strategy.SECTORS && sectors.isPresent()) {
        Returns own = chosen.size() > 1 ? startingWith(returns, sectors.get()) : sectors.get();
        contenders.add(Contender.unlimited(name, own, strategies.tracker(strategy, own), open));
      } else {
        IntFunction<Tracker> trackers = strategies.trackers(strategy, returns);
        boolean hasK = strategy != Strategy.SECTORS;
        contenders.add(new Contender(name, returns, market.prices(), trackers, hasK, members));
      }
    }
    return contenders;
  }

  /** Markets that start together have the same windows and rebalance on the same days. */
  private static Returns startingWith(Returns market, Returns sectors) {
    int start = sectors.labels().indexOf(market.labels().get(0));
    return sectors.window(Math.max(0, start), sectors.periods());
  }
}
