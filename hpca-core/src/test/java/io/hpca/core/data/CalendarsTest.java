package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Alignment, ranges and resampling, against tables worked by hand. 2021-01-04 is a Monday. */
class CalendarsTest extends ReaderFixture {
  private static final MarketReader IDX = READER.benchmark("IDX");

  /** A file of one series from pairs such as 4=10.5, which are days of January 2021 and values. */
  private Path series(String name, String pairs) {
    return write(
        name,
        "Date,Close / "
            + Stream.of(pairs.split(" "))
                .map(pair -> "2021-1-" + pair.replace('=', ','))
                .collect(Collectors.joining(" / ")));
  }

  private static int[] days(Prices prices) {
    return prices.dates().orElseThrow().stream().mapToInt(LocalDate::getDayOfMonth).toArray();
  }

  @Test
  void keepsTheDatesThatBenchmarkAndAssetsShareBeforeTakingReturns() {
    Path index = series("SPX.csv", "1=99 4=100 5=101 7=103 8=104");
    Path assets = csv("Date,A / 2021-01-04,10 / 2021-01-06,11 / 2021-01-07,12 / 2021-01-08,13");
    Prices prices = READER.benchmarkFile(index).readPrices(assets);
    assertThat(prices.benchmarkName()).isEqualTo("SPX");
    assertThat(days(prices)).containsExactly(4, 7, 8);
    assertThat(prices.simpleReturns().benchmark()[0]).isEqualTo(0.03);
    assertThat(prices.simpleReturns().asset("A")[0]).isEqualTo(0.2);
    assertThat(notices(prices.logReturns().last(1).notices(), Notice.Kind.CALENDAR))
        .contains("3 dates", "2021-01-01, 2021-01-05, 2021-01-06");
    assertThat(IDX.benchmarkFile(index).readPrices(assets).benchmarkName()).isEqualTo("IDX");
  }

  @Test
  void takesTheBenchmarkFromItsFileAndNotFromAmongTheAssets() {
    Path indices = write("i.csv", "Date,DAX,IDX / 2021-01-08,5,1000.5 / 2021-01-15,6,1001.25");
    Prices prices =
        IDX.benchmarkFile(indices)
            .readPrices(csv("Date,idx,A / 2021-01-08,7,20.5 / 2021-01-15,8,21"));
    assertUsualMarket(prices);
    assertThat(notices(prices.notices(), Notice.Kind.SKIPPED)).contains("skipped idx");
    assertThat(
            notices(
                READER.benchmarkFile(indices).readPrices(folder.resolve("p.csv")).notices(),
                Notice.Kind.ASSUMED))
        .contains("the first of DAX, IDX");
    refuses(
        () -> IDX.benchmarkFile(indices).readPrices(csv("Date,A / 2020-01-08,7")),
        "no date in common");
    refuses(
        () -> IDX.benchmarkFile(indices).readPrices(csv("Week,A / T1,7 / T2,8")),
        "cannot be matched row by row");
    Path labelled = write("l.csv", "Week,IDX / T1,1.5 / T2,1.6");
    assertThat(IDX.benchmarkFile(labelled).readPrices(csv("Week,A / T1,7 / T2,8")).asset("A"))
        .containsExactly(7, 8);
  }

  @Test
  void carriesAPriceOverAHolidayAndOverNothingElse() {
    series("in/IDX.csv", "4=100 5=101 6=102 7=103 8=104 11=105 12=106 13=107 14=108 15=109");
    series("in/HOLIDAY.csv", "4=10 5=11 7=12 8=13 9=14 12=15 13=16 14=17 15=18");
    series("in/STATED.csv", "4=10 5=null 6=11 7=12 8=13 11=14 12=15 13=16 14=17 15=18");
    series("in/LISTED.csv", "13=10 14=11 15=12");
    series("in/DELISTED.csv", "4=10 5=11 6=12");
    series("in/WEEKLY.csv", "1=9 8=10 15=11");
    Path in = folder.resolve("in");
    Prices prices = IDX.readPrices(in);
    assertThat(prices.asset("HOLIDAY")).containsExactly(10, 11, 11, 12, 13, 14, 15, 16, 17, 18);
    assertThat(prices.asset("STATED")).startsWith(10, GAP, 11);
    assertThat(prices.asset("LISTED")).endsWith(GAP, 10, 11, 12);
    assertThat(prices.asset("DELISTED")).startsWith(10, 11, 12, GAP, GAP);
    assertThat(prices.asset("WEEKLY"))
        .containsExactly(GAP, GAP, GAP, GAP, 10, GAP, GAP, GAP, GAP, 11);
    assertThat(notices(prices.notices(), Notice.Kind.CALENDAR))
        .contains("2 missing prices", "HOLIDAY first on 2021-01-06", "MarketReader.holidays");
    assertThat(IDX.holidays(Holidays.NONE).readPrices(in).asset("HOLIDAY")).startsWith(10, 11, GAP);
    assertThat(IDX.holidays(Holidays.ALL_GAPS).readPrices(in).asset("STATED"))
        .startsWith(10, 10, 11);
  }

  @Test
  void matchesWeeklyFilesWhoseWeeksEndOnDifferentDays() {
    Path index = series("IDX.csv", "1=100 7=101 15=102 22=103 29=104");
    Prices prices =
        READER.benchmarkFile(index).readPrices(series("A.csv", "1=10 8=11 15=12 21=13 29=14"));
    assertThat(days(prices)).containsExactly(1, 7, 15, 22, 29);
    assertThat(prices.asset("A")).containsExactly(10, 11, 12, 13, 14);
    Path sundays = series("A.csv", "3=10 10=11 17=12 24=13 31=14");
    refuses(
        () -> READER.benchmarkFile(index).readPrices(sundays),
        "no date in common",
        "MarketReader.frequency");
    assertThat(
            READER.benchmarkFile(index).frequency(Frequency.WEEKLY).readPrices(sundays).asset("A"))
        .containsExactly(10, 11, 12, 13, 14);
  }

