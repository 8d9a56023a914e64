package io.hpca.solvers.internal.qp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;

class CholeskyTest {
  private static final int SIZE = 14;

  @Property(seed = "51", tries = 40)
  void solvesAsEjmlDoesAfterManyUpdates(@ForAll long seed) {
    var random = new Random(seed);
    DMatrixRMaj matrix = RandomMatrices_DDRM.symmetricPosDef(SIZE, random);
    double[] target = random.doubles(SIZE, -1, 1).toArray();
    var factor = new Cholesky(0);
    List<Integer> members = new ArrayList<>();
    for (int update = 0; update < 200 || members.size() < 2; update++) {
      int index = random.nextInt(SIZE);
      if (members.contains(index)) {
        factor.remove(members.indexOf(index), List.of());
        members.remove(Integer.valueOf(index));
      } else {
        members.add(index);
        factor.enlarge(members.size());
        factor.append(members.stream().mapToDouble(i -> matrix.get(i, index)).toArray(), 0);
      }
    }
    double[] image = members.stream().mapToDouble(i -> target[i]).toArray();
    factor.solveTransposed(image);
    factor.remove(0, List.of(image));
    members.remove(0);

    int size = members.size();
    int[] kept = members.stream().mapToInt(Integer::intValue).toArray();
    DMatrixRMaj block = CommonOps_DDRM.extract(matrix, kept, size, kept, size, null);
    var right = new DMatrixRMaj(members.stream().mapToDouble(i -> target[i]).toArray());
    var library = DecompositionFactory_DDRM.chol(size, true);
    assertThat(library.decompose(block.copy())).isTrue();
    var expected = new DMatrixRMaj(size, 1);
    double[] carried = Arrays.copyOf(image, size);
    CommonOps_DDRM.solve(library.getT(null), right, expected);
    assertThat(carried).containsExactly(expected.data, within(1e-12));
    factor.solve(carried);
    CommonOps_DDRM.solve(block, right, expected);
    assertThat(carried).containsExactly(expected.data, within(1e-12));
  }
}
