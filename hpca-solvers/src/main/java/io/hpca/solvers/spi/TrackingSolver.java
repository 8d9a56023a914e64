package io.hpca.solvers.spi;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Minimises a {@link TrackingProblem}.
 *
 * <p>Pass an implementation to a tracker, or register it with {@link ServiceLoader} so that {@link
 * #named} finds it. A backtest calls one solver from several threads, so it must be thread-safe.
 */
public interface TrackingSolver {
  /**
   * Finds a registered solver: {@code built-in}, {@code ojalgo}, or one that another jar provides.
   *
   * @param name its name, in any letter case
   * @return the solver
   * @throws InvalidInputException if no registered solver has that name
   */
  static TrackingSolver named(String name) {
    List<TrackingSolver> solvers = available();
    for (TrackingSolver solver : solvers) {
      if (solver.name().equalsIgnoreCase(name)) {
        return solver;
      }
    }
    String remedy =
        solvers.stream().map(TrackingSolver::name).collect(Collectors.joining(", ", "one of ", ""));
    if (name.equalsIgnoreCase("gurobi")) {
      remedy += ", or add the Gurobi adapter and Gurobi's own jar as docs/solvers.md describes";
    }
    throw Require.refusal("The solver", name, remedy);
  }

  /** {@return the solvers that this library's class loader and the thread's provide, by name} */
  static List<TrackingSolver> available() {
    // The context loader sees an application's solvers, but in a pool or a plug-in not always ours.
    Map<String, TrackingSolver> byName = new TreeMap<>();
    Stream.of(
            ServiceLoader.load(TrackingSolver.class, TrackingSolver.class.getClassLoader()),
            ServiceLoader.load(TrackingSolver.class))
        .forEach(loader -> loader.forEach(solver -> byName.putIfAbsent(solver.name(), solver)));
    return List.copyOf(byName.values());
  }

  /** {@return a short name, by which users choose this solver and messages refer to it} */
  String name();

  /**
   * {@return what this solver honours} A tracker refuses, by name, a problem that needs anything
   * else. List the features one by one: a later release may add more.
   */
  Set<Feature> features();

  /**
   * Searches for the best portfolio. When its thread is interrupted, a solver returns what it has
   * and leaves the interrupt flag set.
   *
   * @param problem the objective and constraints, which need no more than {@link #features}
   * @param limits when to stop and where to start
   * @return the best portfolio found and what has been proven
   * @throws SolverException if the solver cannot run
   */
  Solution solve(TrackingProblem problem, SolverLimits limits);
}
