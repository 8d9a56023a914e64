package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest extends ReaderFixture {
  private static final String TOP = "Date,IDX,A / 2021-01-08,1000.5,20.5 / ";
  private static final String LAST = " / 2021-01-22,1002.5,22";

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "2021-01-15,-0.01,21|row 3, column 2 (IDX): '-0.01' is negative",
        "2021-01-15,1001.5,closed|row 3, column 3 (A): 'closed' is no number",
        "2021-01-15,1001.5,21x|'21x' is no number",
        "2021-01-15,1001.5,inf|'inf' is no number",
        "2021-01-15,1001.5,1e999|'1e999' is no number",
        "2021-01-15,1001.5,2.1K|'2.1K' is no number",
        "2021-01-15,1001.5,0x15|'0x15' is no number",
        "2021-01-15,1001.5,21d|'21d' is no number",
        "2021-01-15,1001.5,2 1|'2 1' is no number",
        "2021-01-15,1001.5,#####|'#####' is no number",
        "2021-01-15,1001.5,\"21,5\"|'21,5' is no number if the decimal mark is a point, as in '1000.5' in row 2",
        "2021-01-15,1001.5|row 3 has 2 cells where the header has 3",
        "2021-01-15|row 3 has 1 cell where",
        "2021-01-15,1,001.5,21|row 3 has 4 cells where the header has 3",
        "2021-01-15,1,001.5,|row 3 has 4 cells where the header has 3",
        "2021-01-08,1001.5,21|row 3, column 1: the date '2021-01-08' occurs twice, also in row 2",
        "8 Jan 2021 16:00,1001.5,21|occurs twice, also in row 2",
        "2021-02-30,1001.5,21|row 3, column 1 (Date): '2021-02-30' is no date",
        ",1001.5,21|row 3, column 1 (Date): '' is no date",
        "15/01/2021,1001.5,21|row 3, column 1: the date '15/01/2021' is written unlike",
        "\"2021-01-15,1001.5,21|row 3, column 1: the quotation mark",
        "2021-01-15,\"1001\".5,21|row 3, column 2: a quotation mark is out of place"
      })
  void namesTheFileRowColumnAndValue(String row, String message) {
    refuses(() -> read(TOP + row + LAST), "p.csv", message);
    if (!row.startsWith("\"")) {
      refuses(() -> read(TOP + row), "p.csv", message);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "Date,IDX,A,A / 2021-01-08,1.5,2,3|row 1, column 4: the name 'A' occurs twice, also in column 3",
        "Date,IDX,,A / 2021-01-08,1.5,2,3|row 2, column 3: '2' stands in a column without a name",
        "Date,IDX,A / 2021-01-08,1.5,2,3|row 2 has 4 cells",
        "When,IDX,A / 2021-01-08,3,800.00,2.5|row 2 has 4 cells",
        "date,1. open,4. close,5. volume / 2021-01-08,1.5,1.6,100|holds only one series",
        "Date,IDX,A,B / 2021-01-08,1.5,2|row 2 has 3 cells",
        "Date,IDX,A / 2021-01-08,1.5,halted / 2021-01-15,1.6,2|row 2, column 3 (A): 'halted' is no number",
        "Date,IDX,A,B / 2021-01-08,3800 pts,1.5,2|'3800 pts' is no number",
        "Date,IDX,A / 2021-O1-08,1.5,2 / 2021-01-15,1.6,2 / 2021-01-22,1.7,2|row 2, column 1 (Date): '2021-O1-08' is no date",
        "Date,IDX,A / 2021-01-08,1.5,2 / Date,B,C / 2021-01-15,1.6,2|keep one table a file",
        "Date,IDX,A / 2021-01-08,1.5,2 / Total,1.5,2 / 2021-01-15,1.6,2|row 3, column 1 (Date): 'Total' is no date",
        "2021-01-08,1.5,2 / 2021-01-15,1.6,2|found no header",
        "1.5,2 / 1.6,2|found no header",
        "Date,IDX,A|has no rows of numbers",
        "Date,IDX,NAV,LOW,AAA / 2021-01-08,1.5,2.5,3.5,4.5|is a ticker here, rename that column",
        "Date,IDX / 2021-01-08,1.5|holds only one series, IDX",
        "Date,Open,High,Low,Close,Volume / 2021-01-08,1.5,2,1,1.6,100|holds only one series, p",
        "Date,IDX,Date,A / 44204,1.5,44204,2 / 44211,1.6,44212,3|row 3, column 3 (Date): '44212' is not the row's date",
        "Date,I,A / 13/01/2021,1.5,2 / 01/14/2021,1.6,2|row 3, column 1: the date '01/14/2021' cannot be day-first",
        "Date,I,A / Jan-15,1.5,2 / Jan-22,1.6,2 / Feb-05,1.7,2 / Feb-12,1.8,2|has no year",
        "Date,I,A / 08012021,1.5,2 / 29012021,1.6,2 / 05022021,1.7,2|neither dates nor in order",
        "Date,I,A / 04 lut 2022,1.5,2 / 28 sty 2022,1.6,2|'04 lut 2022' looks like a date",
        "Date,IDX,A,B / 2021-01-08,Loading,1.5,2|does not show which series is the benchmark",
        "Week,I,A / T1,1.5,2 / T1,1.6,2|row 3, column 1: the label 'T1' occurs twice, also in row 2",
        "date,ticker,close / 2021-01-08,A,1.5 / 2021-01-08,A,1.6|row 3, column 1: '2021-01-08' occurs twice for A, with 1.5 above and 1.6 here",
        "date,ticker,close / 2021-01-08,A,1.5 / 2021-01-08,,1.6|row 3, column 2: '' is no ticker",
        "date,ticker,bid,ask / 2021-01-08,A,1.5,1.6|none of the columns bid, ask is known to hold the price: name the one to read with MarketReader.priceColumn",
        "date,ticker,volume / 2021-01-08,A,100|MarketReader.priceColumn",
        "date,ticker,return / 2021-01-08,A,0.01|MarketReader.readReturns",
        "Price,Open,Open / Ticker,I,A / 2021-01-08,1.5,2|none of the columns Open of I",
        "Price,Close,Close,Close / Ticker,I,A,A / 2021-01-08,1.5,2,3|the name 'A' occurs twice",
        "<!DOCTYPE html> / <p>1,2|is no table",
        "PAR1abc|is a Parquet file"
      })
  void namesTheCause(String text, String message) {
    refuses(() -> read(text), "p.csv", message);
  }

  @Test
  void asksForTheDateOrderOnlyWhereNoDateTells() {
    Path file = csv("Date,I,A / 01/02/2021,1.5,2 / 01/03/2021,1.6,2");
    refuses(
        () -> Prices.read(file),
        "row 2, column 1",
        "2021-02-01 or 2021-01-02",
        "MarketReader.dateOrder",
        "MarketReader.dateOrder");
    assertThat(READER.dateOrder(DateOrder.DAY_FIRST).readPrices(file).labels())
        .containsExactly("2021-02-01", "2021-03-01");
    assertThat(READER.dateOrder(DateOrder.MONTH_FIRST).readPrices(file).labels())
        .containsExactly("2021-01-02", "2021-01-03");
    refuses(() -> READER.dateOrder(DateOrder.YEAR_FIRST).readPrices(file), "cannot be year-first");
    String firsts =
        IntStream.range(0, 400)
            .mapToObj(m -> "01/" + (m % 12 + 1) + "/" + (1980 + m / 12) + ",1.5,2 / ")
            .collect(Collectors.joining());
    assertThat(read("Date,I,A / " + firsts + "13/12/2020,1.5,2").labels().get(1))
        .isEqualTo("1980-02-01");
  }

  @Test
  void asksForTheDecimalMarkOnlyWhereNoNumberTells() {
    Path file = csv("Date;I;A / 2021-01-08;1.234;987");
    refuses(
        () -> Prices.read(file),
        "row 2, column 2 (I): '1.234'",
        "MarketReader.decimalMark",
        "MarketReader.decimalMark");
    assertThat(READER.decimalMark(',').readPrices(file).benchmark()).containsExactly(1234);
    assertThat(READER.decimalMark('.').readPrices(file).benchmark()).containsExactly(1.234);
    assertThat(read("Date;I;A / 2021-01-08;1.234;98,7").benchmark()).containsExactly(1234);
    assertThat(read("Date,I,A / 2021-01-08,1.234,987").benchmark()).containsExactly(1.234);
    refuses(() -> read("Date,I,A / 2021-01-08,\"1,234\",987"), "MarketReader.decimalMark");
    String top =
        "Week;I;A / "
            + IntStream.range(0, 400)
                .mapToObj(t -> "T" + t + ";1.234;987 / ")
                .collect(Collectors.joining());
    assertThat(read(top + "T400;1.5;987").benchmark()[0]).isEqualTo(1.234);
    refuses(() -> read(top + "T400;1,5;987"), "row 2", "MarketReader.decimalMark");
  }

  @Test
  void offersNearMatchesForAnUnknownBenchmark() {
    refuses(
        () -> READER.benchmark("ECO").readPrices(INPUTS.resolve("clean.csv")),
        "clean.csv",
        "'ECO' (nearest: ECHO");
    Path twins = csv("Date,Abc,ABC / 2021-01-08,1.5,2");
    refuses(() -> READER.benchmark("abc").readPrices(twins), "differ only in letter case");
    assertThat(READER.benchmark("ABC").readPrices(twins).benchmark()).containsExactly(2);
  }

  @Test
  void tellsPricesFromReturns() {
    refuses(
        () -> READER.readReturns(INPUTS.resolve("clean.csv"), ReturnKind.LOG),
        "row 2, column 2 (IDX): '3800.00'",
        "prices",
        "MarketReader.readReturns");
    refuses(
        () -> READER.readReturns(INPUTS.resolve("long.csv"), ReturnKind.SIMPLE),
        "row 2, column 3 (IDX): '3800.0'",
        "prices");
    String pennies =
        IntStream.range(0, 40)
            .mapToObj(t -> " / T" + t + ",0.02,0.03")
            .collect(Collectors.joining());
    refuses(
        () -> READER.readReturns(csv("Week,I,A" + pennies), ReturnKind.SIMPLE),
        "above 0, so they are prices");
    refuses(
        () -> read("Date,I,A / 2021-01-08,0.01,-0.02"),
        "row 2, column 3 (A): '-0.02'",
        "MarketReader.readReturns",
        "MarketReader.readReturns");
    refuses(
        () -> READER.readReturns(csv("Date,I,A / 2021-01-08,1.3,-2.4"), ReturnKind.SIMPLE),
        "column 3 (A): '-2.4'",
        "percentages",
        "MarketReader.percent");
    refuses(
        () -> READER.percent().readPrices(INPUTS.resolve("clean.csv")),
        "MarketReader.percent",
        "is for returns");
  }

  @Test
  void namesTheDamageFarIntoAnArchive() throws IOException {
    var text = new StringBuilder("Period,IDX,ALFA\n");
    for (int row = 1; row <= 20_000; row++) {
      text.append('T').append(row).append(",100.5,20.25\n");
    }
    byte[] packed = gzip(text.toString().getBytes(StandardCharsets.UTF_8));
    refuses(
        () -> Prices.read(write("p.gz", Arrays.copyOf(packed, packed.length - 99))),
        "p.gz is damaged or cut short");
  }

  @Test
  void refusesFilesThatCannotBeRead() throws IOException {
    refuses(() -> Prices.read(folder.resolve("none.csv")), "none.csv does not exist");
    refuses(() -> Prices.read(folder), "holds no table");
    refuses(() -> Prices.read(write("e.csv", new byte[0])), "no rows of numbers");
    byte[] packed = gzip(Files.readAllBytes(INPUTS.resolve("clean.csv")));
    refuses(
        () -> Prices.read(write("p.gz", Arrays.copyOf(packed, packed.length - 9))),
        "p.gz is damaged or cut short");
    refuses(
        () -> Prices.read(write("p.xls", new byte[] {(byte) 0xd0, (byte) 0xcf, 0x11, (byte) 0xe0})),
        "old .xls");
    refuses(
        () ->
            Prices.read(
                write("m.csv", new byte[] {(byte) 0xc3, (byte) 0xa9, ',', (byte) 0xe9, '\n'})),
        "not text in UTF-8 at byte 4",
        "MarketReader.encoding");
    write("in/A.csv", "Date,Close / 2021-01-08,1.5");
    write("in/A.txt", "Date,Close / 2021-01-08,1.5");
    refuses(() -> Prices.read(folder.resolve("in")), "'A' occurs twice", "A.csv", "A.txt");
  }

  @Test
  void refusesSettingsThatMakeNoSense() {
    refuses(() -> READER.decimalMark(';'), "decimalMark is ';'");
    refuses(() -> READER.separator('"'), "separator is");
  }

  @Test
  void keepsControlCharactersAndLongTextOutOfMessages() {
    assertThatThrownBy(() -> read(TOP + "2021-01-15,1.5,x\u001b[2J" + "y".repeat(5000)))
        .hasMessageContaining("x?[2J")
        .satisfies(e -> assertThat(e.getMessage()).hasSizeLessThan(400));
  }
}
