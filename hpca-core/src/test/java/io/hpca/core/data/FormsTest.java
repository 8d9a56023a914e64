package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormsTest extends ReaderFixture {
  @ParameterizedTest
  @ValueSource(
      strings = {
        // Row numbers, as pandas and R write them.
        ",Date,IDX,A / 0,2021-01-08,1000.5,20.5 / 1,2021-01-15,1001.25,21",
        "Unnamed: 0,Date,IDX,A / 7,2021-01-08,1000.5,20.5 / 12,2021-01-15,1001.25,21",
        "\"\",\"Date\",\"IDX\",\"A\" / \"1\",2021-01-08,1000.5,20.5 / \"2\",2021-01-15,1001.25,21",
        ",IDX,A / 2021-01-08,1000.5,20.5 / 2021-01-15,1001.25,21",
        "IDX,A / 2021-01-08,1000.5,20.5 / 2021-01-15,1001.25,21",
        "Date,IDX,A / 1,2021-01-08,1000.5,20.5 / 2,2021-01-15,1001.25,21",
        "\"IDX\" \"A\" / \"2021-01-08\" 1000.5 20.5 / \"2021-01-15\" 1001.25 21",
        "\"Index\" \"IDX\" \"A\" / 2021-01-08 1000,5 20,5 / 2021-01-15 1001,25 21",
        "Index,IDX,A / 2021-01-08,1000.5,20.5 / 2021-01-15,1001.25,21",
        ",IDX,A / 20210108,1000.5,20.5 / 20210115,1001.25,21",
        "Date,Time,IDX,A / 2021-01-08,16:00,1000.5,20.5 / 2021-01-15,16:00,1001.25,21",
        "Date,Year,Week,IDX,A / 2021-01-08,2021,1,1000.5,20.5 / 2021-01-15,2021,2,1001.25,21",
        // Titles, footers, blanks and notes.
        "Prices, weekly, adjusted, in dollars, by hand / As of,2021-02-01 / Rows,2 / Date,IDX,A / 2021-01-08,1000.5,20.5 / 2021-01-15,1001.25,21 / Source: a terminal, 2021",
        "Date,IDX,A / 2021-01-08,1000.5,20.5 / 2021-01-15,1001.25,21 / 2021 Example Data Services",
        "Rows,2 / Date,IDX,A / 44204,1000.5,20.5 / 44211,1001.25,21 / Total,2001.75,41.5",
        ",,,, / ,Date,IDX,,A / ,2021-01-08,1000.5,,20.5 / ,,,, / ,2021-01-15,1001.25,,21",
        "Date,IDX,A / ,USD,USD / 2021-01-08,1000.5,20.5 / 2021-01-15,1001.25,21",
        "Date,IDX,A / ,Price,Price / 2021-01-08,1000.5,20.5 / 2021-01-15,1001.25,21",
        ",Index,Stocks / Date,IDX,A / 2021-01-08,1000.5,20.5 / 2021-01-15,1001.25,21",
        "Date,IDX,A,Note / 2021-01-08,1000.5,20.5,\"checked, / twice\" / 2021-01-15,1001.25,21,",
        "Date,IDX,A / 2021-01-08,1000.5,20.5 / Date,IDX,A / # page 2 / 2021-01-15,1001.25,21",
        "Date,IDX,A / 2021-01-08,1000.5,20.5, / 2021-01-15,1001.25,21,",
        "Date,IDX,A, / 2021-01-08,1000.5,20.5 / 2021-01-15,1001.25,21",
        "Date,IDX,A / 2021-01-01,NA,NA / 2021-01-08,1000.5,20.5 / 2021-01-15,1001.25,21",
        // Separators and numbers.
        "sep=; / Date;IDX;A / 2021-01-08;1000,5;20,5 / 2021-01-15;1001,25;21",
        "Date\tIDX\tA / 2021-01-08\t1 000,5 €\t20,5 € / 2021-01-15\t1\u00a0001,25 €\t21 €",
        "Date|IDX|A / 2021-01-08|CHF 1'000.5|20.5 / 2021-01-15|CHF 1’001.25|+21.",
        " Date , IDX , A  / 2021-01-08 , \"$1,000.50\" , US$20.5 / 2021-01-15 , \"$1,001.25\" , 2.1E+01",
        "Date,IDX,A / 2021-01-08,\"1.000,5\",\"20,5\" / 2021-01-15,\"1.001,25\",２１",
        "Date,\tIDX,\tA / 2021-01-08,\t1000.5,\t20.5 / 2021-01-15,\t1001.25,\t21",
        "Date,IDX,=\"A\" / 2021-01-15,1001.25,21 / 2021-01-08,1000.5,20.5"
      })
  void readsWideTablesWithoutASetting(String text) {
    assertUsualMarket(read(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A,IDX,Date / 20.5,1000.5,2021-01-08 / 21,1001.25,2021-01-15",
        "CLOSE,Symbol,DATE / 20.5,A,20210108 / 21,A,20210115 / 1000.5,IDX,20210108 / 1001.25,IDX,20210115",
        "Date,Ticker,Name,Close,Adj. Close*,Volume / 2021-01-08,A,Alfa,9,20.5,0 / 2021-01-08,IDX,Index,9,1000.5,0 / 2021-01-15,IDX,Index,9,1001.25,0 / 2021-01-15,A,Alfa,9,21,0",
        ",when,what,how much / 0,2021-01-08,A,20.5 / 1,2021-01-08,IDX,1000.5 / 2,2021-01-15,IDX,1001.25 / 3,2021-01-15,A,21",
        "date,ticker,close / 2021-01-08 00:00:00+01:00,A,20.5 / 2021-01-08 00:00:00-05:00,IDX,1000.5 / 2021-01-15 16:00:03,IDX,1001.25 / 2021-01-15,A,21",
        "Price,Adj Close,Adj Close,Close,Close / Ticker,A,IDX,A,IDX / Date,,,, / 2021-01-08,20.5,1000.5,9,9 / 2021-01-15,21,1001.25,9,9",
        "Ticker,A,A,IDX,IDX / Price,Open,Close,Open,Close / Date,,,, / 2021-01-08,9,20.5,9,1000.5 / 2021-01-15,9,21,9,1001.25",
        ",Close,,Volume, / ,A,IDX,A,IDX / Date,,,, / 2021-01-08,20.5,1000.5,0,0 / 2021-01-15,21,1001.25,0,0",
        "Ticker,A,,,IDX,, / Price,Open,Close,Volume,Open,Close,Volume / 2021-01-08,9,20.5,0,9,1000.5,0 / 2021-01-15,9,21,0,9,1001.25,0",
        "Price,Close,Close,Remarks / Ticker,A,IDX,ok / Date,,,ok / 2021-01-08,20.5,1000.5,ok / 2021-01-15,21,1001.25,ok",
        "Price,Close,Close / Ticker,A,IDX / Date,, / 2021-01-08,20.5,1000.5 / 2021-01-15,21,1001.25",
        ",A,IDX / Dates,PX_LAST,PX_LAST / 1/8/2021,20.5,1000.5 / 1/15/2021,21,1001.25",
        "A,,,IDX, / Date,PX_LAST,,Date,PX_LAST / 1/8/2021,20.5,,1/8/2021,1000.5 / 1/15/2021,21,,1/15/2021,1001.25",
        "Index,A.Close,A.Volume,A.Adjusted,IDX.Close,IDX.Volume,IDX.Adjusted / 2021-01-08,9,0,20.5,9,0,1000.5 / 2021-01-15,9,0,21,9,0,1001.25",
        "Date,Adj Close_A,Adj Close_IDX,Close_A,Close_IDX / 2021-01-08,20.5,1000.5,9,9 / 2021-01-15,21,1001.25,9,9",
        "Date,\"('Close', 'A')\",\"('Close', 'IDX')\",\"('Low', 'A')\",\"('Low', 'IDX')\" / 2021-01-08,20.5,1000.5,9,9 / 2021-01-15,21,1001.25,9,9"
      })
  void readsOtherLayoutsOnceTheBenchmarkIsNamed(String text) {
    assertUsualMarket(READER.benchmark(" idx ").readPrices(csv(text)));
    refuses(() -> read(text), "which series is the benchmark", "MarketReader.benchmark");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "2021-01-08T16:00:00Z|2021-01-15T23:30:00.123-05:00",
        "2021-01-08 00:00:00+09:00|2021-01-15 16:00:00 America/New_York",
        "2021/1/8|2021.01.15",
        "2021年1月8日|20210115T160000Z",
        "20210108|20210115.0",
        "44204|44211.6667",
        "1610064000|1610668800000",
        "202101081600|20210115160000",
        "2021-01-02/2021-01-08|2021-01-09/2021-01-15",
        "8 Jan 2021|15-JAN-21",
        "Jan 8, 2021|Friday, January 15th, 2021",
        "08JAN2021|2021-Jan-15",
        "8. Januar 2021|15 janv. 2021",
        "8 de enero de 2021|Fri Jan 15 00:00:00 EST 2021",
        "08/01/2021|15/01/2021",
        "1/8/2021 4:00 PM|1/15/2021 4:00:00 PM",
        "1/8/21|1/15/21",
        "8.1.2021|15. 01. 2021"
      })
  void readsDates(String first, String second) {
    assertUsualMarket(read("Date;IDX;A / " + second + ";1001.25;21 / " + first + ";1000.5;20.5"));
  }

  @ParameterizedTest
  @CsvSource({
    "2020-03,2020-06",
    "202003,202006",
    "Mar 2020,June 2020",
    "Mar-20,Jun-20",
    "3/2020,06/2020",
    "2020Q1,Q2 2020"
  })
  void datesAMonthOrAQuarterAtItsEnd(String first, String second) {
    assertThat(read("Date,IDX,A / " + second + ",2.5,3 / " + first + ",2.6,3").labels())
        .containsExactly("2020-03-31", "2020-06-30");
  }

  @Test
  void tellsTwoDigitYearsFromDaysByTheOrderOfTheRows() {
    assertThat(read("Date,I,A / 21/01/22,1.5,2 / 21/01/29,1.6,3 / 21/02/05,1.7,2").labels())
        .containsExactly("2021-01-22", "2021-01-29", "2021-02-05");
    assertThat(read("Date,I,A / 22/01/21,1.5,2 / 29/01/21,1.6,3 / 05/02/21,1.7,2").labels())
        .containsExactly("2021-01-22", "2021-01-29", "2021-02-05");
    refuses(() -> read("Date,I,A / 21/01/22,1.5,2 / 21/01/29,1.6,3"), "day-first or year-first");
  }

  @Test
  void ordersPlainLabelsByTheirNumbers() {
    Prices prices =
        read("Week,Index,S1 / T10,3.5,1 / T9,2.5,1 / T8,1.5, / Mean,2.5,1 / End of report");
    assertThat(prices.labels()).containsExactly("T8", "T9", "T10");
    assertThat(prices.benchmark()).containsExactly(1.5, 2.5, 3.5);
    assertThat(prices.dates()).isEmpty();
    assertThat(notices(prices.notices(), Notice.Kind.ASSUMED)).contains("sorted");
    Prices words = read("When,I,A / spring,1.5,2 / autumn,1.6,2");
    assertThat(words.labels()).containsExactly("spring", "autumn");
    assertThat(notices(words.notices(), Notice.Kind.ASSUMED)).contains("oldest first");
  }

  @Test
  void datesAnIsoWeekOnItsSunday() {
    assertThat(read("Week,I,A / 2021-W01,1.5,2 / 2020-W53,1.6,3").labels())
        .containsExactly("2021-01-03", "2021-01-10");
  }

  @Test
  void tellsRowNumbersFromPricesThatRiseByOne() {
    assertThat(read("Date,Index,X / 20210104,100,7 / 20210105,101,8 / 20210106,102,9").assetNames())
        .containsExactly("X");
    assertThat(
            read("Date,No.,I,A / 20210104,1,1.5,7 / 20210105,2,1.6,8 / 20210106,3,1.7,9")
                .benchmarkName())
        .isEqualTo("I");
  }

  @Test
  void takesNoIndexLevelForASerialNumber() {
    for (String levels :
        List.of("25685.75,1 / 25532.5,2 / 25600.25,3", "25685,1 / 25532,2 / 25600,3")) {
      Prices prices = read("HSI,A / " + levels);
      assertThat(prices.benchmarkName()).isEqualTo("HSI");
      assertThat(prices.labels()).containsExactly("T1", "T2", "T3");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "NA",
        "nan",
        "NULL",
        "None",
        "#N/A",
        "#N/A N/A",
        "#N/A Invalid Security",
        "n/a",
        "-",
        ".",
        "<NA>",
        "#NV",
        "#DIV/0!"
      })
  void readsGaps(String gap) {
    Prices prices = read("Date,IDX,NA / 2021-01-08,1.5," + gap + " / 2021-01-15," + gap + ",2.5");
    assertThat(prices.asset("NA")).containsExactly(GAP, 2.5);
    assertThat(prices.benchmark()).containsExactly(1.5, GAP);
  }

  @Test
  void keepsTickersThatLookLikeSomethingElse() {
    List<String> names =
        List.of(
            "NA", "LOW", "OPEN", "NAV", "T", "DT", "DAY", "SID", "X", "7203", "0700", "NULL",
            "TRUE");
    String values = ",44204".repeat(names.size());
    Prices wide =
        read(
            "Date,IDX,"
                + String.join(",", names)
                + " / 20210108,1.5"
                + values.replace("04", "04.5")
                + " / 20210115,1.6"
                + values);
    assertThat(wide.assetNames()).isEqualTo(names);
    String rows =
        names.stream().map(name -> " / 2021-01-08," + name + ",1.5").collect(Collectors.joining());
    assertThat(
            READER
                .benchmark("IDX")
                .readPrices(csv("date,ticker,close" + rows + " / 2021-01-08,IDX,2"))
                .assetNames())
        .isEqualTo(names);
    assertThat(read("Prices / ,225,7203 / T1,100,20 / T2,101,21").assetNames())
        .containsExactly("7203");
    assertThat(
            READER
                .benchmark("1")
                .readPrices(csv("permno,date,prc / 1,20210108,1.5 / 10107,20210108,2.5"))
                .assetNames())
        .containsExactly("10107");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-8,false",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void readsEncodingsPackedOrNot(String encoding, boolean marked) throws IOException {
    byte[] bytes =
        ((marked ? "\ufeff" : "") + "Date;IDX;Nestlé\r\n2021-01-08;1,5 €;2,5\r\n")
            .getBytes(encoding);
    for (Path file : List.of(write("p.csv", bytes), write("p.csv.gz", gzip(bytes)))) {
      Prices prices = Prices.read(file);
      assertThat(prices.asset("Nestlé")).containsExactly(2.5);
      assertThat(prices.benchmark()).containsExactly(1.5);
      assertThat(notices(prices.notices(), Notice.Kind.ASSUMED).contains("MarketReader.encoding"))
          .isEqualTo(encoding.startsWith("windows"));
    }
  }

  @Test
  void findsWindows1252FarDownTheFile() throws IOException {
    String rows =
        IntStream.range(0, 5000)
            .mapToObj(row -> "T" + row + ",IDX,1.5\n")
            .collect(Collectors.joining());
    Path file =
        write(
            "p.csv", ("period,ticker,close\n" + rows + "T0,Ørsted,2.5\n").getBytes("windows-1252"));
    assertThat(READER.benchmark("IDX").readPrices(file).assetNames()).containsExactly("Ørsted");
  }

  @Test
  void followsEachSetting() throws IOException {
    Path russian =
        write("r.csv", "Date,IDX,Газпром\n2021-01-08,1.5,2.5\n".getBytes("windows-1251"));
    assertThat(READER.encoding(Charset.forName("windows-1251")).readPrices(russian).assetNames())
        .containsExactly("Газпром");
    assertUsualMarket(
        READER
            .separator(' ')
            .readPrices(
                csv("\"IDX\" \"A\" / \"2021-01-08\" 1000.5 20.5 / \"2021-01-15\" 1001.25 21")));
    assertUsualMarket(
        READER
            .benchmark("IDX")
            .priceColumn("mid")
            .readPrices(
                csv(
                    "date,ticker,close,Mid / 2021-01-08,A,9,20.5 / 2021-01-15,A,9,21 / 2021-01-08,IDX,9,1000.5 / 2021-01-15,IDX,9,1001.25")));
    Path returns = csv("Date,IDX,A / 2021-01-08,1.1,(2.5%) / 2021-01-15,−3,0");
    assertThat(READER.percent().readReturns(returns, ReturnKind.LOG).benchmark())
        .containsExactly(0.011, -0.03);
    assertThat(READER.percent().readReturns(returns, ReturnKind.LOG).asset("A"))
        .containsExactly(-0.025, 0);
  }

  @Test
  void leavesAReaderAsItWas() {
    MarketReader reader = MarketReader.create();
    assertThat(reader.benchmark("ALFA").readPrices(INPUTS.resolve("clean.csv")).benchmarkName())
        .isEqualTo("ALFA");
    assertThat(reader.readPrices(INPUTS.resolve("clean.csv")).benchmarkName()).isEqualTo("IDX");
  }

  @Test
  void readsAFolderOfMixedFiles() throws IOException {
    write(
        "in/IDX.CSV",
        "Price,Close,Volume / Ticker,IDX,IDX / Date,, / 2021-01-08,1000.5,0 / 2021-01-15,1001.25,0");
    write(
        "in/A.csv.gz",
        gzip(
            "Datum;Eröffnung;Schlusskurs\n15.01.2021;9;21\n08.01.2021;9;20,5"
                .getBytes(StandardCharsets.UTF_8)));
    write("in/DELISTED.csv", "Date,Open,Close");
    write("in/.DS_Store", new byte[9]);
    write("in/fetch.py", "print(1)");
    Prices prices = READER.benchmark("IDX").readPrices(folder.resolve("in"));
    assertUsualMarket(prices);
    assertThat(notices(prices.notices(), Notice.Kind.SKIPPED))
        .contains("DELISTED.csv", "fetch.py")
        .doesNotContain("DS_Store");
  }
}
