package io.hpca.examples.study;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.tracking.Tracker;

/**
 * The settings that all strategies of a trial share.
 *
 * @param cost the fraction of traded value that a trade costs
 * @param seed seeds the bootstrap and the ex-ante states
 */
public record Plan(
    int window, boolean expanding, Schedule schedule, double cost, int k, long seed) {

  /** The backtest of a tracker under this plan. */
  public Backtest backtest(Tracker tracker) {
    Backtest backtest = Backtest.of(tracker).schedule(schedule).cost(cost);
    return expanding ? backtest.expandingWindow(window) : backtest.window(window);
  }
}
