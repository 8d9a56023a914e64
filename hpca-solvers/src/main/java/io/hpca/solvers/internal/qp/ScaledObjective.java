package io.hpca.solvers.internal.qp;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.spi.Objective;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The objective, scaled so that a typical asset alone scores about 1, with the rows of its matrix Q
 * computed on demand.
 *
 * <p>Q is G′G + diag d for the squared loss. Under another loss it is a stand-in that guides the
 * search, in which each clipped row counts for its usual share of time inside the clip.
 */
public final class ScaledObjective {
  private static final int CACHED_VALUES = 1 << 22;
  private static final double SHARE_ON_ONE_SIDE = 0.5;
  private static final double SHARE_WITHIN_THRESHOLD = 0.8;

  public final int assets;
  public final int rowCount;
  public final double scale;
  public final double[] diagonal;
  public final double[] linear;
  public final double constant;
  public final double[] lowerClips;
  public final double[] upperClips;
  public final boolean isQuadratic;
  public final boolean hasDiagonal;

  /** Q_ii. */
  public final double[] ownCurvatures;

  private final double[][] factors;
  private final double[] shares;
  private final double[] @Nullable [] rows;
  private final double[] @Nullable [] columns;
  private final Budget budget;
  private int cachedRows;

  public ScaledObjective(Objective objective, Budget budget) {
    this.budget = budget;
    assets = objective.assetCount();
    rowCount = objective.rowCount();
    factors = new double[rowCount][];
    shares = new double[rowCount];
    lowerClips = new double[rowCount];
    upperClips = new double[rowCount];
    diagonal = objective.diagonal();
    linear = objective.linear();
    ownCurvatures = objective.diagonal();
    for (int r = 0; r < rowCount; r++) {
      double[] row = objective.row(r);
      lowerClips[r] = objective.lowerClip(r);
      upperClips[r] = objective.upperClip(r);
      double share = shareInside(lowerClips[r]) + shareInside(upperClips[r]);
      Vectors.addSquares(ownCurvatures, share, row);
      factors[r] = row;
      shares[r] = share;
    }
    double root = powerOfTwoNear(Math.sqrt(typical(ownCurvatures)));
    scale = root * root;
    for (double[] row : factors) {
      multiply(row, 1 / root);
    }
    multiply(lowerClips, 1 / root);
    multiply(upperClips, 1 / root);
    multiply(diagonal, 1 / scale);
    multiply(linear, 1 / scale);
    multiply(ownCurvatures, 1 / scale);
    constant = objective.constant() / scale;
    isQuadratic = Arrays.stream(shares).allMatch(share -> share == 1);
    hasDiagonal = Arrays.stream(diagonal).anyMatch(value -> value > 0);
    rows = new double[assets][];
    columns = new double[assets][];
  }

  /** Shares the whole's arrays if it keeps every asset. */
  private ScaledObjective(ScaledObjective whole, int @Nullable [] kept, Budget budget) {
    this.budget = budget;
    UnaryOperator<double[]> part = values -> kept == null ? values : Vectors.select(values, kept);
    assets = kept == null ? whole.assets : kept.length;
    rowCount = whole.rowCount;
    scale = whole.scale;
    constant = whole.constant;
    lowerClips = whole.lowerClips;
    upperClips = whole.upperClips;
    shares = whole.shares;
    isQuadratic = whole.isQuadratic;
    hasDiagonal = whole.hasDiagonal;
    diagonal = part.apply(whole.diagonal);
    linear = part.apply(whole.linear);
    ownCurvatures = part.apply(whole.ownCurvatures);
    factors = Arrays.stream(whole.factors).map(part).toArray(double[][]::new);
    rows = new double[assets][];
    columns = new double[assets][];
  }

  ScaledObjective withBudget(Budget other) {
    return new ScaledObjective(this, null, other);
  }

  ScaledObjective restrictedTo(int[] kept) {
    budget.spend((long) rowCount * kept.length);
    return new ScaledObjective(this, kept, budget);
  }

  private static double shareInside(double end) {
    return end == 0 ? 0 : SHARE_ON_ONE_SIDE * (Double.isFinite(end) ? SHARE_WITHIN_THRESHOLD : 1);
  }

  /** The median, unless that is mere rounding, as it is where many assets copy the benchmark. */
  private static double typical(double[] values) {
    double[] sorted = Arrays.stream(values).filter(value -> value > 0).sorted().toArray();
    if (sorted.length == 0) {
      return 1;
    }
    double upperQuartile = sorted[3 * sorted.length / 4];
    // An active return beyond 100% a period is no return, and must not coarsen the tolerances.
    double largestReal = Math.min(1, sorted[sorted.length - 1]);
    return Math.max(
        sorted[(sorted.length - 1) / 2], Math.max(1e-6 * upperQuartile, 1e-12 * largestReal));
  }

