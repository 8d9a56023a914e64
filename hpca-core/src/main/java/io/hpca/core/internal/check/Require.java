package io.hpca.core.internal.check;

import io.hpca.core.InvalidInputException;

/** Checks on single arguments. Each returns the value that it accepts. */
public final class Require {
  private Require() {}

  public static int atLeast(String name, int value, int least) {
    if (value < least) {
      throw refusal(name, value, "a whole number of at least " + least);
    }
    return value;
  }

  public static double finite(String name, double value) {
    if (!Double.isFinite(value)) {
      throw refusal(name, value, "a finite number");
    }
    return value;
  }

  public static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw refusal(name, value, "a finite number above 0");
    }
    return value;
  }

  public static double nonNegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw refusal(name, value, "a finite number of at least 0");
    }
    return value;
  }

  /** Accepts both ends of the range. */
  public static double between(String name, double value, double least, double most) {
    if (!(value >= least && value <= most)) {
      throw refusal(name, value, "a number from " + least + " to " + most);
    }
    return value;
  }

  public static double shareBelowOne(String name, double value) {
    if (!(value >= 0 && value < 1)) {
      throw refusal(name, value, "a fraction from 0 to below 1, such as 0.01 for 1%");
    }
    return value;
  }

  /** Accepts the infinities. */
  public static double number(String name, double value) {
    if (Double.isNaN(value)) {
      throw refusal(name, value, "a number");
    }
    return value;
  }

  /** The exception that reads "name is value: use remedy." */
  public static InvalidInputException refusal(String name, Object value, String remedy) {
    return new InvalidInputException(name + " is " + value + ": use " + remedy + ".");
  }
}
