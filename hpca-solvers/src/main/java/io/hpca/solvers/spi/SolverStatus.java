package io.hpca.solvers.spi;

/** What a solver has established. */
public enum SolverStatus {
  /** The portfolio meets every constraint, and it is proven that none is better. */
  OPTIMAL,
  /** The portfolio meets every constraint. A better one may exist. */
  FEASIBLE,
  /** It is proven that no portfolio meets the constraints. */
  INFEASIBLE,
  /** The solver stopped with neither a portfolio nor a proof that there is none. */
  UNKNOWN
}
