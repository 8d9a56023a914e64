package io.hpca.core.data;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableListMultimap;
import com.google.common.collect.ImmutableSet;
import com.google.common.collect.ImmutableSetMultimap;
import com.google.common.collect.Multimaps;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.internal.check.NameMatcher;
import io.hpca.core.internal.text.Names;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A division of assets into groups, such as sectors or countries.
 *
 * <p>Group names that differ only in letter case, spaces or Unicode form are one group, under the
 * first spelling, and a notice says so. A file may put an asset in several groups. Instances are
 * immutable and thread-safe.
 *
 * @since 0.2.0
 */
public final class Classification {
  private final String name;
  private final ImmutableListMultimap<String, String> groups;
  private final ImmutableList<Notice> notices;

  private Classification(
      String name, ImmutableListMultimap<String, String> groups, List<Notice> notices) {
    this.name = name;
    this.groups = groups;
    this.notices = ImmutableList.copyOf(notices);
  }

  /**
   * Reads the first classification that {@link #readAll} finds.
   *
   * @param file a file with a column of assets and a column of groups
   * @return the classification, named after its column
   * @throws InvalidInputException if the file is unreadable, faulty, ambiguous or past a limit
   */
  public static Classification read(Path file) {
    return readAll(file).get(0);
  }

  /**
   * Reads every classification of a file, such as its sectors and its countries. {@link
   * SideFileReader#readClassifications} says which columns count.
   *
   * @param file a file with a column of assets and one or more columns of groups
   * @return at least one classification, each named after its column
   * @throws InvalidInputException if the file is unreadable, faulty, ambiguous or past a limit
   */
  public static List<Classification> readAll(Path file) {
    return SideFileReader.create().readClassifications(file);
  }

  /**
   * Takes each asset's group.
   *
   * @param name what the groups are, such as "sector"
   * @param groups the group of each asset
   * @return a copy of the classification
   * @throws InvalidInputException if there is no asset, or a group's name is blank
   */
  public static Classification of(String name, Map<String, String> groups) {
    return merged(name, groups.entrySet(), List.of());
  }

  /** {@code members} pairs each asset with a group. */
  static Classification merged(
      String name, Collection<Map.Entry<String, String>> members, List<Notice> earlier) {
    if (members.isEmpty()) {
      throw new InvalidInputException(
          "The classification " + Excerpts.quoted(name) + " has no asset: give each its group.");
    }
    var firstOfKey = new HashMap<String, String>();
    var spellings = new LinkedHashMap<String, String>();
    var groups = ImmutableSetMultimap.<String, String>builder();
    for (Map.Entry<String, String> member : members) {
      if (member.getValue().isBlank()) {
        throw new InvalidInputException(
            "The group of "
                + Excerpts.of(member.getKey())
                + " is blank: name it, or leave the asset out.");
      }
      String group =
          spellings.computeIfAbsent(
              member.getValue(),
              given -> firstOfKey.computeIfAbsent(NameMatcher.key(given), key -> given));
      groups.put(group, member.getKey());
    }
    var notices = new ArrayList<>(earlier);
    NameMatcher.describeLoose(spellings)
        .ifPresent(
            loose -> notices.add(notice(Notice.Kind.ASSUMED, name, "read the group " + loose)));
    return new Classification(name, ImmutableListMultimap.copyOf(groups.build()), notices);
  }

  private static Notice notice(Notice.Kind kind, String name, String text) {
    return new Notice(kind, "Classification by " + Excerpts.of(name) + ": " + text + ".");
  }

  /**
   * Keeps the assets that a market has, under the market's spelling. Letter case, spaces and
   * Unicode form do not count, wherever that is unambiguous. Notices name the loose matches, the
   * assets that the market lacks and the market's assets that are in no group.
   *
   * @param assets the market's names
   * @return the classification of those assets, without the groups that have none of them
   * @throws InvalidInputException if it has none of the assets
   */
  public Classification matchedTo(Collection<String> assets) {
    Set<String> listed = ImmutableSet.copyOf(groups.values());
    var kept = ImmutableSetMultimap.<String, String>builder();
    Map<String, String> matches = NameMatcher.of(assets).matchAll(listed);
    groups.forEach(
        (group, asset) -> {
          String match = matches.get(asset);
          if (match != null) {
            kept.put(group, match);
          }
        });
    if (matches.isEmpty()) {
      throw new InvalidInputException(
          "The classification by %s names none of the assets: it has %s, and the market has %s. Use the same names in both."
              .formatted(Excerpts.of(name), Names.some(listed), Names.some(assets)));
    }
    var all = new ArrayList<>(notices);
    NameMatcher.describeLoose(matches)
        .ifPresent(loose -> all.add(notice(Notice.Kind.ASSUMED, name, "read " + loose)));
    Set<String> grouped = Set.copyOf(matches.values());
    List<String> ungrouped = assets.stream().filter(asset -> !grouped.contains(asset)).toList();
    List<String> unknown = listed.stream().filter(asset -> !matches.containsKey(asset)).toList();
    if (!unknown.isEmpty()) {
      all.add(
          notice(
              Notice.Kind.SKIPPED, name, "not in the market, so skipped: " + Names.some(unknown)));
    }
    if (!ungrouped.isEmpty()) {
      all.add(
          notice(
              Notice.Kind.ASSUMED,
              name,
              "in no group, so under no group's bound: " + Names.some(ungrouped)));
    }
    return new Classification(name, ImmutableListMultimap.copyOf(kept.build()), all);
  }

  /** {@return what the groups are, such as "sector"} */
  public String name() {
    return name;
  }

  /** {@return the assets of each group, in the order in which they were given} */
  public Map<String, List<String>> groups() {
    return Multimaps.asMap(groups);
  }

  /** {@return what was skipped or assumed in reading and matching it} */
  public List<Notice> notices() {
    return notices;
  }

  @Override
  public String toString() {
    return "classification by " + name + ": " + Names.some(groups.keySet());
  }
}
