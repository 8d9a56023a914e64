package io.hpca.solvers;

import io.hpca.core.data.Returns;
import io.hpca.solvers.internal.BuiltInSolver;
import io.hpca.solvers.internal.estimate.EstimationWindow;
import io.hpca.solvers.internal.estimate.RiskEstimate;
import io.hpca.solvers.internal.problem.AppliedMandate;
import io.hpca.solvers.internal.problem.Deadline;
import io.hpca.solvers.internal.problem.SolverRun;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** One fit: from a window to a risk estimate and a problem, and through a solver to a portfolio. */
final class Optimisation {
  /** Costs are priced again if the objective ends further than this factor from the guess. */
  private static final double NEAR_ENOUGH = 2;

  private static final int MOST_REPRICINGS = 4;

  final TrackerSettings settings;
  final Deadline deadline;
  final AppliedMandate mandate;
  final EstimationWindow window;
  final SolverRun solver;
  final RiskEstimate estimate;
  final Loss loss;
  final Objective objective;
  private final boolean paysCosts;

  Optimisation(
      TrackerSettings settings, Returns returns, Map<String, Double> holdings, Deadline deadline) {
    this.settings = settings;
    this.deadline = deadline;
    mandate = settings.mandate.on(returns, holdings, settings.estimator());
    window = mandate.window();
    solver = new SolverRun(mandate, settings.solver, deadline);
    paysCosts = settings.costs.matter(window.isInvested());
    RiskEstimate full = settings.estimator().estimate(window);
    // The pull toward the holdings stands in for costs, and would hold a tilt back.
    estimate = paysCosts || settings.tilt != null ? full.withoutPull() : full;
    loss = settings.loss.needsThreshold() ? lossWithThreshold() : settings.loss;
    objective = loss.objective(estimate);
  }

  private Loss lossWithThreshold() {
    Objective squared = Loss.squared().objective(estimate);
    Map<String, Double> pilot = window.named(solver.pilot(squared).weights());
    return settings.loss.suitedTo(
        window.sampleTrackingError(pilot), Math.sqrt(BuiltInSolver.scale(squared)));
  }

  OptimizedPortfolio run() {
    if (settings.tilt != null) {
      return settings.tilt.maximise(this);
    }
    if (paysCosts) {
      return portfolio(solveWithCosts());
    }
    // Measured against what can be reached, so poor holdings do not raise the bar to leave them.
    double reachable = hasHurdle() ? Math.abs(solver.pilot(objective).objective()) : 0;
    return portfolio(solver.solve(problem(objective, reachable), Optional.empty()));
  }

  /** A cost's worth depends on the error reached, so guess that, solve, and correct the guess. */
  private Solution solveWithCosts() {
    double guess = objectiveOfHoldings();
    Optional<double[]> start = Optional.empty();
    for (int round = 1; ; round++) {
      TrackingProblem problem = problem(objective, guess);
      Solution solution =
          solver.isCheap() ? solver.solve(problem, start) : solver.descend(problem, start);
      start = Optional.of(solution.weights());
      double reached = Math.max(0, objective.value(solution.weights()));
      boolean isSettled = reached <= NEAR_ENOUGH * guess && guess <= NEAR_ENOUGH * reached;
      if (isSettled || round > MOST_REPRICINGS || Thread.currentThread().isInterrupted()) {
        return solver.isCheap() ? solution : solver.solve(problem, start);
      }
      guess = reached;
    }
  }

  private double objectiveOfHoldings() {
    double total = Arrays.stream(window.holdings()).sum();
    return total == 0
        ? Math.abs(solver.pilot(objective).objective())
        : Math.max(
            0, objective.value(Arrays.stream(window.holdings()).map(w -> w / total).toArray()));
  }

  private boolean hasHurdle() {
    return estimate.hurdle() > 0 && window.isInvested();
  }

  /** The problem, with swaps and costs priced for portfolios whose risk is near the one given. */
  TrackingProblem problem(Objective minimised, double risk) {
    TrackingProblem.Builder builder = mandate.problem(minimised);
    if (hasHurdle()) {
      builder.swapCost(estimate.hurdle() * risk);
    }
    if (paysCosts) {
      settings.costs.addTo(builder, mandate, risk);
    }
    return builder.build();
  }

  private OptimizedPortfolio portfolio(Solution solution) {
    return new OptimizedPortfolio(this, solution, settings.solver.name(), OptionalDouble.empty());
  }
}
