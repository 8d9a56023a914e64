package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class WorkbookTest extends ReaderFixture {
  private static final List<List<String>> TABLE = table(0, "21");

  private static List<List<String>> table(int daysEarlier, String lastCell) {
    return List.of(
        List.of("Weekly prices"),
        List.of(),
        List.of("", "Date", "IDX", "A"),
        List.of("", Workbooks.date(44204 - daysEarlier), "1000.5", "20,5"),
        List.of(
            "",
            Workbooks.date(44211 - daysEarlier),
            "<c><f>C4+0.75</f><v>1001.25</v></c>",
            lastCell));
  }

  private Prices readEndingIn(String lastCell) throws IOException {
    return Prices.read(write("p.xlsx", Workbooks.of(table(0, lastCell))));
  }

  @Test
  void readsNumbersFormulasTextAndErrors() throws IOException {
    assertUsualMarket(readEndingIn("21"));
    assertThat(readEndingIn("21.125").asset("A")).containsExactly(20.5, 21.125);
    assertThat(readEndingIn("<c t='e'><v>#N/A</v></c>").asset("A")).containsExactly(20.5, GAP);
    assertThat(readEndingIn("<c t='str'><f>T(D4)</f><v></v></c>").asset("A"))
        .containsExactly(20.5, GAP);
    assertThat(readEndingIn("").asset("A")).containsExactly(20.5, GAP);
  }

  @Test
  void countsFrom1904WhereTheWorkbookDoes() throws IOException {
    assertUsualMarket(
        Prices.read(
            write(
                "p.xlsx",
                Workbooks.zip(Workbooks.parts(Map.of("P", table(1462, "21")), "date1904='1'")))));
  }

  @Test
  void refusesCellsThatOnlyLookLikePrices() {
    refuses(
        () -> readEndingIn(Workbooks.date(44317)),
        "sheet 'Prices', row 5, column 4 (A): '2021-05-01' is no number");
    refuses(() -> readEndingIn("<c t='b'><v>1</v></c>"), "'true' is no number");
    refuses(() -> readEndingIn("<c><f>D4+1</f></c>"), "row 5, column 4", "no stored result");
  }

  @Test
  void asksWhichSheetOnlyIfSeveralHoldTables() throws IOException {
    assertUsualMarket(
        Prices.read(
            write(
                "p.xlsx",
                Workbooks.zip(
                    Workbooks.parts(
                        Map.of("About", List.of(List.of("Notes")), "Data", TABLE), "")))));
    List<List<String>> index =
        List.of(List.of("Date", "SPX"), List.of("2021-01-08", "7.5"), List.of("2021-01-15", "8.5"));
    Path two =
        write(
            "two.xlsx",
            Workbooks.zip(Workbooks.parts(Map.of("Index", index, "Stocks", TABLE), "")));
    refuses(() -> Prices.read(two), "Index, Stocks", "MarketReader.sheet");
    refuses(() -> READER.sheet("Bonds").readPrices(two), "no sheet 'Bonds'", "Index, Stocks");
    assertUsualMarket(READER.sheet("stocks").readPrices(two));
    MarketReader both = READER.sheet("Stocks").benchmarkFile(two);
    refuses(() -> both.readPrices(two), "MarketReader.benchmarkSheet");
    assertThat(both.benchmarkSheet("Index").readPrices(two).benchmark()).containsExactly(7.5, 8.5);
  }

  @Test
  void refusesAWorkbookThatIsCutShort() {
    refuses(() -> Prices.read(write("p.xlsx", Arrays.copyOf(Workbooks.of(TABLE), 300))), "damaged");
  }

  @Test
  void countsPlainSerialNumbersFrom1904Too() throws IOException {
    List<List<String>> table =
        List.of(
            List.of("Date", "IDX", "A"),
            List.of("42742", "1000.5", "20.5"),
            List.of("42749", "1001.25", "21"));
    assertUsualMarket(
        Prices.read(
            write(
                "p.xlsx", Workbooks.zip(Workbooks.parts(Map.of("P", table), "date1904='true'")))));
  }

  @Test
  void dividesNoPercentageTwice() throws IOException {
    Path file =
        write(
            "p.xlsx",
            Workbooks.of(
                List.of(
                    List.of("Week", "I", "A"),
                    List.of("T1", "<c s='3'><v>1.2345E-2</v></c>", "-1.5"),
                    List.of("T2", "<c s='3'><v>-0.02</v></c>", "0.5"))));
    Returns returns = READER.percent().readReturns(file, ReturnKind.SIMPLE);
    assertThat(returns.benchmark()).containsExactly(0.012345, -0.02);
    assertThat(returns.asset("A")).containsExactly(-0.015, 0.005);
    assertUsualMarket(readEndingIn("<c s='3'><v>21</v></c>"));
  }

  @Test
  void refusesAnUncalculatedFormulaOnlyWhereItIsRead() throws IOException {
    String formula = "<c><f>D4+1</f><v></v></c>";
    refuses(() -> readEndingIn(formula), "'=D4+1' has no stored result");
    List<String> header = List.of("Date", "Ticker", "Close", "Change");
    List<String> first = List.of("2021-01-08", "I", "1.5", formula);
    for (int column = 0; column < 3; column++) {
      var second = new ArrayList<>(List.of("2021-01-08", "A", "2.5", formula));
      assertThat(
              READER
                  .benchmark("I")
                  .readPrices(write("p.xlsx", Workbooks.of(List.of(header, first, second))))
                  .asset("A"))
          .containsExactly(2.5);
      second.set(column, formula);
      Path file = write("p.xlsx", Workbooks.of(List.of(header, first, second)));
      refuses(() -> READER.benchmark("I").readPrices(file), "no stored result");
    }
    refuses(
        () ->
            Prices.read(
                write("p.xlsx", Workbooks.of(List.of(header, List.of(formula, formula, formula))))),
        "no stored result");
  }

  @Test
  void refusesTheZeroThatAWriterStoresForAResult() throws IOException {
    Map<String, String> parts =
        Workbooks.parts(
            Map.of("P", table(0, "<c><f>D4+1</f><v>0</v></c>")), "/><calcPr fullCalcOnLoad='1'");
    refuses(() -> Prices.read(write("p.xlsx", Workbooks.zip(parts))), "no stored result");
  }

  @Test
  void readsSharedStringsInRunsAndCellsWithReferences() throws IOException {
    Map<String, String> parts =
        Workbooks.parts(
            Map.of(
                "P",
                List.of(
                    List.of("<c r='B1' t='s'><v>0</v></c>", "<c r='AA1' t='s'><v>1</v></c>", "A"),
                    List.of(
                        "<c r='B2' t='d'><v>2021-01-08T00:00:00Z</v></c>",
                        "<c r='AA2'><v>1000.5</v></c>",
                        "20.5"),
                    List.of(
                        "<c r='B3' t='d'><v>2021-01-15</v></c>",
                        "<c r='AA3'><f t='shared' si='0'/><v>1001.25</v></c>",
                        "21"))),
            "");
    parts.put(
        "xl/sharedStrings.xml",
        "<sst><si><t>Date</t></si><si><r><t>I</t></r><r><t>DX</t></r><rPh><t>index</t></rPh></si></sst>");
    assertUsualMarket(Prices.read(write("p.xlsx", Workbooks.zip(parts))));
  }

  @Test
  void expandsNoEntity() throws IOException {
    Map<String, String> parts = Workbooks.parts(Map.of("P", table(0, "<c><v>&price;</v></c>")), "");
    parts.computeIfPresent(
        "xl/worksheets/sheet1.xml",
        (name, xml) -> "<!DOCTYPE worksheet [<!ENTITY price '21'>]>" + xml);
    refuses(() -> Prices.read(write("p.xlsx", Workbooks.zip(parts))), "damaged");
  }

  @Test
  void readsElementsWithAPrefix() throws IOException {
    Map<String, String> parts = Workbooks.parts(Map.of("P", TABLE), "");
    parts.replaceAll(
        (name, xml) -> xml.replaceAll("<(/?)(?=[a-z])", "<$1x:").replace(" xmlns=", " xmlns:x="));
    assertUsualMarket(Prices.read(write("p.xlsx", Workbooks.zip(parts))));
  }
}
