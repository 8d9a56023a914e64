package io.hpca.solvers.internal.problem;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.NearMatches;
import io.hpca.solvers.internal.estimate.EstimationWindow;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Maximum and minimum weights and the required assets. They are one rule because an asset's own
 * limit replaces the general one, and a required asset's floor depends on both.
 */
public record WeightLimits(
    double max,
    double min,
    Map<String, Double> ownMax,
    Map<String, Double> ownMin,
    List<String> required)
    implements Rule {
  static final WeightLimits NONE = new WeightLimits(1, 0, Map.of(), Map.of(), List.of());

  /** A required asset with no minimum of its own gets this share of an equal weight. */
  private static final double REQUIRED_SHARE = 0.1;

  private static final Clause.Kind HOLDING = new Clause.Kind("holding ", "");

  public WeightLimits withMax(double weight) {
    return new WeightLimits(weight, min, ownMax, ownMin, required);
  }

  public WeightLimits withMin(double weight) {
    return new WeightLimits(max, weight, ownMax, ownMin, required);
  }

  public WeightLimits withMax(String asset, double weight) {
    return new WeightLimits(max, min, plus(ownMax, asset, weight), ownMin, required);
  }

  public WeightLimits withMin(String asset, double weight) {
    return new WeightLimits(max, min, ownMax, plus(ownMin, asset, weight), required);
  }

  public WeightLimits requiring(Collection<String> assets) {
    List<String> all = Stream.concat(required.stream(), List.copyOf(assets).stream()).toList();
    return new WeightLimits(max, min, ownMax, ownMin, all);
  }

  private static Map<String, Double> plus(Map<String, Double> map, String asset, double weight) {
    Map<String, Double> copy = new LinkedHashMap<>(map);
    copy.put(asset, weight);
    return copy;
  }

  @Override
  public Set<String> mustHold(Fund fund) {
    Set<String> assets = fund.names().resolve("the required assets", required);
    for (String asset : assets) {
      if (!fund.returns().hasAsset(asset)) {
        throw new InvalidInputException(
            "%s is required, but the window has no such asset. The nearest names are %s."
                .formatted(
                    asset, String.join(", ", NearMatches.of(asset, fund.returns().assetNames()))));
      }
    }
    return assets;
  }

  @Override
  public List<Clause> clauses(Fund fund, EstimationWindow window) {
    Set<String> needed = mustHold(fund);
    needed.forEach(asset -> Eligibility.placeOf(asset, "required", window));
    Map<String, Double> caps = fund.names().rekey("the maximum weights", ownMax);
    Map<String, Double> minima = fund.names().rekey("the minimum weights", ownMin);
    double[] most = window.names().stream().mapToDouble(a -> caps.getOrDefault(a, max)).toArray();
    double[] least =
        window.names().stream().mapToDouble(a -> minima.getOrDefault(a, min)).toArray();
    double smallest = REQUIRED_SHARE / Math.min(fund.k(), window.size());
    List<Clause> holdings = new ArrayList<>();
    for (int asset : IntStream.range(0, window.size()).toArray()) {
      String name = window.names().get(asset);
      boolean isRequired = needed.contains(name);
      double fallback = most[asset] > 0 ? Math.min(most[asset], smallest) : smallest;
      double floor = isRequired && least[asset] == 0 ? fallback : least[asset];
      boolean isOwn = isRequired || minima.containsKey(name);
      // An asset whose own cap is below the general minimum is simply not held.
      if (floor > most[asset] && (isOwn || !caps.containsKey(name))) {
        throw new InvalidInputException(
            "The minimum weight%s, %s, is above the maximum weight, %s: lower one or raise the other."
                .formatted(
                    isOwn ? " of " + name : "",
                    Clashes.percent(floor),
                    Clashes.percent(most[asset])));
      }
      if (isRequired) {
        holdings.add(new Clause(HOLDING, name, draft -> draft.floor(asset, floor)));
      }
    }
    List<Clause> clauses = new ArrayList<>();
    if (max < 1 || !caps.isEmpty()) {
      clauses.add(Clause.of("the maximum weight", draft -> draft.caps(most)));
    }
    if (min > 0 || !minima.isEmpty()) {
      clauses.add(Clause.of("the minimum weight", draft -> draft.minimaIfHeld(least)));
    }
    clauses.addAll(holdings);
    return clauses;
  }

  @Override
  public boolean isNamedByCounting() {
    return true;
  }
}
