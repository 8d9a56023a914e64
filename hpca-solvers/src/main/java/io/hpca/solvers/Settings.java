package io.hpca.solvers;

import io.hpca.core.data.Returns;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingSolver;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A tracker's settings. A step alters a fresh copy, which never changes once a tracker has it. */
final class Settings {
  /** Bounds on the total weight of some assets. */
  record NamedGroup(List<String> members, double min, double max) {}

  boolean blended;
  int k = 10;
  Loss loss = Loss.squared();
  OptionalDouble blend = OptionalDouble.empty();
  OptionalDouble hurdle = OptionalDouble.empty();

  double maxWeight = 1;
  double minWeight;
  double maxTurnover = 1;
  final Map<String, Double> maxWeights = new LinkedHashMap<>();
  final Map<String, Double> minWeights = new LinkedHashMap<>();
  final Map<String, NamedGroup> groups = new LinkedHashMap<>();
  final Set<String> required = new LinkedHashSet<>();
  final Set<String> excluded = new LinkedHashSet<>();
  @Nullable Function<Returns, Set<String>> candidates;

  @Nullable TrackingSolver solver;
  boolean prefersOjAlgo;
  SolverLimits limits = SolverLimits.defaults();

  Settings copy() {
    var copy = new Settings();
    copy.blended = blended;
    copy.k = k;
    copy.loss = loss;
    copy.blend = blend;
    copy.hurdle = hurdle;
    copy.maxWeight = maxWeight;
    copy.minWeight = minWeight;
    copy.maxTurnover = maxTurnover;
    copy.maxWeights.putAll(maxWeights);
    copy.minWeights.putAll(minWeights);
    copy.groups.putAll(groups);
    copy.required.addAll(required);
    copy.excluded.addAll(excluded);
    copy.candidates = candidates;
    copy.solver = solver;
    copy.prefersOjAlgo = prefersOjAlgo;
    copy.limits = limits;
    return copy;
  }
}
