package io.hpca.solvers;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Classification;
import io.hpca.core.data.IndexWeights;
import io.hpca.core.data.Returns;
import io.hpca.core.data.Scores;
import io.hpca.testing.Markets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/**
 * Every combination of the fluent rules against all portfolios on a grid. Each rule is written here
 * a second time, as a plain test of the weights.
 */
class MandateByGridTest {
  private static final int ASSETS = 5;
  private static final int STEPS = 20;
  private static final double SLACK = 1e-8;
  private static final List<double[]> GRID = grid();

  private record Stated(UnaryOperator<OptimizedTracker> step, Predicate<double[]> test) {}

  @Property(seed = "12", tries = 400)
  void meetsEveryRuleAndBeatsTheGrid(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 7) int rarity) {
    var random = new Random(seed);
    // Every asset stays a member, since one with no weight in the index may not be held.
    double[] index =
        Arrays.stream(GRID.get(random.nextInt(GRID.size()))).map(w -> 0.75 * w + 0.05).toArray();
    double[] held = GRID.get(random.nextInt(GRID.size()));
    Returns market =
        Markets.oneFactor(seed, 20, ASSETS).withIndexWeights(IndexWeights.of(named(index)));
    double cash = random.nextBoolean() ? 0.5 : 0;
    List<Stated> rules = rules(random, index, held, cash);
    rules.removeIf(rule -> random.nextInt(rarity) > 0);
    OptimizedTracker tracker = OptimizedTracker.baseline().newCash(cash);
    for (Stated rule : rules) {
      tracker = rule.step().apply(tracker);
    }
    Predicate<double[]> allowed = w -> rules.stream().allMatch(rule -> rule.test().test(w));
    double best =
        GRID.stream().filter(allowed).mapToDouble(w -> meanSquare(w, market)).min().orElse(-1);

    double[] weights;
    try {
      Map<String, Double> fitted = tracker.fit(market, named(held)).weights();
      weights =
          market.assetNames().stream().mapToDouble(a -> fitted.getOrDefault(a, 0.0)).toArray();
    } catch (InvalidInputException clash) {
      assertThat(best).as(clash.getMessage()).isNegative();
      assertThat(clash).hasMessageNotContaining("did not prove");
      return;
    }
    assertThat(allowed.test(weights)).isTrue();
    if (best >= 0) {
      assertThat(meanSquare(weights, market)).isLessThanOrEqualTo(best * (1 + 1e-9));
    }
  }

  private static List<Stated> rules(Random random, double[] index, double[] before, double cash) {
    double[] held = IntStream.range(0, ASSETS).mapToDouble(i -> (1 - cash) * before[i]).toArray();
    double[] score = random.doubles(ASSETS, 1, 5).toArray();
    int k = 2 + random.nextInt(3);
    double band = 0.1 + 0.3 * random.nextDouble();
    double multiple = 0.8 + 0.3 * random.nextDouble();
    var sectors =
        Classification.of("sector", Map.of("S1", "A", "S2", "A", "S3", "B", "S4", "B", "S5", "B"));
    var carbon = Exposure.score(Scores.of("carbon", named(score)), "carbon");
    var spread = Exposure.linear("spread", Map.of("S1", 1.0, "S3", -1.0));
    return new ArrayList<>(
        List.of(
            new Stated(t -> t.k(k), w -> count(i -> w[i] > 0) <= k),
            new Stated(
                t -> t.maxActiveWeight(band),
                w -> count(i -> Math.abs(w[i] - index[i]) > band + SLACK) == 0),
            new Stated(
                t -> t.constrain(Exposure.eachGroup(sectors), Bounds.aroundIndex(0.06)),
                w -> Math.abs(w[0] + w[1] - index[0] - index[1]) <= 0.06 + SLACK),
            new Stated(
                t -> t.constrain(carbon, Bounds.atMost(multiple).timesIndex()),
                w -> dot(w, score) <= multiple * dot(index, score) + 5 * SLACK),
            new Stated(
                t -> t.constrain(spread, Bounds.between(-0.3, 0.1)),
                w -> w[0] - w[2] >= -0.3 - SLACK && w[0] - w[2] <= 0.1 + SLACK),
            new Stated(
                t -> t.minTrade(0.1),
                w ->
                    count(
                            i ->
                                w[i] > 0
                                    && traded(w, held, i)
                                    && Math.abs(w[i] - held[i]) < 0.1 - SLACK)
                        == 0),
            new Stated(t -> t.maxTrades(3), w -> count(i -> traded(w, held, i)) <= 3),
            new Stated(t -> t.freeze(List.of("S2")), w -> !traded(w, held, 1)),
            new Stated(t -> t.neverBuy(List.of("S4")), w -> w[3] <= held[3] + SLACK),
            new Stated(
                t -> cash > 0 ? t.buyOnly() : t,
                w -> cash == 0 || count(i -> w[i] < held[i] - SLACK) == 0),
            new Stated(
                t -> t.maxTurnover(0.2),
                w ->
                    IntStream.range(0, ASSETS).mapToDouble(i -> Math.max(0, held[i] - w[i])).sum()
                        <= 0.2 + 2 * SLACK)));
  }

  private static boolean traded(double[] weights, double[] held, int asset) {
    return Math.abs(weights[asset] - held[asset]) > SLACK;
  }

  private static long count(IntPredicate test) {
    return IntStream.range(0, ASSETS).filter(test).count();
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, ASSETS).mapToDouble(i -> a[i] * b[i]).sum();
  }

  private static double meanSquare(double[] weights, Returns market) {
    double[] active = market.benchmark();
    double squares = 0;
    for (int period = 0; period < active.length; period++) {
      for (int asset = 0; asset < ASSETS; asset++) {
        active[period] -= weights[asset] * market.get(period, asset);
      }
      squares += active[period] * active[period];
    }
    return squares / active.length;
  }

  private static Map<String, Double> named(double[] values) {
    Map<String, Double> named = new LinkedHashMap<>();
    IntStream.range(0, ASSETS).forEach(i -> named.put("S" + (i + 1), values[i]));
    return named;
  }

  private static List<double[]> grid() {
    List<double[]> points = new ArrayList<>();
    fill(new double[ASSETS], 0, STEPS, point -> points.add(point.clone()));
    return points;
  }

  private static void fill(double[] point, int asset, int left, Consumer<double[]> each) {
    for (int steps = asset == ASSETS - 1 ? left : 0; steps <= left; steps++) {
      point[asset] = (double) steps / STEPS;
      if (asset == ASSETS - 1) {
        each.accept(point);
      } else {
        fill(point, asset + 1, left - steps, each);
      }
    }
  }
}
