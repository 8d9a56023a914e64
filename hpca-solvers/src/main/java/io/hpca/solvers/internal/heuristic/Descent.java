package io.hpca.solvers.internal.heuristic;

import io.hpca.solvers.internal.qp.TrialPortfolio;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** A way down to a local optimum. From an infeasible start, its moves reduce the violation. */
interface Descent {
  TrialPortfolio descend(TrialPortfolio start);

  /** Changes a few holdings at random and descends; null if the change has no weights. */
  @Nullable TrialPortfolio kick(TrialPortfolio from, SplittableRandom random);
}
