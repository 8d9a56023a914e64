package io.hpca.core.data.internal.clean;

import io.hpca.core.data.internal.read.SizeLimits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cells that arrive in any order, in a table that grows within the limits. */
public final class Grid {
  private static final long ABSENT_BITS = 0x7ff8_0000_0000_0001L;

  /**
   * A NaN of its own for a cell that no row of the input mentions, unlike a gap that one states.
   */
  public static final double ABSENT = Double.longBitsToDouble(ABSENT_BITS);

  private static final double[] EMPTY = {};

  private final String source;
  private final SizeLimits limits;
  private final List<double[]> rows = new ArrayList<>();
  private int width;
  private int expectedWidth;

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
