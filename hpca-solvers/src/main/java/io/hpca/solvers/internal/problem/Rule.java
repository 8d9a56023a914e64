package io.hpca.solvers.internal.problem;

import io.hpca.solvers.internal.estimate.EstimationWindow;
import java.util.List;
import java.util.Set;

/** One rule of a mandate, stated by name and valid for any window. Immutable. */
public interface Rule {
  /** What the rule asks of one fit, in parts that can be lifted one by one to explain a clash. */
  List<Clause> clauses(Fund fund, EstimationWindow window);

  /** The assets that the rule forces in, which stay eligible though they would not be chosen. */
  default Set<String> mustHold(Fund fund) {
    return Set.of();
  }

  default boolean usesHoldings() {
    return false;
  }

  /** Whether {@link Clashes} speaks of this rule in the words in which the user stated it. */
  default boolean isNamedByCounting() {
    return false;
  }
}
