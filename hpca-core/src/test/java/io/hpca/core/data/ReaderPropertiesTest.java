package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import io.hpca.core.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterTry;
import net.jqwik.api.lifecycle.BeforeTry;

class ReaderPropertiesTest {
  private static final List<String> SPLINTERS =
      List.of(
          ",",
          ";",
          "\t",
          "\n",
          "\r",
          "\"",
          " ",
          ".",
          "-",
          "%",
          "(",
          "e",
          "e308",
          "0",
          "NA",
          "Date",
          "Ticker",
          "Close",
          "Total",
          "2021-01-08",
          "1/2/03",
          "99999999999999999999",
          "\0",
          "\u00ff",
          "sep=1\n");

  private Path folder;

  @BeforeTry
  void createFolder() throws IOException {
    folder = Files.createTempDirectory("hpca");
  }

  @AfterTry
  void removeFolder() throws IOException {
    MoreFiles.deleteRecursively(folder);
  }

  @Property(seed = "6", tries = 200, shrinking = ShrinkingMode.OFF)
  void readsBackRandomMarketsInRandomDialects(@ForAll long seed) throws IOException {
    var market = new SavedMarket(seed);
    Prices prices =
        MarketReader.create()
            .benchmark(market.names.get(0).toLowerCase(Locale.ROOT))
            .readPrices(market.save(folder));
    assertThat(prices.dates()).contains(market.dates);
    assertThat(prices.assetNames())
        .containsExactlyInAnyOrderElementsOf(market.names.subList(1, market.names.size()));
    for (int i = 0; i < market.names.size(); i++) {
      int series = i;
      assertThat(i == 0 ? prices.benchmark() : prices.asset(market.names.get(i)))
          .isEqualTo(Stream.of(market.prices).mapToDouble(row -> row[series]).toArray());
    }
  }

  @Property(seed = "7", tries = 400, shrinking = ShrinkingMode.OFF)
  void endsInDataOrItsOwnExceptionWhateverTheDamage(@ForAll long seed) throws IOException {
    var market = new SavedMarket(seed);
    Path path = market.save(folder);
    var random = new Random(seed);
    try (Stream<Path> files = Files.list(folder)) {
      Path file = files.sorted().findFirst().orElseThrow();
      Files.write(file, damaged(Files.readAllBytes(file), random));
    }
    MarketReader reader =
        MarketReader.create().holidays(List.of(Holidays.values()).get(random.nextInt(3)));
    reader = random.nextInt(4) == 0 ? reader : reader.benchmark(market.names.get(0));
    reader = random.nextInt(4) == 0 ? reader.frequency(Frequency.MONTHLY) : reader;
    try {
      if (random.nextInt(8) == 0) {
        assertThat(reader.percent().readReturns(path, ReturnKind.LOG).periods()).isPositive();
      } else {
        assertThat(reader.readPrices(path).assetCount()).isPositive();
      }
    } catch (InvalidInputException refusal) {
      assertThat(refusal.getMessage())
          .contains(folder.toString())
          .endsWith(".")
          .doesNotContain("\n");
    }
  }

  @Property(seed = "8", tries = 30, shrinking = ShrinkingMode.OFF)
  void readsTheSameFromAnArchiveInAStream(@ForAll long seed) throws IOException {
    var market = new SavedMarket(seed);
    MarketReader reader = MarketReader.create().benchmark(market.names.get(0));
    Prices expected = reader.readPrices(market.save(folder));
    ReaderFixture.assertSameMarket(
        reader.readPrices(new ByteArrayInputStream(zipOfFolder())), expected);
  }

  private byte[] zipOfFolder() throws IOException {
    var files = new TreeMap<String, byte[]>();
    for (Path file : MoreFiles.listFiles(folder)) {
      files.put(file.getFileName().toString(), Files.readAllBytes(file));
    }
    return Workbooks.zipOfBytes(files);
  }

  @Property(seed = "9", tries = 300, shrinking = ShrinkingMode.OFF)
  void endsInDataOrItsOwnExceptionWhateverTheDamageToABinaryFile(@ForAll long seed)
      throws IOException {
    var random = new Random(new SplittableRandom(seed).nextLong());
    byte[] bytes =
        switch (random.nextInt(6)) {
          case 0 -> {
            new SavedMarket(seed).save(folder);
            yield damaged(zipOfFolder(), random);
          }
          case 1 -> workbookWithADamagedPart(random);
          default -> damagedParquet(random);
        };
    try {
      assertThat(
              MarketReader.create()
                  .benchmark("IDX")
                  .readPrices(new ByteArrayInputStream(bytes))
                  .assetCount())
          .isPositive();
    } catch (InvalidInputException refusal) {
      assertThat(refusal.getMessage()).contains("The stream").endsWith(".").doesNotContain("\n");
    }
  }

  /** The archive is sound, so that the damage gets past its checksums. */
  private static byte[] workbookWithADamagedPart(Random random) throws IOException {
    List<List<String>> rows =
        List.of(
            List.of("Date", "IDX", "A"),
            List.of(Workbooks.date(44204), "1.5", "<c r='C2' s='3'><f>B2</f><v>2.5</v></c>"));
    var parts = new TreeMap<String, byte[]>();
    Workbooks.parts(Map.of("P", rows), "")
        .forEach(
            (name, xml) -> {
              byte[] bytes = xml.getBytes(StandardCharsets.UTF_8);
              parts.put(name, random.nextInt(3) == 0 ? damaged(bytes, random) : bytes);
            });
    return Workbooks.zipOfBytes(parts);
  }

  /** Bytes change in place, since any shift would only break the offsets. */
  private static byte[] damagedParquet(Random random) throws IOException {
    List<Path> files =
        MoreFiles.listFiles(ParquetTest.FILES).stream()
            .filter(file -> file.toString().endsWith(".parquet"))
            .sorted()
            .toList();
    byte[] bytes = Files.readAllBytes(files.get(random.nextInt(files.size())));
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      bytes[random.nextInt(bytes.length)] = (byte) random.nextInt(256);
    }
    return bytes;
  }

  private static byte[] damaged(byte[] bytes, Random random) {
    var text = new StringBuilder(new String(bytes, StandardCharsets.ISO_8859_1));
    for (int edits = 1 + random.nextInt(4); edits > 0 && !text.isEmpty(); edits--) {
      // Half of the edits hit the top, where the layout is decided.
      int at = random.nextInt(random.nextBoolean() ? text.length() : Math.min(text.length(), 150));
      int end = Math.min(text.length(), at + 1 + random.nextInt(40));
      switch (random.nextInt(8)) {
        case 0 -> text.setLength(at);
        case 1 -> text.delete(at, end);
        case 2 -> text.insert(at, text.substring(at, end));
        case 3 -> text.setCharAt(at, (char) random.nextInt(256));
        case 4 -> text.deleteCharAt(at);
        default -> text.insert(at, SPLINTERS.get(random.nextInt(SPLINTERS.size())));
      }
    }
    return text.toString().getBytes(StandardCharsets.ISO_8859_1);
  }
}
