package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.hpca.testing.SharedFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VendorFormsTest extends ReaderFixture {
  private static final MarketReader NAMED = READER.benchmark("IDX");

  private static String assumed(List<Notice> notices) {
    return notices(notices, Notice.Kind.ASSUMED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Missing data are indicated by -99.99 or -999.|-99.99",
        "Industry portfolios|-999.00",
        "Missing values are coded as -88|-88",
        "No data: 9999|9999"
      })
  void readsCodesAsMissing(String title, String code) {
    Returns returns =
        READER
            .percent()
            .readReturns(
                csv(title + " / ,I,A / 202101,1.5," + code + " / 202102,-2.5,-8.8"),
                ReturnKind.SIMPLE);
    assertThat(returns.asset("A")).containsExactly(GAP, -0.088);
    assertThat(assumed(returns.notices())).contains("read 1 value as missing");
  }

  @Test
  void takesNoCountOrDateInATitleForACode() {
    Path file = csv("Missing values: 0 in 2021-01 / ,I,A / 202101,1.5,0 / 202102,-2.5,-1");
    assertThat(READER.percent().readReturns(file, ReturnKind.SIMPLE).asset("A"))
        .containsExactly(0, -0.01);
  }

  @Test
  void readsCrspsCodesAndIndexColumn() {
    Path file =
        csv(
            "PERMNO,date,TICKER,PRC,RET,sprtrn,spindx / 10,20210108,,-20.5,C,0.01,1000.5 / 10,20210115,A,21,0.02,-0.01,1001.25 / 11,20210108,B,5,-66,0.01,1000.5 / 11,20210115,B,0,B,,");
    Returns returns = READER.benchmark("SPRTRN").readReturns(file, ReturnKind.SIMPLE);
    assertThat(returns.benchmark()).containsExactly(0.01, -0.01);
    assertThat(returns.asset("A")).containsExactly(GAP, 0.02);
    assertThat(returns.asset("B")).containsExactly(GAP, GAP);
    Prices prices = READER.benchmark("spindx").readPrices(file);
    assertThat(prices.benchmark()).containsExactly(1000.5, 1001.25);
    assertThat(prices.asset("A")).containsExactly(20.5, 21);
    assertThat(prices.asset("B")).containsExactly(5, GAP);
    assertThat(assumed(prices.notices())).contains("bid and ask");
    refuses(
        () ->
            READER
                .benchmark("vwretd")
                .readReturns(
                    csv("permno,date,ret,vwretd / 1,20210108,0.1,0.01 / 2,20210108,0.1,0.02"),
                    ReturnKind.LOG),
        "one value a date");
  }

  @Test
  void followsAPermanentIdentifierAndNamesItByItsLastTicker() {
    Prices prices =
        NAMED.readPrices(
            csv(
                "date,ticker,permno,prc / 20210115,A,7,21 / 20210108,OLD,7,20.5 / 20210108,IDX,1,1000.5 / 20210115,IDX,1,1001.25"));
    assertUsualMarket(prices);
    assertThat(assumed(prices.notices())).contains("OLD is A");
  }

  @Test
  void keepsApartAssetsThatShareATicker() {
    Prices prices =
        NAMED.readPrices(
            csv(
                "date,ticker,permno,prc / 20210108,IDX,1,9.5 / 20210115,IDX,1,9.6 / 20210108,GM,2,3.5 / 20210115,GM,3,4.5 / 20210115,BRK,4,5.5 / 20210115,BRK,5,6.5"));
    assertThat(prices.assetNames()).containsExactly("GM.2", "GM", "BRK.4", "BRK.5");
  }

  /** Twelve days of bars, whose close is 100.5 on the first and rises by 1 a day. */
  private Path bars(String header) {
    return write(
        "IDX.csv",
        header
            + IntStream.range(0, 12)
                .mapToObj(
                    t ->
                        " / 2021-01-"
                            + (11 + t)
                            + ","
                            + (100.25 + t + t % 2 * 0.5)
                            + ","
                            + (102.5 + t)
                            + ","
                            + (99.5 + t)
                            + ","
                            + (100.5 + t)
                            + ",9000")
                .collect(Collectors.joining()));
  }

  private double firstOf(MarketReader reader, Path benchmark) {
    return reader
        .benchmarkFile(benchmark)
        .readPrices(csv("Date,A / 2021-01-11,1.5"))
        .benchmark()[0];
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Data,Otwarcie,Najwyższy,Najniższy,Zamknięcie,Wolumen",
        "Date,Ouverture,Plus haut,Plus bas,Cloture,Volume",
        "Fecha,Apertura,Máximo,Mínimo,Cierre,Volumen",
        "Data,Apertura,Massimo,Minimo,Chiusura,Volumi",
        "Data,Abertura,Máxima,Mínima,Fechamento,Volume",
        "Datum,Opening,Hoog,Laag,Slot,Aantal",
        "Дата,Открытие,Макс.,Мин.,Закрытие,Объём",
        "Tarih,AÇILIŞ,YÜKSEK,DÜŞÜK,KAPANIŞ,HACİM",
        "日付,始値,高値,安値,終値,出来高",
        "날짜,시가,고가,저가,종가,거래량",
        "日期,開盤價,最高價,最低價,收盤價,成交股數"
      })
  void knowsTheCloseInOtherLanguages(String header) {
    assertThat(firstOf(READER, bars(header))).isEqualTo(100.5);
  }

  @Test
  void refusesBarsWhoseNamesItDoesNotKnow() {
    Path file = bars("Tarehe,Kufungua,Juu,Chini,Kufunga,Kiasi");
    refuses(
        () -> firstOf(READER, file),
        "Kufungua, Juu, Chini, Kufunga look like the open, high, low and close");
    refuses(() -> Prices.read(file), "MarketReader.priceColumn");
    assertThat(firstOf(READER.priceColumn("kufunga"), file)).isEqualTo(100.5);
    assertThat(READER.benchmark("Juu").readPrices(file).assetCount()).isEqualTo(4);
  }

  @Test
  void takesNoMarketOfRebasedAssetsForBars() {
    var random = new Random(3);
    for (int market = 0; market < 300; market++) {
      double[] prices = {100, 100, 100, 100, 100};
      var text =
          new StringBuilder(
              market % 2 == 0 ? "Week,I,A,B,C,D\n" : "Week,Market,Alfa,Bravo,Charlie,Delta\n");
      for (int t = 0, rows = 20 + market % 40; t < rows; t++) {
        text.append('T').append(t);
        Arrays.stream(prices).forEach(price -> text.append(',').append(price));
        text.append('\n');
        Arrays.setAll(prices, i -> prices[i] * (1 + 0.02 * random.nextGaussian()));
      }
      assertThat(
              Prices.read(
                      new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8)))
                  .assetCount())
          .isEqualTo(4);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Dates along the row.
        "Ticker,2021-01-08,2021-01-15,2021-01-01 / IDX,1000.5,1001.25, / A,20.5,21,",
        "Prices / Name;Symbol;20210101;20210108;20210115 / Index;IDX;;1000,5;1001,25 / Alfa;A;;20,5;21 / Total;;;1021;1022,25",
        "Ticker,Field,1/1/2021,1/8/2021,1/15/2021 / IDX,Open,9,9,9 / IDX,Close,,1000.5,1001.25 / A,Open,9,9,9 / A,Close,,20.5,21",
        // A constant where a ticker might be.
        "Date,Series,IDX,A / 2021-01-08,weekly,1000.5,20.5 / 2021-01-15,weekly,1001.25,21",
        "date,code,name,close / 2021-01-08,US,IDX,1000.5 / 2021-01-15,US,IDX,1001.25 / 2021-01-08,US,A,20.5 / 2021-01-15,US,A,21",
        "date,asset,Papier,close / 2021-01-08,Equity,IDX,1000.5 / 2021-01-08,Equity,A,20.5 / 2021-01-15,Equity,IDX,1001.25 / 2021-01-15,Equity,A,21",
        // Repeated rows, short rows and other spellings of a name.
        "Date,IDX,A / 2021-01-08,1000.5,20.5 / 2021-01-15,1001.25,21 / 2021-01-08,1000.50,20.5",
        "date,ticker,close,volume / 2021-01-08,IDX,1000.5 / 2021-01-15,IDX,1001.25,7 / 2021-01-08,A,20.5,7 / 2021-01-15,A,21,7 / 2021-01-15,A,21,8",
        "date,ticker,close / 2021-01-08,i dx,1000.5 / 2021-01-15,IDX,1001.25 / 2021-01-08,a,20.5 / 2021-01-15,A,21"
      })
  void readsOrdinaryForms(String text) {
    assertUsualMarket(NAMED.readPrices(csv(text)));
  }

  @Test
  void namesSeriesAfterTheirFilesIfAllHaveOneTicker() {
    write("in/IDX.csv", "Date,Series,Close / 2021-01-08,EQ,1000.5");
    write("in/A.csv", "Date,Series,Close / 2021-01-08,EQ,20.5");
    assertThat(NAMED.readPrices(folder.resolve("in")).assetNames()).containsExactly("A");
    write("in/B.csv", "Date,Series,Close / 2021-01-08,EQ,30.5");
    write("in/C.csv", "Date,Series,Close / 2021-01-08,BE,40.5");
    assertThat(NAMED.readPrices(folder.resolve("in")).assetNames()).containsExactly("A", "B", "C");
  }

  @Test
  void refusesOneTickerInTwoFiles() {
    write("in/IDX.csv", "Date,Symbol,Close / 2021-01-08,IDX,1000.5");
    write("in/A_2020.csv", "Date,Symbol,Close / 2020-01-08,A,20.5");
    write("in/A_2021.csv", "Date,Symbol,Close / 2021-01-08,A,21.5");
    refuses(() -> NAMED.readPrices(folder.resolve("in")), "'A' occurs twice");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Equal weighted / ,I,A / 202101,1.4,-2 / 202102,-1.1,3",
        "Annual / ,I,A / 2021,9.5,-7",
        ",B,C,D / 202101,1.4,-2,3"
      })
  void namesASecondTable(String second) {
    Path file =
        csv("Value weighted / ,I,A / 202101,1.5,-2 / 202102,-1.5,3 / 202103,0.5,1 /  / " + second);
    refuses(() -> READER.percent().readReturns(file, ReturnKind.SIMPLE), "a second table starts");
  }

  @Test
  void computesTheBenchmarkOnlyWhereThereIsNone() {
    MarketReader reader =
        READER.indexWeights(
            IndexWeights.dated(Map.of(LocalDate.of(2021, 1, 8), Map.of("A", 0.25, "B", 0.75))));
    Prices computed =
        reader.readPrices(csv("Date,A,B / 2021-01-08,10.0,20.0 / 2021-01-15,12.0,22.0"));
    assertThat(computed.assetNames()).containsExactly("A", "B");
    assertThat(computed.simpleReturns().benchmark()[0])
        .isCloseTo(0.25 * 0.2 + 0.75 * 0.1, within(1e-15));
    Prices given =
        reader.readPrices(
            csv("Date,IDX,A,B / 2021-01-08,5.5,10.0,20.0 / 2021-01-15,6.5,12.0,22.0"));
    assertThat(given.benchmark()).containsExactly(5.5, 6.5);
    assertThat(given.indexWeights()).isPresent();
  }

  @Test
  void readsEveryRealMarketAsOneColumnAnAsset() throws IOException {
    try (Stream<Path> files = Files.list(SharedFiles.path("data"))) {
      for (Path file :
          files.filter(each -> each.toString().matches(".*(weekly|indtrack\\d)\\.csv")).toList()) {
        try (Stream<String> lines = Files.lines(file)) {
          assertThat(Prices.read(file).assetCount())
              .isEqualTo(lines.findFirst().orElseThrow().chars().filter(c -> c == ',').count() - 1);
        }
      }
    }
  }

  @Test
  void takesNoHeaderOfIdentifiersForDates() {
    assertThat(
            read("PERMNO,10107,14593,22111 / 20210108,1.5,2.5,3.5 / 20210115,1.6,2.6,3.6")
                .assetNames())
        .containsExactly("14593", "22111");
  }
}
