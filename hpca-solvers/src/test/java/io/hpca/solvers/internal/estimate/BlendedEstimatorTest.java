package io.hpca.solvers.internal.estimate;

import static io.hpca.testing.Tolerance.relative;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.data.Returns;
import io.hpca.solvers.OptimizedTracker;
import io.hpca.testing.Markets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BlendedEstimatorTest {
  private static final OptimizedTracker BLENDED = OptimizedTracker.blended().k(4);

  /** With two assets the index weight has a closed form, so the documented objective has one. */
  @Test
  void minimisesTheDocumentedFormula() {
    Returns pair = Markets.oneFactor(3, 40, 2);
    double[] b = pair.benchmark();
    double[][] e = new double[2][40];
    double[] p = new double[40];
    Arrays.fill(p, 1);
    for (int i = 0; i < 2; i++) {
      int asset = i;
      Arrays.setAll(e[i], t -> pair.get(t, asset) - b[t]);
    }
    double[] usual = {moment(p, e[0], e[0]), moment(p, e[1], e[1])};
    Arrays.setAll(
        p, t -> 1 / (0.1 + (square(e[0][t]) / usual[0] + square(e[1][t]) / usual[1]) / 2));
    double v = moment(p, b, b);
    double[] l = {moment(p, b, e[0]) / v, moment(p, b, e[1]) / v};
    double[] q = {moment(p, e[0], e[0]), moment(p, e[1], e[1])};
    double cross = moment(p, e[0], e[1]);
    double[] d = {q[0] - v * square(l[0]), q[1] - v * square(l[1])};
    double u = (q[1] + 0.15 * d[1] - cross) / (q[0] + q[1] + 0.15 * (d[0] + d[1]) - 2 * cross);

    double least =
        IntStream.rangeClosed(0, 20_000)
            .mapToDouble(i -> i / 20_000.0)
            .map(
                w ->
                    0.45 * (w * w * q[0] + 2 * w * (1 - w) * cross + square(1 - w) * q[1])
                        + 0.55 * v * square(w * l[0] + (1 - w) * l[1])
                        + 0.55 * (d[0] + d[1]) * (square(w - u) + 0.25 * square(w - 0.9)))
            .min()
            .orElseThrow();
    assertThat(BLENDED.fit(pair, Map.of("S1", 0.9, "S2", 0.1)).objective())
        .isCloseTo(least, relative(1e-7));
  }

  private static double square(double x) {
    return x * x;
  }

  private static double moment(double[] weights, double[] x, double[] y) {
    return IntStream.range(0, x.length).mapToDouble(t -> weights[t] * x[t] * y[t]).sum()
        / Arrays.stream(weights).sum();
  }

  @Property(seed = "1", tries = 30)
  void findsTheGiantsOfAnIndex(@ForAll long seed) {
    double[][] rows = Markets.rows(Markets.oneFactor(seed, 104, 20));
    double[] index = new double[rows.length];
    Arrays.setAll(
        index, t -> 0.3 * rows[t][4] + 0.2 * rows[t][9] + Arrays.stream(rows[t]).sum() / 40);
    var estimator = new BlendedEstimator(OptionalDouble.empty(), OptionalDouble.empty());
    Returns market = Returns.of(index, rows);
    var window = new EstimationWindow(market, Map.of(), a -> Optional.empty(), Set.of(), estimator);
    Map<String, Double> named = estimator.estimate(window).indexWeights();
    double[] weights =
        window.names().stream().mapToDouble(a -> named.getOrDefault(a, 0.0)).toArray();
    assertThat(Arrays.stream(weights).sum()).isCloseTo(1, within(1e-12));
    // The true share is 0.55, and an equal one 0.1; the ridge pulls the estimate a little down.
    assertThat(weights[4] + weights[9]).isBetween(0.4, 0.6);
  }

  @Property(seed = "2", tries = 20)
  void ignoresTheUnitAndTheColumnOrder(
      @ForAll long seed, @ForAll @IntRange(min = -4, max = 4) int power) {
    Returns market = Markets.oneFactor(seed, 30, 12);
    var names = new ArrayList<>(market.assetNames());
    Collections.shuffle(names, new Random(seed));
    Map<String, Double> other =
        BLENDED.fit(Markets.scale(market, Math.pow(10, power)).select(names)).weights();
    BLENDED
        .fit(market)
        .weights()
        .forEach((asset, weight) -> assertThat(other.get(asset)).isCloseTo(weight, within(1e-9)));
  }

  @Test
  void holdsACopyOfTheBenchmarkAlone() {
    Returns market = Markets.oneFactor(5, 52, 200);
    Returns withCopy = Returns.of(market.asset("S7"), Markets.rows(market));
    assertThat(BLENDED.fit(withCopy).weights().get("S7")).isCloseTo(1, within(1e-9));
    assertThat(BLENDED.fit(withCopy.select(List.of("S7"))).weights()).containsOnlyKeys("S7");
  }

  @Test
  void daysWithNoTradingChangeLittle() {
    Returns market = Markets.oneFactor(6, 100, 8);
    double[][] rows = Arrays.copyOf(Markets.rows(market), 103);
    Arrays.fill(rows, 100, 103, new double[8]);
    Map<String, Double> padded =
        BLENDED.fit(Returns.of(Arrays.copyOf(market.benchmark(), 103), rows)).weights();
    BLENDED
        .fit(market)
        .weights()
        .forEach((asset, weight) -> assertThat(padded.get(asset)).isCloseTo(weight, within(1e-3)));
  }
}
