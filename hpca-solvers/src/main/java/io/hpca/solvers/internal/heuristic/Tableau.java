package io.hpca.solvers.internal.heuristic;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.Budget;
import io.hpca.solvers.internal.qp.ScaledObjective;
import io.hpca.solvers.internal.qp.ScaledProblem;
import io.hpca.solvers.internal.qp.WeightSolver;
import java.util.Arrays;

/**
 * The regression of every asset on the held ones, in the metric of Q, kept up to date by rank-one
 * updates. From it the effect of any swap, with all other weights re-optimised, takes a few flops.
 *
 * <p>The budget enters as a stiff penalty, H = Q + STIFFNESS·11′, and a ridge keeps the pivots
 * above 0. Both cost digits, which is harmless: the tableau only ranks moves.
 */
final class Tableau {
  private static final double STIFFNESS = WeightSolver.PENALTY;
  private static final double RIDGE = 1e-7;
  private static final double FRAIL_PIVOT = 1e-4;

  /** The Woodbury identity loses digits on an asset with a smaller share of specific risk. */
  private static final double LEAST_SPECIFIC = 1e-3;

  private static final int PIVOTS_BETWEEN_REBUILDS = 400;

  private final ScaledObjective objective;
  private final Budget budget;
  private final int assets;
  private final int[] members;
  private final int[] positions;

  /** Row a holds each asset's coefficient on member a. */
  private final double[][] coefficients;

  /** The inverse of H among the members. */
  private final double[][] inverse;

  /** What the members leave unexplained of each asset's H_jj. */
  private final double[] residuals;

  private int size;
  private int pivots;
  private boolean frail;

  Tableau(ScaledProblem instance) {
    objective = instance.objective;
    budget = instance.budget;
    assets = instance.assets;
    members = new int[instance.k];
    positions = new int[assets];
    coefficients = new double[instance.k][];
    inverse = new double[instance.k][];
    residuals = new double[assets];
    clear();
  }

  double[] coefficientsOn(int member) {
    return coefficients[positions[member]];
  }

  /** The cost of forcing a member's weight off its optimum, for each unit squared. */
  double stiffness(int member) {
    return 1 / inverse[positions[member]][positions[member]];
  }

  double[] residuals() {
    return residuals;
  }

  /** Makes the support the members. */
  void moveTo(int[] support) {
    boolean[] stays = new boolean[size];
    int staying = 0;
    for (int asset : support) {
      if (positions[asset] >= 0) {
        stays[positions[asset]] = true;
        staying++;
      }
    }
    int leaving = size - staying;
    if (leaving > 0 && (frail || leaving >= staying || pivots > PIVOTS_BETWEEN_REBUILDS + size)) {
      clear();
    }
    if (size == 0 && suitsFactorSpace(support)) {
      buildInFactorSpace(support);
      return;
    }
    for (int position = size - 1; position >= 0; position--) {
      if (!stays[position]) {
        remove(position);
      }
    }
    for (int asset : support) {
      if (positions[asset] < 0) {
        add(asset);
      }
    }
  }

  private void clear() {
    size = 0;
    pivots = 0;
    frail = false;
    Arrays.fill(positions, -1);
    Arrays.setAll(residuals, asset -> objective.ownCurvatures[asset] + STIFFNESS + RIDGE);
  }

  private boolean suitsFactorSpace(int[] support) {
    return support.length > Math.max(objective.rowCount, LocalSearch.LARGE_PORTFOLIO)
        && Arrays.stream(support)
            .allMatch(i -> objective.diagonal[i] > LEAST_SPECIFIC * objective.ownCurvatures[i]);
  }

  /** With more members than factors, this takes a fraction of the work of adding them. */
  private void buildInFactorSpace(int[] support) {
    int factors = objective.rowCount + 1;
    budget.spend((long) factors * (factors + support.length) * (assets + factors) / 2);
    double[][] loadings = new double[factors][];
    loadings[0] = new double[assets];
    Arrays.fill(loadings[0], Math.sqrt(STIFFNESS));
    for (int row = 0; row < objective.rowCount; row++) {
      loadings[row + 1] = objective.rootRow(row);
    }
    double[] diagonal = Arrays.stream(objective.diagonal).map(d -> d + RIDGE).toArray();
    var hedged = new HedgedLoadings(loadings, support, Vectors.select(diagonal, support));
    double[] squares = hedged.squares();
    Arrays.setAll(residuals, asset -> diagonal[asset] + squares[asset]);
    for (int asset : support) {
      append(asset, hedged.products(asset, 1 / diagonal[asset]), support, diagonal);
    }
  }

  /** Makes an asset the next member, from its {@link HedgedLoadings#products} over its d. */
  private void append(int asset, double[] products, int[] support, double[] diagonal) {
    double[] links = new double[members.length];
    for (int b = 0; b < support.length; b++) {
      links[b] = -products[support[b]] / diagonal[support[b]];
      products[support[b]] = 0;
    }
    links[size] += 1 / diagonal[asset];
    products[asset] = 1;
    coefficients[size] = products;
    inverse[size] = links;
    residuals[asset] = 0;
    members[size] = asset;
    positions[asset] = size++;
  }

  private void add(int asset) {
    budget.spend((long) (size + 3) * (assets + size));
    if (coefficients[size] == null) {
      coefficients[size] = new double[assets];
      inverse[size] = new double[members.length];
    }
    double[] row = objective.row(asset);
    double[] fresh = coefficients[size];
    for (int j = 0; j < assets; j++) {
      fresh[j] = row[j] + STIFFNESS;
    }
    fresh[asset] += RIDGE;
    double[] own = new double[size];
    for (int a = 0; a < size; a++) {
      own[a] = coefficients[a][asset];
      Vectors.add(fresh, -(row[members[a]] + STIFFNESS), coefficients[a]);
    }
    double pivot = Math.max(RIDGE, fresh[asset]);
    double reciprocal = 1 / pivot;
    for (int j = 0; j < assets; j++) {
      residuals[j] -= fresh[j] * fresh[j] * reciprocal;
      fresh[j] *= reciprocal;
    }
    for (int a = 0; a < size; a++) {
      Vectors.add(coefficients[a], -own[a], fresh);
      Vectors.add(inverse[a], own[a] * reciprocal, own);
      inverse[a][size] = -own[a] * reciprocal;
      inverse[size][a] = -own[a] * reciprocal;
    }
    inverse[size][size] = reciprocal;
    members[size] = asset;
    positions[asset] = size++;
    frail |= pivot < FRAIL_PIVOT;
    pivots++;
  }

  private void remove(int position) {
    budget.spend((long) (size + 2) * (assets + size) / 2);
    double[] gone = coefficients[position];
    double[] links = inverse[position];
    double reciprocal = 1 / links[position];
    for (int j = 0; j < assets; j++) {
      residuals[j] += gone[j] * gone[j] * reciprocal;
    }
    int last = --size;
    for (int a = 0; a <= last; a++) {
      if (a != position) {
        Vectors.add(coefficients[a], -links[a] * reciprocal, gone);
        for (int b = 0; b <= last; b++) {
          inverse[a][b] -= links[a] * reciprocal * links[b];
        }
        inverse[a][position] = inverse[a][last];
      }
    }
    int asset = members[position];
    members[position] = members[last];
    positions[members[last]] = position;
    positions[asset] = -1;
    coefficients[position] = coefficients[last];
    coefficients[last] = gone;
    inverse[position] = inverse[last];
    inverse[last] = links;
    pivots++;
  }
}
