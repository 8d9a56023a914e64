package io.hpca.solvers.internal.heuristic;

import io.hpca.core.internal.math.Vectors;
import io.hpca.solvers.internal.qp.Cholesky;
import java.util.Arrays;

/**
 * What a set of members leaves of every asset's factor risk, when H = A′A + diag d.
 *
 * <p>With U′U = I + Σ a_i·a_i′/d_i over the members, the hedged loadings are z = U′⁻¹a. By the
 * Woodbury identity, the members' block of H has the inverse δ_ij/d_i − z_i·z_j/(d_i·d_j), another
 * asset j has the coefficient z_i·z_j/d_i on member i, and its residual is d_j + |z_j|². Only a
 * matrix of factors by factors is factored, however many members there are.
 */
final class HedgedLoadings {
  /** By factor and then by asset. */
  private final double[][] loadings;

  /**
   * Hedges the loadings in place.
   *
   * @param loadings A, by factor and then by asset
   * @param diagonal d, in the order of the members
   */
  HedgedLoadings(double[][] loadings, int[] members, double[] diagonal) {
    this.loadings = loadings;
    var cholesky = new Cholesky(loadings.length);
    double[][] ofMembers = new double[loadings.length][];
    for (int factor = 0; factor < loadings.length; factor++) {
      ofMembers[factor] = Vectors.select(loadings[factor], members);
      double[] column =
          Vectors.dots(Arrays.copyOf(ofMembers, factor + 1), divided(ofMembers[factor], diagonal));
      column[factor]++;
      cholesky.append(column, 1);
      Vectors.addAll(loadings[factor], Vectors.scaled(-1, Arrays.copyOf(column, factor)), loadings);
      loadings[factor] = Vectors.scaled(1 / column[factor], loadings[factor]);
    }
  }

  private static double[] divided(double[] values, double[] divisors) {
    double[] quotients = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      quotients[i] = values[i] / divisors[i];
    }
    return quotients;
  }

  /** scale·z_asset·z_j for every asset j. */
  double[] products(int asset, double scale) {
    double[] own = new double[loadings.length];
    for (int factor = 0; factor < own.length; factor++) {
      own[factor] = scale * loadings[factor][asset];
    }
    double[] products = new double[loadings[0].length];
    Vectors.addAll(products, own, loadings);
    return products;
  }

  /** |z_j|² for every asset j. */
  double[] squares() {
    double[] squares = new double[loadings[0].length];
    for (double[] row : loadings) {
      Vectors.addSquares(squares, 1, row);
    }
    return squares;
  }
}
