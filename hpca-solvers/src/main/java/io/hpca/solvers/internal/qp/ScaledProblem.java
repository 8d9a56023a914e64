package io.hpca.solvers.internal.qp;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.spi.TrackingProblem;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A problem laid out in arrays for one thread of the search, with that thread's budget. */
public final class ScaledProblem {
  /**
   * A change of weight up to this is no trade. The audit of a solution allows ten times as much.
   */
  public static final double NO_TRADE = 1e-9;

  /** Beyond this ratio to a typical asset's curvature, too few digits are left for a proof. */
  private static final double WIDEST_RANGE = 1e14;

  private static final int MANY_HOLDINGS = 100;

  public final Budget budget;
  public final ScaledObjective objective;
  public final ScaledCosts costs;
  public final ConstraintRows constraints;
  public final int assets;
  public final int k;

  /** The least weight if held, which for an asset that is not held now is also a minimum trade. */
  public final double[] min;

  public final double[] max;
  public final boolean[] isRequired;
  public final int[] required;
  public final double[] holdings;
  public final double maxTurnover;
  public final double minTrade;
  public final int maxTrades;
  public final double swapCost;
  public final int freeSlots;

  /** Whether there is a minimum trade or a limit on the number of trades. */
  public final boolean hasTradeRules;

  /** Whether the choice of assets is free, so that the relaxation is the whole problem. */
  public final boolean isConvex;

  /** Whether anything but k and the budget restricts the weights or charges for them. */
  public final boolean isConstrained;

  /** The number of holdings, each of which takes a trade to sell. */
  private final int held;

  public ScaledProblem(TrackingProblem problem, Budget budget) {
    this.budget = budget;
    objective = new ScaledObjective(problem.objective(), budget);
    assets = objective.assets;
    minTrade = problem.minTrade();
    maxTrades = problem.maxTrades();
    min = new double[assets];
    max = new double[assets];
    holdings = new double[assets];
    boolean isBounded = false;
    for (int asset = 0; asset < assets; asset++) {
      if (!(objective.ownCurvatures[asset] < WIDEST_RANGE)) {
        throw new InvalidInputException(
            "The returns of %s are millions of times those of the other assets: correct them, or exclude it."
                .formatted(problem.assets().get(asset)));
      }
      holdings[asset] = problem.holding(asset);
      min[asset] = Math.max(problem.minWeight(asset), holdings[asset] == 0 ? minTrade : 0);
      max[asset] = problem.maxWeight(asset);
      if (min[asset] > max[asset]) {
        min[asset] = problem.isRequired(asset) ? min[asset] : 0;
        max[asset] = 0;
      }
      isBounded |= min[asset] > 0 || max[asset] < 1;
    }
    required = IntStream.range(0, assets).filter(problem::isRequired).toArray();
    isRequired = mask(required);
    held = (int) Arrays.stream(holdings).filter(weight -> weight > NO_TRADE).count();
    maxTurnover = problem.maxTurnover();
    swapCost = problem.swapCost() / objective.scale;
    freeSlots = problem.freeSlots();
    costs = new ScaledCosts(problem, objective.scale);
    constraints = new ConstraintRows(problem.constraints());
    // With nothing held, a minimum trade is a minimum weight, and a limit on trades is one on k.
    boolean areTradesHoldings =
        maxTrades >= Math.max(1, required.length)
            && Arrays.stream(holdings).allMatch(weight -> weight == 0);
    k = areTradesHoldings ? Math.min(problem.k(), maxTrades) : problem.k();
    hasTradeRules = !areTradesHoldings && (minTrade > 0 || maxTrades < assets);
    isConvex = problem.isConvex();
    isConstrained =
        isBounded || hasTradeRules || capsTurnover() || constraints.count > 0 || !costs.isZero;
  }

  private ScaledProblem(ScaledProblem whole, int[] kept, ScaledObjective objective, Budget budget) {
    this.budget = budget;
    this.objective = objective;
    assets = kept.length;
    boolean isWhole = assets == whole.assets;
    costs = isWhole ? whole.costs : new ScaledCosts(whole.costs, kept);
    constraints = isWhole ? whole.constraints : new ConstraintRows(whole.constraints, kept);
    k = Math.min(whole.k, assets);
    min = Vectors.select(whole.min, kept);
    max = Vectors.select(whole.max, kept);
    holdings = Vectors.select(whole.holdings, kept);
    required = IntStream.range(0, assets).filter(i -> whole.isRequired[kept[i]]).toArray();
    isRequired = mask(required);
    held = whole.held;
    maxTurnover = whole.maxTurnover;
    minTrade = whole.minTrade;
    maxTrades = whole.maxTrades;
    swapCost = whole.swapCost;
    freeSlots = whole.freeSlots;
    hasTradeRules = whole.hasTradeRules;
    isConvex = whole.isConvex;
    isConstrained = whole.isConstrained;
  }

  /** The same problem for another thread, which shares the large arrays. */
  public ScaledProblem withBudget(Budget other) {
    int[] all = IntStream.range(0, assets).toArray();
    return new ScaledProblem(this, all, objective.withBudget(other), other);
  }

  /**
   * The problem in which every other asset has no weight, with the same scores.
   *
   * @param kept ascending, and with every asset that is held or required
   */
  public ScaledProblem restrictedTo(int[] kept) {
    return new ScaledProblem(this, kept, objective.restrictedTo(kept), budget);
  }

  public boolean[] mask(int[] chosen) {
    boolean[] mask = new boolean[assets];
    for (int asset : chosen) {
      mask[asset] = true;
    }
    return mask;
  }

  /** Whether each holding is so small a part of the risk that local optima differ very little. */
  public boolean isDiversified() {
    return k >= MANY_HOLDINGS && objective.hasDiagonal;
  }

  public boolean capsTurnover() {
    return maxTurnover < 1;
  }

  /** 1 for an asset that is not held now, and 0 for one that is. */
  public int newness(int asset) {
    return holdings[asset] == 0 ? 1 : 0;
  }

  public int newcomers(int[] support) {
    int count = 0;
    for (int asset : support) {
      count += newness(asset);
    }
    return count;
  }

  /** What the swaps cost when this many assets are bought that are not held now. */
  public double charge(int newcomers) {
    return swapCost * Math.max(0, newcomers - freeSlots);
  }

  /** The number of trades that lead to a candidate, with the sales of whole holdings. */
  public int trades(TrialPortfolio candidate) {
    int count = held;
    for (int a = 0; a < candidate.support().length; a++) {
      double holding = holdings[candidate.support()[a]];
      count += Math.abs(candidate.weights()[a] - holding) > NO_TRADE ? 1 : 0;
      count -= holding > NO_TRADE ? 1 : 0;
    }
    return count;
  }

  /** Whether a weight above 0 is a trade that is smaller than the minimum. */
  public boolean isSmallTrade(int asset, double weight) {
    double trade = Math.abs(weight - holdings[asset]);
    return trade > NO_TRADE && trade < minTrade - NO_TRADE;
  }

  /** Whether a candidate meets the rules that are not convex: the counts and the minimum sizes. */
  public boolean admits(TrialPortfolio candidate) {
    for (int a = 0; a < candidate.support().length; a++) {
      int asset = candidate.support()[a];
      double weight = candidate.weights()[a];
      if (weight < min[asset] - WeightSolver.TOLERANCE || isSmallTrade(asset, weight)) {
        return false;
      }
    }
    return candidate.support().length <= k && (!hasTradeRules || trades(candidate) <= maxTrades);
  }
}