  @Test
  void keepsAStatedGapOfTheBenchmarkUnlessGapsAreHolidays() {
    Path file = csv("Date,IDX,A / 2021-01-04,100,10 / 2021-01-05,,11 / 2021-01-06,102,12");
    assertThat(Prices.read(file).benchmark()).containsExactly(100, GAP, 102);
    assertThat(READER.holidays(Holidays.ALL_GAPS).readPrices(file).asset("A"))
        .containsExactly(10, 12);
  }

  @Test
  void keepsEachPeriodsLastTradingDay() {
    Path file =
        csv(
            "Date,IDX,A / 2020-12-28,100,10 / 2021-01-03,101,11 / 2021-01-04,102,12 / 2021-01-05,103, / 2021-01-08,,14 / 2021-01-11,104, / 2021-02-01,105,15");
    Prices weekly = READER.frequency(Frequency.WEEKLY).readPrices(file);
    assertThat(weekly.labels())
        .containsExactly("2021-01-03", "2021-01-05", "2021-01-11", "2021-02-01");
    assertThat(weekly.benchmark()).containsExactly(101, 103, 104, 105);
    assertThat(weekly.asset("A")).containsExactly(11, 12, GAP, 15);
    assertThat(notices(weekly.notices(), Notice.Kind.CALENDAR))
        .contains("1 price from earlier in the week", "2021-01-11 to 2021-02-01");
    Prices daily = Prices.read(file);
    assertThat(daily.resample(Frequency.MONTHLY).asset("A")).containsExactly(10, 14, 15);
    assertThat(daily.resample(Frequency.QUARTERLY).benchmark()).containsExactly(100, 105);
    assertThat(daily.resample(Frequency.YEARLY).notices()).isEqualTo(daily.notices());
    assertThat(
            READER
                .from(LocalDate.of(2021, 1, 3))
                .to(LocalDate.of(2021, 1, 4))
                .frequency(Frequency.WEEKLY)
                .readPrices(file)
                .benchmark())
        .containsExactly(101, 102);
  }

  @Test
  void compoundsReturnsToWhatResampledPricesGive() {
    Returns expected =
        READER.frequency(Frequency.MONTHLY).readPrices(INPUTS.resolve("clean.csv")).simpleReturns();
    Returns compounded =
        READER
            .frequency(Frequency.MONTHLY)
            .readReturns(INPUTS.resolve("percent-returns.csv"), ReturnKind.SIMPLE);
    assertThat(compounded.labels()).hasSize(14).isEqualTo(expected.labels());
    assertThat(compounded.benchmark()).containsExactly(expected.benchmark(), within(1e-11));
    assertThat(compounded.asset("GOLF")).containsExactly(expected.asset("GOLF"), within(1e-11));
    Returns logs =
        READER
            .frequency(Frequency.WEEKLY)
            .readReturns(
                csv(
                    "Date,I,A / 2021-01-07,, / 2021-01-08,0.1,0 / 2021-01-11,0.125,NA / 2021-01-12,-0.0625,0"),
                ReturnKind.LOG);
    assertThat(logs.benchmark()).containsExactly(0.0625);
    assertThat(logs.asset("A")).containsExactly(GAP);
    assertThat(
            READER
                .frequency(Frequency.WEEKLY)
                .readReturns(INPUTS.resolve("percent-returns.csv"), ReturnKind.SIMPLE)
                .periods())
        .isEqualTo(60);
  }

  @Test
  void refusesReturnsOverDifferentPeriods() {
    MarketReader reader = READER.benchmarkFile(series("IDX.csv", "4=0.01 5=-0.01 6=0.02 7=0.01"));
    assertThat(reader.readReturns(series("A.csv", "5=0.03 6=-0.03"), ReturnKind.LOG).benchmark())
        .containsExactly(-0.01, 0.02);
    refuses(
        () -> reader.readReturns(series("A.csv", "5=0.03 7=-0.03"), ReturnKind.LOG),
        "only the benchmark has a row for 2021-01-06");
  }

  @Test
  void refusesARangeOrAFrequencyThatTheDataLacks() {
    Path clean = INPUTS.resolve("clean.csv");
    refuses(() -> READER.frequency(Frequency.DAILY).readPrices(clean), "clean.csv", "7 days apart");
    refuses(
        () -> READER.from(LocalDate.of(2030, 1, 1)).readPrices(clean),
        "from 2030-01-01:",
        "2021-01-08 to 2022-03-04");
    refuses(
        () -> READER.frequency(Frequency.WEEKLY).readPrices(csv("Week,I,A / T1,1.5,2")),
        "needs dates",
        "'T1'");
  }

  @ParameterizedTest
  @CsvSource({"1,DAILY", "7,WEEKLY", "14,", "30,MONTHLY", "91,QUARTERLY", "365,YEARLY"})
  void tellsTheFrequencyFromTheUsualStep(int step, Frequency expected) {
    List<LocalDate> dates =
        Stream.of(0, step, 2 * step, 9 * step).map(LocalDate::ofEpochDay).toList();
    assertThat(Frequency.of(dates)).isEqualTo(Optional.ofNullable(expected));
    assertThat(Frequency.of(dates.subList(0, 1))).isEmpty();
  }
}
