package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.check.Require;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.StatUtils;

/**
 * Asks whether two strategies differ by more than noise, with a circular block bootstrap.
 *
 * <p>Each resample joins runs of neighbouring periods, the same for both strategies, and so keeps
 * their correlation and short clusters of volatility. Instances are immutable and thread-safe, and
 * one seed always gives one answer.
 *
 * <pre>{@code
 * Difference difference = BlockBootstrap.of(comparison).seed(7).trackingError("mine", "baseline");
 * }</pre>
 */
public final class BlockBootstrap {
  /** The fewest periods that can be resampled; with fewer the interval is far too narrow. */
  public static final int LEAST_PERIODS = 20;

  private static final int LEAST_RESAMPLES = 199;

  private final Comparison comparison;
  private final int periods;
  private final int blockLength;
  private final int resamples;
  private final long seed;

  private BlockBootstrap(
      Comparison comparison, int periods, int blockLength, int resamples, long seed) {
    this.comparison = comparison;
    this.periods = periods;
    this.blockLength = blockLength;
    this.resamples = resamples;
    this.seed = seed;
  }

  /**
   * Starts from the defaults: 9,999 resamples, seed 1, and blocks as long as the cube root of the
   * number of periods, rounded.
   *
   * @param comparison the strategies
   * @return the bootstrap
   * @throws InvalidInputException if they share fewer than {@value #LEAST_PERIODS} periods
   */
  public static BlockBootstrap of(Comparison comparison) {
    int periods = comparison.results().values().iterator().next().periods();
    Require.atLeast("The number of periods to resample", periods, LEAST_PERIODS);
    return new BlockBootstrap(comparison, periods, (int) Math.round(Math.cbrt(periods)), 9999, 1);
  }

  /**
   * {@return a bootstrap with another block length}
   *
   * @param periods how many neighbouring periods stay together
   * @throws InvalidInputException unless it is from 1 to a quarter of the common periods
   */
  public BlockBootstrap blockLength(int periods) {
    if (periods < 1 || periods > this.periods / 4) {
      throw Require.refusal("blockLength", periods, "1 to " + this.periods / 4 + " periods");
    }
    return new BlockBootstrap(comparison, this.periods, periods, resamples, seed);
  }

  /**
   * {@return a bootstrap with another number of resamples}
   *
   * @param count how many
   * @throws InvalidInputException if {@code count} is below 199
   */
  public BlockBootstrap resamples(int count) {
    Require.atLeast("resamples", count, LEAST_RESAMPLES);
    return new BlockBootstrap(comparison, periods, blockLength, count, seed);
  }

  /**
   * {@return a bootstrap with another seed}
   *
   * @param seed any number
   */
  public BlockBootstrap seed(long seed) {
    return new BlockBootstrap(comparison, periods, blockLength, resamples, seed);
  }

  /**
   * {@return the first strategy's {@link BacktestResult#trackingError} less the second's}
   *
   * @param first a strategy's name
   * @param second another's
   * @throws InvalidInputException if a name is unknown
   */
  public Difference trackingError(String first, String second) {
    double year = comparison.result(first).periodsPerYear();
    DoubleUnaryOperator error = meanSquare -> Math.sqrt(year * meanSquare);
    ToDoubleFunction<HeldPeriod> square = held -> held.activeReturn() * held.activeReturn();
    return resample(
        draw -> error.applyAsDouble(draw.mean(0)) - error.applyAsDouble(draw.mean(1)),
        comparison.result(first).series(square),
        comparison.result(second).series(square));
  }

  /**
   * {@return the first strategy's {@link BacktestResult#excessReturn} less the second's}
   *
   * @param first a strategy's name
   * @param second another's
   * @throws InvalidInputException if a name is unknown
   */
  public Difference excessReturn(String first, String second) {
    double year = comparison.result(first).periodsPerYear();
    ToDoubleFunction<HeldPeriod> portfolio = held -> year * Math.log1p(held.portfolio());
    ToDoubleFunction<HeldPeriod> benchmark = held -> year * Math.log1p(held.benchmark());
    return resample(
        draw ->
            (Math.expm1(draw.mean(0)) - Math.expm1(draw.mean(1)))
                - (Math.expm1(draw.mean(2)) - Math.expm1(draw.mean(3))),
        comparison.result(first).series(portfolio),
        comparison.result(first).series(benchmark),
        comparison.result(second).series(portfolio),
        comparison.result(second).series(benchmark));
  }

  /** The means of several series over one choice of periods. */
  private interface Draw {
    double mean(int series);
  }

  private Difference resample(ToDoubleFunction<Draw> statistic, double[]... series) {
    // java.util.Random, whose sequence is specified, gives the same answer on every JDK.
    var random = new Random(seed);
    int[] starts = new int[(periods + blockLength - 1) / blockLength];
    double[] draws = new double[resamples];
    for (int draw = 0; draw < resamples; draw++) {
      Arrays.setAll(starts, block -> random.nextInt(periods));
      draws[draw] = statistic.applyAsDouble(index -> meanOfBlocks(series[index], starts));
    }
    return new Difference(statistic.applyAsDouble(index -> StatUtils.mean(series[index])), draws);
  }

  private double meanOfBlocks(double[] values, int[] starts) {
    double sum = 0;
    int missing = periods;
    for (int start : starts) {
      int length = Math.min(blockLength, missing);
      for (int t = start; t < start + length; t++) {
        sum += values[t < periods ? t : t - periods];
      }
      missing -= length;
    }
    return sum / periods;
  }
}
