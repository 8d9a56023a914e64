package io.hpca.core.backtest;

/** Follows a running backtest. */
@FunctionalInterface
public interface ProgressListener {
  /**
   * Hears that one more fit has ended. Calls may come from any of the fitting threads, but come one
   * at a time and in order. An exception ends the run.
   *
   * @param done the fits that have ended, failed ones included
   * @param total the fits in the whole run
   */
  void fitted(int done, int total);
}
