package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpca.core.data.internal.read.SizeLimits;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest extends ReaderFixture {
  private static final MarketReader SMALL =
      READER.benchmark("S0").limits(new SizeLimits(10, 20, 100, 30, 1000, 50_000, 5000, 1 << 20));

  private static String wide(int series, int periods) {
    return "Week"
        + IntStream.range(0, series).mapToObj(i -> ",S" + i).collect(Collectors.joining())
        + IntStream.range(0, periods)
            .mapToObj(t -> " / T" + t + ("," + (100.5 + t)).repeat(series))
            .collect(Collectors.joining());
  }

  @Test
  void readsUpToEachLimitAndRefusesPastIt() {
    assertThat(SMALL.readPrices(csv(wide(10, 10))).assetCount()).isEqualTo(9);
    assertThat(SMALL.readPrices(csv(wide(5, 20))).labels()).hasSize(20);
    refuses(() -> SMALL.readPrices(csv(wide(11, 2))), "p.csv has more than 10 series");
    refuses(() -> SMALL.readPrices(csv(wide(2, 21))), "more than 20 periods");
    refuses(() -> SMALL.readPrices(csv(wide(10, 11))), "more than 100 cells");
    refuses(() -> SMALL.readPrices(csv(wide(31, 1))), "row 1 has more than 30 columns");
    refuses(() -> SMALL.readPrices(csv("x".repeat(1001))), "row 1 has more than 1,000 characters");
  }

  @Test
  void countsTheCellsThatASparseLongTableWouldFill() {
    String diagonal =
        IntStream.range(0, 11)
            .mapToObj(i -> " / T" + i + ",S" + i % 10 + ",1.5")
            .collect(Collectors.joining());
    refuses(() -> SMALL.readPrices(csv("period,ticker,close" + diagonal)), "more than 100 cells");
  }

  @Test
  void refusesWhatTheHeapCannotHold() {
    MarketReader cramped =
        READER.limits(new SizeLimits(1000, 1000, 1_000_000, 1000, 100_000, 1 << 30, 1, 1 << 20));
    refuses(() -> cramped.readPrices(csv(wide(300, 300))), "heap of 1 MB", "-Xmx");
  }

  @Test
  void countsUnpackedBytes() throws IOException {
    refuses(
        () ->
            SMALL.readPrices(
                write("p.gz", gzip("\n".repeat(60_000).getBytes(StandardCharsets.UTF_8)))),
        "more than 50,000 bytes when unpacked");
    byte[] workbook = Workbooks.of(Collections.nCopies(10_000, List.of()));
    refuses(
        () -> SMALL.readPrices(write("p.xlsx", workbook)), "more than 50,000 bytes when unpacked");
    Map<String, String> parts = Workbooks.parts(Map.of("P", List.of()), "");
    parts.put("xl/sharedStrings.xml", " ".repeat(6000));
    refuses(() -> SMALL.readPrices(write("p.xlsx", Workbooks.zip(parts))), "shared text");

    // The sheet is the first entry of the central directory, whose size field is at byte 24.
    int size = new String(workbook, StandardCharsets.ISO_8859_1).indexOf("PK\u0001\u0002") + 24;
    ByteBuffer.wrap(workbook).putInt(size, Integer.reverseBytes(100));
    refuses(() -> SMALL.readPrices(write("p.xlsx", workbook)), "damaged");
  }

  @Test
  void holdsTheStandardLimits() throws IOException {
    assertThat(read(wide(20_001, 3)).assetCount()).isEqualTo(20_000);
    refuses(
        () ->
            Prices.read(
                write("line.gz", gzip("7".repeat(17_000_000).getBytes(StandardCharsets.UTF_8)))),
        "more than 16,000,000 characters");
    refuses(
        () ->
            Prices.read(
                write("blank.gz", gzip("\n".repeat(3_000_000).getBytes(StandardCharsets.UTF_8)))),
        "rows without data");
    Path sparse = folder.resolve("huge.csv");
    try (var file = new RandomAccessFile(sparse.toFile(), "rw")) {
      file.setLength(8_000_000_001L);
    }
    refuses(() -> Prices.read(sparse), "more than 8,000,000,000 bytes");
  }
}
