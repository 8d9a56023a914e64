package io.hpca.core.data.internal.read;

import com.google.common.collect.ImmutableMap;
import io.hpca.core.InvalidInputException;
import io.hpca.core.internal.text.TextTable;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Opens a file as what its first bytes say it is, whatever its name. */
public final class Sources {
  private static final String GZIP = "\u001f\u008b";
  private static final String ZIP = "PK\u0003\u0004";
  private static final int BUFFER = 1 << 15;
  private static final ImmutableMap<String, String> FOREIGN =
      ImmutableMap.of(
          "\u00d0\u00cf\u0011\u00e0",
          "an old .xls workbook, or one with a password",
          "PAR1",
          "a Parquet file",
          "ARROW1",
          "an Arrow file",
          "%PDF-",
          "a PDF document",
          ZIP,
          "a workbook or archive that is packed again or is no ordinary file");

  private Sources() {}

  public static Rows open(Path file, FileFormat format, SizeLimits limits, NoticeSink notices)
      throws IOException {
    String source = name(file);
    boolean ordinary = Files.isRegularFile(file);
    if (ordinary && Files.size(file) > limits.bytes()) {
      throw limits.tooLarge(source);
    }
    InputStream bytes = limited(Files.newInputStream(file), source, limits);
    try {
      if (ordinary
          && head(bytes).startsWith(ZIP)
          && file.getFileSystem().equals(FileSystems.getDefault())) {
        bytes.close();
        return workbook(file.toFile(), source, format, limits, notices);
      }
      if (head(bytes).startsWith(GZIP)) {
        bytes = limited(new GZIPInputStream(bytes, BUFFER), source, limits);
      }
      String head = head(bytes);
      for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
        if (head.startsWith(foreign.getKey())) {
          throw new InvalidInputException(
              source + " is " + foreign.getValue() + ": save it as a plain CSV or .xlsx file.");
        }
      }
      Reader text = new DecodingReader(bytes, head, format.encoding(), source, notices);
      return new TextRows(text, format.separator(), source, limits);
    } catch (IOException | RuntimeException e) {
      bytes.close();
      throw e;
    }
  }

  /** The path as messages give it. */
  public static String name(Path path) {
    return TextTable.printable(path.toString());
  }

  /** The library's exception for a failure of the file system or of unpacking. */
  public static InvalidInputException unreadable(Path path, IOException cause) {
    String problem;
    if (cause instanceof NoSuchFileException) {
      problem = "does not exist: check the path";
    } else if (cause instanceof AccessDeniedException) {
      problem = "may not be read: check its permissions";
    } else if (cause instanceof ZipException || cause instanceof EOFException) {
      problem = "is damaged or cut short: save or fetch it again";
    } else {
      problem =
          "cannot be read ("
              + TextTable.printable(String.valueOf(cause.getMessage()))
              + "): check the file";
    }
    return new InvalidInputException(name(path) + " " + problem + ".", cause);
  }

  private static Rows workbook(
      File file, String source, FileFormat format, SizeLimits limits, NoticeSink notices)
      throws IOException {
    WorkbookArchive archive = WorkbookArchive.inspect(file, source, limits);
    try {
      Class.forName(
          "org.dhatim.fastexcel.reader.ReadableWorkbook", false, Sources.class.getClassLoader());
    } catch (ClassNotFoundException absent) {
      throw new InvalidInputException(
          source
              + " is an .xlsx workbook, which needs the optional dependency org.dhatim:fastexcel-reader: add it (on the module path, with --add-modules org.dhatim.fastexcel.reader), or save the sheet as CSV.",
          absent);
    }
    return SheetRows.open(archive, format, limits, notices);
  }

  /** The first bytes, one character each, which stay in the stream. */
  private static String head(InputStream bytes) throws IOException {
    int length = 256;
    bytes.mark(length);
    String head = new String(bytes.readNBytes(length), StandardCharsets.ISO_8859_1);
    bytes.reset();
    return head;
  }

  private static InputStream limited(InputStream bytes, String source, SizeLimits limits) {
    return new BufferedInputStream(
        new FilterInputStream(bytes) {
          private long total;

          @Override
          public int read(byte[] target, int offset, int length) throws IOException {
            int count = in.read(target, offset, length);
            total += Math.max(count, 0);
            if (total > limits.bytes()) {
              throw limits.tooLarge(source);
            }
            return count;
          }

          // A pipe cannot answer, and on 0 gzip would stop after the first of several members.
          @Override
          public int available() {
            return 1;
          }
        });
  }
}
