package io.hpca.examples.cli;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.FailurePolicy;
import io.hpca.core.backtest.Schedule;
import io.hpca.examples.study.Plan;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How a backtest walks forward. */
final class BacktestOptions {
  private enum OnFailure {
    STOP,
    KEEP
  }

  @Option(names = "--window", paramLabel = "N", description = "Returns to fit (default: 52).")
  private int window = 52;

  @Option(names = "--expanding", description = "Start with --window returns, and drop none.")
  private boolean expanding;

  @Option(
      names = "--rebalance",
      paramLabel = "N|week|month|quarter",
      converter = ScheduleConverter.class,
      description = "Rebalance every N periods, or at these ends (default: 1).")
  private Schedule schedule = Schedule.every(1);

  @Option(
      names = "--cost",
      paramLabel = "FRACTION",
      description = "The cost of each purchase and sale; 0.001 is ten basis points (default: 0).")
  private double cost;

  @Option(
      names = "--periods-per-year",
      paramLabel = "P",
      description = "Periods in a year (default: from the dates, or else 52).")
  private @Nullable Double periodsPerYear;

  @Option(
      names = "--on-failure",
      paramLabel = "stop|keep",
      description = "When a fit fails, stop or keep the holdings (default: stop).")
  private OnFailure onFailure = OnFailure.STOP;

  Plan plan(int k, long seed) {
    return new Plan(window, expanding, schedule, cost, k, seed);
  }

  /** Adds the settings that are no part of a plan. */
  Backtest apply(Backtest backtest) {
    Backtest tolerant =
        backtest.failurePolicy(
            onFailure == OnFailure.KEEP ? FailurePolicy.KEEP_HOLDINGS : FailurePolicy.STOP);
    return periodsPerYear == null ? tolerant : tolerant.periodsPerYear(periodsPerYear);
  }

  /** Reads a number of periods or a calendar unit. */
  static final class ScheduleConverter implements ITypeConverter<Schedule> {
    @Override
    public Schedule convert(String text) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "week", "weekly" -> Schedule.weekEnds();
        case "month", "monthly" -> Schedule.monthEnds();
        case "quarter", "quarterly" -> Schedule.quarterEnds();
        default -> {
          if (!text.matches("[1-9][0-9]{0,8}")) {
            throw new TypeConversionException(
                "'" + text + "' is no schedule: use a number of periods, week, month or quarter");
          }
          yield Schedule.every(Integer.parseInt(text));
        }
      };
    }
  }
}
