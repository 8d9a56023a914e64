package io.hpca.solvers.internal.problem;

import io.hpca.solvers.internal.estimate.EstimationWindow;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Bounds on the weighted mean of a score. */
public record ScoreBounds(Score score, AllowedRange range) implements Rule {
  @Override
  public List<Clause> clauses(Fund fund, EstimationWindow window) {
    Map<String, Double> index = fund.indexWeightsFor(range, score.name());
    // A member that may not be held still counts in the index's mean.
    Set<String> scored = new LinkedHashSet<>(window.names());
    scored.addAll(index.keySet());
    Map<String, Double> values = score.of(scored, fund);
    AllowedRange own =
        range.at(
            index.entrySet().stream()
                .mapToDouble(
                    member -> member.getValue() * values.getOrDefault(member.getKey(), 0.0))
                .sum());
    double[] coefficients =
        window.names().stream().mapToDouble(asset -> values.getOrDefault(asset, 0.0)).toArray();
    return List.of(
        Clause.of(
            "the bounds on %s (%s)".formatted(score.name(), range.describe(false)),
            draft -> draft.constrain(score.name(), coefficients, own)));
  }
}
