package io.hpca.solvers.spi;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** Works out what a problem asks of a solver. */
final class Features {
  private Features() {}

  static Set<Feature> of(TrackingProblem problem) {
    Set<Feature> features = EnumSet.noneOf(Feature.class);
    int assets = problem.assets().size();
    if (problem.k() < assets) {
      features.add(Feature.HOLDING_LIMIT);
    }
    for (int asset = 0; asset < assets; asset++) {
      if (problem.maxWeight(asset) < 1) {
        features.add(Feature.MAX_WEIGHT);
      }
      if (!problem.cost(asset).isZero()) {
        features.add(Feature.TRADING_COSTS);
      }
      if (problem.minWeight(asset) > 0) {
        features.add(problem.isRequired(asset) ? Feature.REQUIRED_ASSETS : Feature.MIN_WEIGHT);
      }
    }
    if (!problem.groups().isEmpty()) {
      features.add(Feature.GROUP_BOUNDS);
    }
    if (problem.constraints().size() > problem.groups().size()) {
      features.add(Feature.LINEAR_CONSTRAINTS);
    }
    if (problem.minTrade() > 0) {
      features.add(Feature.MIN_TRADE);
    }
    if (problem.maxTrades() < assets) {
      features.add(Feature.TRADE_LIMIT);
    }
    if (problem.maxTurnover() < 1) {
      features.add(Feature.TURNOVER_CAP);
    }
    if (problem.swapCost() > 0) {
      features.add(Feature.SWAP_COST);
    }
    Objective objective = problem.objective();
    for (int row = 0; row < objective.rowCount(); row++) {
      for (double end : new double[] {objective.lowerClip(row), objective.upperClip(row)}) {
        if (Double.isFinite(end)) {
          features.add(end == 0 ? Feature.DOWNSIDE_LOSS : Feature.HUBER_LOSS);
        }
      }
    }
    return Collections.unmodifiableSet(features);
  }
}
