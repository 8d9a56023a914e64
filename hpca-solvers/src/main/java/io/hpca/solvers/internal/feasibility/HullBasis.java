package io.hpca.solvers.internal.feasibility;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.Budget;
import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * A basis of the {@link HullSimplex}, with its inverse. The equations are Σ keys + Σ share·(vertex
 * − its key) − levels = 0. A column is a vertex, or ~row for a row's level.
 */
final class HullBasis {
  private static final int PIVOTS_BETWEEN_INVERSIONS = 100;

  /** The vertex that takes whatever share of each asset the basis leaves. */
  final int[] keys;

  // By position.
  final int[] columns;
  final double[] values;

  /** The bound at which each row outside the basis rests; NaN for the others. */
  final double[] levels;

  private final AssetVertices vertices;
  private final Budget budget;
  private final int size;
  private final double[][] inverse;
  private int pivots;

  HullBasis(AssetVertices vertices, int[] keys, Budget budget) {
    this.vertices = vertices;
    this.keys = keys;
    this.budget = budget;
    size = vertices.rows;
    columns = new int[size];
    values = new double[size];
    levels = new double[size];
    inverse = new double[size][size];
    reset();
  }

  /** Puts every asset wholly on its key. */
  void reset() {
    Arrays.setAll(columns, row -> ~row);
    Arrays.fill(levels, Double.NaN);
    for (int row = 0; row < size; row++) {
      Arrays.fill(inverse[row], 0);
      inverse[row][row] = -1;
    }
    findValues();
  }

  boolean isBasic(int row) {
    return Double.isNaN(levels[row]);
  }

  /** Whether the asset has a vertex in the basis. */
  boolean isMixed(int asset) {
    return Arrays.stream(columns).anyMatch(column -> belongsTo(column, asset));
  }

  /** The sum of some values, by position, over an asset's vertices in the basis. */
  double sum(int asset, double[] byPosition) {
    double sum = 0;
    for (int position = 0; position < size; position++) {
      sum += belongsTo(columns[position], asset) ? byPosition[position] : 0;
    }
    return sum;
  }

  private boolean belongsTo(int column, int asset) {
    return column >= vertices.first[asset] && column < vertices.first[asset + 1];
  }

  double[] shares() {
    double[] shares = new double[vertices.first[keys.length]];
    for (int key : keys) {
      shares[key] = 1;
    }
    for (int position = 0; position < size; position++) {
      if (columns[position] >= 0) {
        shares[columns[position]] += values[position];
        shares[keys[vertices.assets[columns[position]]]] -= values[position];
      }
    }
    return shares;
  }

  /** The rows' prices under these costs of the basic columns. */
  double[] prices(double[] costs) {
    double[] prices = new double[size];
    Vectors.addAll(prices, costs, inverse);
    return prices;
  }

  /** How fast each basic value falls as a column rises. */
  double[] rates(int column) {
    budget.spend(4L * size * size + 200);
    return Vectors.dots(inverse, entries(column));
  }

  private double[] entries(int column) {
    double[] entries = new double[size];
    if (column < 0) {
      entries[~column] = -1;
    } else {
      vertices.addColumn(entries, 1, column);
      vertices.addColumn(entries, -1, keys[vertices.assets[column]]);
    }
    return entries;
  }

  /** Takes a column from one end of its range to the other, which leaves the basis as it is. */
  void flip(int column, double move, double[] rates) {
    Vectors.add(values, -move, rates);
    if (column < 0) {
      levels[~column] = move > 0 ? vertices.upper[~column] : vertices.lower[~column];
    } else {
      keys[vertices.assets[column]] = column;
    }
  }

  /** Exchanges a basic vertex with its key, and restates the rates of a column of the owner. */
  void makeKey(int position, int owner, double[] rates) {
    int vertex = columns[position];
    int asset = vertices.assets[vertex];
    double[] row = new double[size];
    for (int other = 0; other < size; other++) {
      if (belongsTo(columns[other], asset)) {
        Vectors.add(row, -1, inverse[other]);
      }
    }
    inverse[position] = row;
    values[position] = 1 - sum(asset, values);
    rates[position] = (asset == owner ? 1 : 0) - sum(asset, rates);
    columns[position] = keys[asset];
    keys[asset] = vertex;
  }

  /** Replaces the column at a position; a row that leaves rests at {@code end}. */
  void pivot(int position, double end, int entering, double move, double[] rates) {
    Vectors.add(values, -move, rates);
    values[position] = (entering < 0 ? levels[~entering] : 0) + move;
    if (entering < 0) {
      levels[~entering] = Double.NaN;
    }
    if (columns[position] < 0) {
      levels[~columns[position]] = end;
    }
    columns[position] = entering;
    double[] row = inverse[position];
    for (int j = 0; j < size; j++) {
      row[j] /= rates[position];
    }
    for (int other = 0; other < size; other++) {
      if (other != position && rates[other] != 0) {
        Vectors.add(inverse[other], -rates[other], row);
      }
    }
    if (++pivots % (PIVOTS_BETWEEN_INVERSIONS + size) == 0) {
      invert();
    }
  }

  private void invert() {
    budget.spend(2L * size * size * size);
    var matrix =
        new DMatrixRMaj(Arrays.stream(columns).mapToObj(this::entries).toArray(double[][]::new));
    if (!CommonOps_DDRM.invert(matrix) || !(CommonOps_DDRM.elementMaxAbs(matrix) < 1e12)) {
      reset();
      return;
    }
    for (int position = 0; position < size; position++) {
      for (int row = 0; row < size; row++) {
        inverse[position][row] = matrix.get(row, position);
      }
    }
    findValues();
  }

  private void findValues() {
    budget.spend(6L * keys.length + (long) size * size);
    double[] rest = new double[size];
    Arrays.setAll(rest, row -> isBasic(row) ? 0 : levels[row]);
    for (int key : keys) {
      vertices.addColumn(rest, -1, key);
    }
    System.arraycopy(Vectors.dots(inverse, rest), 0, values, 0, size);
  }
}
