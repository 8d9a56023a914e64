package io.hpca.core.data.internal.read;

import io.hpca.core.InvalidInputException;
import java.util.Locale;

/**
 * The most that the reader takes.
 *
 * @param series the benchmark and the assets
 * @param periods dates or labels
 * @param cells series times periods
 * @param columns the cells of one row
 * @param lineLength the characters of one row
 * @param bytes the size of a file, unpacked
 * @param workbookText the unpacked size of the parts of a workbook that are held in memory
 * @param heap the bytes that Java may use
 */
public record SizeLimits(
    int series,
    int periods,
    long cells,
    int columns,
    int lineLength,
    long bytes,
    long workbookText,
    long heap) {
  public static final SizeLimits STANDARD =
      new SizeLimits(
          100_000,
          1_000_000,
          100_000_000,
          250_000,
          16_000_000,
          8_000_000_000L,
          100_000_000,
          Runtime.getRuntime().maxMemory());

  /** Twice the rows of a sheet, all of which a spreadsheet may save as bare separators. */
  public static final int ROWS_WITHOUT_DATA = 2_100_000;

  /** The longest label, and the longest ticker in a column of tickers. */
  public static final int NAME_LENGTH = 200;

  /** The rest is for rows that grow and for whatever else the program holds. */
  private static final double USABLE_HEAP = 0.6;

  /** The share of the heap for the shared text of a workbook or the pages of a Parquet file. */
  private static final double BUFFER_HEAP = 0.4;

  /** What a row's label, date and index take. */
  private static final int BYTES_A_PERIOD = 300;

  /** Refuses a table of this size if it passes a limit or cannot fit in the heap. */
  public void requireTable(String source, int periodCount, int seriesCount) {
    long cellCount = (long) periodCount * seriesCount;
    if (seriesCount > series) {
      throw exceeded(source, series, "series", "leave some assets out");
    }
    if (periodCount > periods) {
      throw exceeded(source, periods, "periods", "keep at most one row a day");
    }
    if (cellCount > cells) {
      throw exceeded(source, cells, "cells (series times periods)", "keep fewer assets or dates");
    }
    if (cellCount * Double.BYTES + (long) periodCount * BYTES_A_PERIOD > USABLE_HEAP * heap) {
      throw outOfHeap(source);
    }
  }

  /** Refuses a file that needs this many bytes in memory beside the table that it gives. */
  public void requireBuffers(String source, long held) {
    if (held > BUFFER_HEAP * heap) {
      throw outOfHeap(source);
    }
  }

  public InvalidInputException outOfHeap(String source) {
    return new InvalidInputException(
        source
            + " does not fit in Java's heap of "
            + (heap >> 20)
            + " MB: raise it with -Xmx (for the command, in JAVA_OPTS), to about 25 bytes a cell.");
  }

  public InvalidInputException tooLarge(String source) {
    return exceeded(source, bytes, "bytes when unpacked", "keep fewer assets, dates or columns");
  }

  public static InvalidInputException exceeded(
      String source, long limit, String unit, String remedy) {
    return new InvalidInputException(
        String.format(
            Locale.ROOT,
            "%s has more than %,d %s, which is the limit: %s.",
            source,
            limit,
            unit,
            remedy));
  }
}
