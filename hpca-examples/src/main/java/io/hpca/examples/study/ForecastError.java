package io.hpca.examples.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * The absolute percentage errors |(b − f)/b| of forecasts f of the benchmark's next return b.
 *
 * @param mean the paper's MAPE, as a fraction
 * @param zeroReturns the windows left out because b is exactly 0, where the ratio is undefined
 */
public record ForecastError(Optional<Double> mean, Optional<Double> median, int zeroReturns) {
  static ForecastError of(List<WindowScore> scores, ToDoubleFunction<WindowScore.Model> forecast) {
    List<Double> errors = new ArrayList<>();
    int zeroReturns = 0;
    for (WindowScore score : scores) {
      double actual = score.nextBenchmark();
      if (actual == 0) {
        zeroReturns++;
      } else {
        score
            .model()
            .ifPresent(
                model -> errors.add(Math.abs((actual - forecast.applyAsDouble(model)) / actual)));
      }
    }
    int count = errors.size();
    if (count == 0) {
      return new ForecastError(Optional.empty(), Optional.empty(), zeroReturns);
    }
    Collections.sort(errors);
    return new ForecastError(
        Optional.of(errors.stream().mapToDouble(error -> error).sum() / count),
        Optional.of((errors.get((count - 1) / 2) + errors.get(count / 2)) / 2),
        zeroReturns);
  }
}
