package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The leading principal components of a matrix X of periods by assets.
 *
 * <p>Lanczos's method reduces X·X′ to a small tridiagonal matrix, which EJML decomposes. So the
 * work is linear in both the assets and the periods. The start is a vector of periods, and the
 * order of the assets does not matter.
 */
final class PrincipalComponents {
  /** Enough for the dozen or so components that stand clear of the noise. */
  private static final int STEPS = 40;

  private PrincipalComponents() {}

  /**
   * The components whose eigenvalue exceeds a threshold, largest first. Each is a row of loadings
   * whose squares sum to its eigenvalue.
   */
  static double[][] above(double threshold, double[][] x) {
    int most = Math.min(STEPS, x.length);
    List<double[]> basis = new ArrayList<>();
    List<double[]> images = new ArrayList<>();
    var tridiagonal = new DMatrixRMaj(most, most);
    double[] next = new SplittableRandom(1).doubles(x.length, -1, 1).toArray();
    double length = Math.sqrt(Vectors.dot(next, next, next.length));
    while (basis.size() < most && length > 1e-9 * threshold) {
      int step = basis.size();
      if (step > 0) {
        tridiagonal.set(step, step - 1, length);
        tridiagonal.set(step - 1, step, length);
      }
      basis.add(Vectors.scaled(1 / length, next));
      double[] image = new double[x[0].length];
      Vectors.addAll(image, basis.get(step), x);
      images.add(image);
      tridiagonal.set(step, step, Vectors.dot(image, image, image.length));
      next = Vectors.dots(x, image);
      length = orthogonalise(next, basis.toArray(double[][]::new));
    }
    return components(threshold, tridiagonal, images.toArray(double[][]::new));
  }

  /** Removes the basis from a vector, twice since once leaves rounding, and gives its length. */
  private static double orthogonalise(double[] vector, double[][] basis) {
    for (int pass = 0; pass < 2; pass++) {
      Vectors.addAll(vector, Vectors.scaled(-1, Vectors.dots(basis, vector)), basis);
    }
    return Math.sqrt(Vectors.dot(vector, vector, vector.length));
  }

  private static double[][] components(
      double threshold, DMatrixRMaj tridiagonal, double[][] images) {
    var eigen = DecompositionFactory_DDRM.eig(tridiagonal.numRows, true, true);
    if (!eigen.decompose(tridiagonal)) {
      throw new IllegalStateException("The eigenvalues of a symmetric matrix did not converge.");
    }
    return IntStream.range(0, eigen.getNumberOfEigenvalues())
        .filter(j -> eigen.getEigenvalue(j).real > threshold)
        .boxed()
        .sorted(Comparator.comparingDouble(j -> -eigen.getEigenvalue(j).real))
        .map(
            j -> {
              double[] loadings = new double[images[0].length];
              double[] mix = Arrays.copyOf(eigen.getEigenVector(j).data, images.length);
              Vectors.addAll(loadings, mix, images);
              return loadings;
            })
        .toArray(double[][]::new);
  }
}
