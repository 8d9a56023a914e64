package io.hpca.solvers.internal.problem;

import io.hpca.core.internal.text.Names;
import io.hpca.solvers.internal.estimate.EstimationWindow;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The same bounds on the total weight of one group, or of each group of a classification.
 *
 * @param classification its name, or null for a group that stands alone
 */
public record GroupBounds(
    @Nullable String classification, Map<String, List<String>> groups, AllowedRange range)
    implements Rule {

  public static Rule ofOne(String name, List<String> members, AllowedRange range) {
    return new GroupBounds(null, Map.of(name, members), range);
  }

  public static Rule ofEach(String name, Map<String, List<String>> groups, AllowedRange range) {
    return new GroupBounds(name, groups, range);
  }

  @Override
  public List<Clause> clauses(Fund fund, EstimationWindow window) {
    var kind =
        new Clause.Kind(
            "the bounds on ", range.isRelative() ? " (" + range.describe(true) + ")" : "");
    List<Clause> clauses = new ArrayList<>();
    Set<String> classified = new HashSet<>();
    groups.forEach(
        (name, listed) -> {
          Map<String, Double> index = fund.indexWeightsFor(range, name);
          double[] membership = new double[window.size()];
          double indexWeight = 0;
          for (String asset : members(fund, name, listed)) {
            classified.add(asset);
            indexWeight += index.getOrDefault(asset, 0.0);
            if (window.indexOf(asset) >= 0) {
              membership[window.indexOf(asset)] = 1;
            }
          }
          AllowedRange own = range.at(indexWeight);
          clauses.add(new Clause(kind, name, draft -> draft.constrain(name, membership, own)));
        });
    if (classification != null) {
      List<String> free = window.names().stream().filter(a -> !classified.contains(a)).toList();
      if (!free.isEmpty()) {
        fund.notice(
            "No %s is given for %s, so no bounds on a %1$s apply to them."
                .formatted(classification, Names.some(free)));
      }
    }
    return clauses;
  }

  private Collection<String> members(Fund fund, String group, List<String> listed) {
    // A classification of the whole index rightly names assets that this window lacks.
    return classification == null
        ? fund.names().resolve("the group " + group, listed)
        : fund.names().known(listed);
  }

  @Override
  public boolean isNamedByCounting() {
    return !range.isRelative();
  }
}
