package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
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
  void refusesOtherArchives() {
    refuses(
        () -> Prices.read(write("p.zip", Workbooks.zip(Map.of("p.csv", "1")))),
        "no .xlsx workbook");
    refuses(() -> Prices.read(write("p.xlsx", Arrays.copyOf(Workbooks.of(TABLE), 300))), "damaged");
  }

  /** The library's classes and those of its dependencies whose paths match. */
  private static Path[] libraryWith(String dependencies) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(path -> path.getFileName().toString().matches("classes|(" + dependencies + ")-.*"))
        .toArray(Path[]::new);
  }

  private static final String REQUIRED =
      "guava|failureaccess|fastcsv|ejml-core|hipparchus-core|jspecify";

  private static ClassLoader onModulePath(String dependencies, String... roots) {
    Configuration modules =
        ModuleLayer.boot()
            .configuration()
            .resolve(ModuleFinder.of(libraryWith(dependencies)), ModuleFinder.of(), List.of(roots));
    return ModuleLayer.boot()
        .defineModulesWithOneLoader(modules, ClassLoader.getPlatformClassLoader())
        .findLoader("io.hpca.core");
  }

  private static String readWith(ClassLoader loader, Path file)
      throws ReflectiveOperationException {
    Method read = loader.loadClass(Prices.class.getName()).getMethod("read", Path.class);
    try {
      return read.invoke(null, file).toString();
    } catch (InvocationTargetException e) {
      return e.getCause().toString();
    }
  }

  @Test
  void needsTheOptionalDependencyForWorkbooksAlone() throws Exception {
    Path workbook = write("p.xlsx", Workbooks.of(TABLE));
    var urls = new ArrayList<URL>();
    for (Path path : libraryWith(REQUIRED)) {
      urls.add(path.toUri().toURL());
    }
    try (var onClassPath =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      for (ClassLoader loader : List.of(onClassPath, onModulePath(REQUIRED, "io.hpca.core"))) {
        assertThat(readWith(loader, INPUTS.resolve("clean.csv"))).startsWith("IDX and 8 assets");
        assertThat(readWith(loader, workbook))
            .contains("InvalidInputException", "org.dhatim:fastexcel-reader");
      }
    }
    ClassLoader complete =
        onModulePath(
            REQUIRED + "|fastexcel-reader|aalto|stax2|commons",
            "io.hpca.core",
            "org.dhatim.fastexcel.reader");
    assertThat(readWith(complete, workbook)).startsWith("IDX and 1 asset");
  }
}
