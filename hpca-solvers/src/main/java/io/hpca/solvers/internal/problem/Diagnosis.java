package io.hpca.solvers.internal.problem;

import io.hpca.core.InvalidInputException;
import io.hpca.solvers.internal.BuiltInSolver;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.SolverStatus;
import java.util.ArrayList;
import java.util.List;

/**
 * Explains why there is no portfolio. It lifts each kind of clause in turn, and leaves it lifted if
 * the rest still cannot be met; then it does the same with single clauses. What remains is a clash
 * in which every member matters, as far as the solver can prove it in the time that is left.
 */
public final class Diagnosis {
  /** Each clause costs a solve, and a longer list of names helps little. */
  private static final int MOST_SINGLE_CLAUSES = 30;

  private final AppliedMandate mandate;
  private final Deadline deadline;
  private List<Clause> clash;
  private boolean isProven;

  private Diagnosis(AppliedMandate mandate, Deadline deadline, boolean isProven) {
    this.mandate = mandate;
    this.deadline = deadline;
    this.isProven = isProven;
    clash = mandate.clauses();
  }

  /** For a clash that counting has proven, and put in these words. */
  public static InvalidInputException ofCount(
      AppliedMandate mandate, Deadline deadline, String count) {
    if (mandate.isNamedByCounting()) {
      return new InvalidInputException(count);
    }
    return new InvalidInputException(
        new Diagnosis(mandate, deadline, true).explain("") + " " + count);
  }

  /** For a solver that ended with no portfolio. */
  public static InvalidInputException ofSearch(
      AppliedMandate mandate, Deadline deadline, SolverStatus status, String solver) {
    var diagnosis = new Diagnosis(mandate, deadline, status == SolverStatus.INFEASIBLE);
    return new InvalidInputException(diagnosis.explain(solver));
  }

  private String explain(String solver) {
    Clause.byKind(clash).forEach(this::lift);
    if (isProven && clash.size() <= MOST_SINGLE_CLAUSES) {
      Clause.byKind(clash).stream()
          .filter(alike -> alike.size() > 1)
          .flatMap(List::stream)
          .forEach(clause -> lift(List.of(clause)));
    }
    String names = String.join("; ", Clause.describe(clash));
    return isProven
        ? "No portfolio meets these constraints together: " + names + ". Loosen one of them."
        : ("The solver %s found no portfolio within its limits, and did not prove that there is"
                + " none. Raise the time limit, or loosen a constraint: %s.")
            .formatted(solver, names);
  }

  private void lift(List<Clause> clauses) {
    List<Clause> rest = new ArrayList<>(clash);
    rest.removeAll(clauses);
    if (!deadline.hasPassed() && isInfeasible(mandate.draft(rest))) {
      clash = rest;
      isProven = true;
    }
    Deadline.requireNoInterrupt();
  }

  private boolean isInfeasible(ProblemDraft draft) {
    // With no objective, the first portfolio ends the search.
    Objective flat = Objective.of(new double[1][mandate.window().size()]);
    return draft.conflict().isPresent()
        || new BuiltInSolver().solve(draft.builder(flat).build(), deadline.share(0.5)).status()
            == SolverStatus.INFEASIBLE;
  }
}
