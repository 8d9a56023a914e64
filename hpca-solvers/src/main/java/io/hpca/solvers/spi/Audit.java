package io.hpca.solvers.spi;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Checks weights against a problem's constraints, and clears them of rounding. */
final class Audit {
  static final double TOLERANCE = 1e-8;
  private static final double DUST = 1e-10;

  private Audit() {}

  static Optional<String> violation(TrackingProblem problem, double[] weights) {
    List<String> assets = problem.assets();
    if (weights.length != assets.size()) {
      return broken("there are %d weights for %d assets", weights.length, assets.size());
    }
    int held = 0;
    double sum = 0;
    double turnover = 0;
    for (int asset = 0; asset < weights.length; asset++) {
      double weight = weights[asset];
      boolean isHeld = isHeld(problem, asset, weight);
      double min = isHeld ? problem.minWeight(asset) : 0;
      double max = problem.maxWeight(asset);
      if (isOutside(weight, min, max)) {
        return broken("%s has weight %s, outside %s to %s", assets.get(asset), weight, min, max);
      }
      held += isHeld ? 1 : 0;
      sum += weight;
      turnover += Math.max(0, weight - problem.holding(asset));
    }
    if (isOutside(sum, 1, 1)) {
      return broken("the weights sum to %s, not 1", sum);
    }
    if (held > problem.k()) {
      return broken("%d assets are held where k is %d", held, problem.k());
    }
    if (isOutside(turnover, 0, problem.maxTurnover())) {
      return broken("the turnover is %s, above its cap of %s", turnover, problem.maxTurnover());
    }
    return brokenConstraint(problem, weights).or(() -> brokenTradeRule(problem, weights));
  }

  private static Optional<String> brokenConstraint(TrackingProblem problem, double[] weights) {
    for (int row = 0; row < problem.constraints().size(); row++) {
      LinearConstraint constraint = problem.constraints().get(row);
      double value = constraint.value(weights);
      double unit = constraint.unit();
      if (isOutside(value / unit, constraint.lower() / unit, constraint.upper() / unit)) {
        return broken(
            row < problem.groups().size()
                ? "the group %s has weight %s, outside %s to %s"
                : "%s is %s, outside %s to %s",
            constraint.name(),
            value,
            constraint.lower(),
            constraint.upper());
      }
    }
    return Optional.empty();
  }

  private static Optional<String> brokenTradeRule(TrackingProblem problem, double[] weights) {
    int trades = 0;
    for (int asset = 0; asset < weights.length; asset++) {
      double trade = Math.abs(weights[asset] - problem.holding(asset));
      if (trade > TOLERANCE) {
        trades++;
        if (trade < problem.minTrade() - TOLERANCE && isHeld(problem, asset, weights[asset])) {
          return broken(
              "the trade in %s is %s, below the minimum of %s",
              problem.assets().get(asset), trade, problem.minTrade());
        }
      }
    }
    return trades > problem.maxTrades()
        ? broken("there are %d trades where the limit is %d", trades, problem.maxTrades())
        : Optional.empty();
  }

  /** Weights that passed the check, now exactly within their bounds and summing to 1. */
  static double[] tidy(TrackingProblem problem, double[] weights) {
    double[] tidy = new double[weights.length];
    double missing = 1;
    for (int asset = 0; asset < tidy.length; asset++) {
      if (isHeld(problem, asset, weights[asset])) {
        tidy[asset] =
            isUntraded(problem, asset, weights[asset])
                ? problem.holding(asset)
                : clamp(problem, asset, weights[asset]);
        missing -= tidy[asset];
      }
    }
    // A weight that rests on a bound or on its holding should stay there to the last digit.
    for (int asset = 0; asset < tidy.length && Math.abs(missing) > 1e-15; asset++) {
      double weight = tidy[asset];
      if (weight > Math.max(problem.minWeight(asset), Math.abs(missing))
          && weight < problem.maxWeight(asset)
          && weight != problem.holding(asset)) {
        tidy[asset] = clamp(problem, asset, weight + missing);
        missing -= tidy[asset] - weight;
      }
    }
    return tidy;
  }

  /** Where trades are counted, a difference from the holding that is only rounding is cleared. */
  private static boolean isUntraded(TrackingProblem problem, int asset, double weight) {
    double holding = problem.holding(asset);
    return problem.hasTradeRules()
        && Math.abs(weight - holding) <= TOLERANCE
        && (holding > 0 || !problem.isRequired(asset));
  }

  private static double clamp(TrackingProblem problem, int asset, double weight) {
    return Math.max(problem.minWeight(asset), Math.min(problem.maxWeight(asset), weight));
  }

  private static boolean isHeld(TrackingProblem problem, int asset, double weight) {
    return weight > DUST || problem.isRequired(asset);
  }

  private static boolean isOutside(double value, double min, double max) {
    return !(value >= min - TOLERANCE && value <= max + TOLERANCE);
  }

  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are no dependency.
  private static Optional<String> broken(String format, Object... values) {
    return Optional.of(String.format(Locale.ROOT, format, values));
  }
}
