package io.hpca.solvers.internal.mip;

import io.hpca.solvers.internal.BuiltInSolver;
import io.hpca.solvers.internal.mip.MixedIntegerModel.Row;
import io.hpca.solvers.internal.mip.MixedIntegerModel.Switch;
import io.hpca.solvers.internal.mip.MixedIntegerModel.Variable;
import io.hpca.solvers.spi.LinearConstraint;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TradingCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes a tracking problem as a mixed-integer model, scaled so that a typical asset scores 1. */
final class Formulation {
  /** Beyond this, each row of G gets a variable of its own, and Q is never formed. */
  static final int MOST_ASSETS_FOR_A_MATRIX = 500;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final TrackingProblem problem;
  private final Objective objective;
  private final int[] weights;
  private final double scale;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<Switch> switches = new ArrayList<>();
  private double constant;

  private Formulation(TrackingProblem problem) {
    this.problem = problem;
    objective = problem.objective();
    weights = IntStream.range(0, objective.assetCount()).toArray();
    scale = BuiltInSolver.scale(objective);
    constant = objective.constant() / scale;
  }

  static MixedIntegerModel of(TrackingProblem problem) {
    return new Formulation(problem).build();
  }

  private MixedIntegerModel build() {
    addWeights();
    double[][] matrix = addLosses();
    if (!problem.isConvex()) {
      int[] held = addHoldingSwitches();
      addTradeSwitches();
      addSwapCost(held);
    }
    Arrays.stream(weights).forEach(this::addCost);
    addTurnover();
    return new MixedIntegerModel(
        List.copyOf(variables), List.copyOf(rows), matrix, constant, List.copyOf(switches), scale);
  }

  private void addWeights() {
    double[] linear = objective.linear();
    double[] diagonal = objective.diagonal();
    for (int asset : weights) {
      double lower = problem.isRequired(asset) ? problem.minWeight(asset) : 0;
      variable(lower, problem.maxWeight(asset), linear[asset] / scale, diagonal[asset] / scale);
    }
    sum(weights, 1, 1);
    problem.constraints().forEach(this::addConstraint);
  }

  private void addConstraint(LinearConstraint constraint) {
    double[] all = constraint.coefficients();
    int[] terms = Arrays.stream(weights).filter(asset -> all[asset] != 0).toArray();
    double unit = Arrays.stream(terms).mapToDouble(asset -> Math.abs(all[asset])).max().orElse(1);
    double[] scaled = Arrays.stream(terms).mapToDouble(asset -> all[asset] / unit).toArray();
    rows.add(new Row(terms, scaled, constraint.lower() / unit, constraint.upper() / unit));
  }

  /** The weight is a sum of segments, one for each slope. Convexity fills them in order. */
  private void addCost(int asset) {
    TradingCost cost = problem.cost(asset);
    if (cost.isZero()) {
      return;
    }
    constant += cost.value(0) / scale;
    double[] breakpoints = cost.breakpoints();
    double[] slopes = cost.slopes();
    IntStream.Builder segments = IntStream.builder().add(asset);
    for (int piece = 0; piece < slopes.length; piece++) {
      double from = piece == 0 ? 0 : breakpoints[piece - 1];
      double to = piece == breakpoints.length ? 1 : breakpoints[piece];
      if (to > from) {
        segments.add(variable(0, to - from, slopes[piece] / scale, 0));
      }
    }
    firstAgainstRest(segments.build().toArray(), 0, 0);
  }

  private double[][] addLosses() {
    double[][] matrix = new double[0][];
    double root = Math.sqrt(scale);
    for (int r = 0; r < objective.rowCount(); r++) {
      double[] row = Arrays.stream(objective.row(r)).map(value -> value / root).toArray();
      double lower = objective.lowerClip(r) / root;
      double upper = objective.upperClip(r) / root;
      if (lower > -INFINITY || upper < INFINITY || weights.length > MOST_ASSETS_FOR_A_MATRIX) {
        addActiveReturn(row, lower, upper);
        continue;
      }
      matrix = matrix.length == 0 ? new double[row.length][row.length] : matrix;
      for (int i : weights) {
        for (int j : weights) {
          matrix[i][j] += row[i] * row[j];
        }
      }
    }
    return matrix;
  }

