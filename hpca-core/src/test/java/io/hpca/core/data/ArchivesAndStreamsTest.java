package io.hpca.core.data;

import static org.assertj.core.api.Assertions.assertThat;

import io.hpca.core.data.internal.read.SizeLimits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchivesAndStreamsTest extends ReaderFixture {
  private static final String WIDE = "Date,IDX,A\n2021-01-08,1000.5,20.5\n2021-01-15,1001.25,21\n";
  private static final MarketReader SMALL =
      READER.limits(new SizeLimits(10, 20, 100, 30, 1000, 50_000, 5000, 1 << 20));

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  private static byte[] workbook() throws IOException {
    return Workbooks.of(WIDE.lines().map(line -> List.of(line.split(","))).toList());
  }

  @Test
  void readsEveryPackingFromAFileAndFromAStream() throws IOException {
    for (byte[] packed :
        List.of(
            bytes(WIDE),
            gzip(bytes(WIDE)),
            workbook(),
            gzip(workbook()),
            Workbooks.zip(Map.of("export", WIDE)),
            Workbooks.zip(
                Map.of(
                    "d/p.csv",
                    WIDE,
                    "d/README.txt",
                    "Version 1.5",
                    "__MACOSX/d/._p.csv",
                    "\0",
                    "d/terms.pdf",
                    "%PDF-")),
            Workbooks.zipOfBytes(Map.of("p.xlsx", workbook())),
            Workbooks.zipOfBytes(Map.of("p.csv.gz", gzip(bytes(WIDE)))))) {
      assertUsualMarket(Prices.read(write("market", packed)));
      assertUsualMarket(Prices.read(new ByteArrayInputStream(packed)));
    }
  }

  @Test
  void readsAnArchiveOfOneFileATickerAsAFolder() throws IOException {
    byte[] zip =
        Workbooks.zip(
            Map.of(
                "us/indices/IDX.txt", "Date,Close\n2021-01-08,1000.5\n2021-01-15,1001.25",
                "us/stocks/A.txt", "Date,Close\n2021-01-08,20.5\n2021-01-15,21"));
    assertUsualMarket(READER.benchmark("IDX").readPrices(write("all.zip", zip)));
  }

  @Test
  void skipsTheArchiveBesideItsOwnFiles() throws IOException {
    write("in/p.csv", bytes(WIDE));
    write("in/p.zip", Workbooks.zip(Map.of("p.csv", WIDE)));
    assertUsualMarket(READER.benchmark("IDX").readPrices(folder.resolve("in")));
  }

  @Test
  void leavesTheStreamOpenAndReadsReturnsFromIt() throws IOException {
    try (InputStream stream = Files.newInputStream(csv("Week,I,A / T1,0.01,-0.02"))) {
      assertThat(READER.readReturns(stream, ReturnKind.SIMPLE).asset("A")).containsExactly(-0.02);
      assertThat(stream.read()).isEqualTo(-1);
    }
  }

  @Test
  void findsDamageThatStillUnpacks() throws IOException {
    byte[] zip = Workbooks.zip(Map.of("p.csv", WIDE));
    // The checksum is at byte 16 of the entry in the central directory.
    zip[new String(zip, StandardCharsets.ISO_8859_1).indexOf("PK\u0001\u0002") + 16]++;
    refuses(() -> Prices.read(write("p.zip", zip)), "p.zip/p.csv is damaged");
  }

  @Test
  void holdsTheLimitsOverAllOfAnArchive() throws IOException {
    String padded = WIDE + "\n".repeat(30_000);
    assertUsualMarket(SMALL.readPrices(write("p.zip", Workbooks.zip(Map.of("a.csv", padded)))));
    for (byte[] packed :
        List.of(
            bytes(padded + padded),
            Workbooks.zip(Map.of("a.csv", padded, "b.csv", padded)),
            Workbooks.zipOfBytes(
                Map.of("a.gz", gzip(bytes(padded)), "b.gz", gzip(bytes(padded)))))) {
      refuses(
          () -> SMALL.readPrices(new ByteArrayInputStream(packed)),
          "more than 50,000 bytes when unpacked");
    }
    byte[] nested = Workbooks.zipOfBytes(Map.of("inner.zip", Workbooks.zip(Map.of("p.csv", WIDE))));
    refuses(() -> Prices.read(write("p.zip", nested)), "an archive within an archive");
  }

  @Test
  void namesTheKindsThatItDoesNotRead() throws IOException {
    Map.of(
            "MATLAB 5.0 MAT-file, Platform: GLNXA64",
            "MATLAB .mat file",
            "\u0089HDF\r\n",
            "HDF5",
            "<stata_dta><header>",
            "Stata",
            "7z\u00bc\u00af'\u001c",
            "packed with 7-Zip",
            "p.csv" + "\0".repeat(252) + "ustar",
            "tar archive")
        .forEach((head, cause) -> refuses(() -> Prices.read(write("p", bytes(head))), cause));
    refuses(() -> Prices.read(write("p", gzip(bytes("X\n\0\0\0\3")))), ".rds");
    refuses(() -> Prices.read(write("p", Workbooks.zip(Map.of("xl/workbook.bin", "")))), ".xlsb");
    refuses(
        () -> Prices.read(write("p", Workbooks.zip(Map.of("META-INF/manifest.xml", "")))), ".ods");
  }
}
