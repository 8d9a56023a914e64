package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.NearMatches;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.tracking.Tracker;
import io.hpca.solvers.OptimizedTracker;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a single fit starts from, which a backtest works out for itself. */
final class FitOptions {
  /** After a withdrawal every position is traded, so these rules would not hold for the orders. */
  private static final List<String> NO_WITHDRAWAL =
      List.of("--min-trade", "--max-trades", "--freeze", "--buy-only");

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--holdings",
      paramLabel = "FILE",
      description =
          "The current weights: a table of assets and weights, or the JSON of an earlier fit.")
  private @Nullable Path holdingsFile;

  @Option(
      names = "--cost",
      paramLabel = "RATE",
      converter = Share.Plain.class,
      description =
          "The transaction cost that the adaptive tracker weighs, as a share of the value traded (default: 0).")
  @SuppressWarnings("unused") // StrategyOptions reads it by name, as it does the backtest's.
  private double cost;

  @Option(names = "--buy-only", description = "Invest --cash without selling any of --positions.")
  private boolean buyOnly;

  /** The current weights, from {@code --holdings} or from the fund's positions, or none. */
  Map<String, Double> holdings(Returns history, Optional<OrderOptions.Fund> fund) {
    if (holdingsFile != null) {
      if (isGiven("--positions")) {
        throw new InvalidInputException(
            "--holdings and --positions both say what is held: give one.");
      }
      return noteStrangers(new SideFiles(command).holdings(holdingsFile, history), history);
    }
    for (String option : TradeOptions.NEED_HOLDINGS) {
      if (isGiven(option) && !isGiven("--positions")) {
        throw new InvalidInputException(
            option + " needs the current weights: add --holdings FILE or --positions FILE.");
      }
    }
    return noteStrangers(fund.map(OrderOptions.Fund::holdings).orElse(Map.of()), history);
  }

  /** A tracker that ignores the holdings would not mention them. */
  private Map<String, Double> noteStrangers(Map<String, Double> holdings, Returns market) {
    holdings.keySet().stream()
        .filter(asset -> !market.hasAsset(asset))
        .forEach(
            asset ->
                note(
                    "The holding %s is not in the market, so it is sold. The nearest names are %s."
                        .formatted(
                            asset, String.join(", ", NearMatches.of(asset, market.assetNames())))));
    return holdings;
  }

  private void note(String text) {
    command.commandLine().getErr().println("Notice: " + TextTable.printable(text));
  }

  /** The tracker, told of the cash that the fund has to invest. */
  Tracker investing(Tracker tracker, Optional<OrderOptions.Fund> fund) {
    double cash = isGiven("--positions") ? fund.orElseThrow().newCashShare() : 0;
    for (String option : NO_WITHDRAWAL) {
      if (cash < 0 && isGiven(option)) {
        throw new InvalidInputException(
            option
                + " cannot hold while cash is raised from every position: add cash, lower the buffer, or drop it.");
      }
    }
    if (buyOnly && cash == 0) {
      throw new InvalidInputException("--buy-only invests new cash: give --positions and --cash.");
    }
    if (!(tracker instanceof OptimizedTracker optimised) || cash <= 0) {
      return tracker;
    }
    return buyOnly ? optimised.newCash(cash).buyOnly() : optimised.newCash(cash);
  }

  private boolean isGiven(String option) {
    return command.commandLine().getParseResult().hasMatchedOption(option);
  }
}
