package io.hpca.core.data.internal.read.layout;

import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.cell.CellKind;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import java.util.stream.IntStream;

/** A row near the top of a file, with the kind of each cell. */
final class Line {
  final Row row;
  private final CellKind[] kinds;
  private final int[] counts = new int[CellKind.values().length];

  @SuppressWarnings("EnumOrdinal") // The counts never leave this class.
  Line(Row row) {
    this.row = row;
    kinds = new CellKind[row.size()];
    for (int column = 0; column < kinds.length; column++) {
      kinds[column] = CellKind.of(row, column);
      counts[kinds[column].ordinal()]++;
    }
  }

  CellKind kind(int column) {
    return column < kinds.length ? kinds[column] : CellKind.EMPTY;
  }

  @SuppressWarnings("EnumOrdinal")
  int count(CellKind kind) {
    return counts[kind.ordinal()];
  }

  int numbers() {
    return count(CellKind.WHOLE) + count(CellKind.DECIMAL);
  }

  int filled() {
    return kinds.length - count(CellKind.EMPTY);
  }

  int firstFilled() {
    return IntStream.range(0, kinds.length)
        .filter(column -> !row.isEmpty(column))
        .findFirst()
        .orElse(0);
  }

  /** The cells up to the last one that is filled. */
  int width() {
    int width = kinds.length;
    while (width > 0 && row.isEmpty(width - 1)) {
      width--;
    }
    return width;
  }

  /** Whether it holds just a word such as Date, as pandas writes below a header of two rows. */
  boolean namesTheLabels() {
    return filled() == 1 && HeaderWords.isLabel(row.text(firstFilled()));
  }

  /** Whether it is mostly numbers that no ticker looks like. */
  boolean isClearlyData() {
    return count(CellKind.DECIMAL) > 0 && count(CellKind.DECIMAL) >= count(CellKind.TEXT);
  }
}
