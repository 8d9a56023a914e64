package io.hpca.core.data.internal.read.layout;

import io.hpca.core.data.internal.clean.Grid;
import io.hpca.core.data.internal.clean.NonPositivePrices;
import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.read.cell.DateText;
import io.hpca.core.data.internal.read.cell.ValueCodes;
import io.hpca.core.data.internal.read.cell.ValueKind;
import io.hpca.core.data.internal.read.cell.ValueReader;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * What all steps in the reading of one table need.
 *
 * @param source the file and sheet, for messages
 * @param separator what stands between the cells, or empty unless the file is text
 * @param dialect what the user has said of the cells
 * @param limits the most that is read
 * @param notices takes what was skipped or assumed
 * @param negatives takes the places of negative prices
 * @param dateCache parsed dates, which the files of a folder share
 */
record TableContext(
    String source,
    Optional<Character> separator,
    Dialect dialect,
    SizeLimits limits,
    NoticeSink notices,
    NonPositivePrices negatives,
    Map<String, DateText> dateCache) {
  boolean isText() {
    return separator.isPresent();
  }

  Grid grid(int width) {
    return new Grid(source, width, limits);
  }

  /** A reader of these columns, which has looked for the decimal mark in the first rows. */
  ValueReader values(List<Line> titles, boolean crsp, List<Row> firstRows, int[] columns) {
    List<String> texts =
        titles.stream().map(line -> String.join(" ", line.row.filledCells())).toList();
    var codes = new ValueCodes(dialect.content(), dialect.inPercent(), texts, crsp);
    var values =
        new ValueReader(
            dialect.content(), dialect.inPercent(), dialect.decimalMark(), codes, negatives);
    values.preview(firstRows, columns, separator.equals(Optional.of(',')));
    return values;
  }

  /** Checks what only the whole table shows. */
  void checkKind(SeriesTable table, UnaryOperator<String> firstCell) {
    if (dialect.content() != ValueKind.PRICES) {
      PricesAsReturns.refuse(table, firstCell, dialect.inPercent());
    }
  }
}
