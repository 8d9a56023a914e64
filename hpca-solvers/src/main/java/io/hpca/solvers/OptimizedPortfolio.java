package io.hpca.solvers;

import io.hpca.core.internal.fit.Weights;
import io.hpca.core.internal.text.LeftOutSummary;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.core.tracking.Portfolio;
import io.hpca.solvers.internal.estimate.EstimationWindow;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverStatus;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;

/**
 * The result of an {@link OptimizedTracker}: the weights, and what is proven of them. Immutable.
 */
public final class OptimizedPortfolio implements Portfolio {

  private final Map<String, Double> weights;
  private final double sampleTrackingError;
  private final Map<String, LeftOutReason> leftOut;
  private final SolverStatus status;
  private final double objective;
  private final double bound;
  private final double gap;
  private final String solver;
  private final Loss loss;

  OptimizedPortfolio(EstimationWindow universe, Solution solution, String solver, Loss loss) {
    weights = universe.named(solution.weights());
    sampleTrackingError = Weights.sampleTrackingError(weights, universe.returns());
    leftOut = universe.leftOut();
    status = solution.status();
    // A tracker minimises a sum of losses, which a solver cannot know to be 0 or more.
    objective = Math.max(0, solution.objective());
    bound = Math.max(0, solution.bound());
    gap = objective == 0 ? 0 : (objective - bound) / objective;
    this.solver = solver;
    this.loss = loss;
  }

  @Override
  public Map<String, Double> weights() {
    return weights;
  }

  @Override
  public double sampleTrackingError() {
    return sampleTrackingError;
  }

  @Override
  public Map<String, LeftOutReason> leftOut() {
    return leftOut;
  }

  /** {@return OPTIMAL if it is proven that no portfolio has a lower objective, or else FEASIBLE} */
  public SolverStatus status() {
    return status;
  }

  /**
   * {@return the value that was minimised, a squared return a period} For the baseline under the
   * squared loss it is the square of the sample tracking error. For the blended tracker it includes
   * the hurdle of each swap.
   */
  public double objective() {
    return objective;
  }

  /** {@return a value below which, by proof, no portfolio's objective lies} */
  public double bound() {
    return bound;
  }

  /**
   * {@return the share of the objective that lies above the bound} It measures the proof and not
   * the portfolio: with more assets than periods the baseline's bound is about 0 and its gap about
   * 1, even at the optimum.
   */
  public double gap() {
    return gap;
  }

  /** {@return the name of the solver that ran} */
  public String solver() {
    return solver;
  }

  /** {@return the loss that was minimised, with any threshold that was taken from the window} */
  public Loss loss() {
    return loss;
  }

  /** {@return a table of the weights, followed by the error and what the solver proved} */
  @Override
  public String toString() {
    var holdings = new TextTable("asset", "weight");
    weights.forEach((asset, weight) -> holdings.row(asset, TextTable.percent(weight)));
    var facts =
        new TextTable("sample tracking error a period", TextTable.fixed(sampleTrackingError, 6));
    facts.row("solver", solver);
    facts.row("status", status.name());
    facts.row("objective", String.format(Locale.ROOT, "%.6e", objective));
    facts.row("lower bound", String.format(Locale.ROOT, "%.6e", bound));
    facts.row("gap", TextTable.percent(gap));
    var text = new StringJoiner("\n\n").add(holdings.toString()).add(facts.toString());
    if (!loss.equals(Loss.squared())) {
      text.add("The loss is " + loss + ".");
    }
    if (!leftOut.isEmpty()) {
      text.add(LeftOutSummary.of(leftOut, LeftOutReason::description));
    }
    return text.toString();
  }
}
