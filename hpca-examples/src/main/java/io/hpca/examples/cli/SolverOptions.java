package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import io.hpca.solvers.Loss;
import io.hpca.solvers.OptimizedTracker;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the optimised strategies minimise, and with which solver. */
final class SolverOptions {
  /** The options that state what a portfolio is for, and so must not be passed over. */
  static final List<String> LOSS = List.of("--loss", "--huber-threshold");

  @Option(
      names = "--loss",
      paramLabel = "NAME",
      description = "squared (default), downside, huber or huber-downside.")
  private String loss = "squared";

  @Option(
      names = "--huber-threshold",
      paramLabel = "M",
      converter = Share.Plain.class,
      description =
          "The active return per period beyond which the Huber loss is linear (default: from the window).")
  private @Nullable Double threshold;

  @Option(
      names = "--blend",
      paramLabel = "SHARE",
      converter = Share.Plain.class,
      description = "blended and adaptive: the model's share of the objective.")
  private @Nullable Double blend;

  @Option(
      names = "--hurdle",
      paramLabel = "SHARE",
      converter = Share.Plain.class,
      description = "blended and adaptive: the share of the objective that a swap must gain.")
  private @Nullable Double hurdle;

  @Option(
      names = "--solver",
      paramLabel = "NAME",
      description = "built-in, ojalgo or one that you have added (default: built-in).")
  private @Nullable String solver;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "The time limit of each fit (default: a fixed amount of work, so that results repeat).")
  private @Nullable Double seconds;

  @Option(
      names = "--gap",
      paramLabel = "SHARE",
      converter = Share.Plain.class,
      description = "Stop at this relative optimality gap (default: 0).")
  private double gap;

  @Option(names = "--seed", paramLabel = "SEED", description = "Seeds the solver (default: 0).")
  private long seed;

  OptimizedTracker apply(OptimizedTracker plain, Strategy strategy) {
    OptimizedTracker tracker = plain.loss(loss()).gap(gap).seed(seed);
    if (strategy.hasModel()) {
      tracker = blend == null ? tracker : tracker.blend(blend);
      tracker = hurdle == null ? tracker : tracker.hurdle(hurdle);
    }
    return solver == null ? tracker : tracker.solver(solver);
  }

  OptimizedTracker timed(OptimizedTracker tracker) {
    if (seconds == null) {
      return tracker;
    }
    double nanoseconds = Math.ceil(1e9 * Require.positive("--time-limit", seconds));
    return tracker.timeLimit(Duration.ofNanos((long) nanoseconds));
  }

  private Loss loss() {
    String name = loss.toLowerCase(Locale.ROOT);
    Loss chosen =
        switch (name) {
          case "squared" -> Loss.squared();
          case "downside" -> Loss.downside();
          case "huber" -> threshold == null ? Loss.huber() : Loss.huber(threshold);
          case "huber-downside" ->
              threshold == null ? Loss.huberDownside() : Loss.huberDownside(threshold);
          default ->
              throw Require.refusal("--loss", loss, "squared, downside, huber or huber-downside");
        };
    if (threshold != null && !name.startsWith("huber")) {
      throw new InvalidInputException(
          "--huber-threshold needs --loss huber or huber-downside: add one.");
    }
    return chosen;
  }
}
