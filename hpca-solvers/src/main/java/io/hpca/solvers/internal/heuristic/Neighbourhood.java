package io.hpca.solvers.internal.heuristic;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.MoveRanking;
import io.hpca.solvers.internal.qp.ScaledObjective;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.TrialPortfolio;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Ranks the moves from one candidate.
 *
 * <p>Selling all w_i of asset i and buying t of asset j, with the other weights re-optimised,
 * changes the Lagrangian by z_j t − z_i w_i + s_j t² + p_i (w_i − u_ij t)². Here z is its gradient,
 * and s, p and u are the {@link Tableau}'s residuals, stiffness and coefficients. For the squared
 * loss that bounds the true change from below, so a move that it rejects cannot help. For the other
 * losses it is an estimate, and moves get the benefit of the doubt.
 */
final class Neighbourhood {
  private static final double DOUBT = 0.15;

  private final ScaledProblem instance;
  private final Tableau tableau;
  private final TrialPortfolio from;
  private final boolean[] closed;
  private final double[] slopes;
  private final double[] prices;
  private final @Nullable MoveScreen screen;
  private final int newcomers;
  private final double worthTrying;
  private final boolean isPlain;

  /** The share of holdings that rest on a bound, and so cannot adjust as the formula assumes. */
  private final double stuck;

  Neighbourhood(ScaledProblem instance, Tableau tableau, TrialPortfolio from, int[] banned) {
    this.instance = instance;
    this.tableau = tableau;
    this.from = from;
    tableau.moveTo(from.support());
    closed = instance.mask(from.support());
    for (int asset : banned) {
      closed[asset] = true;
    }
    slopes = from.slopes(instance);
    boolean isSmooth = from.multipliers().turnover() == 0 && instance.costs.isZero;
    prices = isSmooth ? slopes : new double[instance.assets];
    if (!isSmooth) {
      Arrays.setAll(prices, asset -> from.entryPrice(instance, slopes, asset));
    }
    boolean screens = instance.isConstrained && from.isFeasible();
    screen = screens ? new MoveScreen(instance, from.support()) : null;
    newcomers = instance.newcomers(from.support());
    worthTrying = instance.objective.isQuadratic ? 0 : DOUBT * Math.abs(from.value());
    isPlain = instance.objective.isQuadratic && !instance.isConstrained;
    stuck = screens ? stuckShare() : 0;
  }

  private double stuckShare() {
    int count = 0;
    for (int a = 0; a < from.support().length; a++) {
      int asset = from.support()[a];
      double weight = from.weights()[a];
      boolean untraded =
          instance.costs.breakpoints(asset).length > 0 && weight == instance.holdings[asset];
      count += untraded || weight == instance.min[asset] || weight == instance.max[asset] ? 1 : 0;
    }
    return (double) count / from.support().length;
  }

  /** The most promising assets to add. */
  MoveRanking additions(int count) {
    instance.budget.spend(12L * instance.assets);
    var list = new MoveRanking(count);
    double[] residuals = tableau.residuals();
    for (int in = 0; in < instance.assets; in++) {
      if (!closed[in] && instance.max[in] > 0 && prices[in] < 0) {
        double change = least(in, residuals[in], prices[in]) + charge(instance.newness(in));
        if (change < Math.min(worthTrying, list.threshold()) && admits(MoveRanking.NONE, in)) {
          list.offer(change, MoveRanking.NONE, in);
        }
      }
    }
    return list;
  }

  /** The most promising swaps and sales, with no one holding taking up the whole list. */
  MoveRanking exchanges() {
    var list = new MoveRanking(isPlain ? 12 : instance.isConstrained ? 48 : 20);
    var ofOneHolding = new MoveRanking(isPlain ? 4 : 8);
    for (int a = 0; a < from.support().length; a++) {
      if (!instance.isRequired[from.support()[a]]) {
        rankExchanges(a, Math.min(worthTrying, list.threshold()), ofOneHolding);
        ofOneHolding.pourInto(list);
      }
    }
    return list;
  }

  private void rankExchanges(int position, double ceiling, MoveRanking list) {
    instance.budget.spend(4L * instance.assets);
    int out = from.support()[position];
    double weight = from.weights()[position];
    double stiffness = tableau.stiffness(out);
    double unbought = Math.max(0, weight - instance.holdings[out]);
    double saving =
        slopes[out] * weight
            + from.multipliers().turnover() * unbought
            + instance.costs.of(out, weight)
            - instance.costs.of(out, 0);
    double sale = stiffness * weight * weight - saving;
    int leaving = instance.newness(out);
    double saleWithCharge = sale + charge(-leaving);
    if (saleWithCharge < ceiling && admits(out, MoveRanking.NONE)) {
      list.offer(saleWithCharge, out, MoveRanking.NONE);
    }
    double[] coefficients = tableau.coefficientsOn(out);
    double[] residuals = tableau.residuals();
    double needed = 4 * (saleWithCharge - ceiling);
    for (int in = nextHopeful(0, coefficients, stiffness, weight, needed);
        in < coefficients.length;
        in = nextHopeful(in + 1, coefficients, stiffness, weight, needed)) {
      if (closed[in] || instance.max[in] == 0) {
        continue;
      }
      double pull = stiffness * coefficients[in];
      double curvature = residuals[in] + pull * coefficients[in];
      double slope = prices[in] - 2 * weight * pull;
      instance.budget.spend(15);
      double charge = charge(instance.newness(in) - leaving);
      double change = sale + least(in, curvature, slope) + charge;
      if (change < ceiling) {
        double estimate = change;
        if (stuck > 0) {
          estimate += stuck * Math.max(0, transfer(out, in, weight) - saving + charge - change);
        }
        if (estimate < list.threshold() && admits(out, in)) {
          list.offer(estimate, out, in);
          ceiling = Math.min(ceiling, list.threshold());
          needed = 4 * (saleWithCharge - ceiling);
        }
      }
    }
  }

  /** Nearly every move fails this test, so it has a tight loop of its own and no division. */
  private int nextHopeful(
      int first, double[] coefficients, double stiffness, double weight, double needed) {
    if (needed < 0) {
      return first;
    }
    double[] residuals = tableau.residuals();
    for (int in = first; in < coefficients.length; in++) {
      double pull = stiffness * coefficients[in];
      double slope = prices[in] - 2 * weight * pull;
      if (slope * Math.abs(slope) < -needed * (residuals[in] + pull * coefficients[in])) {
        return in;
      }
    }
    return coefficients.length;
  }

  /** The part of the change that depends on the asset bought, if no other weight moves. */
  private double transfer(int out, int in, double weight) {
    ScaledObjective objective = instance.objective;
    double distance =
        objective.ownCurvatures[out] + objective.ownCurvatures[in] - 2 * objective.row(out)[in];
    return (prices[in] + distance * weight) * weight;
  }

  /** The least of curvature·t² + slope·t over the weights that the asset may have. */
  private double least(int asset, double curvature, double slope) {
    double positive = curvature > 1e-12 ? curvature : 1e-12;
    double t = Vectors.clamp(-slope / (2 * positive), instance.min[asset], instance.max[asset]);
    return (positive * t + slope) * t;
  }

  private double charge(int moreNewcomers) {
    return instance.charge(newcomers + moreNewcomers) - instance.charge(newcomers);
  }

  private boolean admits(int out, int in) {
    return screen == null || screen.admits(out, in);
  }
}
