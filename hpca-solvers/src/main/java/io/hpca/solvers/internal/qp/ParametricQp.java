package io.hpca.solvers.internal.qp;

import static io.hpca.solvers.internal.qp.SupportRows.TURNOVER;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;

/**
 * Minimises ½w′Hw + c·w + Σ cost_i(w_i) within bounds and rows, by a parametric active-set method
 * that starts from any weights and multipliers.
 *
 * <p>The start is the optimum of a problem that differs from the true one by some residuals. The
 * optimum moves along a straight line as they shrink to 0, until a weight meets a breakpoint, a row
 * meets a bound, or a price leaves its range; there the active set changes, and a new line begins.
 * A start near the answer therefore needs few pivots, and need not be feasible.
 */
final class ParametricQp {
  enum Outcome {
    SOLVED,
    /** The rows hold, and the objective still creeps down. */
    UNFINISHED,
    INFEASIBLE,
    STALLED
  }

  private static final double STATIONARY = 1e-13;
  private static final double ROUNDING = 1e-14;
  private static final int PIVOTS_FOR_EACH_VARIABLE = 30;

  /** More pivots in a row than this that go nowhere may be going round in a circle. */
  private static final int MOST_IDLE_PIVOTS = 12;

  private static final double GOLDEN_RATIO = 0.6180339887498949;
  private static final int NO_EVENT = -1;

  private final SupportHessian hessian;
  private final SupportRows rows;
  private final WeightVariable[] variables;
  private final double[] linear;
  private final double[] multipliers;
  private final double softness;
  private final Budget budget;
  private final KktSystem system;
  private final int size;

  /** Where each row stands in the perturbed problem: at a bound if it is active. */
  private final double[] levels;

  private final boolean[] isActive;
  private final double[] weightResiduals;
  private final double[] rowResiduals;
  private final double[] weightSteps;
  private final double[] priceSteps;
  private final double[] multiplierSteps;
  private final double[] levelSteps;

  // The next event: how far along the step, at which slot (or size + row), and on which side.
  private double share;
  private int event = NO_EVENT;
  private boolean isUpwards;
  private double leastRate;

  // The reverse of the last event, which only rounding could make the next.
  private int barredEvent = NO_EVENT;
  private boolean isBarredUpwards;
  private int idlePivots;
  private double unevenness;

  /**
   * Prepares a solve that moves the given variables and multipliers to the optimum.
   *
   * @param softness 0 if the rows must hold; otherwise a violation v costs v²/(2·softness)
   */
  ParametricQp(
      SupportHessian hessian,
      SupportRows rows,
      WeightVariable[] variables,
      double[] linear,
      double[] multipliers,
      double softness,
      Budget budget) {
    this.hessian = hessian;
    this.rows = rows;
    this.variables = variables;
    this.linear = linear;
    this.multipliers = multipliers;
    this.softness = softness;
    this.budget = budget;
    size = variables.length;
    system = new KktSystem(hessian, rows, softness, budget);
    levels = new double[rows.count];
    isActive = new boolean[rows.count];
    weightResiduals = new double[size];
    rowResiduals = new double[rows.count];
    weightSteps = new double[size];
    priceSteps = new double[size];
    multiplierSteps = new double[rows.count];
    levelSteps = new double[rows.count];
  }

  Outcome solve() {
    startActiveSet();
    perturb();
    double lastMiss = Double.POSITIVE_INFINITY;
    boolean isFeasible = false;
    for (int pivots = 200 + PIVOTS_FOR_EACH_VARIABLE * (size + rows.count); pivots > 0; pivots--) {
      if (idlePivots > MOST_IDLE_PIVOTS) {
        perturb();
      }
      if (!system.solve(weightResiduals, rowResiduals, weightSteps, multiplierSteps)) {
        if (rows.areRefutedBy(multiplierSteps, variables)) {
          return Outcome.INFEASIBLE;
        }
        if (!exchange()) {
          return Outcome.STALLED;
        }
        isFeasible = false;
      } else if (advance()) {
        lastMiss = Double.POSITIVE_INFINITY;
        isFeasible = false;
      } else {
        measureResiduals();
        absorbResiduals();
        double miss = largest(rowResiduals);
        isFeasible = miss <= WeightSolver.TOLERANCE;
        if (isFeasible && (miss <= ROUNDING || miss > lastMiss / 2) && isStationary()) {
          return Outcome.SOLVED;
        }
        lastMiss = miss;
      }
    }
    return isFeasible ? Outcome.UNFINISHED : Outcome.STALLED;
  }

  private void startActiveSet() {
    boolean[] isFree = new boolean[size];
    for (int slot = 0; slot < size; slot++) {
      WeightVariable variable = variables[slot];
      if (variable.isAtSmoothPoint(multipliers[TURNOVER])) {
        variable.release(true);
      }
      isFree[slot] = variable.isFree;
      rows.coefficients[TURNOVER][slot] = variable.isFree ? variable.turnover(true) : 0;
    }
    hessian.keepFree(isFree);
    for (int slot = 0; slot < size; slot++) {
      if (isFree[slot] && hessian.positionOf(slot) < 0) {
        hessian.free(slot);
      }
    }
    for (int row = 0; row < rows.count; row++) {
      isActive[row] = multipliers[row] != 0 || rows.lower[row] == rows.upper[row];
      if (isActive[row]) {
        levels[row] = multipliers[row] > 0 ? rows.upper[row] : rows.lower[row];
        system.activate(row);
      }
    }
  }

