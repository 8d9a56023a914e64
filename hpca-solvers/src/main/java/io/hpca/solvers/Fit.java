package io.hpca.solvers;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.Weights;
import io.hpca.solvers.internal.BuiltInSolver;
import io.hpca.solvers.internal.estimate.BlendedEstimator;
import io.hpca.solvers.internal.estimate.EstimationWindow;
import io.hpca.solvers.internal.estimate.Estimator;
import io.hpca.solvers.internal.estimate.RiskEstimate;
import io.hpca.solvers.internal.ojalgo.OjAlgoSolver;
import io.hpca.solvers.internal.problem.Clashes;
import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverException;
import io.hpca.solvers.spi.SolverLimits;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TrackingSolver;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** One fit: from a window to a problem, through a solver, to a checked portfolio. */
final class Fit {
  /** ojAlgo's dense method slows steeply with size, so beyond this it is no default. */
  private static final int MOST_ASSETS_FOR_OJALGO = 50;

  private final Settings settings;
  private final Mandate mandate;
  private final EstimationWindow universe;

  Fit(Settings settings, Returns returns, Map<String, Double> holdings) {
    this.settings = settings;
    mandate = new Mandate(settings, returns, holdings);
    universe = mandate.universe();
  }

  OptimizedPortfolio run() {
    RiskEstimate estimate =
        settings.blended
            ? new BlendedEstimator(settings.blend, settings.hurdle).estimate(universe)
            : Estimator.SAMPLE.estimate(universe);
    Loss loss = settings.loss;
    if (loss.needsThreshold()) {
      Objective squared = Loss.squared().objective(estimate);
      Map<String, Double> pilot = universe.named(pilot(squared).weights());
      loss =
          loss.suitedTo(
              Weights.sampleTrackingError(pilot, universe.returns()),
              Math.sqrt(BuiltInSolver.scale(squared)));
    }
    Objective objective = loss.objective(estimate);
    TrackingProblem.Builder builder = mandate.problem(objective, Mandate.KINDS);
    if (estimate.hurdle() > 0 && universe.isInvested()) {
      // Measured against what can be reached, so poor holdings do not raise the bar to leave them.
      builder.swapCost(estimate.hurdle() * Math.abs(pilot(objective).objective()));
    }
    TrackingProblem problem = builder.build();
    Optional<String> clash = Clashes.find(problem);
    if (clash.isPresent()) {
      throw new InvalidInputException(clash.get());
    }
    TrackingSolver solver = solverFor(problem);
    return new OptimizedPortfolio(universe, solve(solver, problem), solver.name(), loss);
  }

  /** One descent with no constraint but k, which sets the scale of a hurdle or a threshold. */
  private Solution pilot(Objective objective) {
    TrackingProblem problem = mandate.problem(objective, Set.of(Feature.HOLDING_LIMIT)).build();
    Solution solution = BuiltInSolver.descend(problem, settings.limits);
    if (!solution.hasPortfolio()) {
      requireNoInterrupt();
      throw new SolverException("The time limit ran out before a first portfolio: raise it.");
    }
    return solution;
  }

  private TrackingSolver solverFor(TrackingProblem problem) {
    Set<Feature> needed = problem.features();
    TrackingSolver solver = settings.solver;
    if (solver == null) {
      boolean suitsOjAlgo = problem.isConvex() && universe.size() <= MOST_ASSETS_FOR_OJALGO;
      return settings.prefersOjAlgo && suitsOjAlgo && settings.loss.equals(Loss.squared())
          ? new OjAlgoSolver()
          : new BuiltInSolver();
    }
    Set<Feature> honoured = solver.features();
    List<String> refused =
        needed.stream().filter(need -> !honoured.contains(need)).map(Feature::description).toList();
    if (!refused.isEmpty()) {
      throw new InvalidInputException(
          "The solver %s cannot honour %s: use the built-in solver, or do without."
              .formatted(solver.name(), String.join(" or ", refused)));
    }
    return solver;
  }

  private Solution solve(TrackingSolver solver, TrackingProblem problem) {
    SolverLimits limits =
        universe.isInvested() ? settings.limits.withStart(universe.holdings()) : settings.limits;
    Solution solution = solver.solve(problem, limits);
    if (!solution.hasPortfolio()) {
      requireNoInterrupt();
      throw Diagnosis.of(mandate, problem, solution.status(), solver.name());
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

  private static void requireNoInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("The fit was interrupted before it had a portfolio.");
    }
  }
}
