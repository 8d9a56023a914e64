package io.hpca.solvers.internal.qp;

import static io.hpca.solvers.internal.qp.SupportRows.BUDGET;
import static io.hpca.solvers.internal.qp.SupportRows.FIRST_CONSTRAINT;
import static io.hpca.solvers.internal.qp.SupportRows.TURNOVER;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.ParametricQp.Outcome;
import io.hpca.solvers.internal.qp.TrialPortfolio.Mode;
import io.hpca.solvers.internal.qp.TrialPortfolio.Multipliers;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best weights on a given set of assets, under every convex constraint, cost and loss.
 * Each solve starts from the one before, and keeps its factorization.
 */
public final class WeightSolver {
  /** A constraint that is passed by no more than this counts as met. */
  public static final double TOLERANCE = 1e-11;

  /** The price of a squared violation in the elastic mode, where a typical asset scores 1. */
  public static final double PENALTY = 1e4;

  private final ScaledProblem instance;
  private final SupportHessian curved;
  private final SupportHessian flat;

  /** By asset; NaN where the last solve says nothing. */
  private final double[] startWeights;

  private int[] startAssets = {};
  private @Nullable Multipliers startMultipliers;
  private Mode startMode = Mode.STRICT;
  private int stalls;

  public WeightSolver(ScaledProblem instance) {
    this.instance = instance;
    curved = new SupportHessian(instance, false);
    flat = new SupportHessian(instance, true);
    startWeights = new double[instance.assets];
    Arrays.fill(startWeights, Double.NaN);
  }

  /** How many solves have ended with neither converged weights nor a proof that there are none. */
  public int stalls() {
    return stalls;
  }

  /** Makes the next solve start from this candidate, which it is expected to resemble. */
  public void startFrom(TrialPortfolio candidate) {
    remember(candidate.support(), candidate.weights(), candidate.multipliers());
    startMode = candidate.mode();
  }

  /** The best weights with each asset at its minimum or more, or null if there are none. */
  public @Nullable TrialPortfolio solve(int[] assets, Mode mode) {
    return solve(assets, Vectors.select(instance.min, assets), mode);
  }

  public @Nullable TrialPortfolio solve(int[] assets, double[] floors, Mode mode) {
    return solve(assets, floors, Vectors.select(instance.max, assets), mode);
  }

  /**
   * The best weights within these bounds, in the order of the assets, or null if there are none.
   */
  public @Nullable TrialPortfolio solve(
      int[] assets, double[] floors, double[] ceilings, Mode mode) {
    if (!hasRoom(floors, ceilings, mode)) {
      return null;
    }
    SupportHessian hessian = mode == Mode.VIOLATION ? flat : curved;
    hessian.moveTo(assets);
    Outcome outcome = Outcome.STALLED;
    // Rounding can make a path go round in circles. Another start takes another path.
    for (int attempt = 0; attempt < 2 && outcome == Outcome.STALLED; attempt++) {
      if (attempt > 0) {
        remember(new int[0], new double[0], null);
      }
      var variables = new WeightVariable[assets.length];
      for (int a = 0; a < assets.length; a++) {
        variables[hessian.slotOf(assets[a])] =
            variable(assets[a], floors[a], ceilings[a], mode, assets.length);
      }
      var programme = new WeightProgramme(instance, hessian, variables, mode);
      double[] multipliers = multipliers(programme, mode);
      outcome = programme.solve(multipliers);
      if (outcome == Outcome.SOLVED || outcome == Outcome.UNFINISHED) {
        stalls += outcome == Outcome.SOLVED ? 0 : 1;
        double[] weights = new double[assets.length];
        for (int a = 0; a < assets.length; a++) {
          weights[a] = snapped(variables[hessian.slotOf(assets[a])]);
        }
        return candidate(assets, weights, multipliers, mode, programme.penalty());
      }
    }
    stalls += outcome == Outcome.STALLED ? 1 : 0;
    return null;
  }