  /** Chooses a problem whose optimum is here, with nothing at the very end of its range. */
  private void perturb() {
    idlePivots = 0;
    barredEvent = NO_EVENT;
    for (WeightVariable variable : variables) {
      if (variable.isFree) {
        variable.weight += inwards(variable.weight, variable.end(false), variable.end(true), 0);
      }
    }
    for (int row = 0; row < rows.count; row++) {
      if (isActive[row] && multipliers[row] == 0) {
        multipliers[row] = side(row) * inwards(0, 0, 1, 0);
      }
    }
    measureResiduals();
    absorbResiduals();
    for (int slot = 0; slot < size; slot++) {
      WeightVariable variable = variables[slot];
      if (!variable.isFree) {
        double least = slope(variable, false);
        double most = slope(variable, true);
        double shift = inwards(variable.price, least, most, weightResiduals[slot]);
        variable.price += shift;
        weightResiduals[slot] += shift;
      }
    }
    for (int row = 0; row < rows.count; row++) {
      if (!isActive[row]) {
        double shift = inwards(levels[row], rows.lower[row], rows.upper[row], rowResiduals[row]);
        levels[row] += shift;
        rowResiduals[row] -= shift;
      }
    }
  }

  /** A move off the end of a range, of an uneven size so that no two events fall together. */
  private double inwards(double value, double least, double most, double miss) {
    if (value > least && value < most) {
      return 0;
    }
    unevenness += GOLDEN_RATIO - (int) (unevenness + GOLDEN_RATIO);
    double depth = (1 + unevenness) / 3 * Math.min(Math.abs(miss) + 1e-10, most - least);
    return value <= least ? depth : -depth;
  }

  /** Gives the prices and levels their true values, as far as their ranges allow. */
  private void absorbResiduals() {
    for (int slot = 0; slot < size; slot++) {
      WeightVariable variable = variables[slot];
      if (!variable.isFree) {
        double wanted = variable.price - weightResiduals[slot];
        variable.price = Vectors.clamp(wanted, slope(variable, false), slope(variable, true));
        weightResiduals[slot] = variable.price - wanted;
      }
    }
    for (int row = 0; row < rows.count; row++) {
      if (!isActive[row]) {
        double value = levels[row] + rowResiduals[row];
        levels[row] = Vectors.clamp(value, rows.lower[row], rows.upper[row]);
        rowResiduals[row] = value - levels[row];
      }
    }
  }

  private void measureResiduals() {
    budget.spend(12L * size + 60);
    double[] weights = weightsOf(variables);
    System.arraycopy(linear, 0, weightResiduals, 0, size);
    hessian.addProduct(weightResiduals, weights);
    rows.addCombination(weightResiduals, multipliers);
    for (int slot = 0; slot < size; slot++) {
      WeightVariable variable = variables[slot];
      weightResiduals[slot] += variable.isFree ? slope(variable, true) : variable.price;
    }
    double[] values = rows.values(variables, weights);
    for (int row = 0; row < rows.count; row++) {
      rowResiduals[row] = values[row] - levels[row] - softness * multipliers[row];
    }
  }

  private boolean isStationary() {
    double noise = Math.min(1e-9, ROUNDING * largest(multipliers));
    for (int slot = 0; slot < size; slot++) {
      double scale = hessian.row(slot)[slot] + 2 + Math.abs(linear[slot]);
      if (!(Math.abs(weightResiduals[slot]) <= STATIONARY * scale + noise)) {
        return false;
      }
    }
    return true;
  }

  /** How the prices of fixed weights and the levels of inactive rows follow the step. */
  private void findInactiveSteps() {
    int free = hessian.factor.size();
    System.arraycopy(weightResiduals, 0, priceSteps, 0, size);
    rows.addCombination(priceSteps, multiplierSteps);
    if (free < 2 * (size - free)) {
      hessian.addProduct(priceSteps, weightSteps);
    } else {
      budget.spend((long) (size - free) * size / 2);
      for (int slot = 0; slot < size; slot++) {
        if (!variables[slot].isFree) {
          priceSteps[slot] += Vectors.dot(hessian.row(slot), weightSteps, 0, size);
        }
      }
    }
    for (int row = 0; row < rows.count; row++) {
      if (!isActive[row]) {
        budget.spend(size / 2);
        levelSteps[row] =
            rowResiduals[row] + Vectors.dot(rows.coefficients[row], weightSteps, 0, size);
      }
    }
  }

