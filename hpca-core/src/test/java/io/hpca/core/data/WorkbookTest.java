package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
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
}
