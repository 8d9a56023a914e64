package io.hpca.core.internal.math;

import static io.hpca.testing.Tolerance.relative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.hipparchus.distribution.continuous.NormalDistribution;
import org.junit.jupiter.api.Test;

class StandardNormalTest {
  @Test
  void agreesWithHipparchusInEveryCellAndBeyondTheTable() {
    var normal = new NormalDistribution();
    for (double t = -30; t < 12; t += 0.0037) {
      double cdf = normal.cumulativeProbability(t);
      // Hipparchus rounds t²/2 before it takes the exponential, so its error grows with t².
      double error = 2e-14 + 4e-16 * t * t;
      double mills = normal.density(t) / cdf;
      assertThat(StandardNormal.cdf(t)).isCloseTo(cdf, relative(error));
      assertThat(StandardNormal.logCdf(t)).isCloseTo(Math.log(cdf), within(error));
      assertThat(StandardNormal.inverseMills(t)).isCloseTo(mills, within(error * (1 + mills)));
    }
  }

  @Test
  void staysInsideTheTableAtItsEdges() {
    assertThat(StandardNormal.inverseMills(Math.nextDown(9.0))).isBetween(0.0, 2e-18);
    assertThat(StandardNormal.inverseMills(-8))
        .isCloseTo(StandardNormal.inverseMills(Math.nextDown(-8.0)), relative(1e-15));
  }
}
