package io.hpca.core.market;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.core.distribution.SkewNormalDistribution;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.math.Skew;
import io.hpca.core.process.SkewBrownianMotion;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.random.RandomGenerator;
import org.hipparchus.random.Well19937c;

/**
 * Draws the log-returns of a {@link MarketModel}. The benchmark is named Index.
 *
 * <p>Independent skew-normal periods and the increments of one skew Brownian path are different
 * processes, so each has its method. Instances are immutable and thread-safe, and a seed gives the
 * same returns on every JDK.
 */
public final class MarketSimulator {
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
        standard.sample(Require.atLeast("periods", periods, 1), random.nextLong()), random);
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
    double[] increments = new double[Require.atLeast("periods", periods, 1)];
    var motion = SkewBrownianMotion.of(model.benchmark().shape());
    double[] path = motion.path(periods, 1, random.nextLong()).values();
    Arrays.setAll(increments, t -> path[t + 1] - path[t]);
    return returns(increments, random);
  }

  private Returns returns(double[] increments, RandomGenerator random) {
    SkewNormalDistribution law = model.benchmark();
    double skewVariance = Skew.variance(law.shape());
    List<AssetParameters> assets = List.copyOf(model.assets().values());
    double[] benchmark = new double[increments.length];
    double[][] rows = new double[increments.length][assets.size()];
    for (int t = 0; t < increments.length; t++) {
      benchmark[t] = law.location() + law.scale() * increments[t];
      for (int i = 0; i < assets.size(); i++) {
        AssetParameters asset = assets.get(i);
        double noise = Math.sqrt(skewVariance * Skew.unexplained(asset.correlation()));
        double step = asset.correlation() * increments[t] + noise * random.nextGaussian();
        rows[t][i] = asset.location() + asset.volatility() * step;
      }
    }
    return Returns.of(benchmark, rows).withNames("Index", List.copyOf(model.assets().keySet()));
  }
}
