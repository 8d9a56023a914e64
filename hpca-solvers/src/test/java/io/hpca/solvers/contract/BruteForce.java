package io.hpca.solvers.contract;

import io.hpca.solvers.spi.Feature;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The optimum of a small problem by a route that shares nothing with the solvers: every way to
 * leave out, keep, sell or buy each asset, each solved by an interior-point method.
 */
public final class BruteForce {
  private static final double ROUNDING = 1e-12;

  private final TrackingProblem problem;
  private final double[] lower;
  private final double[] upper;
  private final boolean hasTradeRules;
  private final boolean smallSetsMatter;

  private BruteForce(TrackingProblem problem) {
    this.problem = problem;
    lower = new double[problem.assets().size()];
    upper = new double[lower.length];
    hasTradeRules = problem.minTrade() > 0 || problem.maxTrades() < lower.length;
    smallSetsMatter =
        hasTradeRules || problem.swapCost() > 0 || problem.features().contains(Feature.MIN_WEIGHT);
  }

  /** The least objective, or ∞ if no portfolio meets the constraints. */
  public static double optimum(TrackingProblem problem) {
    return new BruteForce(problem).bestFrom(0, 0, 0);
  }

  private double bestFrom(int asset, int held, int trades) {
    if (held > problem.k() || trades > problem.maxTrades()) {
      return Double.POSITIVE_INFINITY;
    }
    if (asset == lower.length) {
      return held == problem.k() || smallSetsMatter ? value() : Double.POSITIVE_INFINITY;
    }
    double holding = problem.holding(asset);
    double best = Double.POSITIVE_INFINITY;
    if (!problem.isRequired(asset)) {
      lower[asset] = 0;
      upper[asset] = 0;
      best = bestFrom(asset + 1, held, trades + (holding > 0 ? 1 : 0));
    }
    if (!hasTradeRules) {
      return Math.min(best, bestWithin(asset, 0, 1, held, 0));
    }
    if (holding > 0) {
      best = Math.min(best, bestWithin(asset, holding, holding, held, trades));
      best = Math.min(best, bestWithin(asset, 0, holding - problem.minTrade(), held, trades + 1));
    }
    return Math.min(best, bestWithin(asset, holding + problem.minTrade(), 1, held, trades + 1));
  }

  private double bestWithin(int asset, double from, double to, int held, int trades) {
    lower[asset] = Math.max(from, problem.minWeight(asset));
    upper[asset] = Math.min(to, problem.maxWeight(asset));
    return lower[asset] > upper[asset] + ROUNDING
        ? Double.POSITIVE_INFINITY
        : bestFrom(asset + 1, held + 1, trades);
  }

  private double value() {
    if (Arrays.stream(lower).sum() > 1 + ROUNDING || Arrays.stream(upper).sum() < 1 - ROUNDING) {
      return Double.POSITIVE_INFINITY;
    }
    return InteriorPoint.solve(problem, lower, upper)
        .map(this::value)
        .orElse(Double.POSITIVE_INFINITY);
  }

  private double value(double[] weights) {
    double value = problem.objective().value(weights);
    long bought = 0;
    for (int asset = 0; asset < weights.length; asset++) {
      value += problem.cost(asset).value(weights[asset]);
      bought += upper[asset] > 0 && problem.holding(asset) == 0 ? 1 : 0;
    }
    long held = IntStream.range(0, weights.length).filter(i -> problem.holding(i) > 0).count();
    return value + problem.swapCost() * Math.max(0, bought - Math.max(0, problem.k() - held));
  }
}
