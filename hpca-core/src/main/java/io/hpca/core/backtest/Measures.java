package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.fit.FitWindow;
import java.util.OptionalDouble;

/** Statistics of series of simple returns. */
final class Measures {
  private Measures() {}

  static double mean(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum / values.length;
  }

  static double rootMeanSquare(double[] values) {
    double squares = 0;
    for (double value : values) {
      squares += value * value;
    }
    return Math.sqrt(squares / values.length);
  }

  /** With the divisor n − 1, so it needs two values. */
  static double covariance(double[] x, double[] y) {
    double meanX = mean(x);
    double meanY = mean(y);
    double sum = 0;
    for (int t = 0; t < x.length; t++) {
      sum += (x[t] - meanX) * (y[t] - meanY);
    }
    return sum / (x.length - 1);
  }

  static OptionalDouble beta(double[] portfolio, double[] benchmark) {
    return FitWindow.isConstant(benchmark)
        ? OptionalDouble.empty()
        : OptionalDouble.of(covariance(portfolio, benchmark) / covariance(benchmark, benchmark));
  }

  static OptionalDouble correlation(double[] x, double[] y) {
    if (FitWindow.isConstant(x) || FitWindow.isConstant(y)) {
      return OptionalDouble.empty();
    }
    double correlation = covariance(x, y) / Math.sqrt(covariance(x, x) * covariance(y, y));
    return OptionalDouble.of(Math.max(-1, Math.min(1, correlation)));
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
