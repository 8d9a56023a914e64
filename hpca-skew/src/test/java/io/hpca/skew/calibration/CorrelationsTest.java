package io.hpca.skew.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.stat.correlation.PearsonsCorrelation;
import org.hipparchus.stat.correlation.SpearmansCorrelation;
import org.junit.jupiter.api.Test;

class CorrelationsTest {
  @Property(seed = "1", tries = 400)
  void matchHipparchusWithTiesAndOutliers(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 300) int size,
      @ForAll @IntRange(min = 0, max = 9) int decimals) {
    var random = new Random(seed);
    double grain = Math.pow(10, decimals);
    double[] x = new double[size];
    double[] y = new double[size];
    Arrays.setAll(x, i -> Math.round(grain * random.nextGaussian()) / grain);
    Arrays.setAll(y, i -> Math.round(grain * (x[i] + random.nextGaussian())) / grain);
    x[0] = -7;
    y[1] = random.nextBoolean() ? 1e6 : 9;
    assertThat(Correlations.spearman(x, y))
        .isCloseTo(new SpearmansCorrelation().correlation(x, y), within(1e-13));
    assertThat(Correlations.pearson(x, y))
        .isCloseTo(new PearsonsCorrelation().correlation(x, y), within(1e-13));
  }

  /** The ranks of y are 1.5, 1.5, 3, 4, so the correlation is 4.5/√(5 · 4.5). */
  @Test
  void negativeZeroTiesWithZeroAndNeighbouringDoublesDoNot() {
    assertThat(
            Correlations.spearman(
                new double[] {1, 2, 3, 4}, new double[] {0.0, -0.0, 1, Math.nextUp(1.0)}))
        .isCloseTo(Math.sqrt(0.9), within(1e-15));
  }

  @Test
  void refusesDifferentLengths() {
    assertThatThrownBy(() -> Correlations.spearman(new double[3], new double[4]))
        .hasMessage("The length of y is 4: use the length of x, 3.");
  }
}
