package io.hpca.core.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VectorsTest {
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9})
  void unrolledLoopsMatchPlainOnesToTheLastDigit(int rowCount) {
    var random = new Random(rowCount);
    double[] x = random.doubles(13, -1, 1).toArray();
    double[] factors = random.doubles(rowCount, -1, 1).toArray();
    double[][] rows = new double[rowCount][];
    Arrays.setAll(rows, r -> random.doubles(x.length, -1, 1).toArray());
    double[] dots = new double[rowCount];
    double[] sum = x.clone();
    for (int r = 0; r < rowCount; r++) {
      for (int i = 0; i < x.length; i++) {
        dots[r] += rows[r][i] * x[i];
        sum[i] += factors[r] * rows[r][i];
      }
    }

    assertThat(Vectors.dots(rows, x)).containsExactly(dots);
    Vectors.addAll(x, factors, rows);
    assertThat(x).containsExactly(sum);
  }
}