  /**
   * The free weights cannot meet the active rows, so the multipliers alone move until a weight or a
   * row is released; false if none ever is.
   */
  private boolean exchange() {
    Arrays.fill(levelSteps, 0);
    Arrays.fill(priceSteps, 0);
    rows.addCombination(priceSteps, multiplierSteps);
    barredEvent = NO_EVENT;
    findEvent(Double.POSITIVE_INFINITY, 1e-10 * largest(multiplierSteps));
    if (event == NO_EVENT) {
      return false;
    }
    move(1);
    return true;
  }

  /** Goes to the first event and changes the active set there; false if the step ends first. */
  private boolean advance() {
    findInactiveSteps();
    findEvent(1, 0);
    move(1 - share);
    return event != NO_EVENT;
  }

  private void move(double residualLeft) {
    budget.spend(18L * (size + rows.count) + 300);
    for (int slot = 0; slot < size; slot++) {
      WeightVariable variable = variables[slot];
      weightResiduals[slot] *= residualLeft;
      if (variable.isFree) {
        double step = share * weightSteps[slot];
        variable.weight =
            Vectors.clamp(variable.weight + step, variable.end(false), variable.end(true));
        weightResiduals[slot] -= hessian.ridge(slot) * step;
      } else {
        variable.price -= share * priceSteps[slot];
      }
    }
    for (int row = 0; row < rows.count; row++) {
      rowResiduals[row] *= residualLeft;
      if (isActive[row]) {
        double moved = multipliers[row] + share * multiplierSteps[row];
        multipliers[row] = side(row) * moved < 0 ? 0 : moved;
      } else {
        levels[row] += share * levelSteps[row];
      }
    }
    if (event >= size) {
      switchRow(event - size);
    } else if (event != NO_EVENT) {
      switchWeight(event);
    }
    idlePivots = share == 0 ? idlePivots + 1 : 0;
    barredEvent = event;
    isBarredUpwards = !isUpwards;
  }

  private void findEvent(double limit, double leastRate) {
    share = limit;
    this.leastRate = leastRate;
    event = NO_EVENT;
    double turnoverStep = multiplierSteps[TURNOVER];
    for (int slot = 0; slot < size; slot++) {
      WeightVariable variable = variables[slot];
      if (variable.isFree) {
        boolean rises = weightSteps[slot] > 0;
        double room = Math.abs(variable.end(rises) - variable.weight);
        consider(slot, rises, room, Math.abs(weightSteps[slot]), limit);
      } else {
        double rise = -priceSteps[slot] - turnoverStep * variable.turnover(true);
        double fall = priceSteps[slot] + turnoverStep * variable.turnover(false);
        consider(slot, true, slope(variable, true) - variable.price, rise, limit);
        consider(slot, false, variable.price - slope(variable, false), fall, limit);
      }
    }
    for (int row = 0; row < rows.count; row++) {
      if (isActive[row]) {
        double room = Math.abs(multipliers[row]);
        consider(size + row, side(row) < 0, room, -side(row) * multiplierSteps[row], limit);
      } else {
        consider(size + row, true, rows.upper[row] - levels[row], levelSteps[row], limit);
        consider(size + row, false, levels[row] - rows.lower[row], -levelSteps[row], limit);
      }
    }
  }

  /** An event that the whole step passes by no more than rounding is none. */
  private void consider(int index, boolean upwards, double room, double rate, double limit) {
    if (room < share * rate
        && rate > leastRate
        && limit * rate - room > ROUNDING / 10
        && (index != barredEvent || upwards != isBarredUpwards)) {
      share = Math.max(0, room) / rate;
      event = index;
      isUpwards = upwards;
    }
  }

  private void switchWeight(int slot) {
    WeightVariable variable = variables[slot];
    double[] turnover = rows.coefficients[TURNOVER];
    if (!variable.isFree) {
      variable.release(isUpwards);
      turnover[slot] = variable.turnover(true);
      system.free(slot);
      return;
    }
    variable.price = slope(variable, true);
    variable.fixAt(variable.end(isUpwards));
    if (!isActive[TURNOVER] && variable.isAtSmoothPoint(0)) {
      variable.release(isUpwards);
      turnover[slot] = variable.turnover(true);
    } else {
      turnover[slot] = 0;
      system.fix(slot);
    }
  }

  private void switchRow(int row) {
    isActive[row] = !isActive[row];
    multipliers[row] = 0;
    if (isActive[row]) {
      levels[row] = isUpwards ? rows.upper[row] : rows.lower[row];
      system.activate(row);
    } else {
      system.deactivate(row);
    }
  }

  /** The sign that an active row's multiplier must keep, or 0 for an equality. */
  private int side(int row) {
    return rows.lower[row] == rows.upper[row] ? 0 : levels[row] == rows.upper[row] ? 1 : -1;
  }

  private double slope(WeightVariable variable, boolean upwards) {
    return variable.slope(upwards, multipliers[TURNOVER]);
  }

  static double[] weightsOf(WeightVariable[] variables) {
    double[] weights = new double[variables.length];
    for (int slot = 0; slot < weights.length; slot++) {
      weights[slot] = variables[slot].weight;
    }
    return weights;
  }

  private static double largest(double[] values) {
    double largest = 0;
    for (double value : values) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }
}
