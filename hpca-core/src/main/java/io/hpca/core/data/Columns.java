package io.hpca.core.data;

import com.google.common.collect.ImmutableList;
import com.google.common.collect.ImmutableSet;
import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.NearMatches;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The distinct names of a benchmark and its assets. Every window of a panel shares one. */
final class Columns {
  private final String benchmark;
  private final ImmutableList<String> assets;
  private final Map<String, Integer> positions = new HashMap<>();
  private final ImmutableSet<String> universe;

  Columns(String benchmark, List<String> assets) {
    this(benchmark, assets, ImmutableSet.copyOf(assets));
  }

  private Columns(String benchmark, List<String> assets, ImmutableSet<String> universe) {
    this.universe = universe;
    this.benchmark = benchmark;
    this.assets = ImmutableList.copyOf(assets);
    for (String name : this.assets) {
      if (name.equals(benchmark) || positions.put(name, positions.size()) != null) {
        throw new InvalidInputException(
            "The name '" + name + "' occurs twice: give each series a name of its own.");
      }
    }
  }

  Columns select(List<String> kept) {
    return new Columns(benchmark, kept, universe);
  }

  /** The assets before any were selected. */
  ImmutableSet<String> universe() {
    return universe;
  }

  String benchmark() {
    return benchmark;
  }

  ImmutableList<String> assets() {
    return assets;
  }

  boolean has(String asset) {
    return positions.containsKey(asset);
  }

  int indexOf(String asset) {
    Integer position = positions.get(asset);
    if (position == null) {
      throw new InvalidInputException(
          "No asset is named '%s': check the name (nearest: %s)."
              .formatted(asset, String.join(", ", NearMatches.of(asset, assets))));
    }
    return position;
  }
}
