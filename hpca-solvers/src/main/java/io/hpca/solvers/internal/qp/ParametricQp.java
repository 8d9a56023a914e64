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

  private final SupportHessian hessian;
  private final SupportRows rows;
  private final WeightVariable[] variables;
  private final double[] linear;
  private final double softness;
  private final Budget budget;
  private final KktSystem system;
  private final int size;
  private final RowStates states;
  private final NextEvent event = new NextEvent();
  private final double[] weightResiduals;
  private final double[] weightSteps;
  private final double[] priceSteps;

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
    this.softness = softness;
    this.budget = budget;
    size = variables.length;
    system = new KktSystem(hessian, rows, softness, budget);
    weightResiduals = new double[size];
    weightSteps = new double[size];
    priceSteps = new double[size];
    factorFreeWeights(multipliers[TURNOVER]);
    states = new RowStates(rows, multipliers, system);
  }

  Outcome solve() {
    perturb();
    double lastMiss = Double.POSITIVE_INFINITY;
    boolean isFeasible = false;
    for (int pivots = 200 + PIVOTS_FOR_EACH_VARIABLE * (size + rows.count); pivots > 0; pivots--) {
      if (event.isCircling()) {
        perturb();
      }
      isFeasible = false;
      if (!system.solve(weightResiduals, states.residuals, weightSteps, states.multiplierSteps)) {
        if (rows.areRefutedBy(states.multiplierSteps, variables)) {
          return Outcome.INFEASIBLE;
        }
        if (!exchange()) {
          return Outcome.STALLED;
        }
      } else if (advance()) {
        lastMiss = Double.POSITIVE_INFINITY;
      } else {
        measureResiduals();
        double miss = largest(states.residuals);
        isFeasible = miss <= WeightSolver.TOLERANCE;
        if (isFeasible && (miss <= ROUNDING || miss > lastMiss / 2) && isStationary()) {
          return Outcome.SOLVED;
        }
        lastMiss = miss;
      }
    }
    return isFeasible ? Outcome.UNFINISHED : Outcome.STALLED;
  }

  private void factorFreeWeights(double turnoverPrice) {
    boolean[] isFree = new boolean[size];
    for (int slot = 0; slot < size; slot++) {
      WeightVariable variable = variables[slot];
      if (variable.isAtSmoothPoint(turnoverPrice)) {
        variable.release(true);
      }
      isFree[slot] = variable.isFree;
      rows.coefficients[TURNOVER][slot] = variable.isFree ? variable.turnover(true) : 0;
    }
    hessian.freeOnly(isFree);
  }

  /** Chooses a problem whose optimum is here, with nothing at the very end of its range. */
  private void perturb() {
    event.forget();
    for (WeightVariable variable : variables) {
      if (variable.isFree) {
        variable.weight +=
            event.inwards(variable.weight, variable.end(false), variable.end(true), 0);
      }
    }
    states.moveMultipliersOffZero(event);
    measureResiduals();
    for (int slot = 0; slot < size; slot++) {
      WeightVariable variable = variables[slot];
      if (!variable.isFree) {
        double least = slope(variable, false);
        double most = slope(variable, true);
        double shift = event.inwards(variable.price, least, most, weightResiduals[slot]);
        variable.price += shift;
        weightResiduals[slot] += shift;
      }
    }
    states.moveLevelsOffBounds(event);
  }

  /** Gives the fixed weights their true prices, as far as their ranges allow. */
  private void measureResiduals() {
    budget.spend(12L * size + 60);
    double[] weights = weightsOf(variables);
    System.arraycopy(linear, 0, weightResiduals, 0, size);
    hessian.addProduct(weightResiduals, weights);
    rows.addCombination(weightResiduals, states.multipliers);
    for (int slot = 0; slot < size; slot++) {
      WeightVariable variable = variables[slot];
      variable.price =
          Vectors.clamp(-weightResiduals[slot], slope(variable, false), slope(variable, true));
      weightResiduals[slot] += variable.price;
    }
    states.measure(rows.values(variables, weights), softness);
  }

  private boolean isStationary() {
    double noise = Math.min(1e-9, ROUNDING * largest(states.multipliers));
    for (int slot = 0; slot < size; slot++) {
      double scale = hessian.row(slot)[slot] + 2 + Math.abs(linear[slot]);
      if (!(Math.abs(weightResiduals[slot]) <= STATIONARY * scale + noise)) {
        return false;
      }
    }
    return true;
  }

  /** Goes to the first event and changes the active set there; false if the step ends first. */
  private boolean advance() {
    int free = hessian.factor.size();
    System.arraycopy(weightResiduals, 0, priceSteps, 0, size);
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
    event.beginStep();
    findEvent(1);
    move(1 - event.share);
    return event.index != NextEvent.NONE;
  }

  /**
   * The free weights cannot meet the active rows, so the multipliers alone move until a weight or a
   * row is released; false if none ever is.
   */
  private boolean exchange() {
    Arrays.fill(priceSteps, 0);
    event.beginRay(1e-10 * largest(states.multiplierSteps));
    findEvent(0);
    if (event.index == NextEvent.NONE) {
      return false;
    }
    move(1);
    return true;
  }

  private void findEvent(double residualCleared) {
    budget.spend(18L * (size + rows.count) + (long) rows.count * size / 2 + 300);
    rows.addCombination(priceSteps, states.multiplierSteps);
    states.follow(weightSteps, residualCleared);
    double turnoverStep = states.multiplierSteps[TURNOVER];
    for (int slot = 0; slot < size; slot++) {
      WeightVariable variable = variables[slot];
      if (variable.isFree) {
        boolean rises = weightSteps[slot] > 0;
        double room = Math.abs(variable.end(rises) - variable.weight);
        event.consider(slot, rises, room, Math.abs(weightSteps[slot]));
      } else {
        double rise = -priceSteps[slot] - turnoverStep * variable.turnover(true);
        double fall = priceSteps[slot] + turnoverStep * variable.turnover(false);
        event.consider(slot, true, slope(variable, true) - variable.price, rise);
        event.consider(slot, false, variable.price - slope(variable, false), fall);
      }
    }
    states.offerEvents(event, size);
  }

  private void move(double residualLeft) {
    for (int slot = 0; slot < size; slot++) {
      WeightVariable variable = variables[slot];
      weightResiduals[slot] *= residualLeft;
      if (variable.isFree) {
        double step = event.share * weightSteps[slot];
        variable.weight =
            Vectors.clamp(variable.weight + step, variable.end(false), variable.end(true));
        weightResiduals[slot] -= hessian.ridge(slot) * step;
      } else {
        variable.price -= event.share * priceSteps[slot];
      }
    }
    states.move(event.share, residualLeft);
    if (event.index >= size) {
      states.toggle(event.index - size, event.isUpwards);
    } else if (event.index != NextEvent.NONE) {
      switchWeight(event.index, event.isUpwards);
    }
  }

  private void switchWeight(int slot, boolean isUpwards) {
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
    if (!states.isActive(TURNOVER) && variable.isAtSmoothPoint(0)) {
      variable.release(isUpwards);
      turnover[slot] = variable.turnover(true);
    } else {
      turnover[slot] = 0;
      system.fix(slot);
    }
  }

  private double slope(WeightVariable variable, boolean upwards) {
    return variable.slope(upwards, states.multipliers[TURNOVER]);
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
