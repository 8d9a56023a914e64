package io.hpca.solvers.internal.exact;

import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.Stance;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The minimum of the {@link Lagrangian} at some prices, over the portfolios that some choices
 * allow. The limit on holdings needs no price: the places go to the assets that gain most.
 */
final class DualBound {
  private static final int SHIFTS_TRIED = 6;

  /** A score below which no portfolio that respects the choices lies. */
  final double value;

  /** The prices given, with that of a holding at its best. */
  final double[] prices;

  private final ScaledProblem instance;
  private final Lagrangian lagrangian;
  private final Choices choices;
  private final double[] slopes;

  // By asset: the best way to be held, its weight and term, and what that saves against being out.
  private final Stance[] stances;
  private final double[] weights;
  private final double[] terms;
  private final double[] gains;

  /** The least gain that wins a place, and the greatest that does not. */
  private double lastIn = Double.POSITIVE_INFINITY;

  private double firstOut;
  private double invested;

  DualBound(
      ScaledProblem instance,
      Lagrangian lagrangian,
      Choices choices,
      double[] at,
      double[] slopes) {
    this.instance = instance;
    this.lagrangian = lagrangian;
    this.choices = choices;
    this.slopes = slopes;
    prices = at.clone();
    prices[lagrangian.holdings] = 0;
    stances = new Stance[instance.assets];
    weights = new double[instance.assets];
    terms = new double[instance.assets];
    gains = new double[instance.assets];
    instance.budget.spend((instance.hasTradeRules ? 60L : 30L) * instance.assets);
    double sum = lagrangian.base(prices);
    int room = instance.k;
    for (int asset = 0; asset < instance.assets; asset++) {
      holdBest(asset);
      if (choices.mustHold(asset)) {
        sum += terms[asset];
        invested += weights[asset];
        gains[asset] = Double.POSITIVE_INFINITY;
        room--;
      } else {
        double out = lagrangian.term(asset, Stance.OUT, 0, 0, prices);
        sum += out;
        gains[asset] = out - terms[asset];
      }
    }
    double bound = room < 0 ? Double.POSITIVE_INFINITY : sum - fill(room);
    value = Double.isNaN(bound) ? Double.NEGATIVE_INFINITY : bound;
    prices[lagrangian.holdings] = firstOut;
  }

  /** The bound from a feasible candidate's own tangents and multipliers. */
  static DualBound at(
      ScaledProblem instance, Lagrangian lagrangian, Choices choices, TrialPortfolio candidate) {
    double[] prices = lagrangian.pricesAt(candidate);
    return new DualBound(instance, lagrangian, choices, prices, lagrangian.slopes(prices))
        .atBestNewcomerPrice();
  }

  /** From the full cost of a swap, down to the price that just keeps out the first paid one. */
  private DualBound atBestNewcomerPrice() {
    if (instance.swapCost == 0 || instance.freeSlots == 0) {
      return this;
    }
    double[] bids =
        IntStream.range(0, gains.length)
            .filter(asset -> instance.newness(asset) == 1 && gains[asset] > -instance.swapCost)
            .mapToDouble(asset -> gains[asset] + instance.swapCost)
            .toArray();
    Arrays.sort(bids);
    double price =
        bids.length > instance.freeSlots ? bids[bids.length - 1 - instance.freeSlots] : 0;
    if (price >= instance.swapCost) {
      return this;
    }
    double[] moved = prices.clone();
    moved[lagrangian.newcomers] = price;
    return orHigher(new DualBound(instance, lagrangian, choices, moved, slopes));
  }

  /** The bound from the tangent at w = 0, which needs no solve. */
  static DualBound opening(ScaledProblem instance, Lagrangian lagrangian, Choices choices) {
    double[] prices = new double[lagrangian.size];
    double price = -Arrays.stream(instance.objective.linear).min().orElseThrow();
    // A diagonal pulls each weight toward the index's at a price of 0, which is a nearer start.
    prices[lagrangian.budget] = instance.objective.hasDiagonal ? Math.min(0, price) : price;
    return new DualBound(instance, lagrangian, choices, prices, lagrangian.slopes(prices))
        .atBestBudgetPrice();
  }

