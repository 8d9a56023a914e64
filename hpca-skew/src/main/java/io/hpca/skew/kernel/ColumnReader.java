package io.hpca.skew.kernel;

import io.hpca.core.data.Returns;

/**
 * Reads one asset's returns after another's, on one thread.
 *
 * <p>Each period's returns lie in an array of their own, so a long column touches more memory pages
 * than the processor can keep track of. A walk along neighbouring columns of a long window
 * therefore fetches a whole tile of them on one visit to each page.
 */
public final class ColumnReader {
  private static final int TILE = 16;
  private static final int LONG_WINDOW = 200;

  private final Returns returns;
  private final double[] single;
  private final double[][] tile;
  private final double[] cells = new double[TILE];
  private int tileStart = -TILE;
  private int lastColumn = -1;

  public ColumnReader(Returns returns) {
    this.returns = returns;
    single = new double[returns.periods()];
    tile = new double[single.length < LONG_WINDOW ? 0 : TILE][single.length];
  }

  /** The column's returns, in a buffer that a later call may overwrite. */
  public double[] read(int column) {
    boolean walking = column > lastColumn && column - lastColumn < TILE / 2;
    boolean again = column == lastColumn;
    lastColumn = column;
    if (column >= tileStart && column < tileStart + TILE) {
      return tile[column - tileStart];
    }
    if (again) {
      return single;
    }
    if (walking && tile.length > 0) {
      fetchTile(column);
      return tile[0];
    }
    for (int t = 0; t < single.length; t++) {
      single[t] = returns.get(t, column);
    }
    return single;
  }

  private void fetchTile(int firstColumn) {
    tileStart = firstColumn;
    for (int t = 0; t < single.length; t++) {
      returns.copyPeriod(t, firstColumn, cells);
      for (int i = 0; i < TILE; i++) {
        tile[i][t] = cells[i];
      }
    }
  }
}
