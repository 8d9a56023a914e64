package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Classification;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.tracking.Tracker;
import io.hpca.skew.IndexTracker;
import io.hpca.solvers.OptimizedTracker;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/**
 * The settings that turn a strategy's name into a tracker. None is ignored in silence: a constraint
 * that a strategy cannot honour is refused, and any other option that does not apply gets a notice.
 */
final class StrategyOptions {
  private static final List<String> MODEL_ONLY = List.of("--blend", "--hurdle");
  private static final List<String> SKEW_ONLY = List.of("--shape-bound", "--penalized");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Spec private CommandSpec self;

  @Option(
      names = "--k",
      paramLabel = "K",
      description =
          "The maximum number of holdings (default: 10). The sectors strategy has no limit.")
  private int k = 10;

  @Option(
      names = "--exclude",
      paramLabel = "ASSET",
      split = ",",
      description = "Assets never to hold.")
  private List<String> excluded = new ArrayList<>();

  @Option(
      names = "--candidates-from",
      paramLabel = "STRATEGY:N",
      description = "Choose among the N assets that another strategy picks, as in hpca-skew:50.")
  private @Nullable String selector;

  @Mixin private RiskOptions risk;
  @Mixin private ConstraintOptions constraints;
  @Mixin private GroupOptions groups;
  @Mixin private ScoreOptions scores;
  @Mixin private TradeOptions trades;
  @Mixin private SolverOptions solving;
  @Mixin private HpcaOptions hpca;

  /** The classifications in {@code --groups}, for a report. */
  List<Classification> classifications(Returns market) {
    return groups.classifications(market, new SideFiles(command), this::say);
  }

  /** Whether the tracker counts its trades from the holdings, so that it must know of new cash. */
  boolean countsTrades(Strategy strategy) {
    List<String> options =
        optionsOf("trades").stream().filter(o -> !o.equals("--max-turnover")).toList();
    return strategy == Strategy.ADAPTIVE
        || given(concat(options, List.of("--buy-only"))).isPresent();
  }

  /** The tracker for a strategy on a market. */
  Tracker tracker(Strategy strategy, Returns market) {
    return timed(trackers(strategy, market).apply(k));
  }

  int k() {
    return k;
  }

  /** The tracker with any time limit. */
  Tracker timed(Tracker tracker) {
    return tracker instanceof OptimizedTracker optimised ? solving.timed(optimised) : tracker;
  }

  /** The strategy's tracker for any k, with no time limit. */
  IntFunction<Tracker> trackers(Strategy strategy, Returns market) {
    if (strategy != Strategy.ADAPTIVE) {
      notice(strategy, optionsOf("risk"));
    }
    if (strategy == Strategy.SECTORS && sectorsHaveAFileOfTheirOwn()) {
      notice(strategy, concat(List.of("--exclude"), constraintOptions()));
      OptimizedTracker tracker = solving.apply(OptimizedTracker.sectors(), strategy);
      return any -> tracker;
    }
    AssetNames.check("--exclude", excluded, market);
    if (strategy != Strategy.ADAPTIVE && command.name().equals("fit") && !weighsCosts()) {
      notice(strategy, List.of("--cost"));
    }
    if (strategy.isHpca()) {
      refuse(strategy, concat(constraintOptions(), SolverOptions.LOSS));
      notice(strategy, optionsOf("solving"));
      return hpca(strategy)::k;
    }
    if (selector == null && hpca.given()) {
      notice(strategy, optionsOf("hpca"));
    }
    if (!strategy.hasModel()) {
      notice(strategy, MODEL_ONLY);
    }
    OptimizedTracker constrained = constrain(solving.apply(withRisk(strategy), strategy), market);
    OptimizedTracker tracker =
        selector == null ? constrained : constrained.candidates(selector(selector));
    if (strategy == Strategy.SECTORS) {
      notice(strategy, List.of("--k"));
      return any -> tracker;
    }
    return tracker::k;
  }

