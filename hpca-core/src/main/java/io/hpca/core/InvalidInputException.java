package io.hpca.core;

/** Input that the library cannot use. The message names the cause and the remedy. */
public class InvalidInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /**
   * Reports bad input.
   *
   * @param message the argument, its value and the remedy
   */
  public InvalidInputException(String message) {
    super(message);
  }

  /**
   * Reports bad input that surfaced as another failure.
   *
   * @param message the argument, its value and the remedy
   * @param cause the failure
   */
  public InvalidInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
