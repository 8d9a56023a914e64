package io.hpca.solvers;

import com.google.common.collect.ImmutableMap;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.GivenNames;
import io.hpca.core.internal.text.LeftOutSummary;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.risk.ActiveRisk;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.core.tracking.Limit;
import io.hpca.core.tracking.Portfolio;
import io.hpca.solvers.internal.estimate.EstimationWindow;
import io.hpca.solvers.internal.estimate.Estimator;
import io.hpca.solvers.spi.Solution;
import io.hpca.solvers.spi.SolverStatus;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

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
  private final OptionalDouble forecast;
  private final Set<String> shortHistories;
  private final List<Limit> limits;
  private final List<String> bindingRules;
  private final List<String> assumptions;
  private final GivenNames names;

  // A backtest keeps every portfolio, so the risk estimate is made again on request, not kept.
  private final Estimator estimator;
  private final Returns returns;

  OptimizedPortfolio(Optimisation fit, Solution solution, String solver, OptionalDouble forecast) {
    EstimationWindow window = fit.window;
    double[] solved = solution.weights();
    weights = window.named(solved);
    sampleTrackingError = window.sampleTrackingError(weights);
    leftOut = window.leftOut();
    shortHistories = window.shortHistories(weights);
    limits = List.copyOf(fit.mandate.limits(solved));
    bindingRules = fit.mandate.bindingRules(solved);
    assumptions =
        Stream.concat(fit.estimate.notices().stream(), fit.mandate.notices().stream()).toList();
    names = fit.mandate.names();
    estimator = fit.settings.estimator();
    returns = window.returns();
    this.forecast = forecast;
    status = solution.status();
    // A tracker minimises a sum of losses, which a solver cannot know to be 0 or more.
    objective = Math.max(0, solution.objective());
    bound = Math.max(0, solution.bound());
    gap = objective == 0 ? 0 : (objective - bound) / objective;
    this.solver = solver;
    loss = fit.loss;
  }

  @Override
  public Map<String, Double> weights() {
    return weights;
  }

  @Override
  public Optional<Returns> window() {
    return Optional.of(returns);
  }

  @Override
  public Map<String, Object> details() {
    return ImmutableMap.of(
        "solver",
        solver(),
        "status",
        status(),
        "objective",
        objective(),
        "bound",
        bound(),
        "gap",
        gap());
  }

  @Override
  public double sampleTrackingError() {
    return sampleTrackingError;
  }

  @Override
  public Map<String, LeftOutReason> leftOut() {
    return leftOut;
  }

  @Override
  public Set<String> shortHistories() {
    return shortHistories;
  }

  @Override
  public List<String> notices() {
    return Stream.concat(names.notices().stream(), assumptions.stream()).toList();
  }

  /**
   * {@return the names in the rules and the holdings that match no asset of the window} Such a rule
   * has no effect, and such a holding is sold. {@link #notices} gives the nearest names.
   *
   * @since 0.2.0
   */
  public List<String> unmatchedNames() {
    return List.copyOf(names.unmatched());
  }

  @Override
  public List<Limit> limits() {
    return limits;
  }

  @Override
  public List<String> bindingRules() {
    return bindingRules;
  }

  @Override
  public Optional<ActiveRisk> risk() {
    return Optional.of(estimator.risk(returns, weights));
  }

  @Override
  public OptionalDouble forecastTrackingError() {
    return forecast;
  }

  /** {@return OPTIMAL if it is proven that no portfolio has a lower objective, or else FEASIBLE} */
  public SolverStatus status() {
    return status;
  }

  /**
   * {@return the value that was minimised, a squared return per period} For the baseline under the
   * squared loss it is the square of the in-sample tracking error. It includes the hurdle of each
   * swap, any transaction costs, and a tilt's shortfall from the best score.
   */
  public double objective() {
    return objective;
  }

  /** {@return a value below which, by proof, no portfolio's objective lies} */
  public double bound() {
    return bound;
  }

  /**
   * {@return the optimality gap: the share of the objective that lies above the bound} It measures
   * the proof and not the portfolio: with more assets than periods the baseline's bound is about 0
   * and its gap about 1, even at the optimum.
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
        new TextTable(
            "in-sample tracking error per period", TextTable.fixed(sampleTrackingError, 6));
    facts.row("solver", solver);
    facts.row("status", status.name());
    facts.row("objective", String.format(Locale.ROOT, "%.6e", objective));
    facts.row("lower bound", String.format(Locale.ROOT, "%.6e", bound));
    facts.row("optimality gap", TextTable.percent(gap));
    var text = new StringJoiner("\n\n").add(holdings.toString()).add(facts.toString());
    if (!loss.equals(Loss.squared())) {
      text.add("The loss is " + loss + ".");
    }
    if (!bindingRules.isEmpty()) {
      text.add("These rules bind: " + String.join("; ", bindingRules) + ".");
    }
    List<String> notices = notices();
    if (!notices.isEmpty()) {
      text.add(String.join("\n", notices.stream().map(TextTable::printable).toList()));
    }
    if (!leftOut.isEmpty()) {
      text.add(LeftOutSummary.of(leftOut, LeftOutReason::description));
    }
    return text.toString();
  }
}
