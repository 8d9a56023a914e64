package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;

/** A window of a backtest that gave no portfolio. */
public final class FitFailure {
  private final String label;
  private final RuntimeException cause;

  FitFailure(String label, RuntimeException cause) {
    this.label = label;
    this.cause = cause;
  }

  /** {@return the label of the window's last period} */
  public String label() {
    return label;
  }

  /** {@return what the tracker threw, or why its portfolio was refused} */
  public RuntimeException cause() {
    return cause;
  }

  /** {@return the label and the cause in plain words} */
  @Override
  public String toString() {
    return "The fit of the window that ends at " + label + " failed. " + reason(cause);
  }

  static String reason(RuntimeException cause) {
    return cause instanceof InvalidInputException
        ? String.valueOf(cause.getMessage())
        : cause.toString();
  }
}
