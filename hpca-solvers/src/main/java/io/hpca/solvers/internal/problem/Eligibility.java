package io.hpca.solvers.internal.problem;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.solvers.internal.estimate.EstimationWindow;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which assets the user lets a fit choose from.
 *
 * @param candidates the only ones for each window, or null for all
 */
public record Eligibility(
    List<String> excluded, @Nullable Function<Returns, Collection<String>> candidates) {
  static final Eligibility ALL = new Eligibility(List.of(), null);

  public Eligibility excluding(Collection<String> assets) {
    return new Eligibility(
        Stream.concat(excluded.stream(), List.copyOf(assets).stream()).toList(), candidates);
  }

  public Eligibility among(Function<Returns, Collection<String>> list) {
    return new Eligibility(excluded, list);
  }

  /** Why an asset may not be held. One that a rule forces in is always a candidate. */
  Function<String, Optional<LeftOutReason>> ruledOut(Fund fund, Set<String> mustHold) {
    Set<String> banned = fund.names().resolve("the excluded assets", excluded);
    Set<String> listed =
        candidates == null
            ? null
            : fund.names().resolve("the candidates", candidates.apply(fund.returns()));
    return asset -> {
      if (banned.contains(asset)) {
        return Optional.of(LeftOutReason.EXCLUDED);
      }
      return listed == null || listed.contains(asset) || mustHold.contains(asset)
          ? Optional.empty()
          : Optional.of(LeftOutReason.NOT_A_CANDIDATE);
    };
  }

  /** The place of an asset that a rule forces in, where {@code role} is the rule's word for it. */
  static int placeOf(String asset, String role, EstimationWindow window) {
    if (window.indexOf(asset) >= 0) {
      return window.indexOf(asset);
    }
    LeftOutReason reason = window.leftOut().get(asset);
    if (reason == LeftOutReason.EXCLUDED) {
      throw new InvalidInputException(asset + " is both " + role + " and excluded: choose one.");
    }
    String cause =
        reason == null
            ? "the window has no such asset"
            : "is left out (" + reason.description() + ")";
    throw new InvalidInputException(
        "%s is %s, but %s: supply its returns, or use another window."
            .formatted(asset, role, cause));
  }
}
