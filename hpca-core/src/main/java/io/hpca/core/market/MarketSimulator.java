package io.hpca.core.market;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Prices;
import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.math.Skew;
import io.hpca.core.process.SkewBrownianMotion;
import io.hpca.core.process.SkewPath;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/**
 * Draws the log-returns or the prices of a {@link MarketModel}. The benchmark is named Index.
 *
 * <p>Independent skew-normal periods and the increments of one skew Brownian path are different
 * processes, so each has its method. Instances are immutable and thread-safe, and a seed gives the
 * same returns on every JDK.
 */
public final class MarketSimulator {
  private static final String BENCHMARK = "Index";

  private final MarketModel model;

  private MarketSimulator(MarketModel model) {
    this.model = model;
  }

  /**
   * Makes a simulator.
   *
   * @param model the market, with at least one asset
   * @return the simulator
   */
  public static MarketSimulator of(MarketModel model) {
    return new MarketSimulator(model);
  }

  /**
   * Draws every period afresh from state 0: the market that calibration assumes.
   *
   * @param periods how many, at least 1
   * @param seed the seed
   * @return independent, identically distributed returns
   * @throws InvalidInputException if there is no period or no asset, or one is named Index
   */
  public Returns independentPeriods(int periods, long seed) {
    var random = new Well19937c(seed);
    var standard = SkewNormalDistribution.of(0, 1, model.benchmark().shape());
    return returns(
        standard.sample(Require.atLeast("periods", periods, 1), random.nextLong()), 1, random);
  }

  /**
   * Follows one path of the skew Brownian motion from state 0. The state wanders off, so later
   * returns are nearly normal around the location, and not the benchmark's distribution.
   *
   * @param periods how many, at least 1
   * @param seed the seed
   * @return the returns along the path
   * @throws InvalidInputException if there is no period or no asset, or one is named Index
   */
  public Returns alongPath(int periods, long seed) {
    var random = new Well19937c(seed);
    SkewPath driver = drive(Require.atLeast("periods", periods, 1), 1, random);
    return returns(increments(driver), 1, random);
  }

  /**
   * Simulates the joint prices of the benchmark and the assets from state 0, with no discretisation
   * error. Each is a skew geometric Brownian motion (SGBM), and one skew Brownian motion drives
   * them all. With steps of one period, their log-returns are those of {@link #alongPath}.
   *
   * @param steps how many, at least 1
   * @param stepLength the periods in a step, above 0
   * @param seed the seed
   * @return {@code steps + 1} rows of prices that start at 1, and the state in each
   * @throws InvalidInputException if an argument is out of range, there is no asset, one is named
   *     Index, or a price leaves the range of a double
   * @since 0.2.0
   */
  public MarketPath pricePaths(int steps, double stepLength, long seed) {
    var random = new Well19937c(seed);
    SkewPath driver = drive(steps, stepLength, random);
    Returns returns = returns(increments(driver), stepLength, random);
    var series = new LinkedHashMap<String, double[]>();
    series.put(BENCHMARK, compound(BENCHMARK, returns.benchmark()));
    returns.assetNames().forEach(asset -> series.put(asset, compound(asset, returns.asset(asset))));
    return new MarketPath(Prices.of(BENCHMARK, series), driver.states());
  }

  private SkewPath drive(int steps, double stepLength, RandomGenerator random) {
    return SkewBrownianMotion.of(model.benchmark().shape())
        .path(steps, stepLength, random.nextLong());
  }

  private static double[] increments(SkewPath driver) {
    double[] path = driver.values();
    double[] increments = new double[path.length - 1];
    Arrays.setAll(increments, t -> path[t + 1] - path[t]);
    return increments;
  }

  private static double[] compound(String name, double[] logReturns) {
    double[] prices = new double[logReturns.length + 1];
    prices[0] = 1;
    double growth = 0;
    for (int step = 1; step < prices.length; step++) {
      growth += logReturns[step - 1];
      prices[step] = Math.exp(growth);
      if (prices[step] < Double.MIN_NORMAL || Double.isInfinite(prices[step])) {
        throw new InvalidInputException(
            "The price of %s leaves the range of a double at step %d: simulate a shorter time, or take the log-returns of alongPath."
                .formatted(name, step));
      }
    }
    return prices;
  }

  private Returns returns(double[] increments, double stepLength, RandomGenerator random) {
    SkewNormalDistribution law = model.benchmark();
    double skewVariance = Skew.variance(law.shape());
    List<AssetParameters> assets = List.copyOf(model.assets().values());
    double[] benchmark = new double[increments.length];
    double[][] rows = new double[increments.length][assets.size()];
    for (int t = 0; t < increments.length; t++) {
      benchmark[t] = law.location() * stepLength + law.scale() * increments[t];
      for (int i = 0; i < assets.size(); i++) {
        AssetParameters asset = assets.get(i);
        double noise = Math.sqrt(skewVariance * Skew.unexplained(asset.correlation()) * stepLength);
        double step = asset.correlation() * increments[t] + noise * random.nextGaussian();
        rows[t][i] = asset.location() * stepLength + asset.volatility() * step;
      }
    }
    return Returns.of(benchmark, rows).withNames(BENCHMARK, List.copyOf(model.assets().keySet()));
  }
}
