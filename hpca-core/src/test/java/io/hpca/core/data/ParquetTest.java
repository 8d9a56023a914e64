package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpca.core.data.internal.read.SizeLimits;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParquetTest extends ReaderFixture {
  static final Path FILES = Path.of("src/test/resources/parquet");
  private static final String REQUIRED =
      "guava|failureaccess|fastcsv|ejml-\\w+|hipparchus-\\w+|jspecify|jackson-core";
  private static final Prices CLEAN = Prices.read(INPUTS.resolve("clean.csv"));

  private static Path file(String name) {
    return FILES.resolve(name + ".parquet");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "duckdb-wide",
        "duckdb-wide-decimal",
        "duckdb-wide-float",
        "duckdb-pandas-index",
        "polars-wide"
      })
  void readsWideTablesWithoutASetting(String name) {
    Prices prices = Prices.read(file(name));
    assertSameMarket(prices, CLEAN);
    assertThat(prices.notices()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "duckdb-long",
        "duckdb-long-v2",
        "duckdb-long-nested",
        "polars-long-tokyo",
        "arrow-long-v2"
      })
  void readsLongTablesFromFilesAndStreams(String name) throws IOException {
    assertSameMarket(READER.benchmark("IDX").readPrices(file(name)), CLEAN);
    assertSameMarket(
        READER
            .benchmark("IDX")
            .readPrices(new ByteArrayInputStream(Files.readAllBytes(file(name)))),
        CLEAN);
  }

  @Test
  void readsNullAndNaNAsMissing() {
    double[] expected = CLEAN.asset("ALFA");
    Stream.of("2021-01-08", "2021-05-28", "2021-06-04")
        .forEach(day -> expected[CLEAN.labels().indexOf(day)] = GAP);
    assertThat(Prices.read(file("duckdb-nulls")).asset("ALFA")).isEqualTo(expected);
  }

  @Test
  void namesWhatItDoesNotRead() throws IOException {
    assertThat(
            notices(
                READER.benchmark("IDX").readPrices(file("duckdb-long-nested")).notices(),
                Notice.Kind.SKIPPED))
        .contains("tags, extra");
    refuses(() -> Prices.read(file("arrow-long-brotli")), "BROTLI", "Snappy");
    byte[] bytes = Files.readAllBytes(file("duckdb-wide"));
    refuses(
        () -> Prices.read(write("p.parquet", Arrays.copyOf(bytes, bytes.length - 5))), "cut short");
  }

  @Test
  void holdsTheLimits() {
    refuses(
        () -> limitedTo(500, 1 << 20, 1 << 30).readPrices(file("duckdb-long")),
        "more than 500 rows");
    refuses(
        () -> limitedTo(1000, 5000, 1 << 30).readPrices(file("duckdb-long")),
        "more than 5,000 bytes when unpacked");
    refuses(
        () -> limitedTo(1000, 1 << 20, 8000).readPrices(file("duckdb-long")),
        "does not fit in Java's heap");
  }

  private static MarketReader limitedTo(long cells, long bytes, long heap) {
    return READER.limits(new SizeLimits(100, 100, cells, 100, 1000, bytes, 1000, heap));
  }

  /** The library's classes and those of its dependencies whose paths match. */
  private static Path[] libraryWith(String dependencies) {
    return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
        .map(Path::of)
        .filter(
            path ->
                path.getFileName().toString().matches("(quick-)?classes|(" + dependencies + ")-.*"))
        .toArray(Path[]::new);
  }

  private static ClassLoader onModulePath(String dependencies) {
    Configuration modules =
        ModuleLayer.boot()
            .configuration()
            .resolve(
                ModuleFinder.of(libraryWith(dependencies)),
                ModuleFinder.of(),
                List.of("io.hpca.core"));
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
  void needsTheOptionalDependencyForParquetAlone() throws Exception {
    Path workbook =
        write(
            "p.xlsx",
            Workbooks.of(List.of(List.of("Week", "I", "A"), List.of("T1", "1.5", "2.5"))));
    var urls = new ArrayList<URL>();
    for (Path path : libraryWith(REQUIRED)) {
      urls.add(path.toUri().toURL());
    }
    try (var onClassPath =
        new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      for (ClassLoader loader : List.of(onClassPath, onModulePath(REQUIRED))) {
        assertThat(readWith(loader, workbook)).startsWith("I and 1 asset");
        assertThat(readWith(loader, file("polars-wide")))
            .contains("InvalidInputException", "io.airlift:aircompressor");
      }
    }
    assertThat(readWith(onModulePath(REQUIRED + "|aircompressor"), file("polars-wide")))
        .startsWith("IDX and 8 assets");
  }
}
