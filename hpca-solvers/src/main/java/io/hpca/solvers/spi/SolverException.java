package io.hpca.solvers.spi;

/** A solver could not run, or gave an answer that breaks a constraint. */
public class SolverException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /**
   * Reports a failure.
   *
   * @param message the cause and the remedy
   */
  public SolverException(String message) {
    super(message);
  }

  /**
   * Reports a failure of the underlying engine.
   *
   * @param message the cause and the remedy
   * @param cause the engine's failure
   */
  public SolverException(String message, Throwable cause) {
    super(message, cause);
  }
}
