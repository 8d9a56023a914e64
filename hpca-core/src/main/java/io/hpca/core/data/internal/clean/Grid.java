package io.hpca.core.data.internal.clean;

import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.SizeLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** Cells that arrive in any order, in a table that grows within the limits. */
public final class Grid {
  private static final long ABSENT_BITS = 0x7ff8_0000_0000_0001L;

  /**
   * A NaN of its own for a cell that no row of the input mentions, unlike a missing value that one
   * states.
   */
  public static final double ABSENT = Double.longBitsToDouble(ABSENT_BITS);

  private static final double[] EMPTY = {};

  private final String source;
  private final SizeLimits limits;
  private final List<double[]> rows = new ArrayList<>();
  private int width;
  private int expectedWidth;
  private int repeats;

  public Grid(String source, int width, SizeLimits limits) {
    limits.requireTable(source, 0, width);
    this.source = source;
    this.width = width;
    this.limits = limits;
  }

  public static boolean isAbsent(double value) {
    return Double.doubleToRawLongBits(value) == ABSENT_BITS;
  }

  /** Makes rows this wide from the start, which spares copying them as columns arrive. */
  public void expectWidth(int columns) {
    expectedWidth = columns;
  }

  /** Adds a column, and returns its position. */
  public int addColumn() {
    limits.requireTable(source, rows.size(), width + 1);
    return width++;
  }

  /** The row to write into, which is added if it is the next one. It may be wider than the grid. */
  public double[] row(int position) {
    if (position == rows.size()) {
      int columns = Math.max(width, expectedWidth);
      limits.requireTable(source, position + 1, columns);
      rows.add(resized(EMPTY, columns));
    }
    double[] row = rows.get(position);
    if (row.length < width) {
      row = resized(row, Math.max(width, row.length + row.length / 4));
      rows.set(position, row);
    }
    return row;
  }

  /** Sets a cell, unless it holds another value. The same value again counts as a repeated row. */
  public boolean put(int position, int column, double value) {
    double[] row = row(position);
    if (isAbsent(row[column])) {
      row[column] = value;
    } else if (Double.compare(row[column], value) == 0) {
      countRepeat();
    } else {
      return false;
    }
    return true;
  }

  /** Counts a row that says again what another has said. */
  public void countRepeat() {
    if (++repeats > SizeLimits.ROWS_WITHOUT_DATA) {
      throw SizeLimits.exceeded(
          source, SizeLimits.ROWS_WITHOUT_DATA, "repeated rows", "remove them");
    }
  }

  public void reportRepeats(NoticeSink notices) {
    if (repeats > 0) {
      notices.skipped(
          source
              + ": skipped "
              + Excerpts.count(repeats, "row")
              + " with the same date and value as another.");
    }
  }

  /** A copy of the rows so far, each as wide as the grid. */
  public List<double[]> copyOfRows() {
    limits.requireBuffers(source, (long) Double.BYTES * width * rows.size());
    return rows.stream()
        .map(row -> resized(row, width))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Hands the rows over, each as wide as the grid. */
  public List<double[]> finish() {
    rows.replaceAll(row -> row.length == width ? row : resized(row, width));
    return rows;
  }

  private static double[] resized(double[] row, int length) {
    double[] resized = Arrays.copyOf(row, length);
    Arrays.fill(resized, Math.min(row.length, length), length, ABSENT);
    return resized;
  }
}
