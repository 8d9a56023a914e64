package io.hpca.solvers.internal.estimate;

import io.hpca.core.internal.math.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

/**
 * The largest eigenvalues of a symmetric matrix, by subspace iteration.
 *
 * <p>A few products with the matrix find the subspace, and EJML decomposes the matrix within it.
 * Eigenvalues that stand clear of the rest come out to several digits. The others mix, which is
 * harmless, since a sample does not tell them apart either. A matrix no larger than the subspace is
 * decomposed exactly.
 */
final class LeadingEigenvectors {
  /** An eigenvalue, its eigenvector, and the matrix times that vector. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Eigenpair(double value, double[] vector, double[] image) {
    Eigenpair scaled(double length) {
      return new Eigenpair(value, Vectors.scaled(length, vector), Vectors.scaled(length, image));
    }
  }

  private LeadingEigenvectors() {}

  /**
   * The pairs, largest first, with vectors of length 1. The search starts from the matrix's first
   * rows, so those should be the ones that matter most.
   *
   * @param dimension the size of the subspace, and the most pairs
   * @param passes how often the subspace is multiplied by the matrix
   */
  static List<Eigenpair> of(double[][] matrix, int dimension, int passes) {
    double[][] basis = Arrays.copyOf(matrix, Math.min(dimension, matrix.length));
    for (int pass = 0; pass < passes && dimension < matrix.length; pass++) {
      basis = Matrices.product(basis, matrix);
    }
    double[][] subspace = orthonormal(basis);
    double[][] image = Matrices.product(subspace, matrix);
    var projected = new DMatrixRMaj(Matrices.symmetricProduct(image, Matrices.transpose(subspace)));
    var eigen = DecompositionFactory_DDRM.eig(subspace.length, true, true);
    if (!eigen.decompose(projected)) {
      throw new IllegalStateException("The eigenvalues of a symmetric matrix did not converge.");
    }
    double[][] mixes = new double[subspace.length][];
    Arrays.setAll(mixes, j -> eigen.getEigenVector(j).data);
    double[][] vectors = Matrices.product(mixes, subspace);
    double[][] images = Matrices.product(mixes, image);
    return IntStream.range(0, subspace.length)
        .mapToObj(j -> new Eigenpair(eigen.getEigenvalue(j).real, vectors[j], images[j]))
        .sorted(Comparator.comparingDouble(pair -> -pair.value))
        .toList();
  }

  /**
   * Gram and Schmidt's method, twice over since once leaves rounding. A row that depends on those
   * before it is dropped, where a QR decomposition would put an arbitrary direction in its place.
   */
  private static double[][] orthonormal(double[][] rows) {
    double[][] basis = new double[0][];
    for (double[] row : rows) {
      double[] rest = row.clone();
      for (int pass = 0; pass < 2; pass++) {
        Vectors.addAll(rest, Vectors.scaled(-1, Vectors.dots(basis, rest)), basis);
      }
      double square = Vectors.dot(rest, rest, rest.length);
      if (square > 1e-22 * Vectors.dot(row, row, row.length)) {
        basis = Arrays.copyOf(basis, basis.length + 1);
        basis[basis.length - 1] = Vectors.scaled(1 / Math.sqrt(square), rest);
      }
    }
    return basis.length > 0 ? basis : new double[1][rows[0].length];
  }
}
