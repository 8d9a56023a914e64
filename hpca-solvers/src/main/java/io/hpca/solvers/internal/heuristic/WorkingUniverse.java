package io.hpca.solvers.internal.heuristic;

import io.hpca.solvers.internal.qp.Candidate;
import io.hpca.solvers.internal.qp.ScaledProblem;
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
      Consumer<Candidate> listener) {
    this.kept = kept;
    ScaledProblem part = whole.restrictedTo(kept);
    trials = new SupportTrials(part, new WeightSolver(part), found -> listener.accept(lift(found)));
    descent = method.apply(part, trials);
  }

  @Override
  public Candidate descend(Candidate start) {
    trials.beginDescent();
    return lift(descent.descend(lower(start)));
  }

  @Override
  public @Nullable Candidate kick(Candidate from, SplittableRandom random) {
    trials.beginDescent();
    Candidate reached = descent.kick(lower(from), random);
    return reached == null ? null : lift(reached);
  }

  private Candidate lower(Candidate candidate) {
    return candidate.withSupport(
        Arrays.stream(candidate.support())
            .map(asset -> Arrays.binarySearch(kept, asset))
            .toArray());
  }

  private Candidate lift(Candidate candidate) {
    return candidate.withSupport(Arrays.stream(candidate.support()).map(a -> kept[a]).toArray());
  }
}
