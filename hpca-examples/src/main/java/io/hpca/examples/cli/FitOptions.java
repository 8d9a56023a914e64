package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.NearMatches;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.internal.time.Cadence;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.core.tracking.Tracker;
import io.hpca.solvers.OptimizedPortfolio;
import io.hpca.solvers.SmallestK;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** What only a single fit has: current holdings from a file, and the search for the smallest k. */
final class FitOptions {
  /** A file's weights are rounded, so they may miss 1 by this much. */
  private static final double ROUNDING = 1e-3;

  /**
   * A portfolio, and what there is to say of it besides.
   *
   * @param json further keys for the JSON document, which are kept for good
   * @param text the whole result as text
   */
  record Outcome(Portfolio portfolio, Map<String, Object> json, String text) {}

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--holdings",
      paramLabel = "FILE",
      description = "The current weights, as CSV with the header asset,weight.")
  private @Nullable Path holdingsFile;

  @Option(
      names = "--target-error",
      paramLabel = "E",
      converter = Share.Plain.class,
      description =
          "Use the smallest k, up to --k (default: 50), whose tracking error a year on held-back periods is at most E.")
  private @Nullable Double target;

  @Option(
      names = "--held-back",
      paramLabel = "N",
      description = "The periods on which --target-error is judged (default: as many as --window).")
  private @Nullable Integer heldBack;

  @Option(
      names = "--periods-per-year",
      paramLabel = "N",
      description = "For --target-error (default: from the dates).")
  private @Nullable Double periodsPerYear;

  /**
   * Fits the last {@code window} periods of the history.
   *
   * @param positions the weights of the shares in {@code --positions}, or an empty map
   */
  Outcome fit(
      StrategyOptions strategies,
      Strategy strategy,
      Returns history,
      int window,
      Map<String, Double> positions) {
    checkCombination(strategy);
    Map<String, Object> json = new LinkedHashMap<>();
    var text = new StringJoiner("\n\n");
    Returns returns = history.last(window);
    Map<String, Double> holdings = holdingsFile == null ? positions : holdings(holdingsFile);
    holdings.keySet().stream()
        .filter(asset -> !history.hasAsset(asset))
        .forEach(asset -> noteStranger(asset, history));
    Tracker tracker;
    if (target == null) {
      tracker = strategies.tracker(strategy, history);
    } else {
      IntFunction<Tracker> trackers = strategies.trackers(strategy, history);
      double root = Math.sqrt(periodsPerYear(history));
      SmallestK.Result found =
          search(trackers, window)
              .search(history, Require.positive("--target-error", target) / root);
      json.put("smallestK", describe(found, root));
      text.add(
          "k = %s is the smallest to meet the target, with %s a year on the %s periods held back."
              .formatted(
                  found.k(), TextTable.percent(root * found.trackingError()), found.heldBack()));
      tracker = trackers.apply(found.k());
    }
    Portfolio portfolio =
        tracker instanceof RebalancingTracker rebalancing
            ? rebalancing.fit(returns, holdings)
            : tracker.fit(returns);
    text.add(portfolio.toString());
    if (portfolio instanceof OptimizedPortfolio solved) {
      json.put("solver", solved.solver());
      json.put("status", solved.status());
      json.put("objective", solved.objective());
      json.put("bound", solved.bound());
      json.put("gap", solved.gap());
    }
    if (!holdings.isEmpty()) {
      double turnover = turnover(holdings, portfolio.weights());
      json.put("turnover", turnover);
      text.add("One-way turnover from the holdings is " + TextTable.percent(turnover) + ".");
    }
    return new Outcome(portfolio, json, text.toString());
  }

  private void checkCombination(Strategy strategy) {
    if (target == null && (heldBack != null || periodsPerYear != null)) {
      throw new InvalidInputException(
          "--held-back and --periods-per-year serve --target-error: add it.");
    }
    if (target != null && strategy == Strategy.SECTORS) {
      throw new InvalidInputException(
          "sectors has no k for --target-error to choose: use --strategy baseline.");
    }
    boolean hasPositions = parsed().hasMatchedOption("--positions");
    if (holdingsFile != null && hasPositions) {
      throw new InvalidInputException(
          "--holdings and --positions both say what is held: give one.");
    }
    if (holdingsFile == null && !hasPositions && parsed().hasMatchedOption("--max-turnover")) {
      throw new InvalidInputException(
          "--max-turnover needs the current weights: add --holdings FILE or --positions FILE.");
    }
  }

  private SmallestK search(IntFunction<Tracker> trackers, int window) {
    SmallestK search = SmallestK.of(trackers).window(window);
    if (parsed().hasMatchedOption("--k")) {
      search = search.maxK(command.findOption("--k").<Integer>getValue());
    }
    return heldBack == null ? search : search.heldBack(heldBack);
  }

  private double periodsPerYear(Returns history) {
    if (periodsPerYear != null) {
      return Require.positive("--periods-per-year", periodsPerYear);
    }
    if (history.dates().isEmpty()) {
      err()
          .println(
              "The labels are not dates, so "
                  + Cadence.ASSUMED_PERIODS_A_YEAR
                  + " periods count as a year: see --periods-per-year.");
      return Cadence.ASSUMED_PERIODS_A_YEAR;
    }
    return Cadence.periodsPerYear(history.dates().get());
  }

  private static Map<String, Object> describe(SmallestK.Result found, double root) {
    Map<Integer, Double> errors = new LinkedHashMap<>();
    found.trackingErrors().forEach((k, error) -> errors.put(k, root * error));
    var json = new LinkedHashMap<String, Object>();
    json.put("k", found.k());
    json.put("heldBack", found.heldBack());
    json.put("trackingError", root * found.trackingError());
    json.put("trackingErrors", errors);
    return json;
  }

  private static Map<String, Double> holdings(Path file) {
    // In a file of two columns a comma in a weight can only be a decimal comma.
    Map<String, Double> holdings =
        PairFile.numbers(
            file,
            "weight",
            text -> Share.fraction(text.replace(',', '.')).stream().boxed().findAny(),
            "a fraction such as 0.1 or 10%");
    double sum = holdings.values().stream().mapToDouble(weight -> weight).sum();
    if (Math.abs(sum - 1) > ROUNDING) {
      throw Require.refusal(
          "The sum of the weights in " + file, TextTable.percent(sum), "weights that sum to 100%");
    }
    holdings.replaceAll((asset, weight) -> Math.abs(sum - 1) < 1e-14 ? weight : weight / sum);
    return holdings;
  }

  private void noteStranger(String asset, Returns market) {
    String nearest = String.join(", ", NearMatches.of(asset, market.assetNames()));
    err()
        .println(
            TextTable.printable(
                "The holding %s is not in the market, so it is sold. The nearest names are %s."
                    .formatted(asset, nearest)));
  }

  private static double turnover(Map<String, Double> from, Map<String, Double> to) {
    return to.entrySet().stream()
        .mapToDouble(held -> Math.max(0, held.getValue() - from.getOrDefault(held.getKey(), 0.0)))
        .sum();
  }

  private ParseResult parsed() {
    return command.commandLine().getParseResult();
  }

  private PrintWriter err() {
    return command.commandLine().getErr();
  }
}
