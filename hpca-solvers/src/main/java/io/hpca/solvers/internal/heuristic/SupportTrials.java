package io.hpca.solvers.internal.heuristic;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.TrialPortfolio.Mode;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Solves the sets of assets that a local search proposes, and reports each portfolio found. */
final class SupportTrials {
  /** The work that one descent may spend outside the constraints. */
  private static final long REPAIR_WORK = 100_000_000;

  private final ScaledProblem instance;
  private final WeightSolver weights;
  private final Consumer<TrialPortfolio> listener;
  private long repairDeadline;

  SupportTrials(ScaledProblem instance, WeightSolver weights, Consumer<TrialPortfolio> listener) {
    this.instance = instance;
    this.weights = weights;
    this.listener = listener;
    beginDescent();
  }

  void beginDescent() {
    repairDeadline = instance.budget.spent() + REPAIR_WORK;
  }

  boolean mayContinueFrom(TrialPortfolio candidate) {
    return candidate.isFeasible() || instance.budget.spent() < repairDeadline;
  }

  /** The best feasible weights, or else those that come nearest to being feasible. */
  @Nullable TrialPortfolio solve(int[] assets) {
    return solve(assets, Vectors.select(instance.min, assets), ceilings(assets), true);
  }

  /** The same within given bounds, for assets that resemble a candidate's. */
  @Nullable TrialPortfolio solveNear(
      TrialPortfolio from, int[] assets, double[] floors, double[] ceilings) {
    weights.startFrom(from);
    return solve(assets, floors, ceilings, true);
  }

  @Nullable TrialPortfolio ifBetter(TrialPortfolio from, int[] assets) {
    return ifBetter(from, assets, Vectors.select(instance.min, assets), ceilings(assets));
  }

  @Nullable TrialPortfolio ifBetter(
      TrialPortfolio from, int[] assets, double[] floors, double[] ceilings) {
    weights.startFrom(from);
    TrialPortfolio next = solve(assets, floors, ceilings, !from.isFeasible());
    return next != null && next.beats(from) ? next : null;
  }

  private double[] ceilings(int[] assets) {
    return Vectors.select(instance.max, assets);
  }

  private @Nullable TrialPortfolio solve(
      int[] assets, double[] floors, double[] ceilings, boolean mayViolate) {
    TrialPortfolio found = weights.solve(assets, floors, ceilings, Mode.STRICT);
    if (found != null) {
      listener.accept(found);
      return found;
    }
    return mayViolate ? weights.solve(assets, floors, ceilings, Mode.ELASTIC) : null;
  }
}