  /**
   * Splits row·w into a part inside the clip, which costs its square, and an excess on either side,
   * which costs the slope at that end. The cheapest split costs exactly the loss.
   */
  private void addActiveReturn(double[] row, double lower, double upper) {
    // Weights sum to 1, so row·w lies within the row's own range.
    double reach = 1 + Arrays.stream(row).map(Math::abs).max().orElseThrow();
    int[] terms = Arrays.copyOf(weights, weights.length + 3);
    double[] coefficients = Arrays.copyOf(row, terms.length);
    int count = weights.length;
    terms[count] = variable(-reach, reach, 0, 1);
    coefficients[count++] = -1;
    if (upper < reach) {
      terms[count] = variable(0, reach, 2 * upper, 0);
      coefficients[count++] = -1;
    }
    if (lower > -reach) {
      terms[count] = variable(0, reach, -2 * lower, 0);
      coefficients[count++] = 1;
    }
    rows.add(new Row(Arrays.copyOf(terms, count), Arrays.copyOf(coefficients, count), 0, 0));
  }

  /** min·y ≤ w ≤ max·y and Σy ≤ k, so k means at most k. */
  private int[] addHoldingSwitches() {
    int[] held = new int[weights.length];
    for (int asset : weights) {
      held[asset] = addSwitch(asset, 0, 1, problem.isRequired(asset));
      int[] pair = {asset, held[asset]};
      rows.add(new Row(pair, new double[] {1, -problem.maxWeight(asset)}, -INFINITY, 0));
      if (problem.minWeight(asset) > 0) {
        rows.add(new Row(pair, new double[] {1, -problem.minWeight(asset)}, 0, INFINITY));
      }
    }
    sum(held, -INFINITY, problem.k());
    return held;
  }

  /**
   * With neither switch on, the weight is its holding h. Buying allows h + m to 1, and selling
   * allows 0 to h − m, or only 0 where the minimum trade m is more than h.
   */
  private void addTradeSwitches() {
    double least = problem.minTrade();
    if (least == 0 && problem.maxTrades() == weights.length) {
      return;
    }
    IntStream.Builder trades = IntStream.builder();
    for (int asset : weights) {
      double holding = problem.holding(asset);
      int buys = addSwitch(asset, holding, 1, false);
      trades.add(buys);
      int[] terms = {asset, buys};
      if (holding > 0) {
        int sells = addSwitch(asset, holding, -1, false);
        trades.add(sells);
        sum(new int[] {buys, sells}, -INFINITY, 1);
        terms = new int[] {asset, buys, sells};
      }
      double[] ceiling = {1, holding - 1, Math.min(least, holding)};
      double[] floor = {1, -least, holding};
      rows.add(new Row(terms, Arrays.copyOf(ceiling, terms.length), -INFINITY, holding));
      rows.add(new Row(terms, Arrays.copyOf(floor, terms.length), holding, INFINITY));
    }
    sum(trades.build().toArray(), -INFINITY, problem.maxTrades());
  }

  private int addSwitch(int asset, double origin, int direction, boolean isOn) {
    int variable = variable(isOn ? 1 : 0, 1, 0, 0);
    switches.add(new Switch(variable, asset, origin, direction));
    return variable;
  }

  /** swaps ≥ the newcomers' Σy − the free slots. */
  private void addSwapCost(int[] held) {
    if (problem.swapCost() > 0) {
      IntStream newcomers =
          Arrays.stream(weights)
              .filter(asset -> problem.holding(asset) == 0)
              .map(asset -> held[asset]);
      int swaps = variable(0, problem.k(), problem.swapCost() / scale, 0);
      int[] terms = IntStream.concat(IntStream.of(swaps), newcomers).toArray();
      firstAgainstRest(terms, -INFINITY, problem.freeSlots());
    }
  }

  /** bought ≥ w − holding; of an asset that is not held, the whole weight is bought. */
  private void addTurnover() {
    if (problem.maxTurnover() < 1) {
      int[] bought = weights.clone();
      for (int asset : weights) {
        if (problem.holding(asset) > 0) {
          bought[asset] = variable(0, 1, 0, 0);
          int[] pair = {asset, bought[asset]};
          rows.add(new Row(pair, new double[] {1, -1}, -INFINITY, problem.holding(asset)));
        }
      }
      sum(bought, -INFINITY, problem.maxTurnover());
    }
  }

  private int variable(double lower, double upper, double cost, double square) {
    variables.add(new Variable(lower, upper, cost, square));
    return variables.size() - 1;
  }

  private void sum(int[] terms, double lower, double upper) {
    rows.add(new Row(terms, ones(terms.length), lower, upper));
  }

  /** Bounds the sum of all terms but the first, less the first. */
  private void firstAgainstRest(int[] terms, double lower, double upper) {
    double[] coefficients = ones(terms.length);
    coefficients[0] = -1;
    rows.add(new Row(terms, coefficients, lower, upper));
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
