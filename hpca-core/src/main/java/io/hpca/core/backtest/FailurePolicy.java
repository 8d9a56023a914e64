package io.hpca.core.backtest;

/** What a backtest does when a fit fails. */
public enum FailurePolicy {
  /** Throws, naming the earliest window that failed and the cause. */
  STOP,
  /**
   * Keeps the drifted holdings until the next rebalance, and lists the window in {@link
   * BacktestResult#failures}. If nothing is held yet, the backtest starts at the first fit that
   * succeeds.
   */
  KEEP_HOLDINGS
}
