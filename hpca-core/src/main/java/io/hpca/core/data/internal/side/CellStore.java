package io.hpca.core.data.internal.side;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.Notice;
import io.hpca.core.data.internal.read.FileFormat;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.Rows;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.read.Sources;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a file that are not blank, packed into a few arrays. A side file's columns mean what
 * their whole content shows, so it is held in memory, within a share of the heap.
 */
final class CellStore {
  private static final double USABLE_HEAP = 0.55;

  /** An array that doubles needs three times its size for a moment. */
  private static final int GROWTH = 3;

  final String source;
  final SizeLimits limits;

  /** Empty for a sheet. */
  final Optional<Character> separator;

  private final StringBuilder text = new StringBuilder();
  private final BitSet typed = new BitSet();
  private int[] cellStarts = new int[64];
  private int[] rowStarts = new int[16];
  private int[] lineNumbers = new int[16];
  private int rows;

  /** The days by which the workbook starts its serial dates after 1900. */
  private int serialShift;

  private long bytes;

  private CellStore(Rows input, SizeLimits limits) throws IOException {
    this.limits = limits;
    source = input.source();
    separator = input.separator();
    int blank = 0;
    for (Row row = input.next(); row != null; row = input.next()) {
      if (row.length() > 0) {
        add(row);
      } else if (++blank > SizeLimits.ROWS_WITHOUT_DATA) {
        throw SizeLimits.exceeded(
            source, SizeLimits.ROWS_WITHOUT_DATA, "rows without data", "remove them");
      }
    }
  }

  static CellStore read(Path file, SideFormat format, NoticeSink notices) {
    if (format.encoding() != null && Files.isRegularFile(file)) {
      // One encoding is stated for all of a fund's files, and some of them may be UTF-8 anyway.
      List<Map.Entry<Notice.Kind, String>> held = new ArrayList<>();
      try {
        CellStore cells =
            read(
                file,
                format,
                StandardCharsets.UTF_8,
                (kind, text) -> held.add(Map.entry(kind, text)));
        held.forEach(notice -> notices.add(notice.getKey(), notice.getValue()));
        return cells;
      } catch (InvalidInputException notUtf8) {
        return read(file, format, format.encoding(), notices);
      }
    }
    return read(file, format, format.encoding(), notices);
  }

  private static CellStore read(
      Path file, SideFormat format, @Nullable Charset encoding, NoticeSink notices) {
    var bytes = new FileFormat(encoding, null, format.sheet(), ReaderSetting.SHEET);
    try (Rows input = Sources.open(file, bytes, format.limits(), notices)) {
      return new CellStore(input, format.limits());
    } catch (IOException e) {
      throw Sources.unreadable(file, e);
    }
  }

  private void add(Row row) {
    int width = row.size();
    while (row.isEmpty(width - 1)) {
      width--;
    }
    int first = rowStarts[rows];
    if ((long) first + width > limits.cells()) {
      throw SizeLimits.exceeded(source, limits.cells(), "cells", "keep fewer rows or columns");
    }
    if ((long) text.length() + row.length() > Integer.MAX_VALUE / 4) {
      throw SizeLimits.exceeded(
          source, Integer.MAX_VALUE / 4, "characters", "keep fewer rows or columns");
    }
    reserve(GROWTH * ((long) Character.BYTES * row.length() + Integer.BYTES * (width + 2L)));
    cellStarts = withRoom(cellStarts, first + width + 1);
    rowStarts = withRoom(rowStarts, rows + 2);
    lineNumbers = withRoom(lineNumbers, rows + 1);
    for (int column = 0; column < width; column++) {
      String cell = row.text(column);
      // A number that the file holds in binary is longer once it is written out.
      reserve(
          Double.isNaN(row.binary(column)) ? 0 : GROWTH * Character.BYTES * (long) cell.length());
      cellStarts[first + column + 1] = text.append(cell).length();
      typed.set(first + column, row.isTypedNumber(column));
      if (separator.isEmpty() && serialShift == 0 && !row.dateText(column).equals(cell)) {
        serialShift = serial(row.dateText(column)) - serial(cell);
      }
    }
    lineNumbers[rows] = (int) row.number();
    rowStarts[++rows] = first + width;
  }

  private static int serial(String text) {
    return Integer.parseInt(text.substring(0, 5));
  }

  private static int[] withRoom(int[] array, int size) {
    return size <= array.length ? array : Arrays.copyOf(array, Math.max(size, 2 * array.length));
  }

  /** Counts memory that is about to be used, and refuses the file if the heap cannot hold it. */
  void reserve(long more) {
    bytes += more;
    if (bytes > USABLE_HEAP * limits.heap()) {
      throw new InvalidInputException(
          "%s does not fit in Java's heap of %d MB: keep fewer rows or columns, or raise the heap with -Xmx."
              .formatted(source, limits.heap() >> 20));
    }
  }

  int rows() {
    return rows;
  }

  /** The cells up to the last one that is filled. */
  int width(int row) {
    return rowStarts[row + 1] - rowStarts[row];
  }

  /** The cell, which is empty outside the row. */
  String text(int row, int column) {
    if (column < 0 || column >= width(row)) {
      return "";
    }
    int cell = rowStarts[row] + column;
    return text.substring(cellStarts[cell], cellStarts[cell + 1]);
  }

  /** The text of a cell that holds a date, with a serial number counted from 1900. */
  String dateText(int row, int column) {
    String cell = text(row, column);
    return serialShift != 0 && cell.matches("\\d{5}(\\.\\d+)?")
        ? String.valueOf(serial(cell) + serialShift)
        : cell;
  }

  List<String> filled(int row) {
    return IntStream.range(0, width(row))
        .mapToObj(column -> text(row, column))
        .filter(cell -> !cell.isEmpty())
        .toList();
  }

  /** Whether a workbook stores the cell as a number, which has a decimal point in every locale. */
  boolean isTypedNumber(int row, int column) {
    return column < width(row) && typed.get(rowStarts[row] + column);
  }

  /** The line of a text file or the row of a sheet, counted from 1. */
  int lineNumber(int row) {
    return lineNumbers[row];
  }
}
