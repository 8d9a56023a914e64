package io.hpca.solvers.spi;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Minimise f(w) + Σ cost_i(w_i) + swapCost · swaps(w) over weights that are at least 0 and sum to
 * 1, where
 *
 * <ul>
 *   <li>at most k weights are above 0;
 *   <li>each weight lies from its minimum to its maximum, or is 0 if the asset is not required;
 *   <li>each linear constraint holds, such as the bounds on a group's total;
 *   <li>the turnover Σ max(0, w_i − holding_i) is at most its cap;
 *   <li>each trade |w_i − holding_i| is 0 or at least the minimum trade, unless w_i is 0;
 *   <li>the number of trades that are not 0 is at most its limit.
 * </ul>
 *
 * <p>swaps(w) is the number of assets bought that are not held now, less {@link #freeSlots}, and at
 * least 0. Assets are counted from 0. Instances are immutable and thread-safe.
 */
public final class TrackingProblem {
  private final List<String> assets;
  private final Objective objective;
  private final int k;
  private final double[] minWeights;
  private final double[] maxWeights;
  private final boolean[] required;
  private final List<Group> groups;
  private final double[] holdings;
  private final double maxTurnover;
  private final double swapCost;
  private final List<LinearConstraint> constraints;
  private final TradingCost[] costs;
  private final double minTrade;
  private final int maxTrades;

  private TrackingProblem(Builder builder) {
    assets = builder.assets;
    objective = builder.objective;
    k = Math.min(builder.k, assets.size());
    minWeights = builder.minWeights.clone();
    maxWeights = builder.maxWeights.clone();
    required = builder.required.clone();
    groups = List.copyOf(builder.groups);
    holdings = builder.holdings.clone();
    maxTurnover = builder.maxTurnover;
    boolean swapsCanOccur = k < assets.size() && freeSlots() < k;
    swapCost = swapsCanOccur ? builder.swapCost : 0;
    constraints =
        Stream.concat(
                groups.stream().map(group -> LinearConstraint.of(group, assets.size())),
                builder.constraints.stream())
            .toList();
    costs = builder.costs.clone();
    minTrade = builder.minTrade;
    maxTrades = Math.min(builder.maxTrades, assets.size());
  }

  /**
   * Starts a problem with no constraint, as a test of a solver would.
   *
   * @param assets one name for each column of the objective
   * @param objective f
   * @return the builder
   * @throws InvalidInputException if the number of names is wrong
   */
  public static Builder builder(List<String> assets, Objective objective) {
    return new Builder(assets, objective);
  }

  /** {@return the assets' names} */
  public List<String> assets() {
    return assets;
  }

  /** {@return f, the convex part of what is minimised} */
  public Objective objective() {
    return objective;
  }

  /** {@return the most holdings allowed, from 1 to the number of assets} */
  public int k() {
    return k;
  }

  /**
   * {@return the least weight of an asset if it is held}
   *
   * @param asset its index
   */
  public double minWeight(int asset) {
    return minWeights[asset];
  }

  /**
   * {@return the greatest weight of an asset}
   *
   * @param asset its index
   */
  public double maxWeight(int asset) {
    return maxWeights[asset];
  }

  /**
   * {@return whether an asset must be held} Its minimum weight is then above 0.
   *
   * @param asset its index
   */
  public boolean isRequired(int asset) {
    return required[asset];
  }

  /** {@return the bounds on groups} */
  public List<Group> groups() {
    return groups;
  }

  /**
   * {@return every linear constraint: first one for each of the {@link #groups}, then the others}
   *
   * @since 0.2.0
   */
  public List<LinearConstraint> constraints() {
    return constraints;
  }

  /**
   * {@return what trading an asset adds to the objective, which is 0 unless a cost was set}
   *
   * @param asset its index
   * @since 0.2.0
   */
  public TradingCost cost(int asset) {
    return costs[asset];
  }

  /**
   * {@return the least change of a weight, or 0 if there is none} Selling all of a holding is
   * allowed however small it is.
   *
   * @since 0.2.0
   */
  public double minTrade() {
    return minTrade;
  }

  /**
   * {@return how many weights may differ from their holdings, from 0 to the number of assets}
   *
   * @since 0.2.0
   */
  public int maxTrades() {
    return maxTrades;
  }

  boolean hasTradeRules() {
    return minTrade > 0 || maxTrades < assets.size();
  }

  /**
   * {@return an asset's current weight} These sum to less than 1 where holdings outside the problem
   * have to be sold, and to 0 where nothing is held.
   *
   * @param asset its index
   */
  public double holding(int asset) {
    return holdings[asset];
  }

  /** {@return the cap on one-way turnover, which is 1 where there is none} */
  public double maxTurnover() {
    return maxTurnover;
  }

  /** {@return what each swap adds to the objective, in the units of f} */
  public double swapCost() {
    return swapCost;
  }

  /** {@return how many assets can be bought without a swap: k less those held, and at least 0} */
  public int freeSlots() {
    return Math.max(0, k - (int) Arrays.stream(holdings).filter(weight -> weight > 0).count());
  }

  /**
   * {@return whether the choice of assets is free: no limit on holdings or trades, and no minimum
   * if held or traded}
   */
  public boolean isConvex() {
    return k == assets.size()
        && !hasTradeRules()
        && IntStream.range(0, k).noneMatch(asset -> minWeights[asset] > 0 && !required[asset]);
  }

  /** {@return what a solver has to honour to solve this problem} */
  public Set<Feature> features() {
    return Features.of(this);
  }

  /**
   * {@return f(w) + Σ cost_i(w_i) + swapCost · swaps(w)}
   *
   * @param weights one weight an asset
   * @throws InvalidInputException if the length is wrong or a weight is not finite
   */
  public double value(double[] weights) {
    double value = objective.value(weights);
    int bought = 0;
    for (int asset = 0; asset < weights.length; asset++) {
      bought += weights[asset] > 0 && holdings[asset] == 0 ? 1 : 0;
      value += costs[asset].value(weights[asset]);
    }
    return value + swapCost * Math.max(0, bought - freeSlots());
  }

  /**
   * {@return a constraint that the weights break by more than 1e-8, in words, or else empty}
   *
   * @param weights one weight an asset
   */
  public Optional<String> violation(double[] weights) {
    return Audit.violation(this, weights);
  }

  /** Collects the constraints of a problem. It is not thread-safe. */
  public static final class Builder {
    private final List<String> assets;
    private final Objective objective;
    private final double[] minWeights;
    private final double[] maxWeights;
    private final boolean[] required;
    private final List<Group> groups = new ArrayList<>();
    private final double[] holdings;
    private int k = Integer.MAX_VALUE;
    private double maxTurnover = 1;
    private double swapCost;
    private final List<LinearConstraint> constraints = new ArrayList<>();
    private final TradingCost[] costs;
    private double minTrade;
    private int maxTrades = Integer.MAX_VALUE;

    private Builder(List<String> assets, Objective objective) {
      int count = objective.assetCount();
      if (assets.size() != count) {
        throw Require.refusal("The number of asset names", assets.size(), count + " names");
      }
      this.assets = List.copyOf(assets);
      this.objective = objective;
      minWeights = new double[count];
      maxWeights = new double[count];
      required = new boolean[count];
      holdings = new double[count];
      costs = new TradingCost[count];
      Arrays.fill(maxWeights, 1);
      Arrays.fill(costs, TradingCost.NONE);
    }

    /**
     * {@return this builder, with a limit on the number of holdings}
     *
     * @param k at least 1
     */
    public Builder k(int k) {
      this.k = Require.atLeast("k", k, 1);
      return this;
    }

    /**
     * {@return this builder, with the range of an asset's weight if it is held}
     *
     * @param asset its index
     * @param min from 0 to 1
     * @param max from {@code min} to 1
     */
    public Builder weight(int asset, double min, double max) {
      minWeights[asset] = Require.between("A minimum weight", min, 0, 1);
      maxWeights[asset] = Require.between("A maximum weight", max, min, 1);
      return this;
    }

    /**
     * {@return this builder, with an asset that must be held}
     *
     * @param asset its index; its minimum weight must be set above 0
     */
    public Builder require(int asset) {
      required[asset] = true;
      return this;
    }

    /**
     * {@return this builder, with bounds on a group's total weight}
     *
     * @param name the name that messages use
     * @param members the members' indices
     * @param min from 0 to 1
     * @param max from {@code min} to 1
     */
    public Builder group(String name, int[] members, double min, double max) {
      for (int member : members) {
        Objects.checkIndex(member, assets.size());
      }
      groups.add(new Group(name, members, min, max));
      return this;
    }

    /**
     * {@return this builder, with an asset's current weight}
     *
     * @param asset its index
     * @param weight from 0 to 1
     */
    public Builder holding(int asset, double weight) {
      holdings[asset] = Require.between("A current weight", weight, 0, 1);
      return this;
    }

    /**
     * {@return this builder, with a cap on one-way turnover}
     *
     * @param cap from 0 to 1
     */
    public Builder maxTurnover(double cap) {
      maxTurnover = Require.between("The cap on turnover", cap, 0, 1);
      return this;
    }

    /**
     * {@return this builder, with a cost for each swap}
     *
     * @param cost at least 0, in the units of f
     */
    public Builder swapCost(double cost) {
      swapCost = Require.nonNegative("The swap cost", cost);
      return this;
    }

    /**
     * {@return this builder, with the constraint lower ≤ Σ coefficient_i w_i ≤ upper}
     *
     * @param name the name that messages use
     * @param coefficients one finite value an asset
     * @param lower a number, or −∞
     * @param upper at least {@code lower}, or ∞
     * @since 0.2.0
     */
    public Builder constraint(String name, double[] coefficients, double lower, double upper) {
      constraints.add(LinearConstraint.of(name, assets.size(), coefficients, lower, upper));
      return this;
    }

    /**
     * {@return this builder, with the cost of trading an asset}
     *
     * @param asset its index
     * @param cost in the units of f
     * @since 0.2.0
     */
    public Builder cost(int asset, TradingCost cost) {
      costs[asset] = Objects.requireNonNull(cost, "cost");
      return this;
    }

    /**
     * {@return this builder, with a least size for each trade that does not sell a whole holding}
     *
     * @param weight from 0 to 1
     * @since 0.2.0
     */
    public Builder minTrade(double weight) {
      minTrade = Require.between("The minimum trade", weight, 0, 1);
      return this;
    }

    /**
     * {@return this builder, with a limit on the number of assets that are bought or sold}
     *
     * @param trades at least 0
     * @since 0.2.0
     */
    public Builder maxTrades(int trades) {
      maxTrades = Require.atLeast("The limit on the number of trades", trades, 0);
      return this;
    }

    /**
     * {@return the problem}
     *
     * @throws InvalidInputException if a required asset has no minimum weight, or the current
     *     weights sum to more than 1
     */
    public TrackingProblem build() {
      for (int asset = 0; asset < required.length; asset++) {
        if (required[asset]) {
          Require.positive("The minimum weight of " + assets.get(asset), minWeights[asset]);
        }
      }
      double held = Arrays.stream(holdings).sum();
      if (held > 1 + Audit.TOLERANCE) {
        throw Require.refusal("The sum of the current weights", held, "at most 1");
      }
      return new TrackingProblem(this);
    }
  }
}
