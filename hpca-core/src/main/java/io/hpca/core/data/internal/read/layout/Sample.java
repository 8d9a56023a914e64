package io.hpca.core.data.internal.read.layout;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.Rows;
import io.hpca.core.data.internal.read.SizeLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The first rows of a file, which show its layout, and then the way on to the others. */
final class Sample {
  private static final int MOST_LINES = 150;

  private final Rows rows;
  private final List<Line> lines = new ArrayList<>();
  private int blankRows;
  private Iterator<Line> replay = Collections.emptyIterator();

  Sample(Rows rows) throws IOException {
    this.rows = rows;
    long characters = 0;
    while (!isEnough(characters)) {
      Row row = next();
      if (row == null) {
        break;
      }
      lines.add(new Line(row.copy()));
      characters += row.length() + row.size();
    }
  }

  /** The wider the rows, the fewer are kept. */
  private boolean isEnough(long characters) {
    int count = lines.size();
    return count >= MOST_LINES
        || (count >= 30 && characters > 200_000)
        || (count >= 6 && characters > 8_000_000);
  }

  /** The first rows that are not blank. */
  List<Line> lines() {
    return lines;
  }

  /** Whether the sample holds a number. A file whose first comes later is refused. */
  boolean findsNumbers() throws IOException {
    if (lines.stream().anyMatch(line -> line.numbers() > 0)) {
      return true;
    }
    for (Row row = next(); row != null; row = next()) {
      countRowWithoutData();
      if (new Line(row).numbers() > 0) {
        throw new InvalidInputException(
            row.place()
                + " is the first with a number, and too far down to tell the layout from: remove the rows without data above it.");
      }
    }
    return false;
  }

  /** Makes {@link #next} start again at a line of the sample. */
  void rewindTo(int line) {
    replay = lines.listIterator(line);
  }

  /** The next row that is not blank, or null at the end. */
  @Nullable Row next() throws IOException {
    if (replay.hasNext()) {
      return replay.next().row;
    }
    for (Row row = rows.next(); row != null; row = rows.next()) {
      if (row.length() > 0) {
        return row;
      }
      countRowWithoutData();
    }
    return null;
  }

  void countRowWithoutData() {
    if (++blankRows > SizeLimits.ROWS_WITHOUT_DATA) {
      throw SizeLimits.exceeded(
          rows.source(), SizeLimits.ROWS_WITHOUT_DATA, "rows without data", "remove them");
    }
  }
}