  /**
   * The best weights that leave each asset in the stance that it has in these weights, by asset.
   */
  public @Nullable TrialPortfolio solveInStances(int[] assets, double[] weights) {
    double[] floors = Vectors.select(instance.min, assets);
    double[] ceilings = Vectors.select(instance.max, assets);
    for (int a = 0; a < assets.length && instance.hasTradeRules; a++) {
      Stance stance = Stance.of(instance, assets[a], weights[assets[a]]);
      floors[a] = Math.max(floors[a], stance.floor(instance, assets[a]));
      ceilings[a] = Math.min(ceilings[a], stance.ceiling(instance, assets[a]));
    }
    return solve(assets, floors, ceilings, Mode.STRICT);
  }

  private static boolean hasRoom(double[] floors, double[] ceilings, Mode mode) {
    double least = 0;
    double most = 0;
    for (int a = 0; a < floors.length; a++) {
      if (floors[a] > ceilings[a] + TOLERANCE) {
        return false;
      }
      least += floors[a];
      most += ceilings[a];
    }
    return mode != Mode.STRICT || (least <= 1 + TOLERANCE && most >= 1 - TOLERANCE);
  }

  private WeightVariable variable(int asset, double floor, double ceiling, Mode mode, int count) {
    double holding = instance.holdings[asset];
    double start = startWeights[asset];
    if (Double.isNaN(start)) {
      start = holding > 0 ? holding : 1.0 / count;
    }
    double[] slopes = instance.costs.slopes(asset);
    return new WeightVariable(
        Math.min(floor, ceiling),
        ceiling,
        holding,
        instance.costs.breakpoints(asset),
        mode == Mode.VIOLATION ? new double[slopes.length] : slopes,
        start);
  }

  private double[] multipliers(WeightProgramme programme, Mode mode) {
    Multipliers start = startMultipliers;
    if (start == null || mode != startMode) {
      return programme.guessMultipliers();
    }
    double[] byRow = new double[FIRST_CONSTRAINT + instance.constraints.count];
    byRow[BUDGET] = start.budget();
    byRow[TURNOVER] = start.turnover();
    System.arraycopy(start.rows(), 0, byRow, FIRST_CONSTRAINT, start.rows().length);
    return byRow;
  }

  private void remember(int[] assets, double[] weights, @Nullable Multipliers multipliers) {
    for (int asset : startAssets) {
      startWeights[asset] = Double.NaN;
    }
    for (int a = 0; a < assets.length; a++) {
      startWeights[assets[a]] = weights[a];
    }
    startAssets = assets;
    startMultipliers = multipliers;
  }

  private TrialPortfolio candidate(
      int[] assets, double[] solved, double[] byRow, Mode mode, double penalty) {
    double[] rows = Arrays.copyOfRange(byRow, FIRST_CONSTRAINT, byRow.length);
    var multipliers = new Multipliers(byRow[BUDGET], rows, byRow[TURNOVER]);
    remember(assets.clone(), solved, multipliers);
    startMode = mode;
    int[] support = new int[assets.length];
    double[] weights = new double[assets.length];
    int size = 0;
    for (int a = 0; a < assets.length; a++) {
      if (solved[a] > 0) {
        support[size] = assets[a];
        weights[size++] = solved[a];
      }
    }
    support = Arrays.copyOf(support, size);
    weights = Arrays.copyOf(weights, size);
    double value = penalty;
    if (mode != Mode.VIOLATION) {
      value += instance.objective.value(support, weights) + instance.costs.of(support, weights);
    }
    double score = value + instance.charge(instance.newcomers(support));
    return new TrialPortfolio(support, weights, value, score, multipliers, mode);
  }

  /** Puts a weight that is within rounding of a bound, or of its holding, exactly there. */
  private static double snapped(WeightVariable variable) {
    double weight = variable.weight;
    if (weight < variable.floor + TOLERANCE) {
      return variable.floor;
    }
    if (weight > variable.ceiling - TOLERANCE) {
      return variable.ceiling;
    }
    return Math.abs(weight - variable.holding) < 1e-13 ? variable.holding : weight;
  }
}
