package io.hpca.skew.study;

import java.util.Optional;

/**
 * One portfolio's errors, as fractions per period.
 *
 * @param label the last period of its window
 * @param period the first period that it is held, counted among the trial's common periods
 * @param model empty if the model cannot describe the window, as when the benchmark is constant
 * @param realised the root mean square active return while it is held
 * @param nextBenchmark the benchmark's next return, of the kind that was fitted and forecast
 */
record WindowScore(
    String label,
    int period,
    Optional<Model> model,
    double inSample,
    double realised,
    double nextBenchmark) {

  /** The closed forms: ex-post error and forecast at state 0, and both again at the state. */
  record Model(
      double exPost, double forecast, double state, double exAnte, double forecastAtState) {}
}
