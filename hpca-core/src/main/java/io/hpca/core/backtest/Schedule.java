package io.hpca.core.backtest;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Frequency;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.check.Require;
import io.hpca.core.internal.time.Cadence;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * When a backtest rebalances. A week, month or quarter ends at the last period that is dated in it.
 * Immutable.
 */
public final class Schedule {
  private final String description;
  private final int step;
  private final @Nullable Frequency ends;

  private Schedule(String description, int step, @Nullable Frequency ends) {
    this.description = description;
    this.step = step;
    this.ends = ends;
  }

  /**
   * {@return a rebalance at a fixed interval, counted from the first portfolio}
   *
   * @param periods how long each portfolio is held
   * @throws InvalidInputException if {@code periods} is below 1
   */
  public static Schedule every(int periods) {
    Require.atLeast("The rebalancing interval", periods, 1);
    return new Schedule(
        periods == 1 ? "every period" : "every " + periods + " periods", periods, null);
  }

  /** {@return a rebalance at the end of each week, Monday to Sunday} */
  public static Schedule weekEnds() {
    return new Schedule("at week ends", 1, Frequency.WEEKLY);
  }

  /** {@return a rebalance at the end of each month} */
  public static Schedule monthEnds() {
    return new Schedule("at month ends", 1, Frequency.MONTHLY);
  }

  /** {@return a rebalance at the end of March, June, September and December} */
  public static Schedule quarterEnds() {
    return new Schedule("at quarter ends", 1, Frequency.QUARTERLY);
  }

  /** The periods before which the portfolio is rebalanced, starting with {@code first}. */
  int[] periods(Returns returns, int first) {
    IntStream held = IntStream.range(first, returns.periods());
    Frequency unit = ends;
    if (unit == null) {
      return held.filter(t -> (t - first) % step == 0).toArray();
    }
    List<LocalDate> dates =
        PeriodDates.require(returns, "A rebalance " + description, "rebalance every n periods");
    return held.filter(
            t -> t == first || !Cadence.inSamePeriod(unit, dates.get(t - 1), dates.get(t)))
        .toArray();
  }

  /** {@return the schedule in words, such as "at month ends"} */
  @Override
  public String toString() {
    return description;
  }
}
