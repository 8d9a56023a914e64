package io.hpca.solvers.internal.estimate;

import static io.hpca.testing.Tolerance.relative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hpca.solvers.internal.estimate.LeadingEigenvectors.Eigenpair;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.ops.DConvertArrays;

class LinearAlgebraTest {
  @Property(seed = "1", tries = 40)
  void productsAgreeWithEjml(
      @ForAll @IntRange(min = 1, max = 20) int height,
      @ForAll @IntRange(min = 1, max = 20) int width) {
    DMatrixRMaj matrix = RandomMatrices_DDRM.rectangle(height, width, -1, 1, new Random(1));
    DMatrixRMaj expected = CommonOps_DDRM.multTransB(matrix, matrix, null);
    double[][] rows = DConvertArrays.convert(matrix);
    double[][] columns = Matrices.transpose(rows);
    assertThat(List.of(Matrices.product(rows, columns), Matrices.symmetricProduct(rows, columns)))
        .allMatch(found -> MatrixFeatures_DDRM.isEquals(new DMatrixRMaj(found), expected, 1e-13));
  }

  @Property(seed = "2", tries = 20)
  void findsEigenvaluesThatStandClear(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 60) int size) {
    var random = new Random(seed);
    double[] planted = random.doubles(size, 0, 1).toArray();
    System.arraycopy(new double[] {30, 20, 10}, 0, planted, 0, 3);
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricWithEigenvalues(size, random, planted);
    List<Eigenpair> pairs = LeadingEigenvectors.of(DConvertArrays.convert(matrix), 10, 3);
    for (int j = 0; j < 3; j++) {
      assertThat(pairs.get(j).value()).isCloseTo(planted[j], relative(1e-5));
      var vector = new DMatrixRMaj(pairs.get(j).vector());
      DMatrixRMaj image = CommonOps_DDRM.mult(matrix, vector, null);
      assertThat(pairs.get(j).image()).containsExactly(image.data, within(1e-9));
      assertThat(CommonOps_DDRM.dot(vector, image)).isCloseTo(planted[j], relative(1e-5));
    }
  }
}
