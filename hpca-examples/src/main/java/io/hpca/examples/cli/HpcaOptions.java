package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.skew.IndexTracker;
import io.hpca.skew.Weighting;
import io.hpca.skew.calibration.SkewNormalCalibrator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings that only hybrid PCA has. */
final class HpcaOptions {
  private enum Rule {
    RANK,
    EQUAL
  }

  @Option(
      names = "--weighting",
      paramLabel = "rank|equal",
      description =
          "Weight the selected assets by their rank, as the paper does, or equally (default: rank).")
  private @Nullable Rule rule;

  @Option(
      names = "--shape-bound",
      paramLabel = "B",
      description =
          "For hpca-skew, the bound on the absolute value of the benchmark's skew-normal shape (default: 20).")
  private @Nullable Double shapeBound;

  @Option(
      names = "--penalized",
      description =
          "For hpca-skew, fit the benchmark by penalised maximum likelihood, which keeps its shape finite.")
  private boolean penalized;

  @Option(
      names = "--state",
      paramLabel = "A",
      description =
          "The state of the skew Brownian motion on which the ex-ante tracking error and the forecast return are conditioned (default: 0).")
  private @Nullable Double state;

  @Option(
      names = "--state-seed",
      paramLabel = "SEED",
      description = "Draw that state at random, from this seed.")
  private @Nullable Long stateSeed;

  /** Whether the user gave any of these options. */
  boolean given() {
    return rule != null || shapeBound != null || penalized || state != null || stateSeed != null;
  }

  /** The skew-normal tracker with these settings; {@code normal()} makes it the normal one. */
  IndexTracker tracker() {
    if (state != null && stateSeed != null) {
      throw new InvalidInputException("--state and --state-seed both set the state: give one.");
    }
    SkewNormalCalibrator calibrator = SkewNormalCalibrator.maximumLikelihood();
    calibrator = shapeBound == null ? calibrator : calibrator.shapeBound(shapeBound);
    IndexTracker tracker =
        IndexTracker.hpca()
            .skewNormal(penalized ? calibrator.penalized() : calibrator)
            .weighting(rule == Rule.EQUAL ? Weighting.equal() : Weighting.byRank())
            .state(state == null ? 0 : state);
    return stateSeed == null ? tracker : tracker.stateSeed(stateSeed);
  }
}
