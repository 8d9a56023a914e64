package io.hpca.solvers.contract;

import io.hpca.core.data.Returns;
import io.hpca.solvers.spi.Objective;
import io.hpca.solvers.spi.TrackingProblem;
import io.hpca.solvers.spi.TradingCost;
import io.hpca.testing.Markets;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Small seeded problems, many of them singular, degenerate or infeasible. */
public final class RandomProblems {
  private RandomProblems() {}

  /** The mean squared active return of a market. */
  public static Objective meanSquaredActiveReturn(Returns market) {
    double[][] rows = Markets.rows(market);
    double[] benchmark = market.benchmark();
    for (int t = 0; t < rows.length; t++) {
      for (int i = 0; i < rows[t].length; i++) {
        rows[t][i] = (rows[t][i] - benchmark[t]) / Math.sqrt(rows.length);
      }
    }
    return Objective.of(rows);
  }

  /** A builder for the mean squared active return of a market. */
  public static TrackingProblem.Builder on(Returns market) {
    return TrackingProblem.builder(market.assetNames(), meanSquaredActiveReturn(market));
  }

  /** Only a limit on holdings. */
  public static TrackingProblem plain(long seed) {
    var random = new SplittableRandom(seed);
    int assets = random.nextInt(1, 8);
    return builder(Objective.of(rows(random, assets))).k(random.nextInt(1, assets + 2)).build();
  }

  /** Any mix of terms, losses, weight bounds, groups, a cap on turnover and a swap cost. */
  public static TrackingProblem constrained(long seed) {
    var random = new SplittableRandom(seed);
    return constrained(random, random.nextInt(3, 7));
  }

  /** The same with a given number of assets. */
  public static TrackingProblem constrained(SplittableRandom random, int assets) {
    return constrainedBuilder(random, assets).build();
  }

  /** Any mix of every feature: also linear constraints, trading costs and rules on trades. */
  public static TrackingProblem mandate(long seed) {
    var random = new SplittableRandom(seed);
    int assets = random.nextInt(3, 6);
    var builder =
        random.nextBoolean()
            ? constrainedBuilder(random, assets)
            : builder(objective(random, assets)).k(random.nextInt(2, assets + 1));
    double[] holdings = portfolio(random, assets, random.nextInt(1, assets + 1));
    double invested = random.nextInt(6) == 0 ? 0 : random.nextInt(4) == 0 ? 0.9 : 1;
    boolean hasCosts = random.nextBoolean();
    for (int asset = 0; asset < assets; asset++) {
      double holding = invested * holdings[asset];
      builder.holding(asset, holding);
      if (hasCosts) {
        builder.cost(asset, cost(random, holding));
      }
      int rule = random.nextInt(16);
      if (rule == 0 && holding > 0) {
        builder.require(asset).weight(asset, holding, holding);
      } else if (rule == 1 && holding > 0) {
        builder.weight(asset, holding / 4, holding);
      }
    }
    for (int row = random.nextInt(-1, 3); row > 0; row--) {
      addLinearConstraint(random, builder, assets);
    }
    builder.minTrade(random.nextBoolean() ? 0.04 * random.nextInt(1, 8) : 0);
    return builder.maxTrades(random.nextBoolean() ? random.nextInt(0, assets + 1) : assets).build();
  }

  /**
   * Exact totals on one to three classifications that each cover every asset, so the equalities
   * cross and depend on each other. Most are taken from a portfolio, and so can be met.
   */
  public static TrackingProblem exactTotals(long seed) {
    var random = new SplittableRandom(seed);
    int assets = random.nextInt(4, 9);
    int k = random.nextBoolean() ? assets : random.nextInt(2, assets);
    var builder = builder(objective(random, assets)).k(k);
    double[] witness = portfolio(random, assets, random.nextInt(5) == 0 ? assets : k);
    for (int classification = random.nextInt(1, 4); classification > 0; classification--) {
      int groups = random.nextInt(2, 4);
      int[] labels = random.ints(assets, 0, groups).toArray();
      for (int group : IntStream.range(0, groups).toArray()) {
        int[] members = IntStream.range(0, assets).filter(i -> labels[i] == group).toArray();
        double total = Math.min(1, Arrays.stream(members).mapToDouble(i -> witness[i]).sum());
        builder.group("C" + classification + "G" + group, members, total, total);
      }
    }
    return builder.build();
  }

  /** One problem from each of {@link #constrained}, {@link #mandate} and {@link #exactTotals}. */
  public static List<TrackingProblem> oneOfEachKind(long seed) {
    return List.of(constrained(seed), mandate(seed), exactTotals(seed));
  }

