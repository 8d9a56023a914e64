package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.fit.FitWindow;
import java.util.OptionalDouble;
import org.hipparchus.stat.StatUtils;
import org.hipparchus.stat.correlation.Covariance;
import org.hipparchus.stat.correlation.PearsonsCorrelation;

/** Statistics of series of simple returns. */
final class ReturnStatistics {
  private ReturnStatistics() {}

  static double rootMeanSquare(double[] values) {
    return Math.sqrt(StatUtils.sumSq(values) / values.length);
  }

  static OptionalDouble beta(double[] portfolio, double[] benchmark) {
    return FitWindow.isConstant(benchmark)
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            new Covariance().covariance(portfolio, benchmark) / StatUtils.variance(benchmark));
  }

  static OptionalDouble correlation(double[] x, double[] y) {
    if (FitWindow.isConstant(x) || FitWindow.isConstant(y)) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        Math.max(-1, Math.min(1, new PearsonsCorrelation().correlation(x, y))));
  }

  static double compoundRate(double[] returns, double periodsPerYear) {
    double logGrowth = 0;
    for (double value : returns) {
      logGrowth += Math.log1p(value);
    }
    double rate = Math.expm1(logGrowth / returns.length * periodsPerYear);
    if (!Double.isFinite(rate)) {
      throw new InvalidInputException(
          "The returns overflow when compounded over %s periods a year: check that they are fractions, not percentages."
              .formatted(periodsPerYear));
    }
    return rate;
  }

  static double worstRelativeDrawdown(double[] portfolio, double[] benchmark) {
    double logBelowPeak = 0;
    double worst = 0;
    for (int t = 0; t < portfolio.length; t++) {
      logBelowPeak =
          Math.min(0, logBelowPeak + (Math.log1p(portfolio[t]) - Math.log1p(benchmark[t])));
      worst = Math.min(worst, logBelowPeak);
    }
    return Math.abs(Math.expm1(worst));
  }
}
