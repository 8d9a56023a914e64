package io.hpca.solvers.internal.problem;

import io.hpca.core.InvalidInputException;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.solvers.internal.estimate.EstimationWindow;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The same bounds on every asset's weight, such as a band around its weight in the index. */
public record AssetBounds(AllowedRange range) implements Rule {
  private static final String SUBJECT = "each asset";

  @Override
  public Set<String> mustHold(Fund fund) {
    Set<String> assets = new LinkedHashSet<>();
    fund.indexWeightsFor(range, SUBJECT)
        .forEach(
            (asset, weight) -> {
              if (range.at(weight).lower() > ProblemDraft.NEGLIGIBLE) {
                assets.add(asset);
              }
            });
    return assets;
  }

  @Override
  public List<Clause> clauses(Fund fund, EstimationWindow window) {
    String description = "the bounds on %s (%s)".formatted(SUBJECT, range.describe(true));
    Map<String, Double> index = fund.indexWeightsFor(range, SUBJECT);
    for (String asset : mustHold(fund)) {
      LeftOutReason reason = window.leftOut().get(asset);
      if (reason != null) {
        throw new InvalidInputException(
            ("%s is %s of the index, so %s need it to be held, but it is left out (%s): widen the"
                    + " bounds, or let it be held.")
                .formatted(
                    asset,
                    Clashes.rounded(index.getOrDefault(asset, 0.0)),
                    description,
                    reason.description()));
      }
    }
    return List.of(
        Clause.of(
            description,
            draft -> {
              for (int asset = 0; asset < window.size(); asset++) {
                AllowedRange own = range.at(index.getOrDefault(window.names().get(asset), 0.0));
                draft.floor(asset, own.lower());
                draft.cap(asset, own.upper());
              }
            }));
  }
}
