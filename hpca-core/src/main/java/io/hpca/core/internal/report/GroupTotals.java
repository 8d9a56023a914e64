package io.hpca.core.internal.report;

import io.hpca.core.data.Classification;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Sums numbers by group. Assets in no group get one of their own, so that no weight vanishes. */
final class GroupTotals {
  private static final String UNCLASSIFIED = "(in no group)";

  final String name;
  private final Map<String, List<String>> members;

  /** Refuses a classification that names none of the assets. */
  GroupTotals(Classification classification, Collection<String> assets) {
    this.name = classification.name();
    this.members = new LinkedHashMap<>(classification.matchedTo(assets).groups());
    Set<String> rest = new LinkedHashSet<>(assets);
    members.values().forEach(group -> group.forEach(rest::remove));
    if (!rest.isEmpty()) {
      members.put(UNCLASSIFIED, List.copyOf(rest));
    }
  }

  List<String> groups() {
    return List.copyOf(members.keySet());
  }

  JsonObject of(Map<String, Double> byAsset) {
    return JsonObject.byName(groups(), group -> of(group, byAsset));
  }

  double of(String group, Map<String, Double> byAsset) {
    return members.getOrDefault(group, List.of()).stream()
        .mapToDouble(asset -> byAsset.getOrDefault(asset, 0.0))
        .sum();
  }
}
