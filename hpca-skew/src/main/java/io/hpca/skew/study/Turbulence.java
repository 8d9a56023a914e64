package io.hpca.skew.study;

import io.hpca.core.backtest.BacktestResult;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;

/**
 * Parts the periods into turbulent and calm. The turbulent are the fifth with the highest mean
 * square of the benchmark's returns over the quarter of a year centred on them.
 */
final class Turbulence {
  private static final int LEAST_PERIODS = 50;
  private static final int ONE_PERIOD_IN = 5;

  enum Regime {
    CALM,
    TURBULENT
  }

  private final BitSet turbulent = new BitSet();
  private final int periods;
  private final double periodsPerYear;

  Turbulence(BacktestResult result) {
    double[] benchmark = result.benchmarkReturns();
    this.periods = benchmark.length < LEAST_PERIODS ? 0 : benchmark.length;
    this.periodsPerYear = result.periodsPerYear();
    int reach = (int) Math.min(periods, periodsPerYear / 8);
    double[] meanSquares = new double[periods];
    Arrays.setAll(
        meanSquares,
        t ->
            Arrays.stream(benchmark, Math.max(0, t - reach), Math.min(periods, t + reach + 1))
                .map(value -> value * value)
                .average()
                .orElseThrow());
    IntStream.range(0, periods)
        .boxed()
        .sorted(Comparator.comparingDouble(t -> -meanSquares[t]))
        .limit(periods / ONE_PERIOD_IN)
        .forEach(turbulent::set);
  }

  /** The periods of a regime, or none if the backtest is too short to be parted. */
  IntStream periods(Regime regime) {
    return IntStream.range(0, periods)
        .filter(t -> turbulent.get(t) == (regime == Regime.TURBULENT));
  }

  private double[] activeReturns(BacktestResult result, Regime regime) {
    double[] portfolio = result.portfolioReturns();
    double[] benchmark = result.benchmarkReturns();
    return periods(regime).mapToDouble(t -> portfolio[t] - benchmark[t]).toArray();
  }

  OptionalDouble error(BacktestResult result, Regime regime) {
    OptionalDouble meanSquare =
        Arrays.stream(activeReturns(result, regime)).map(active -> active * active).average();
    return meanSquare.stream().map(square -> Math.sqrt(periodsPerYear * square)).findAny();
  }

  /** The mean active return, annualised without compounding, since the periods are scattered. */
  OptionalDouble activeReturn(BacktestResult result, Regime regime) {
    return Arrays.stream(activeReturns(result, regime)).map(a -> periodsPerYear * a).average();
  }

  /** The first's turbulent error less the second's, through a − b = (a² − b²)/(a + b). */
  Optional<MeanDifference> errorDifference(BacktestResult first, BacktestResult second) {
    double sum =
        error(first, Regime.TURBULENT).orElse(0) + error(second, Regime.TURBULENT).orElse(0);
    return difference(first, second, (a, b) -> sum == 0 ? 0 : (a * a - b * b) / sum);
  }

  Optional<MeanDifference> returnDifference(BacktestResult first, BacktestResult second) {
    return difference(first, second, (a, b) -> a - b);
  }

  private Optional<MeanDifference> difference(
      BacktestResult first, BacktestResult second, DoubleBinaryOperator term) {
    double[] a = activeReturns(first, Regime.TURBULENT);
    double[] b = activeReturns(second, Regime.TURBULENT);
    double[] terms = new double[a.length];
    Arrays.setAll(terms, t -> periodsPerYear * term.applyAsDouble(a[t], b[t]));
    return MeanDifference.of(terms);
  }
}