  private OptimizedTracker constrain(OptimizedTracker plain, Returns market) {
    OptimizedTracker tracker = constraints.apply(plain, market);
    var files = new SideFiles(command);
    tracker = groups.apply(tracker, market, isReported(), files, this::say);
    tracker = scores.apply(tracker, market, files);
    return trades.apply(tracker, market, cost(), files).withTransactionCost(cost());
  }

  private boolean weighsCosts() {
    return given(TradeOptions.COSTS).isPresent();
  }

  double costAversion() {
    return trades.aversion();
  }

  private double cost() {
    return command.findOption("--cost").<Double>getValue();
  }

  private boolean isReported() {
    return given(List.of("--report", "--json")).isPresent();
  }

  private IndexTracker hpca(Strategy strategy) {
    IndexTracker tracker = hpca.tracker().exclude(excluded);
    if (strategy != Strategy.HPCA_NORMAL) {
      return tracker;
    }
    notice(strategy, SKEW_ONLY);
    return tracker.normal();
  }

  private OptimizedTracker plain(Strategy strategy) {
    OptimizedTracker tracker =
        switch (strategy) {
          case ADAPTIVE -> OptimizedTracker.adaptive();
          case BLENDED -> OptimizedTracker.blended();
          case SECTORS -> OptimizedTracker.sectors();
          default -> OptimizedTracker.baseline();
        };
    return tracker.exclude(excluded);
  }

  private OptimizedTracker withRisk(Strategy strategy) {
    OptimizedTracker tracker = plain(strategy);
    return strategy == Strategy.ADAPTIVE
        ? risk.model(new SideFiles(command)).map(tracker::riskModel).orElse(tracker)
        : tracker;
  }

  private Tracker selector(String text) {
    if (given(List.of("--candidates")).isPresent()) {
      throw new InvalidInputException(
          "--candidates and --candidates-from both set the list: give one.");
    }
    int colon = text.indexOf(':');
    for (Strategy strategy : Strategy.values()) {
      if (text.matches("(?i)" + strategy + ":[1-9][0-9]{0,8}")) {
        int count = Integer.parseInt(text.substring(colon + 1));
        return strategy.isHpca() ? hpca(strategy).k(count) : plain(strategy).k(count);
      }
    }
    throw Require.refusal(
        "--candidates-from", text, "a strategy and a count, such as hpca-skew:50");
  }

  /** In a comparison the constraints speak of the stocks, which the file of sectors lacks. */
  private boolean sectorsHaveAFileOfTheirOwn() {
    return given(List.of("--sectors")).isPresent()
        && !List.of(Strategy.SECTORS).equals(command.findOption("--strategy").getValue());
  }

  private List<String> constraintOptions() {
    return Stream.of(
            optionsOf("constraints"),
            isReported() ? GroupOptions.BOUNDS : optionsOf("groups"),
            optionsOf("scores"),
            optionsOf("trades"),
            List.of("--candidates-from", "--buy-only"))
        .flatMap(List::stream)
        .toList();
  }

  private List<String> optionsOf(String mixin) {
    return self.mixins().getOrDefault(mixin, self).options().stream()
        .map(OptionSpec::longestName)
        .toList();
  }

  private void refuse(Strategy strategy, List<String> options) {
    Optional<String> given = given(options);
    if (given.isPresent()) {
      throw new InvalidInputException(
          "%s cannot honour %s: use --strategy adaptive, blended or baseline."
              .formatted(strategy, given.get()));
    }
  }

  private void notice(Strategy strategy, List<String> options) {
    given(options).ifPresent(names -> say(strategy + " does not use " + names + "."));
  }

  private void say(String notice) {
    command.commandLine().getErr().println(TextTable.printable(notice));
  }

  /** Those of the options that are on the command line, if there are any. */
  private Optional<String> given(List<String> options) {
    return options.stream()
        .filter(command.commandLine().getParseResult()::hasMatchedOption)
        .reduce((first, second) -> first + " or " + second);
  }

  private static List<String> concat(List<String> first, List<String> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }
}