  private static double[] portfolio(SplittableRandom random, int assets, int holdings) {
    double[] weights = new double[assets];
    random
        .ints(0, assets)
        .distinct()
        .limit(holdings)
        .forEach(i -> weights[i] = random.nextInt(1, 9));
    double sum = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / sum).toArray();
  }

  /** A commission, or tax lots of which the first may be sold at a loss. */
  private static TradingCost cost(SplittableRandom random, double holding) {
    if (holding == 0 || random.nextInt(3) > 0) {
      return TradingCost.proportional(holding, random.nextDouble(6e-5), random.nextDouble(6e-5));
    }
    double[] slopes = random.doubles(3, -8e-5, 6e-5).sorted().toArray();
    return TradingCost.of(holding, new double[] {holding / 2, holding}, slopes);
  }

  /** A score in any unit, with a floor, a cap, both or an exact level near its usual mean. */
  private static void addLinearConstraint(
      SplittableRandom random, TrackingProblem.Builder builder, int assets) {
    double unit = Math.pow(10, random.nextInt(-3, 4));
    double[] scores = random.doubles(assets, -unit, 2 * unit).toArray();
    double level =
        Arrays.stream(scores).average().orElseThrow() + unit * random.nextDouble(-0.3, 0.3);
    double[] widths = {0, 0.2 * unit, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
    double width = widths[random.nextInt(widths.length)];
    boolean isFloor = random.nextBoolean();
    builder.constraint(
        "score", scores, isFloor ? level : level - width, isFloor ? level + width : level);
  }

  private static TrackingProblem.Builder constrainedBuilder(SplittableRandom random, int assets) {
    var builder = builder(objective(random, assets)).k(random.nextInt(2, Math.min(assets, 7) + 1));
    double min = random.nextInt(3) == 0 ? 0.05 * random.nextInt(1, 6) : 0;
    double max = random.nextInt(2) == 0 ? 0.05 * random.nextInt(5, 14) : 1;
    for (int asset = 0; asset < assets; asset++) {
      builder.weight(asset, min, random.nextInt(6) == 0 ? random.nextDouble(min, 1) : max);
    }
    if (random.nextInt(4) == 0) {
      int asset = random.nextInt(assets);
      builder.require(asset).weight(asset, 0.15, max);
    }
    for (int group = random.nextInt(-2, 4); group > 0; group--) {
      int[] members = random.ints(random.nextInt(1, assets), 0, assets).toArray();
      double least = 0.1 * random.nextInt(0, 5);
      builder.group("G" + group, members, least, least + 0.1 * random.nextInt(0, 6));
    }
    if (random.nextBoolean()) {
      int[] held = random.ints(random.nextInt(1, 6), 0, assets).distinct().toArray();
      double invested = random.nextInt(4) == 0 ? 0.9 : 1;
      Arrays.stream(held).forEach(asset -> builder.holding(asset, invested / held.length));
      builder.maxTurnover(random.nextBoolean() ? 0.1 * random.nextInt(0, 7) : 1);
      builder.swapCost(random.nextBoolean() ? random.nextDouble(3e-5) : 0);
    }
    return builder;
  }

  private static TrackingProblem.Builder builder(Objective objective) {
    List<String> names = IntStream.range(0, objective.assetCount()).mapToObj(i -> "A" + i).toList();
    return TrackingProblem.builder(names, objective);
  }

  private static Objective objective(SplittableRandom random, int assets) {
    Objective objective = Objective.of(rows(random, assets));
    if (random.nextInt(3) == 0) {
      objective = objective.withDiagonal(random.doubles(assets, 0, 1e-4).toArray());
    }
    if (random.nextInt(4) == 0) {
      objective = objective.withLinear(random.doubles(assets, -2e-5, 2e-5).toArray(), 1e-5);
    }
    double threshold =
        random.nextInt(3) == 0 ? random.nextDouble(2e-4, 4e-3) : Double.POSITIVE_INFINITY;
    double[] lower = new double[objective.rowCount()];
    double[] upper = new double[objective.rowCount()];
    Arrays.fill(lower, -threshold);
    Arrays.fill(upper, random.nextInt(4) == 0 ? 0 : threshold);
    return objective.withClips(lower, upper);
  }

  /** Often fewer rows than assets, and at times a repeated column or one of zeros. */
  private static double[][] rows(SplittableRandom random, int assets) {
    double[][] rows = new double[random.nextInt(2, assets + 4)][assets];
    int oddity = random.nextInt(8);
    for (double[] row : rows) {
      double common = 0.003 * random.nextGaussian();
      Arrays.setAll(row, asset -> common + 0.006 * random.nextGaussian());
      row[0] = oddity == 0 ? 0 : oddity == 1 ? row[assets - 1] : row[0];
    }
    return rows;
  }
}
