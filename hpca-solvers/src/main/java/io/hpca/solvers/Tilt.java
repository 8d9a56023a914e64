package io.hpca.solvers;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.TrackingForecast;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.tracking.Tracker;
import io.hpca.solvers.TiltFrontier.Position;
import io.hpca.solvers.internal.BuiltInSolver;
import io.hpca.solvers.internal.estimate.EstimationWindow;
import io.hpca.solvers.internal.problem.Score;
import io.hpca.solvers.spi.Solution;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/**
 * The most of a score within a budget of forecast tracking error.
 *
 * <p>The model's error is too low, because the portfolio was chosen on the same data. So the tilted
 * fit is cross-validated to find the ratio of forecast to model error, and the portfolio is the one
 * on the frontier whose model error, times that ratio, meets the budget.
 *
 * @param budget annualised
 */
record Tilt(Score score, double budget) {
  /** Where the search starts. Any ratio will do, but a typical one saves a cross-validation. */
  private static final double TYPICAL_RATIO = 1.15;

  /** The ratio changes along the frontier, so it is measured again after a move of this factor. */
  private static final double FAR = 1.3;

  OptimizedPortfolio maximise(Optimisation fit) {
    ToDoubleFunction<String> shortfall = shortfall(fit.mandate.values(score), fit.window);
    double typical = budget / TYPICAL_RATIO;
    // Every fold takes today's scores: the question is how far today's tilt would have strayed.
    Function<Returns, TiltFrontier> fromNothing =
        window ->
            new TiltFrontier(
                new Optimisation(fit.settings, window, Map.of(), fit.deadline), shortfall, typical);
    Returns returns = fit.window.returns();
    var frontier = new TiltFrontier(fit, shortfall, typical);
    // Cross-validation starts from no holdings, so the ratio must come from such a fit too.
    TiltFrontier fresh = fit.window.isInvested() ? fromNothing.apply(returns) : frontier;
    Position position = fresh.within(typical, 0);
    double ratio = ratio(position, fromNothing, returns);
    if ((ratio > FAR * TYPICAL_RATIO || ratio < TYPICAL_RATIO / FAR) && !fit.deadline.hasPassed()) {
      position = fresh.within(budget / ratio, position.strength());
      ratio = ratio(position, fromNothing, returns);
    }
    position = frontier.within(budget / ratio, position.strength());
    if (position.modelError() > budget / ratio) {
      throw new InvalidInputException(
          ("The tracking error budget of %s cannot be met: the least annualised forecast under these"
                  + " rules is %s. Raise the budget or k, or loosen a rule.")
              .formatted(
                  TextTable.percent(budget), TextTable.percent(ratio * position.modelError())));
    }
    return finish(fit, frontier, position, ratio);
  }

  /** An asset that is not eligible today, but was in a fold, counts as average. */
  private static ToDoubleFunction<String> shortfall(double[] scores, EstimationWindow window) {
    var all = new DescriptiveStatistics(scores);
    double best = all.getMax();
    double mean = all.getMean();
    double spread = best > all.getMin() ? all.getStandardDeviation() : 1;
    return asset ->
        (best - (window.indexOf(asset) < 0 ? mean : scores[window.indexOf(asset)])) / spread;
  }

  private static double ratio(
      Position position, Function<Returns, TiltFrontier> frontiers, Returns returns) {
    Tracker tilted =
        window -> {
          TiltFrontier fold = frontiers.apply(window);
          return fold.portfolio(fold.at(position.strength()));
        };
    double forecast = TrackingForecast.of(tilted, returns).trackingError();
    return forecast > 0 && position.modelError() > 0 ? forecast / position.modelError() : 1;
  }

  /** The chosen solver has the last word, unless its portfolio would break the budget. */
  private OptimizedPortfolio finish(
      Optimisation fit, TiltFrontier frontier, Position position, double ratio) {
    Solution found = position.solution();
    Solution solved = fit.solver.solve(position.problem(), Optional.of(found.weights()));
    boolean fits = frontier.modelError(solved) <= budget / ratio;
    Solution kept = fits ? solved : found;
    String solver = (fits ? fit.settings.solver : new BuiltInSolver()).name();
    return new OptimizedPortfolio(
        fit, kept, solver, OptionalDouble.of(ratio * frontier.modelError(kept)));
  }
}
