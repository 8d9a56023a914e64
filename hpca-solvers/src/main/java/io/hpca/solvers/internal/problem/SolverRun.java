package io.hpca.solvers.internal.problem;

import io.hpca.core.InvalidInputException;
import io.hpca.solvers.internal.BuiltInSolver;
import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverException;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The solves of one fit. Each gives a checked portfolio, or throws the reason that there is none.
 */
public final class SolverRun {
  /** Of the time left, what a step before the search may use. */
  private static final double PRELIMINARY = 0.3;

  private final AppliedMandate mandate;
  private final TrackingSolver solver;
  private final Deadline deadline;

  public SolverRun(AppliedMandate mandate, TrackingSolver solver, Deadline deadline) {
    this.mandate = mandate;
    this.solver = solver;
    this.deadline = deadline;
    Optional<String> conflict = mandate.conflict();
    if (conflict.isPresent()) {
      throw Diagnosis.ofCount(mandate, deadline, conflict.get());
    }
  }

  /** Whether a solve takes so little that a fit may repeat it to settle a scale. */
  public boolean isCheap() {
    return solver instanceof BuiltInSolver && !deadline.isSet();
  }

  /** One descent with no constraint but k, which sets the scale of a hurdle or a threshold. */
  public Solution pilot(Objective objective) {
    Solution solution =
        BuiltInSolver.descend(mandate.unconstrained(objective), deadline.share(PRELIMINARY));
    if (!solution.hasPortfolio()) {
      Deadline.requireNoInterrupt();
      throw new SolverException("The time limit ran out before a first portfolio: raise it.");
    }
    return solution;
  }

  /** A good portfolio from the built-in solver, as quickly as one can be had. */
  public Solution descend(TrackingProblem problem, Optional<double[]> start) {
    requireSolvable(problem);
    Solution solution = BuiltInSolver.descend(problem, from(start, deadline.share(PRELIMINARY)));
    return solution.hasPortfolio() ? solution : solve(problem, start, PRELIMINARY);
  }

  /** The chosen solver's answer, in all of the time that is left. */
  public Solution solve(TrackingProblem problem, Optional<double[]> start) {
    // The built-in solver honours every feature, and looks for clashes itself.
    if (!(solver instanceof BuiltInSolver)) {
      requireSolvable(problem);
    }
    return solve(problem, start, 1);
  }

  private Solution solve(TrackingProblem problem, Optional<double[]> start, double shareOfTime) {
    Solution solution = solver.solve(problem, from(start, deadline.share(shareOfTime)));
    if (!solution.hasPortfolio()) {
      Deadline.requireNoInterrupt();
      requireSolvable(problem);
      throw Diagnosis.ofSearch(mandate, deadline, solution.status(), solver.name());
    }
    // A solution checks itself, but only against the problem that its solver named.
    Optional<String> violation = problem.violation(solution.weights());
    if (violation.isPresent()) {
      throw new SolverException(
          "The solver %s answered another problem (%s): use another solver."
              .formatted(solver.name(), violation.get()));
    }
    return solution;
  }

  private SolverLimits from(Optional<double[]> start, SolverLimits limits) {
    Optional<double[]> held =
        mandate.window().isInvested() ? Optional.of(mandate.window().holdings()) : Optional.empty();
    return start.or(() -> held).map(limits::withStart).orElse(limits);
  }

  private void requireSolvable(TrackingProblem problem) {
    Optional<String> clash = Clashes.find(problem);
    if (clash.isPresent()) {
      throw Diagnosis.ofCount(mandate, deadline, clash.get());
    }
    Set<Feature> honoured = solver.features();
    List<String> refused =
        problem.features().stream()
            .filter(need -> !honoured.contains(need))
            .map(Feature::description)
            .toList();
    if (!refused.isEmpty()) {
      throw new InvalidInputException(
          "The solver %s cannot honour %s: use the built-in solver, or do without."
              .formatted(solver.name(), String.join(" or ", refused)));
    }
  }
}
