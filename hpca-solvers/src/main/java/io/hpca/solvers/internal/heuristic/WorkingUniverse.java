package io.hpca.solvers.internal.heuristic;

import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A descent that sees only some of the assets, so that its cost does not grow with the market. */
final class WorkingUniverse implements Descent {
  private final int[] kept;
  private final SupportTrials trials;
  private final Descent descent;

  /**
   * Sets up a descent among the kept assets.
   *
   * @param kept as {@link ScaledProblem#restrictedTo} takes them
   * @param listener hears of each portfolio found, in the whole problem's numbering
   */
  WorkingUniverse(
      ScaledProblem whole,
      int[] kept,
      BiFunction<ScaledProblem, SupportTrials, Descent> method,
      Consumer<TrialPortfolio> listener) {
    this.kept = kept;
    ScaledProblem part = whole.restrictedTo(kept);
    trials = new SupportTrials(part, new WeightSolver(part), found -> listener.accept(lift(found)));
    descent = method.apply(part, trials);
  }

  @Override
  public TrialPortfolio descend(TrialPortfolio start) {
    trials.beginDescent();
    return lift(descent.descend(lower(start)));
  }

  @Override
  public @Nullable TrialPortfolio kick(TrialPortfolio from, SplittableRandom random) {
    trials.beginDescent();
    TrialPortfolio reached = descent.kick(lower(from), random);
    return reached == null ? null : lift(reached);
  }

  private TrialPortfolio lower(TrialPortfolio candidate) {
    return candidate.withSupport(
        Arrays.stream(candidate.support())
            .map(asset -> Arrays.binarySearch(kept, asset))
            .toArray());
  }

  private TrialPortfolio lift(TrialPortfolio candidate) {
    return candidate.withSupport(Arrays.stream(candidate.support()).map(a -> kept[a]).toArray());
  }
}
