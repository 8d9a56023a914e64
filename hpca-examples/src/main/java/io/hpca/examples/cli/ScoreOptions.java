package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.data.Scores;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.check.Require;
import io.hpca.solvers.Bounds;
import io.hpca.solvers.Exposure;
import io.hpca.solvers.OptimizedTracker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Bounds on scores, and the tilt toward one. */
final class ScoreOptions {
  @Option(
      names = "--scores",
      paramLabel = "FILE",
      description = "Numbers for each asset, such as carbon or alpha, with or without dates.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--score-max",
      paramLabel = "SCORE=V",
      split = ",",
      description =
          "The maximum weighted mean of a score. An x makes it a multiple of the index's, as in carbon=0.5x.")
  private List<String> maxima = new ArrayList<>();

  @Option(
      names = "--score-min",
      paramLabel = "SCORE=V",
      split = ",",
      description = "The minimum weighted mean of a score, as in yield=0.02 or yield=1.1x.")
  private List<String> minima = new ArrayList<>();

  @Option(
      names = "--missing-score",
      paramLabel = "[SCORE=]V",
      split = ",",
      description =
          "What to assume for an asset with no score: a number, or mean (default: refuse).")
  private List<String> assumptions = new ArrayList<>();

  @Option(
      names = "--tilt",
      paramLabel = "SCORE",
      description = "Hold the most of this score that --max-tracking-error allows.")
  private @Nullable String tilt;

  @Option(
      names = "--max-tracking-error",
      paramLabel = "E",
      converter = Share.Plain.class,
      description = "The budget of --tilt, as an annualised forecast tracking error.")
  private @Nullable Double budget;

  OptimizedTracker apply(OptimizedTracker plain, Returns market, SideFiles reader) {
    if ((tilt == null) != (budget == null)) {
      throw new InvalidInputException("--tilt and --max-tracking-error go together: give both.");
    }
    boolean isUsed = tilt != null || !maxima.isEmpty() || !minima.isEmpty();
    if (files.isEmpty() ? isUsed || !assumptions.isEmpty() : !isUsed) {
      throw new InvalidInputException(
          "Scores need both values and a use: give --scores, and --score-max, --score-min or --tilt.");
    }
    if (!isUsed) {
      return plain;
    }
    Scores scores =
        files.stream()
            .map(file -> reader.scores(file, market.assetNames()))
            .reduce(Scores::and)
            .orElseThrow();
    OptimizedTracker tracker = plain;
    for (String bound : maxima) {
      tracker = constrain(tracker, scores, "--score-max", bound, Bounds::atMost);
    }
    for (String bound : minima) {
      tracker = constrain(tracker, scores, "--score-min", bound, Bounds::atLeast);
    }
    return tilt == null || budget == null ? tracker : tracker.tilt(exposure(scores, tilt), budget);
  }

  private OptimizedTracker constrain(
      OptimizedTracker tracker,
      Scores scores,
      String option,
      String text,
      DoubleFunction<Bounds> side) {
    int equals = text.lastIndexOf('=');
    String value = text.substring(equals + 1).strip();
    boolean isMultiple = value.matches(".*[xX×]");
    String number = isMultiple ? value.substring(0, value.length() - 1) : value;
    if (equals < 1 || Share.number(number).isEmpty()) {
      throw Require.refusal(
          option, text, "a score and a number, such as yield=0.02 or carbon=0.5x");
    }
    Bounds bounds = side.apply(Share.number(number).getAsDouble());
    return tracker.constrain(
        exposure(scores, text.substring(0, equals).strip()),
        isMultiple ? bounds.timesIndex() : bounds);
  }

  /** A score's own assumption beats the general one. */
  private Exposure exposure(Scores scores, String name) {
    NameMatcher columns = NameMatcher.of(scores.names());
    String general = null;
    String own = null;
    for (String assumption : assumptions) {
      int equals = assumption.lastIndexOf('=');
      String score = assumption.substring(0, Math.max(0, equals)).strip();
      if (equals < 0) {
        general = assumption;
      } else if (columns.find(score).isEmpty()) {
        throw AssetNames.unknown("--missing-score", score, "score", scores.names());
      } else if (columns.find(score).equals(columns.find(name))) {
        own = assumption.substring(equals + 1);
      }
    }
    Exposure exposure = Exposure.score(scores, name);
    String value = own == null ? general : own;
    if (value == null) {
      return exposure;
    }
    return value.strip().equalsIgnoreCase("mean")
        ? exposure.missingAsMean()
        : exposure.missingAs(
            Share.number(value)
                .orElseThrow(() -> Require.refusal("--missing-score", value, "a number, or mean")));
  }
}
