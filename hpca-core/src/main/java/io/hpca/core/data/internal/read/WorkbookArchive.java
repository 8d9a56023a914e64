package io.hpca.core.data.internal.read;

import io.hpca.core.InvalidInputException;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * A workbook whose unpacked size is known to be within the limits.
 *
 * @param file the workbook
 * @param source its name in messages
 * @param hasStyles whether it has number formats, which tell dates from numbers
 * @param from1904 whether its serial numbers count from 1904
 */
record WorkbookArchive(File file, String source, boolean hasStyles, boolean from1904) {
  /** fastexcel-reader knows only "true", while Excel writes "1". */
  private static final Pattern DATE_1904 = Pattern.compile("date1904\\s*=\\s*[\"'](1|true)");

  /** No stream grows by more than this factor when it is inflated. */
  private static final int GREATEST_INFLATION = 1040;

  static WorkbookArchive inspect(File file, String source, SizeLimits limits) throws IOException {
    try (var zip = new ZipFile(file, StandardCharsets.ISO_8859_1)) {
      ZipEntry workbook = zip.getEntry("xl/workbook.xml");
      if (workbook == null) {
        throw new InvalidInputException(
            source
                + " is a zip archive but no .xlsx workbook: unpack it, or save it as CSV or .xlsx.");
      }
      long total = 0;
      long text = 0;
      for (ZipEntry entry : Collections.list(zip.entries())) {
        boolean held = isHeldInMemory(entry.getName().toLowerCase(Locale.ROOT));
        long size = size(zip, entry, held ? limits.workbookText() - text : limits.bytes() - total);
        total += size;
        text += held ? size : 0;
        if (total > limits.bytes()) {
          throw limits.tooLarge(source);
        }
        if (text > limits.workbookText()) {
          throw SizeLimits.exceeded(
              source,
              limits.workbookText(),
              "bytes of shared text and styles when unpacked",
              "save the sheet as CSV");
        }
      }
      try (InputStream xml = zip.getInputStream(workbook)) {
        String settings = new String(xml.readNBytes(1 << 16), StandardCharsets.UTF_8);
        return new WorkbookArchive(
            file,
            source,
            zip.getEntry("xl/styles.xml") != null,
            DATE_1904.matcher(settings).find());
      }
    }
  }

  private static boolean isHeldInMemory(String part) {
    return Stream.of("sharedstrings", "styles", "workbook.xml", "content_types")
        .anyMatch(part::contains);
  }

  /** The unpacked size. The stated one may be false, so it is counted where that could matter. */
  private static long size(ZipFile zip, ZipEntry entry, long room) throws IOException {
    if (entry.getSize() > room || entry.getCompressedSize() <= room / GREATEST_INFLATION) {
      return Math.max(0, entry.getSize());
    }
    try (InputStream part = zip.getInputStream(entry)) {
      byte[] block = new byte[1 << 16];
      long size = 0;
      for (int count = part.read(block); count >= 0; count = part.read(block)) {
        size += count;
        if (size > entry.getSize()) {
          throw new ZipException(entry.getName() + " is larger than it says.");
        }
      }
      return size;
    }
  }
}
