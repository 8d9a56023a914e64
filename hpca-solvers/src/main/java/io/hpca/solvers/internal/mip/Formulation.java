package io.hpca.solvers.internal.mip;

import io.hpca.solvers.internal.BuiltInSolver;
import io.hpca.solvers.internal.mip.MixedIntegerModel.Row;
import io.hpca.solvers.internal.mip.MixedIntegerModel.Variable;
import io.hpca.solvers.spi.Group;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.TrackingProblem;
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

  private Formulation(TrackingProblem problem) {
    this.problem = problem;
    objective = problem.objective();
    weights = IntStream.range(0, objective.assetCount()).toArray();
    scale = BuiltInSolver.scale(objective);
  }

  static MixedIntegerModel of(TrackingProblem problem) {
    return new Formulation(problem).build();
  }

  private MixedIntegerModel build() {
    addWeights();
    double[][] matrix = addLosses();
    int[] switches = addSwitches();
    addSwapCost(switches);
    addTurnover();
    return new MixedIntegerModel(
        List.copyOf(variables),
        List.copyOf(rows),
        matrix,
        objective.constant() / scale,
        switches,
        scale);
  }

  private void addWeights() {
    double[] linear = objective.linear();
    double[] diagonal = objective.diagonal();
    for (int asset : weights) {
      double lower = problem.isRequired(asset) ? problem.minWeight(asset) : 0;
      variable(lower, problem.maxWeight(asset), linear[asset] / scale, diagonal[asset] / scale);
    }
    sum(weights, 1, 1);
    for (Group group : problem.groups()) {
      sum(group.members(), group.min(), group.max());
    }
  }

  private double[][] addLosses() {
    double[][] matrix = new double[0][];
    double root = Math.sqrt(scale);
    for (int r = 0; r < objective.rowCount(); r++) {
      double[] row = Arrays.stream(objective.row(r)).map(value -> value / root).toArray();
      double lower = objective.lowerClip(r) / root;
      double upper = objective.upperClip(r) / root;
      if (lower > -INFINITY || upper < INFINITY || weights.length > MOST_ASSETS_FOR_A_MATRIX) {
        addGap(row, lower, upper);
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
  private void addGap(double[] row, double lower, double upper) {
    // Weights sum to 1, so the gap lies within the row's own range.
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
  private int[] addSwitches() {
    if (problem.isConvex()) {
      return new int[0];
    }
    int[] switches = new int[weights.length];
    for (int asset : weights) {
      switches[asset] = variable(problem.isRequired(asset) ? 1 : 0, 1, 0, 0);
      int[] pair = {asset, switches[asset]};
      rows.add(new Row(pair, new double[] {1, -problem.maxWeight(asset)}, -INFINITY, 0));
      if (problem.minWeight(asset) > 0) {
        rows.add(new Row(pair, new double[] {1, -problem.minWeight(asset)}, 0, INFINITY));
      }
    }
    sum(switches, -INFINITY, problem.k());
    return switches;
  }

  /** swaps ≥ the newcomers' Σy − the free slots. */
  private void addSwapCost(int[] switches) {
    if (problem.swapCost() > 0) {
      IntStream newcomers =
          Arrays.stream(weights)
              .filter(asset -> problem.holding(asset) == 0)
              .map(asset -> switches[asset]);
      int swaps = variable(0, problem.k(), problem.swapCost() / scale, 0);
      int[] terms = IntStream.concat(IntStream.of(swaps), newcomers).toArray();
      double[] coefficients = ones(terms.length);
      coefficients[0] = -1;
      rows.add(new Row(terms, coefficients, -INFINITY, problem.freeSlots()));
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

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }
}
