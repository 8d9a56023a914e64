package io.hpca.solvers;

import io.hpca.core.InvalidInputException;
import io.hpca.solvers.internal.BuiltInSolver;
import io.hpca.solvers.internal.problem.Clashes;
import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Group;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.SolverStatus;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Explains why a solver returned no portfolio. */
final class Diagnosis {
  private Diagnosis() {}

  /**
   * Lifts each kind of constraint in turn, and leaves it lifted if the rest still cannot be met.
   * What remains is a clash in which every member matters.
   */
  static InvalidInputException of(
      Mandate mandate, TrackingProblem problem, SolverStatus status, String solver) {
    Set<Feature> clash = EnumSet.copyOf(Mandate.KINDS);
    clash.retainAll(problem.features());
    // Feasibility does not depend on the objective, and with none the first portfolio ends a
    // search.
    Objective flat = Objective.of(new double[1][problem.assets().size()]);
    boolean proven = status == SolverStatus.INFEASIBLE;
    for (Feature kind : List.copyOf(clash)) {
      clash.remove(kind);
      TrackingProblem lifted = mandate.problem(flat, clash).build();
      if (new BuiltInSolver().solve(lifted, SolverLimits.defaults()).status()
          == SolverStatus.INFEASIBLE) {
        proven = true;
      } else {
        clash.add(kind);
      }
    }
    String names =
        clash.stream().map(kind -> describe(kind, problem)).collect(Collectors.joining("; "));
    return new InvalidInputException(
        proven
            ? "No portfolio meets these constraints together: " + names + ". Loosen one of them."
            : ("The solver %s found no portfolio within its limits, and did not prove that there is"
                    + " none. Raise the time limit, or loosen a constraint: %s.")
                .formatted(solver, names));
  }

  private static String describe(Feature kind, TrackingProblem problem) {
    return switch (kind) {
      case HOLDING_LIMIT -> "k = " + problem.k();
      case MAX_WEIGHT -> "the maximum weight";
      case MIN_WEIGHT -> "the minimum weight";
      case TURNOVER_CAP -> "the cap of " + Clashes.percent(problem.maxTurnover()) + " on turnover";
      case GROUP_BOUNDS ->
          problem.groups().stream()
              .map(Group::name)
              .collect(Collectors.joining(", ", "the bounds on ", ""));
      case REQUIRED_ASSETS ->
          IntStream.range(0, problem.assets().size())
              .filter(problem::isRequired)
              .mapToObj(problem.assets()::get)
              .collect(Collectors.joining(", ", "holding ", ""));
      default -> kind.description();
    };
  }
}
