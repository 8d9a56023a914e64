package io.hpca.solvers;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.NearMatches;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.solvers.internal.estimate.EstimationWindow;
import io.hpca.solvers.internal.estimate.Estimator;
import io.hpca.solvers.internal.problem.Clashes;
import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Turns the constraints that a user stated by name into those of a problem on one window. */
final class Mandate {
  /** A required asset with no minimum of its own gets this share of an equal weight. */
  private static final double REQUIRED_SHARE = 0.1;

  /** The kinds of constraint that can be lifted one at a time, to find those that clash. */
  static final Set<Feature> KINDS =
      Collections.unmodifiableSet(
          EnumSet.of(
              Feature.HOLDING_LIMIT,
              Feature.MAX_WEIGHT,
              Feature.MIN_WEIGHT,
              Feature.REQUIRED_ASSETS,
              Feature.GROUP_BOUNDS,
              Feature.TURNOVER_CAP));

  private final Settings settings;
  private final EstimationWindow universe;

  Mandate(Settings settings, Returns returns, Map<String, Double> holdings) {
    this.settings = settings;
    for (String asset : settings.required) {
      if (settings.excluded.contains(asset)) {
        throw new InvalidInputException(asset + " is both required and excluded: choose one.");
      }
      if (!returns.hasAsset(asset)) {
        throw new InvalidInputException(
            "%s is required, but the window has no such asset. The nearest names are %s."
                .formatted(asset, String.join(", ", NearMatches.of(asset, returns.assetNames()))));
      }
    }
    universe =
        new EstimationWindow(
            returns, holdings, ruledOut(settings, returns), settings.required, Estimator.SAMPLE);
    for (String asset : settings.required) {
      if (universe.indexOf(asset) < 0) {
        throw new InvalidInputException(
            asset
                + " is required, but has a gap in the window: supply the data, or use another window.");
      }
    }
  }

  private static Function<String, Optional<LeftOutReason>> ruledOut(
      Settings settings, Returns returns) {
    Set<String> candidates =
        settings.candidates == null ? null : settings.candidates.apply(returns);
    return asset -> {
      if (settings.excluded.contains(asset)) {
        return Optional.of(LeftOutReason.EXCLUDED);
      }
      boolean listed =
          candidates == null || candidates.contains(asset) || settings.required.contains(asset);
      return listed ? Optional.empty() : Optional.of(LeftOutReason.NOT_A_CANDIDATE);
    };
  }

  EstimationWindow universe() {
    return universe;
  }

  int k() {
    return Math.min(settings.k, universe.size());
  }

  /** The problem with the given kinds of constraint. */
  TrackingProblem.Builder problem(Objective objective, Set<Feature> kinds) {
    var builder = TrackingProblem.builder(universe.names(), objective);
    if (kinds.contains(Feature.HOLDING_LIMIT)) {
      builder.k(k());
    }
    for (int asset = 0; asset < universe.size(); asset++) {
      builder.holding(asset, universe.holdings()[asset]);
      bound(builder, asset, kinds);
    }
    if (kinds.contains(Feature.GROUP_BOUNDS)) {
      settings.groups.forEach(
          (name, group) -> builder.group(name, members(group), group.min(), group.max()));
    }
    if (kinds.contains(Feature.TURNOVER_CAP) && universe.isInvested()) {
      builder.maxTurnover(settings.maxTurnover);
    }
    return builder;
  }

  private int[] members(Settings.NamedGroup group) {
    return group.members().stream().mapToInt(universe::indexOf).filter(i -> i >= 0).toArray();
  }

  private void bound(TrackingProblem.Builder builder, int asset, Set<Feature> kinds) {
    String name = universe.names().get(asset);
    boolean required = kinds.contains(Feature.REQUIRED_ASSETS) && settings.required.contains(name);
    double max = 1;
    if (kinds.contains(Feature.MAX_WEIGHT)) {
      max = settings.maxWeights.getOrDefault(name, settings.maxWeight);
    }
    double min = 0;
    if (required || kinds.contains(Feature.MIN_WEIGHT)) {
      min = settings.minWeights.getOrDefault(name, settings.minWeight);
    }
    if (required) {
      builder.require(asset);
      if (min == 0) {
        min = max > 0 ? Math.min(max, REQUIRED_SHARE / k()) : REQUIRED_SHARE / k();
      }
    }
    if (min <= max) {
      builder.weight(asset, min, max);
    } else if (!required
        && settings.maxWeights.containsKey(name)
        && !settings.minWeights.containsKey(name)) {
      // Its own cap is below the general minimum, so the only weight that meets both is 0.
      builder.weight(asset, 0, 0);
    } else {
      boolean general = !required && !settings.minWeights.containsKey(name);
      throw new InvalidInputException(
          "The minimum weight%s, %s, is above the maximum weight, %s: lower one or raise the other."
              .formatted(general ? "" : " of " + name, Clashes.percent(min), Clashes.percent(max)));
    }
  }
}
