package io.hpca.solvers.spi;

/**
 * What a problem may ask beyond a convex quadratic objective over weights that are at least 0 and
 * sum to 1. A later release may add features.
 */
public enum Feature {
  /** {@link TrackingProblem#k} is below the number of assets. */
  HOLDING_LIMIT("a limit on the number of holdings"),
  /** Some {@link TrackingProblem#maxWeight} is below 1. */
  MAX_WEIGHT("a maximum weight"),
  /** Some {@link TrackingProblem#minWeight} of an asset that is not required is above 0. */
  MIN_WEIGHT("a minimum weight when held"),
  /** Some asset {@linkplain TrackingProblem#isRequired is required}. */
  REQUIRED_ASSETS("required assets"),
  /** There are {@link TrackingProblem#groups}. */
  GROUP_BOUNDS("bounds on groups"),
  /** {@link TrackingProblem#maxTurnover} is below 1. */
  TURNOVER_CAP("a cap on turnover"),
  /** {@link TrackingProblem#swapCost} is above 0. */
  SWAP_COST("a hurdle for swaps"),
  /** Some row of the {@link Objective} is clipped at 0. */
  DOWNSIDE_LOSS("the downside loss"),
  /** Some row of the {@link Objective} is clipped at a finite value other than 0. */
  HUBER_LOSS("the Huber loss"),
  /**
   * Some of the {@link TrackingProblem#constraints} are not groups.
   *
   * @since 0.2.0
   */
  LINEAR_CONSTRAINTS("linear constraints"),
  /**
   * Some {@link TrackingProblem#cost} is not 0.
   *
   * @since 0.2.0
   */
  TRADING_COSTS("transaction costs"),
  /**
   * {@link TrackingProblem#minTrade} is above 0.
   *
   * @since 0.2.0
   */
  MIN_TRADE("a minimum trade"),
  /**
   * {@link TrackingProblem#maxTrades} is below the number of assets.
   *
   * @since 0.2.0
   */
  TRADE_LIMIT("a limit on the number of trades");

  private final String description;

  Feature(String description) {
    this.description = description;
  }

  /** {@return the feature in plain words} */
  public String description() {
    return description;
  }
}
