package io.hpca.core.data;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;
import static org.assertj.core.api.Assertions.within;

import io.hpca.core.InvalidInputException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each kind of side file in the forms that people have it. In a sample, ~ ends a line. */
class SideFileFormsTest {
  private static final SideFileReader READER = SideFileReader.create();
  private static final LocalDate JANUARY = LocalDate.parse("2021-01-29");
  private static final LocalDate FEBRUARY = LocalDate.parse("2021-02-26");
  private static final Returns MARKET =
      Returns.of(new double[2], new double[2][2])
          .withNames("IDX", List.of("ALFA", "DELT"))
          .withDates(List.of(JANUARY, FEBRUARY));

  @TempDir Path folder;

  private Path file(String lines) throws IOException {
    return Files.writeString(folder.resolve("carbon.csv"), lines.replace('~', '\n'));
  }

  private static void assertWeights(Map<String, Double> weights, double alfa) {
    assertThat(weights).containsOnlyKeys("ALFA", "DELT");
    assertThat(weights.get("ALFA")).isCloseTo(alfa, within(1e-12));
    assertThat(weights.get("DELT")).isCloseTo(1 - alfa, within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asset,weight~ALFA,0.6~DELT,0.4",
        "asset,anything~ALFA,60%~DELT,40%",
        "ALFA,0.6~DELT,0.4",
        ",0~ALFA,0.6~DELT,0.4",
        ",Ticker,Weight~0,ALFA,0.6~1,DELT,0.4",
        "\"ticker\" \"weight\"~\"1\" \"ALFA\" 0.6~\"2\" \"DELT\" 0.4",
        "\"x\"~\"ALFA\",0.6~\"DELT\",0.4",
        "ALFA,DELT~0.6,0.4",
        "Gewichtung (%);Emittententicker~60,00;ALFA~40,00;DELT",
        "Symbol\tMarket Value~ALFA\t$1,200,000~DELT\t$800,000",
        "Symbol,Market Value~ALFA,\"1,200\"~DELT,800",
        "Name,Ticker,% of net assets~Alfa,ALFA,60~Delt Holding Company,DELT,40~Total,,100",
        "Fund Ticker,Holding Ticker,Shares,Weight~QQ,ALFA,12,60~QQ,DELT,7,40",
        "Fund Name:,Example~Ticker Symbol:,EX~~Name,Ticker,Weight~A,ALFA,60~D,DELT,40~~Past performance is no guide, nor is this.",
        "# weights, by asset~asset,weight~ALFA,0.6~# second part~asset,weight~DELT,0.4~Source: a vendor",
        "Ticker,Asset Class,Weight (%)~ALFA,Equity,57~DELT,Equity,38~USD,Cash,5.1~ESH2,Futures,-0.1",
        "asset,weight~ALFA,0.6~DELT,0.4~TOTAL,1",
        "Symbol,Mkt Val (Market Value)~ALFA,$600~DELT,$400~Account Total,$1000",
        "指数代码 Index Code,成分券代码Constituent Code,权重(%)weight~I,ALFA,60~I,DELT,40",
      })
  void holdingsAndASnapshotOfTheIndex(String lines) throws IOException {
    assertWeights(READER.readHoldings(file(lines)).values(), 0.6);
    IndexWeights weights = IndexWeights.read(file(lines));
    assertThat(weights.dates()).isEmpty();
    assertWeights(weights.asOf(JANUARY), 0.6);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Date,ALFA,DELT,GONE~2021-01-29,0.6,0.4,~2021-02-26,0.75,0.25,0",
        ",ALFA,DELT~2021-02-26 00:00:00,75,25~2021-01-29 00:00:00,60,40",
        "Weights of the index~Datum;ALFA;DELT;Summe~29.01.2021;60,0%;40,0%;100%~26.02.2021;75%;25%;100%",
        "date,ALFA,DELT~20210129,600,400~20210226,1500,500~20210331,,",
        "ticker,2021-01-29,2021-02-26~ALFA,0.6,0.75~DELT,0.4,0.25",
        "Name,Ticker,1/29/2021,2/26/2021~Alfa,ALFA,0.6,0.75~Delt,DELT,0.4,0.25~Total,,1,1",
        "date,asset,weight~2021-02-26,DELT,0.25~2021-01-29,ALFA,0.6~2021-01-29,DELT,0.4~2021-02-26,alfa,0.75~2021-01-29,ALFA,0.6",
        "Market Cap,As Of Date,Symbol~6e9,29-Jan-21,ALFA~4e9,29-Jan-21,DELT~9e9,26-Feb-21,ALFA~3e9,26-Feb-21,DELT",
        "date,ticker,shares,price~2021-01-29,ALFA,2,3~2021-01-29,DELT,4,1~2021-02-26,ALFA,2,6~2021-02-26,DELT,4,1",
        "Ticker,ALFA,DELT~Date,,~2021-01-29,0.6,0.4~2021-02-26,0.75,0.25",
        "Date,ALFA,DELT,Note~,%,%,~2021-01-29,60,40,review~2021-02-26,75,25,",
        "ticker,weight,rebal_dt~ALFA,6,2021-01-29~DELT,4,2021-01-29~ALFA,3,2021-02-26~DELT,1,2021-02-26",
        "when,who,much~2021-01-29,ALFA,6~2021-01-29,DELT,4~2021-02-26,ALFA,3~2021-02-26,DELT,1",
      })
  void datedIndexWeights(String lines) throws IOException {
    IndexWeights weights = IndexWeights.read(file(lines));

    assertThat(weights.dates()).containsExactly(JANUARY, FEBRUARY);
    assertThat(weights.asOf(JANUARY.minusDays(1))).isEmpty();
    assertWeights(weights.asOf(FEBRUARY.minusDays(1)), 0.6);
    assertWeights(weights.asOf(FEBRUARY), 0.75);
  }

  @Test
  void tickersThatAreUsualHeadingsStayTickers() throws IOException {
    Path wide =
        file("Date,W,ID,DAY,PX,NA,SUM~2021-01-29,44100,1,44200,1,1,1~2021-02-26,1,5,44300,1,1,1");

    assertThat(IndexWeights.read(wide).asOf(JANUARY))
        .containsOnlyKeys("W", "ID", "DAY", "PX", "NA", "SUM");
    assertThat(READER.readPositions(file("asset,shares~NA,1~CASH,2~SUM,3~0700,4~Total,1")).values())
        .containsOnlyKeys("NA", "CASH", "SUM", "0700", "Total");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Example Fund~Inception Date,\"May 15, 2000\"~Fund Holdings as of,\"Jan 29, 2021\"~Stock,-~Cash,-~ ",
        "Holdings:,As of 29-Jan-2021",
        "Fondsposition per,29.Jan.2021",
        "Example Fund (as of 01/29/2021)",
        "Date,2021-01-29",
        "Holdings as of January 29, 2021",
      })
  void aHoldingsFileIsDatedByItsTitle(String title) throws IOException {
    Path file =
        file(title + "~Ticker,Name,Weight (%),Maturity~ALFA,A,60,2030-01-01~DELT,D,40,2031-01-01");

    assertThat(IndexWeights.read(file).dates()).containsExactly(JANUARY);
  }

  @Test
  void marketValuesWinOverWeightsThatAreRoundedAway() throws IOException {
    Path file = file("Ticker,Weight (%),Market Value~ALFA,100.00,\"99,999.00\"~DELT,0.00,1.00");

    assertWeights(IndexWeights.read(file).asOf(JANUARY), 0.99999);
    assertWeights(
        READER.readHoldings(file("Ticker,% of fund,Value~ALFA,100%,99999~DELT,<0.01%,1")).values(),
        0.99999);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ",shares~ALFA,1200~DELT,500",
        "Symbol,Description,Quantity,Price~ALFA,Alfa,\"1,200\",3.5~DELT,Delt,500,2~Total,,\"1,700\",",
        "Wertpapier;Stück~ALFA;1.200~DELT;500",
        "asset;shares~ALFA;1 200,0~DELT;500",
        "asset,held~ALFA,1200.0~DELT,5e2",
      })
  void positions(String lines) throws IOException {
    assertThat(READER.readPositions(file(lines)).values())
        .containsExactly(entry("ALFA", 1200.0), entry("DELT", 500.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asset;price~ALFA;1.002,00~DELT;847~Total;1.849,00",
        "asset;price~ALFA;1.002~DELT;847",
        "Symbol,Open,Last,Date~ALFA,990,\"$1,002.00\",2021-01-29~DELT,850,847,2021-01-28~GONE,,N/A,",
        "Date,ALFA,DELT~2021-01-29,1002,847~2021-01-28,990,850",
      })
  void lastPrices(String lines) throws IOException {
    assertThat(READER.readLastPrices(file(lines), Map.of("ALFA", 995.0)).values())
        .containsExactly(entry("ALFA", 1002.0), entry("DELT", 847.0));
  }

  @Test
  void aNumberThatMayBeEitherIsSettledByTheFileThenTheUserThenTheClose() throws IOException {
    Path proven = file("asset;price~ALFA;1.002~DELT;84.7");
    assertThat(READER.decimalMark(',').readLastPrices(proven).values())
        .containsEntry("ALFA", 1.002);

    Path open = file("asset;price~ALFA;1.002~DELT;847");
    assertThat(READER.decimalMark(',').readLastPrices(open).values()).containsEntry("ALFA", 1002.0);
    AssetValues byClose = READER.readLastPrices(open, Map.of("ALFA", 0.98));
    assertThat(byClose.values()).containsEntry("ALFA", 1.002);
    assertThat(byClose.notices().toString()).contains("read '1.002' as 1.002");
    assertThatThrownBy(() -> READER.readLastPrices(open))
        .hasMessageContainingAll("row 2", "decimalMark");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "asset,group~ALFA,Énergie~DELT,Tech",
        "asset,colour~ALFA,Énergie~DELT,Tech",
        "Symbol,Security,GICS Sector,GICS Sub-Industry,Date added~ZULU,Z,Banks,x,2020-01-02~alfa,A,Énergie,x,2020-01-02~DELT,D,Tech,y,2020-01-02",
        "Sector;Country;Ticker;Currency~Énergie;US;ALFA;USD~Tech;US;DELT;CAD",
        ",sector~ALFA,Énergie~DELT,Tech~ALFA,E\u0301NERGIE",
      })
  void groups(String lines) throws IOException {
    List<Classification> all = Classification.readAll(file(lines));

    assertThat(all).hasSize(1);
    assertThat(all.get(0).matchedTo(MARKET.assetNames()).groups())
        .containsExactly(entry("Énergie", List.of("ALFA")), entry("Tech", List.of("DELT")));
  }

  @Test
  void aFileMayHoldSeveralClassifications() throws IOException {
    Path file =
        file(
            "asset,name,country,size,sector,industry~A,a,NA,big,X,p~B,b,EU,big,X,q~C,c,NA,small,Y,r~D,d,EU,small,Y,r");

    assertThat(Classification.readAll(file))
        .map(Classification::name)
        .containsExactly("sector", "country", "size");
    assertThat(Classification.readAll(file).get(1).groups()).containsEntry("NA", List.of("A", "C"));
    assertThat(READER.readClassification(file, "Industry").groups())
        .containsOnlyKeys("p", "q", "r");
  }

  @Test
  void looseGroupsAndNamesOnOneSideAreReported() throws IOException {
    Classification read = Classification.read(file("asset,group~ALFA,Tech~echo, tech~DELTA,Tech"));
    Classification matched = read.matchedTo(List.of("ALFA", "ECHO", "DELT"));

    assertThat(matched.groups()).containsExactly(entry("Tech", List.of("ALFA", "ECHO")));
    assertThat(matched.notices().toString())
        .contains("'tech' as 'Tech'", "'echo' as 'ECHO'", "skipped: DELTA", "bound: DELT");
    assertThatThrownBy(() -> read.matchedTo(List.of("X")))
        .hasMessageContaining("none of the assets");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "date,asset,carbon,yield~2021-01-04,ALFA,10,1%~2021-01-04,delt,-2.5,~2021-01-30,ALFA,20,~2021-03-01,DELT,9,",
        "Datum;Ticker;Name;Carbon;CUSIP~04.01.2021;ALFA;A;10;123~04.01.2021;DELT;D;-2,5;12X~26.02.2021;ALFA;A;20;123~26.02.2021;DELT;D;n/a;12X",
        "date,ticker,score,value~2021-01-04,ALFA,carbon,10~2021-01-04,DELT,Carbon,-2.5~2021-02-01,ALFA,carbon,20~2021-02-01,ALFA,yield,1",
        "Date,ALFA,DELT~2021-01-29,10,(2.5)~2021-02-26,20,",
        "ticker,2020,2021-02-01,2021~ALFA,10,20,30~DELT,-2.5,,40",
      })
  void aDatedScoreHoldsUntilTheAssetsNext(String lines) throws IOException {
    Scores scores = Scores.read(file(lines));

    assertThat(scores.asOf("carbon", MARKET.first(1)))
        .containsExactly(entry("ALFA", 10.0), entry("DELT", -2.5));
    assertThat(scores.asOf("carbon", MARKET))
        .containsExactly(entry("ALFA", 20.0), entry("DELT", -2.5));
    assertThatThrownBy(() -> scores.asOf("carbon", MARKET.withLabels(List.of("a", "b"))))
        .hasMessageContaining("needs dates");
  }

  @Test
  void aFaultyScoreIsRefusedOnlyWhenItIsAskedFor() throws IOException {
    Scores scores = Scores.read(file("asset,yield,beta~alfa,2%,1~DELT,,high~ZULU,1%,2"));

    assertThat(scores.names()).containsExactly("yield");
    assertThat(scores.asOf("yield", MARKET)).containsExactly(entry("ALFA", 0.02));
    assertThat(scores.notices(MARKET.assetNames()).toString()).contains("'alfa' as 'ALFA'");
    assertThatThrownBy(() -> scores.asOf("beta", MARKET))
        .hasMessageContaining("row 3, column 3 (beta): 'high' is no number");
    assertThatThrownBy(() -> scores.asOf("yeild", MARKET)).hasMessageContaining("one of yield");
  }

  @Test
  void anyEncodingServes() throws IOException {
    Path file = folder.resolve("groups.csv");
    Charset cyrillic = Charset.forName("windows-1251");
    for (Charset encoding : List.of(UTF_8, UTF_16, cyrillic)) {
      Files.writeString(file, "asset,group\r\nALFA,Банки\r\n", encoding);

      assertThat(READER.encoding(cyrillic).readClassifications(file).get(0).groups())
          .containsOnlyKeys("Банки");
    }
  }

  @Test
  void aWorkbooksSerialDatesFollowItsEpoch() throws IOException {
    var rows = List.of(List.of("date", "asset", "weight"), List.of("42763", "ALFA", "1"));
    Path file =
        Files.write(
            folder.resolve("w.xlsx"),
            Workbooks.zip(Workbooks.parts(Map.of("One", rows), "date1904='1'")));

    assertThat(IndexWeights.read(file).dates()).containsExactly(JANUARY);
  }

  @Test
  void aParquetFileServes() {
    Path file = Path.of("src/test/resources/parquet/duckdb-wide.parquet");

    assertThat(READER.readLastPrices(file).values())
        .containsAllEntriesOf(Prices.read(file).lastPrices());
  }

  @Test
  void aWorkbookServesAndItsNumbersHaveAPoint() throws IOException {
    var rows =
        List.of(
            List.of("My fund"),
            List.of("Ticker", "Price"),
            List.of("ALFA", "<c><v>1.002</v></c>"),
            List.of("DELT", "84,7"));
    Path file =
        Files.write(
            folder.resolve("p.xlsx"), Workbooks.zip(Workbooks.parts(Map.of("One", rows), "")));

    assertThat(READER.readLastPrices(file).values())
        .containsExactly(entry("ALFA", 1.002), entry("DELT", 84.7));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          holdings  | ~                                       | is empty
          holdings  | asset,weight                            | no data below its header
          holdings  | asset,weight~A,0.6~B,0.3                | is 90.00%: use weights that sum to 100%
          holdings  | asset,weight~A,0,6~B,0,4                | row 2 has 3 cells, and the header has 2
          holdings  | asset,weight~A,1.2~B,-0.2               | row 3, column 2 (weight): '-0.2' cannot be used
          holdings  | asset,weight~A,0.5~A,0.5                | row 3: A occurs twice
          holdings  | asset,shares~A,60~B,40                  | no column of weights
          positions | asset,shares~A,10~B,~C,5                | row 3, column 2 (shares): '' cannot be used
          positions | asset,shares~A,10~B                     | row 3, column 2 (shares): '' cannot be used
          positions | asset,shares~A,ten                      | 'ten' is no number
          positions | asset,weight~A,0.6~B,0.4                | no column of shares
          positions | asset,held~A,60%~B,40%                  | not a percentage
          positions | asset,shares,qty~A,1,2                  | has both 'shares' and 'qty'
          prices    | asset,price~A,-1                        | give a price above 0
          prices    | asset,price~A,1~A,2                     | A occurs twice
          prices    | asset,bid,ask~A,1,2                     | no column of prices
          weights   | date,A,B~2021-01-29,1,-0.5              | column 3 (B): '-0.5' is negative
          weights   | date,A,B~2021-01-29,1,1e999             | is no number
          weights   | date,A,B~2021-01-29,1,1~2021-02-30,1,1  | row 3, column 1 (date): '2021-02-30' is no date
          weights   | date,A,B~01/02/2021,1,1~01/03/2021,1,1  | dateOrder
          weights   | date,A,A~2021-01-29,1,2                 | A occurs twice on 2021-01-29
          weights   | date,A,B~2021-01-29,0,0                 | no weight is above 0
          weights   | ticker,price~A,10~B,20                  | no column of weights or market values
          weights   | A,B~0.5,0.5~0.4,0.6                     | no column of assets or dates
          weights   | date,weight~2021-01-29,1                | no column of assets
          positions | asset,shares~,10~,20                    | names no security
          groups    | A,Tech~B,Banks                          | give it a header such as asset,group
          groups    | asset,group~A,Food, Drink~B,Tech        | row 2 has 3 cells
          groups    | asset,weight~A,0.5~B,0.5                | no column of groups
          scores    | asset,sector~A,Tech                     | no column of scores
          scores    | asset,beta~A,1~A,2                      | A occurs twice
          """)
  void aFaultIsRefusedWithItsPlaceAndRemedy(String kind, String lines, String message)
      throws IOException {
    Path file = file(lines);

    assertThatThrownBy(() -> SideFileRobustnessTest.read(kind, READER, file))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("carbon.csv", message);
  }

  @Test
  void twoSpellingsOfOneHoldingAreRefused() throws IOException {
    AssetValues holdings = READER.readHoldings(file("asset,weight~alfa,0.5~ALFA,0.5"));

    assertThat(holdings.matchedTo(List.of("alfa", "ALFA")).values()).hasSize(2);
    assertThatThrownBy(() -> holdings.matchedTo(List.of("ALFA")))
        .hasMessageContaining("are both ALFA");
  }
}
