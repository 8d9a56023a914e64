package io.hpca.examples.cli;

import io.hpca.core.data.Returns;
import io.hpca.solvers.OptimizedTracker;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Limits on single assets, which the optimised strategies honour. */
final class ConstraintOptions {
  @Option(
      names = "--max-weight",
      paramLabel = "[ASSET=]W",
      split = ",",
      converter = Share.Named.class,
      description = "The maximum weight, of every asset or of one, as in 10%% or AAPL=0.05.")
  private List<Share> maxWeights = new ArrayList<>();

  @Option(
      names = "--min-weight",
      paramLabel = "[ASSET=]W",
      split = ",",
      converter = Share.Named.class,
      description = "The minimum weight of an asset that is held.")
  private List<Share> minWeights = new ArrayList<>();

  @Option(
      names = "--require",
      paramLabel = "ASSET",
      split = ",",
      description = "Assets to hold, at their minimum weight or more (default: 0.1/k).")
  private List<String> required = new ArrayList<>();

  @Option(
      names = "--candidates",
      paramLabel = "ASSET",
      split = ",",
      description = "Choose only among these assets.")
  private @Nullable List<String> candidates;

  @Option(
      names = "--max-active-weight",
      paramLabel = "W",
      converter = Share.Plain.class,
      description = "A band around each asset's weight in the index. It needs --index-weights.")
  private @Nullable Double band;

  OptimizedTracker apply(OptimizedTracker plain, Returns market) {
    AssetNames.check("--require", required, market);
    AssetNames.check("--max-weight", names(maxWeights), market);
    AssetNames.check("--min-weight", names(minWeights), market);
    OptimizedTracker tracker = plain.require(required);
    for (Share cap : maxWeights) {
      String asset = cap.name();
      tracker =
          asset == null ? tracker.maxWeight(cap.value()) : tracker.maxWeight(asset, cap.value());
    }
    for (Share floor : minWeights) {
      String asset = floor.name();
      tracker =
          asset == null
              ? tracker.minWeight(floor.value())
              : tracker.minWeight(asset, floor.value());
    }
    if (candidates != null) {
      AssetNames.check("--candidates", candidates, market);
      tracker = tracker.candidates(candidates);
    }
    return band == null ? tracker : tracker.maxActiveWeight(band);
  }

  private static List<String> names(List<Share> shares) {
    return shares.stream().flatMap(share -> Stream.ofNullable(share.name())).toList();
  }
}
