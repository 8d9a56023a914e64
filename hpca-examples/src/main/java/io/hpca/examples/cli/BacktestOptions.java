package io.hpca.examples.cli;

import io.hpca.core.backtest.Backtest;
import io.hpca.core.backtest.FailurePolicy;
import io.hpca.core.backtest.Schedule;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** How a backtest walks forward. */
final class BacktestOptions {
  private static final int USUAL_WINDOW = 52;

  private enum OnFailure {
    STOP,
    KEEP
  }

  @Option(
      names = "--window",
      paramLabel = "N",
      description =
          "The periods in each fit (default: 52, which for adaptive grows to five years).")
  private @Nullable Integer window;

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
      description =
          "The transaction cost of each purchase and sale, which adaptive weighs; 0.001 is ten basis points (default: 0).")
  private double cost;

  @Option(
      names = "--trade-delay",
      paramLabel = "N",
      description = "Trade N periods after each fit, as a real fund must (default: 0).")
  private int tradeDelay;

  @Option(
      names = "--cash-buffer",
      paramLabel = "FRACTION",
      converter = Share.Plain.class,
      description = "The share of the fund that each rebalance leaves in cash (default: 0).")
  private double cashBuffer;

  @Option(
      names = "--forecast",
      description =
          "Forecast the tracking error each quarter, and report realised over forecast error.")
  private boolean forecast;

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

  /** Adds every setting. Without --window, the tracker chooses how much history it sees. */
  Backtest apply(Backtest backtest) {
    Backtest set =
        backtest
            .schedule(schedule)
            .cost(cost)
            .tradeDelay(tradeDelay)
            .cashBuffer(cashBuffer)
            .forecasts(forecast)
            .failurePolicy(
                onFailure == OnFailure.KEEP ? FailurePolicy.KEEP_HOLDINGS : FailurePolicy.STOP);
    if (expanding) {
      set = set.expandingWindow(Objects.requireNonNullElse(window, USUAL_WINDOW));
    } else if (window != null) {
      set = set.window(window);
    }
    return periodsPerYear == null ? set : set.periodsPerYear(periodsPerYear);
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