  /** Scaling by a power of two rounds nothing. */
  private static double powerOfTwoNear(double value) {
    return Math.scalb(1.0, Math.getExponent(value));
  }

  private static void multiply(double[] values, double factor) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  /** A row of Q, which the caller must not alter. */
  public double[] row(int asset) {
    double[] row = rows[asset];
    if (row == null) {
      budget.spend((long) rowCount * assets / 2);
      row = new double[assets];
      double[] own = new double[rowCount];
      Arrays.setAll(own, r -> shares[r] * factors[r][asset]);
      Vectors.addAll(row, own, factors);
      row[asset] = ownCurvatures[asset];
      if ((long) ++cachedRows * assets > CACHED_VALUES) {
        Arrays.fill(rows, null);
        cachedRows = 1;
      }
      rows[asset] = row;
    }
    return row;
  }

  /** Under the squared loss, Q between one asset and each of some others. */
  double[] entries(int asset, int[] others) {
    double[] row = rows[asset];
    return row != null ? Vectors.select(row, others) : entries(asset, others, shares);
  }

  /** The same for G′·diag(rowWeights)·G + diag d. */
  double[] entries(int asset, int[] others, double[] rowWeights) {
    double[] own = column(asset).clone();
    for (int r = 0; r < rowCount; r++) {
      own[r] *= rowWeights[r];
    }
    double[] entries = products(others, own);
    for (int a = 0; a < others.length; a++) {
      entries[a] += others[a] == asset ? diagonal[asset] : 0;
    }
    return entries;
  }

  private double[] products(int[] chosen, double[] byRow) {
    budget.spend((long) rowCount * chosen.length / 2);
    double[][] loadings = new double[chosen.length][];
    for (int a = 0; a < chosen.length; a++) {
      loadings[a] = column(chosen[a]);
    }
    return Vectors.dots(loadings, byRow);
  }

  /** A row of G, which the caller must not alter. */
  public double[] factor(int row) {
    return factors[row];
  }

  /** A new row of the A for which Q = A′A + diag d. */
  public double[] rootRow(int row) {
    return Vectors.scaled(Math.sqrt(shares[row]), factors[row]);
  }

  /** A column of G, which the caller must not alter. */
  public double[] column(int asset) {
    double[] column = columns[asset];
    if (column == null) {
      column = new double[rowCount];
      for (int r = 0; r < rowCount; r++) {
        column[r] = factors[r][asset];
      }
      columns[asset] = column;
    }
    return column;
  }

  /** Gw, for weights given in the order of {@code support}. */
  public double[] activeReturns(int[] support, double[] weights) {
    budget.spend((rowCount / 4 + 4L) * support.length);
    double[] values = new double[rowCount];
    for (int a = 0; a < support.length; a++) {
      Vectors.add(values, weights[a], column(support[a]));
    }
    return values;
  }

  public double clip(int row, double value) {
    return Vectors.clamp(value, lowerClips[row], upperClips[row]);
  }

  /** f(w). */
  public double value(int[] support, double[] weights) {
    double[] values = activeReturns(support, weights);
    double value = constant;
    for (int r = 0; r < rowCount; r++) {
      double clipped = clip(r, values[r]);
      value += clipped * (2 * values[r] - clipped);
    }
    for (int a = 0; a < support.length; a++) {
      value += (diagonal[support[a]] * weights[a] + linear[support[a]]) * weights[a];
    }
    return value;
  }

  /** The gradient of f over all assets. */
  public double[] gradient(int[] support, double[] weights) {
    double[] gradient = linear.clone();
    if (isQuadratic && support.length <= rowCount && hasRows(support)) {
      budget.spend((long) assets * (support.length + 2) / 3);
      for (int a = 0; a < support.length; a++) {
        Vectors.add(gradient, 2 * weights[a], row(support[a]));
      }
      return gradient;
    }
    budget.spend((long) assets * rowCount / 3);
    Vectors.addAll(gradient, rowSlopes(support, weights), factors);
    for (int a = 0; a < support.length; a++) {
      gradient[support[a]] += 2 * diagonal[support[a]] * weights[a];
    }
    return gradient;
  }

  /** The gradient of f over the support alone. */
  double[] gradientOn(int[] support, double[] weights) {
    double[] gradient = products(support, rowSlopes(support, weights));
    for (int a = 0; a < support.length; a++) {
      gradient[a] += 2 * diagonal[support[a]] * weights[a] + linear[support[a]];
    }
    return gradient;
  }

  private boolean hasRows(int[] support) {
    for (int asset : support) {
      if (rows[asset] == null) {
        return false;
      }
    }
    return true;
  }

  private double[] rowSlopes(int[] support, double[] weights) {
    double[] slopes = activeReturns(support, weights);
    for (int r = 0; r < rowCount; r++) {
      slopes[r] = 2 * clip(r, slopes[r]);
    }
    return slopes;
  }
}
