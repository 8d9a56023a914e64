package io.hpca.solvers.internal.estimate;

/** How a tracker turns a window of returns into an objective. Immutable and thread-safe. */
public interface Estimator {
  /** The window as it is, with no model. */
  Estimator SAMPLE = RiskEstimate::sample;

  RiskEstimate estimate(EstimationWindow window);
}
