package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.tracking.Tracker;
import io.hpca.solvers.SmallestK;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The search for the fewest holdings that meet a tracking error. */
final class SmallestKOptions {
  /** A search's result, with the factor that annualises its errors. */
  record Choice(SmallestK.Result found, double annualiser) {
    Map<String, Object> json() {
      Map<Integer, Double> errors = new LinkedHashMap<>();
      found.trackingErrors().forEach((k, error) -> errors.put(k, annualiser * error));
      var json = new LinkedHashMap<String, Object>();
      json.put("k", found.k());
      json.put("heldBack", found.heldBack());
      json.put("trackingError", annualiser * found.trackingError());
      json.put("trackingErrors", errors);
      return json;
    }

    String text() {
      return ("k = %s is the smallest to meet the target, with an annualised tracking error of %s on"
              + " the %s periods held back.")
          .formatted(
              found.k(), TextTable.percent(annualiser * found.trackingError()), found.heldBack());
    }
  }

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Option(
      names = "--target-error",
      paramLabel = "E",
      converter = Share.Plain.class,
      description =
          "Use the smallest k, up to --k (default: 50), whose annualised tracking error on held-back periods is at most E.")
  private @Nullable Double target;

  @Option(
      names = "--held-back",
      paramLabel = "N",
      description =
          "The periods on which --target-error is judged (default: 52, or as many as --window).")
  private @Nullable Integer heldBack;

  @Option(
      names = "--periods-per-year",
      paramLabel = "N",
      description = "For --target-error (default: from the dates).")
  private @Nullable Double periodsPerYear;

  /** The k that meets the target, if one was set. */
  Optional<Choice> choose(
      Strategy strategy, IntFunction<Tracker> trackers, Returns history, int window) {
    if (target == null) {
      if (heldBack != null || periodsPerYear != null) {
        throw new InvalidInputException(
            "--held-back and --periods-per-year serve --target-error: add it.");
      }
      return Optional.empty();
    }
    if (strategy == Strategy.SECTORS) {
      throw new InvalidInputException(
          "sectors has no k for --target-error to choose: use --strategy baseline.");
    }
    SmallestK search = SmallestK.of(trackers).window(window);
    if (command.commandLine().getParseResult().hasMatchedOption("--k")) {
      search = search.maxK(command.findOption("--k").<Integer>getValue());
    }
    search = heldBack == null ? search : search.heldBack(heldBack);
    double root = Math.sqrt(periodsPerYear(history));
    return Optional.of(
        new Choice(
            search.search(history, Require.positive("--target-error", target) / root), root));
  }

  private double periodsPerYear(Returns history) {
    if (periodsPerYear != null) {
      return Require.positive("--periods-per-year", periodsPerYear);
    }
    if (history.dates().isEmpty()) {
      command
          .commandLine()
          .getErr()
          .printf(
              "The labels are not dates, so %d periods count as a year: see --periods-per-year.%n",
              Math.round(history.periodsPerYear()));
    }
    return history.periodsPerYear();
  }
}
