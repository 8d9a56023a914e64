package io.hpca.core.data.internal.read;

import com.google.common.collect.ImmutableMap;
import io.hpca.core.InvalidInputException;

/**
 * Names the kinds of file that the reader does not take, so that a refusal gives the true cause.
 */
final class ForeignFormats {
  private static final String SAVE = "save it as CSV, .xlsx or Parquet";
  private static final int TAR_MARK = 257;

  private static final ImmutableMap<String, String> BY_FIRST_BYTES =
      ImmutableMap.<String, String>builder()
          .put("\u00d0\u00cf\u0011\u00e0", "an old .xls workbook, or one with a password")
          .put("\t\u0008\u0010\0", "an old .xls workbook")
          .put("MATLAB ", "a MATLAB .mat file")
          .put("\u0089HDF", "an HDF5 file")
          .put("ARROW1", "an Arrow or Feather file")
          .put("FEA1", "a Feather file")
          .put("PARE", "an encrypted Parquet file")
          .put("<stata_dta>", "a Stata file")
          .put("\0".repeat(12) + "\u00c2\u00ea\u0081", "a SAS file")
          .put("$FL2", "an SPSS file")
          .put("X\n\0\0\0", "an R .rds file")
          .put("RDX2\n", "an R .RData file")
          .put("RDX3\n", "an R .RData file")
          .put("\u0080\u0004\u0095", "a Python pickle")
          .put("\u0080\u0005\u0095", "a Python pickle")
          .put("\u0093NUMPY", "a NumPy file")
          .put("SQLite format", "an SQLite database")
          .put("%PDF-", "a PDF document")
          .buildOrThrow();

  private static final ImmutableMap<String, String> PACKERS =
      ImmutableMap.of(
          "7z\u00bc\u00af",
          "7-Zip",
          "Rar!\u001a",
          "RAR",
          "BZh91AY",
          "bzip2",
          "\u00fd7zXZ",
          "xz",
          "(\u00b5/\u00fd",
          "Zstandard",
          "\u001f\u008b",
          "gzip twice");

  private static final ImmutableMap<String, String> BY_ZIP_ENTRY =
      ImmutableMap.of(
          "xl/workbook.bin", "a binary .xlsb workbook",
          "META-INF/manifest.xml", "an OpenDocument file, such as .ods",
          "word/document.xml", "a Word document",
          "Index/Document.iwa", "an Apple Numbers document");

  private ForeignFormats() {}

  /** Refuses a file by its first bytes, given as one character each. */
  static void refuse(String head, String source) {
    BY_FIRST_BYTES.forEach(
        (mark, kind) -> {
          // PARE may start a ticker, but a binary file has control characters too.
          if (head.startsWith(mark) && (!mark.equals("PARE") || head.indexOf('\u0015') >= 0)) {
            throw refusal(source, kind, SAVE);
          }
        });
    PACKERS.forEach(
        (mark, packer) -> {
          if (head.startsWith(mark)) {
            throw refusal(source, "packed with " + packer, "unpack it first");
          }
        });
    if (head.startsWith("ustar", TAR_MARK) && head.indexOf(0) >= 0) {
      throw refusal(source, "a tar archive", "unpack it first");
    }
  }

  static void refuse(Archive archive, String source) {
    BY_ZIP_ENTRY.forEach(
        (entry, kind) -> {
          if (archive.has(entry)) {
            throw refusal(source, kind, SAVE);
          }
        });
  }

  static InvalidInputException refusal(String source, String kind, String remedy) {
    return new InvalidInputException(source + " is " + kind + ": " + remedy + ".");
  }
}
