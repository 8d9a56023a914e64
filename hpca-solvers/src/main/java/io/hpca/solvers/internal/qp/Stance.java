package io.hpca.solvers.internal.qp;

/** What a portfolio does with an asset. Once each asset has a stance, the problem is convex. */
public enum Stance {
  /** It has no weight. */
  OUT,
  /** It stays at its holding, which is above 0. */
  KEEP,
  /** It is held, at least a minimum trade below its holding. */
  SELL,
  /** It is held, at least a minimum trade above its holding. */
  BUY;

  public static Stance of(ScaledProblem instance, int asset, double weight) {
    double holding = instance.holdings[asset];
    boolean isKept = holding > 0 && Math.abs(weight - holding) <= ScaledProblem.NO_TRADE;
    return weight == 0 ? OUT : isKept ? KEEP : weight < holding ? SELL : BUY;
  }

  public double floor(ScaledProblem instance, int asset) {
    double holding = instance.holdings[asset];
    return switch (this) {
      case OUT -> 0;
      case KEEP -> holding;
      case SELL -> instance.min[asset];
      case BUY -> Math.max(instance.min[asset], holding + instance.minTrade);
    };
  }

  public double ceiling(ScaledProblem instance, int asset) {
    double holding = instance.holdings[asset];
    return switch (this) {
      case OUT -> 0;
      case KEEP -> holding;
      case SELL -> Math.min(instance.max[asset], holding - instance.minTrade);
      case BUY -> instance.max[asset];
    };
  }

  /** Whether the asset's own bounds leave it this stance. */
  public boolean isOpenTo(ScaledProblem instance, int asset) {
    if (this == OUT) {
      return !instance.isRequired[asset];
    }
    double ceiling = ceiling(instance, asset);
    return ceiling > 0
        && ceiling <= instance.max[asset] + WeightSolver.TOLERANCE
        && Math.max(instance.min[asset], floor(instance, asset))
            <= ceiling + WeightSolver.TOLERANCE;
  }

  /** This stance in a set that is kept as the bits of an int. */
  @SuppressWarnings("EnumOrdinal") // The sets never leave one solve.
  public int bit() {
    return 1 << ordinal();
  }

  /** 1 if this counts against k, else 0. */
  public int holdings() {
    return this == OUT ? 0 : 1;
  }

  /** 1 if this counts against the limit on trades, else 0. */
  public int trades(ScaledProblem instance, int asset) {
    return this == KEEP || (this == OUT && instance.holdings[asset] <= ScaledProblem.NO_TRADE)
        ? 0
        : 1;
  }
}
