package io.hpca.skew.study;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;

/**
 * The absolute percentage errors |(b − f)/b| of forecasts f of the benchmark's next return b.
 *
 * @param mean the paper's MAPE, as a fraction
 * @param zeroReturns the windows left out because b is exactly 0, where the ratio is undefined
 */
record ReturnForecastError(OptionalDouble mean, OptionalDouble median, long zeroReturns) {
  static ReturnForecastError of(
      List<WindowScore> scores, ToDoubleFunction<WindowScore.Model> forecast) {
    double[] errors =
        scores.stream()
            .filter(score -> score.nextBenchmark() != 0 && score.model().isPresent())
            .mapToDouble(
                score -> {
                  double actual = score.nextBenchmark();
                  double expected = forecast.applyAsDouble(score.model().orElseThrow());
                  return Math.abs((actual - expected) / actual);
                })
            .sorted()
            .toArray();
    int count = errors.length;
    return new ReturnForecastError(
        Arrays.stream(errors).average(),
        count == 0
            ? OptionalDouble.empty()
            : OptionalDouble.of((errors[(count - 1) / 2] + errors[count / 2]) / 2),
        scores.stream().filter(score -> score.nextBenchmark() == 0).count());
  }
}
