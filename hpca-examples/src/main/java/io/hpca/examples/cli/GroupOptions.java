package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Classification;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.text.Names;
import io.hpca.solvers.Bounds;
import io.hpca.solvers.Exposure;
import io.hpca.solvers.OptimizedTracker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Groups of assets, such as sectors, and the bounds on their total weights. */
final class GroupOptions {
  /** The options that bound a group. The others may serve only the report. */
  static final List<String> BOUNDS =
      List.of("--group", "--group-min", "--group-max", "--max-group-active");

  /**
   * A group and its assets.
   *
   * @param takesGeneralBounds false for a file's further columns, since a cap that suits every
   *     sector seldom suits every country
   */
  private record Members(List<String> assets, boolean takesGeneralBounds) {}

  @Option(
      names = "--groups",
      paramLabel = "FILE",
      description = "Each asset's sector, country or other group. Repeat it for several files.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--group-by",
      paramLabel = "COLUMN",
      split = ",",
      description = "The classifications of --groups to use, as in sector,country (default: all).")
  private List<String> columns = new ArrayList<>();

  @Option(names = "--group", paramLabel = "NAME=A,B", description = "A group and its assets.")
  private List<String> listed = new ArrayList<>();

  @Option(
      names = "--group-min",
      paramLabel = "[NAME=]W",
      split = ",",
      converter = Share.Named.class,
      description = "The minimum total weight, of every group or of one.")
  private List<Share> minima = new ArrayList<>();

  @Option(
      names = "--group-max",
      paramLabel = "[NAME=]W",
      split = ",",
      converter = Share.Named.class,
      description = "The maximum total weight, of every group or of one.")
  private List<Share> maxima = new ArrayList<>();

  @Option(
      names = "--max-group-active",
      paramLabel = "[NAME=]W",
      split = ",",
      converter = Share.Named.class,
      description = "A band around the index's weight, for every group or for one.")
  private List<Share> bands = new ArrayList<>();

  /** The classifications by file, read once for all strategies. */
  private @Nullable List<List<Classification>> loaded;

  private List<List<Classification>> read(
      Returns market, SideFiles reader, Consumer<String> notices) {
    if (loaded != null) {
      return loaded;
    }
    List<List<Classification>> all =
        files.stream().map(file -> reader.classifications(file, market.assetNames())).toList();
    List<String> names = all.stream().flatMap(List::stream).map(Classification::name).toList();
    List<String> chosen =
        columns.stream().map(name -> match("--group-by", name, "classification", names)).toList();
    List<List<Classification>> used = new ArrayList<>();
    for (List<Classification> file : all) {
      used.add(
          file.stream()
              .filter(column -> chosen.isEmpty() || chosen.contains(column.name()))
              .toList());
    }
    if (chosen.isEmpty() && names.size() > files.size()) {
      notices.accept(
          ("The groups come from the columns %s, and --group-min or --group-max without a name"
                  + " bounds only a file's first: choose with --group-by.")
              .formatted(Names.some(names)));
    }
    loaded = used;
    return used;
  }

  /** The classifications of the files, for a report. */
  List<Classification> classifications(Returns market, SideFiles reader, Consumer<String> notices) {
    return read(market, reader, notices).stream().flatMap(List::stream).toList();
  }

  OptimizedTracker apply(
      OptimizedTracker plain,
      Returns market,
      boolean isReported,
      SideFiles reader,
      Consumer<String> notices) {
    Map<String, Members> groups = groups(read(market, reader, notices), market);
    boolean hasBounds = !(minima.isEmpty() && maxima.isEmpty() && bands.isEmpty());
    if (groups.isEmpty() ? hasBounds : !hasBounds && !(isReported && listed.isEmpty())) {
      throw new InvalidInputException(
          "Groups need both members and bounds: give --groups or --group, and --group-min,"
              + " --group-max or --max-group-active.");
    }
    List<String> names = List.copyOf(groups.keySet());
    List<Share> floors = matched("--group-min", minima, names);
    List<Share> caps = matched("--group-max", maxima, names);
    List<Share> widths = matched("--max-group-active", bands, names);
    OptimizedTracker tracker = plain;
    for (Map.Entry<String, Members> group : groups.entrySet()) {
      String name = group.getKey();
      Members members = group.getValue();
      double min = bound(floors, name, members.takesGeneralBounds(), 0);
      double max = bound(caps, name, members.takesGeneralBounds(), 1);
      double band = bound(widths, name, true, 1);
      if (min > 0 || max < 1) {
        tracker = tracker.group(name, members.assets(), min, max);
      }
      if (band < 1) {
        tracker =
            tracker.constrain(Exposure.group(name, members.assets()), Bounds.aroundIndex(band));
      }
    }
    return tracker;
  }

  private Map<String, Members> groups(List<List<Classification>> byFile, Returns market) {
    Map<String, Members> groups = new LinkedHashMap<>();
    for (List<Classification> file : byFile) {
      for (Classification column : file) {
        boolean isGeneral = !columns.isEmpty() || column.equals(file.get(0));
        column
            .groups()
            .forEach(
                (name, assets) -> {
                  // "Other" among the sectors is not "Other" among the countries.
                  String key = name;
                  while (groups.containsKey(key)) {
                    key = column.name() + " " + key;
                  }
                  groups.put(key, new Members(new ArrayList<>(assets), isGeneral));
                });
      }
    }
    for (String group : listed) {
      int equals = group.indexOf('=');
      if (equals < 1) {
        throw Require.refusal("--group", group, "a name and its assets, such as Energy=XOM,CVX");
      }
      String name = group.substring(0, equals).strip();
      List<String> assets =
          Stream.of(group.substring(equals + 1).split(",", -1)).map(String::strip).toList();
      AssetNames.check("--group", assets, market);
      String known = NameMatcher.of(groups.keySet()).find(name).orElse(name);
      groups
          .computeIfAbsent(known, any -> new Members(new ArrayList<>(), true))
          .assets()
          .addAll(assets);
    }
    return groups;
  }

  private static List<Share> matched(String option, List<Share> bounds, List<String> groups) {
    return bounds.stream()
        .map(
            bound -> {
              String name = bound.name();
              return name == null
                  ? bound
                  : new Share(match(option, name, "group", groups), bound.value());
            })
        .toList();
  }

  private static String match(String option, String name, String kind, List<String> known) {
    return NameMatcher.of(known)
        .find(name)
        .orElseThrow(() -> AssetNames.unknown(option, name, kind, known));
  }

  /** A group's own bound beats the general one, and the last one given beats earlier ones. */
  private static double bound(List<Share> bounds, String group, boolean general, double otherwise) {
    return Stream.concat(
            bounds.stream().filter(bound -> general && bound.name() == null),
            bounds.stream().filter(bound -> group.equals(bound.name())))
        .mapToDouble(Share::value)
        .reduce(otherwise, (earlier, later) -> later);
  }
}