  /** The bound is highest where the weights sum to 1: find that price by the secant method. */
  private DualBound atBestBudgetPrice() {
    if (!instance.objective.hasDiagonal) {
      return this;
    }
    double response = 0;
    for (double diagonal : instance.objective.diagonal) {
      response += instance.k / (2 * Math.max(1e-3, diagonal) * instance.assets);
    }
    DualBound best = this;
    DualBound last = this;
    for (int round = 0; round < SHIFTS_TRIED && Math.abs(last.invested - 1) > 1e-3; round++) {
      double shift = (last.invested - 1) / response;
      DualBound next = last.shifted(shift);
      // Weights that rest on their bounds do not respond at all.
      response = Math.max(response / 4, (last.invested - next.invested) / shift);
      best = best.orHigher(next);
      last = next;
    }
    return best;
  }

  DualBound orHigher(DualBound other) {
    return other.value > value ? other : this;
  }

  private DualBound shifted(double shift) {
    double[] moved = prices.clone();
    moved[lagrangian.budget] += shift;
    double[] raised = new double[slopes.length];
    Arrays.setAll(raised, asset -> slopes[asset] + shift);
    return new DualBound(instance, lagrangian, choices, moved, raised);
  }

  private void holdBest(int asset) {
    stances[asset] = Stance.OUT;
    terms[asset] = Double.POSITIVE_INFINITY;
    for (Stance stance : Choices.STANCES) {
      if (stance != Stance.OUT && choices.allows(asset, stance)) {
        double weight = lagrangian.bestWeight(choices, asset, stance, slopes[asset], prices);
        double term = lagrangian.term(asset, stance, weight, slopes[asset], prices);
        if (term < terms[asset]) {
          stances[asset] = stance;
          weights[asset] = weight;
          terms[asset] = term;
        }
      }
    }
  }

  /** Gives out the places that are left, and returns what they gain. */
  private double fill(int room) {
    double[] bids = new double[gains.length];
    int count = 0;
    for (double gain : gains) {
      if (gain > 0 && gain < Double.POSITIVE_INFINITY) {
        bids[count++] = gain;
      }
    }
    if (count >= room) {
      instance.budget.spend(20L * count);
      Arrays.sort(bids, 0, count);
    }
    lastIn = room == 0 ? Double.POSITIVE_INFINITY : count < room ? 0 : bids[count - room];
    firstOut = count > room ? bids[count - room - 1] : 0;
    for (int asset = 0; asset < gains.length; asset++) {
      invested += isHeld(asset) && !choices.mustHold(asset) ? weights[asset] : 0;
    }
    double sum = 0;
    for (int rank = Math.max(0, count - room); rank < count; rank++) {
      sum += bids[rank];
    }
    return sum;
  }

  private boolean isHeld(int asset) {
    return gains[asset] > firstOut;
  }

  /** What holding an asset saves: ∞ if it must be held, and −∞ if it cannot be. */
  double gain(int asset) {
    return gains[asset];
  }

  double slope(int asset) {
    return slopes[asset];
  }

  /** An asset's stance at the minimum. */
  Stance stance(int asset) {
    return isHeld(asset) ? stances[asset] : Stance.OUT;
  }

  /** An asset's weight at the minimum. */
  double weight(int asset) {
    return isHeld(asset) ? weights[asset] : 0;
  }

  /** Takes from the choices every stance that alone would lift this bound to the cutoff. */
  void ruleOut(double cutoff) {
    instance.budget.spend((instance.hasTradeRules ? 40L : 20L) * instance.assets);
    for (int asset = 0; asset < instance.assets; asset++) {
      double entry = Math.max(0, lastIn - gains[asset]);
      boolean isOpen = choices.isSplitBy(asset, Choices.OUT);
      if (isOpen && value + Math.max(0, gains[asset] - firstOut) >= cutoff) {
        choices.restrict(asset, ~Choices.OUT);
      }
      for (Stance stance : Choices.STANCES) {
        if (stance != Stance.OUT && choices.allows(asset, stance)) {
          double weight = lagrangian.bestWeight(choices, asset, stance, slopes[asset], prices);
          double regret =
              lagrangian.term(asset, stance, weight, slopes[asset], prices) - terms[asset];
          if (value + (isOpen ? entry : 0) + regret >= cutoff) {
            choices.restrict(asset, ~stance.bit());
          }
        }
      }
    }
  }
}
