package io.hpca.examples.cli;

import io.hpca.core.data.Returns;
import io.hpca.core.tracking.Tracker;
import io.hpca.solvers.OptimizedTracker;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The settings that turn a strategy's name into a tracker. */
final class StrategyOptions {
  @Option(names = "--k", paramLabel = "K", description = "The most holdings (default: 10).")
  private int k = 10;

  @Mixin private HpcaOptions hpca;

  /** The tracker for a strategy on a market. */
  Tracker tracker(Strategy strategy, Returns market) {
    return switch (strategy) {
      case HPCA_SKEW -> hpca.tracker().k(k);
      case HPCA_NORMAL -> hpca.tracker().normal().k(k);
      case BASELINE -> OptimizedTracker.baseline().k(k);
      case SECTORS -> OptimizedTracker.sectors();
      case BLENDED -> OptimizedTracker.blended().k(k);
    };
  }
}
