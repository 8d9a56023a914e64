package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.solvers.OptimizedTracker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A fund's constraints, which the optimised strategies honour. */
final class ConstraintOptions {
  @Option(
      names = "--max-weight",
      paramLabel = "[ASSET=]W",
      split = ",",
      converter = Share.Named.class,
      description = "The greatest weight, of every asset or of one, as in 10%% or AAPL=0.05.")
  private List<Share> maxWeights = new ArrayList<>();

  @Option(
      names = "--min-weight",
      paramLabel = "[ASSET=]W",
      split = ",",
      converter = Share.Named.class,
      description = "The least weight of an asset that is held.")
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
      names = "--groups",
      paramLabel = "FILE",
      description = "Groups such as sectors, as CSV with the header asset,group.")
  private @Nullable Path groupFile;

  @Option(names = "--group", paramLabel = "NAME=A,B", description = "A group and its assets.")
  private List<String> listedGroups = new ArrayList<>();

  @Option(
      names = "--group-min",
      paramLabel = "[NAME=]W",
      split = ",",
      converter = Share.Named.class,
      description = "The least total weight, of every group or of one.")
  private List<Share> groupMinima = new ArrayList<>();

  @Option(
      names = "--group-max",
      paramLabel = "[NAME=]W",
      split = ",",
      converter = Share.Named.class,
      description = "The greatest total weight, of every group or of one.")
  private List<Share> groupMaxima = new ArrayList<>();

  @Option(
      names = "--max-turnover",
      paramLabel = "T",
      converter = Share.Plain.class,
      description = "The most one-way turnover from the current holdings.")
  private double maxTurnover = 1;

  OptimizedTracker apply(OptimizedTracker plain, Returns market) {
    AssetNames.check("--require", required, market);
    AssetNames.check("--max-weight", names(maxWeights), market);
    AssetNames.check("--min-weight", names(minWeights), market);
    OptimizedTracker tracker = plain.require(required).maxTurnover(maxTurnover);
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
    return withGroups(tracker, groups(market));
  }

  private OptimizedTracker withGroups(OptimizedTracker plain, Map<String, List<String>> groups) {
    if (groups.isEmpty() != (groupMinima.isEmpty() && groupMaxima.isEmpty())) {
      throw new InvalidInputException(
          "Groups need both members and bounds: give --groups or --group, and --group-min or --group-max.");
    }
    checkGroups("--group-min", groupMinima, groups.keySet());
    checkGroups("--group-max", groupMaxima, groups.keySet());
    OptimizedTracker tracker = plain;
    for (Map.Entry<String, List<String>> group : groups.entrySet()) {
      double min = bound(groupMinima, group.getKey(), 0);
      double max = bound(groupMaxima, group.getKey(), 1);
      if (min > 0 || max < 1) {
        tracker = tracker.group(group.getKey(), group.getValue(), min, max);
      }
    }
    return tracker;
  }

  private Map<String, List<String>> groups(Returns market) {
    Map<String, List<String>> groups = new LinkedHashMap<>();
    if (groupFile != null) {
      for (PairFile.Pair pair : PairFile.read(groupFile, "group")) {
        // A name that slipped out of its group would escape the group's maximum.
        AssetNames.check(pair.place(), List.of(pair.asset()), market);
        groups.computeIfAbsent(pair.value(), name -> new ArrayList<>()).add(pair.asset());
      }
    }
    for (String listed : listedGroups) {
      int equals = listed.indexOf('=');
      if (equals < 1) {
        throw Require.refusal("--group", listed, "a name and its assets, such as Energy=XOM,CVX");
      }
      List<String> members =
          Stream.of(listed.substring(equals + 1).split(",", -1)).map(String::strip).toList();
      AssetNames.check("--group", members, market);
      groups
          .computeIfAbsent(listed.substring(0, equals).strip(), name -> new ArrayList<>())
          .addAll(members);
    }
    return groups;
  }

  private static void checkGroups(String option, List<Share> bounds, Set<String> known) {
    for (String name : names(bounds)) {
      if (!known.contains(name)) {
        throw AssetNames.unknown(option, name, "group", known);
      }
    }
  }

  /** A group's own bound beats the general one, and the last one given beats earlier ones. */
  private static double bound(List<Share> bounds, String group, double otherwise) {
    return Stream.concat(
            bounds.stream().filter(bound -> bound.name() == null),
            bounds.stream().filter(bound -> group.equals(bound.name())))
        .mapToDouble(Share::value)
        .reduce(otherwise, (earlier, later) -> later);
  }

  private static List<String> names(List<Share> shares) {
    return shares.stream().flatMap(share -> Stream.ofNullable(share.name())).toList();
  }
}
