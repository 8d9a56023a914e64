package io.hpca.core.backtest;

import static io.hpca.core.backtest.Fixtures.FRIDAY;
import static io.hpca.core.backtest.Fixtures.NEAREST;
import static io.hpca.core.backtest.Fixtures.holding;
import static io.hpca.core.backtest.Fixtures.spaced;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Returns;
import io.hpca.testing.Markets;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CalendarTest {
  private static Returns days(String first, String end, DayOfWeek... closed) {
    List<LocalDate> dates =
        LocalDate.parse(first)
            .datesUntil(LocalDate.parse(end))
            .filter(date -> !Set.of(closed).contains(date.getDayOfWeek()))
            .toList();
    return Markets.oneFactor(1, dates.size(), 3).withDates(dates);
  }

  private static Returns weekdays(String first, String end) {
    return days(first, end, DayOfWeek.SATURDAY, DayOfWeek.SUNDAY);
  }

  private static List<String> trades(Schedule schedule, Returns market) {
    return Backtest.of(NEAREST).window(2).schedule(schedule).run(market).rebalances().stream()
        .map(Rebalance::label)
        .toList();
  }

  @Test
  void calendarEndsFallOnTheLastTradingDay() {
    assertThat(trades(Schedule.weekEnds(), weekdays("2020-12-21", "2021-01-13")))
        .containsExactly("2020-12-22", "2020-12-25", "2021-01-01", "2021-01-08");
    assertThat(trades(Schedule.monthEnds(), weekdays("2020-12-21", "2021-03-31")))
        .containsExactly("2020-12-22", "2020-12-31", "2021-01-29", "2021-02-26");
    assertThat(trades(Schedule.quarterEnds(), weekdays("2018-02-01", "2019-01-09")))
        .containsExactly("2018-02-02", "2018-03-30", "2018-06-29", "2018-09-28", "2018-12-31");
  }

  @Test
  void theSameMonthOfAnotherYearIsAnotherMonth() {
    assertThat(trades(Schedule.monthEnds(), spaced(Markets.oneFactor(1, 5, 3), FRIDAY, 365)))
        .hasSize(3);
  }

  @Test
  void calendarEndsNeedDates() {
    assertThatThrownBy(() -> trades(Schedule.monthEnds(), Markets.oneFactor(1, 9, 3)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("at month ends needs dates", "every n periods");
  }

  @ParameterizedTest
  @CsvSource({"1, 365", "7, 52", "14, 26", "30, 12", "91, 4", "183, 2", "365, 1", "3, 121.75"})
  void periodsAYearComeFromTheSpacing(int days, double expected) {
    BacktestResult result = holding("S1", spaced(Markets.oneFactor(1, 20, 1), FRIDAY, days));

    assertThat(result.periodsPerYear()).isEqualTo(expected);
    assertThat(result.notices()).isEmpty();
  }

  @Test
  void fiveDayWeeksHave252Periods() {
    Returns gulf = days("2021-01-01", "2021-03-01", DayOfWeek.FRIDAY, DayOfWeek.SATURDAY);

    assertThat(holding("S1", gulf).periodsPerYear()).isEqualTo(252);
    assertThat(holding("S1", weekdays("2021-01-01", "2021-03-01")).periodsPerYear()).isEqualTo(252);
  }

  @Test
  void withoutDates52IsAssumedAndSaidUnlessTheUserChooses() {
    Returns market = Markets.oneFactor(1, 60, 3);
    BacktestResult assumed = Backtest.of(NEAREST).run(market);
    BacktestResult chosen = Backtest.of(NEAREST).periodsPerYear(13).run(market);

    assertThat(assumed.toString()).contains("assume 52 periods a year");
    assertThat(chosen.notices()).isEmpty();
    assertThat(chosen.trackingError()).isCloseTo(assumed.trackingError() / 2, within(1e-15));
  }
}
