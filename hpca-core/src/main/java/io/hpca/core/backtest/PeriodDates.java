package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import java.time.LocalDate;
import java.util.List;

/** What a backtest reads from the periods' dates. */
final class PeriodDates {
  private PeriodDates() {}

  static List<LocalDate> require(Returns returns, String need, String alternative) {
    return returns
        .dates()
        .orElseThrow(
            () ->
                new InvalidInputException(
                    "%s needs dates, and the periods have labels such as '%s': date them, or %s."
                        .formatted(need, returns.labels().get(0), alternative)));
  }
}
