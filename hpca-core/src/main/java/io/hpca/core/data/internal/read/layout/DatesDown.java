package io.hpca.core.data.internal.read.layout;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import io.hpca.core.data.internal.read.cell.ValueReader;
import io.hpca.core.data.internal.read.layout.Layout.Kind;
import io.hpca.core.data.internal.read.layout.Layout.Series;
import java.io.IOException;
import java.util.List;

/** Reads a table whose dates or labels run down a column, in whichever layout it has. */
final class DatesDown {
  private final TableContext context;
  private final Dialect dialect;
  private final NoticeSink notices;
  private final Outline outline;
  private final Header header;
  private final Layout layout;
  private final List<Series> series;

  /** {@code stem} names the series of a file that does not. */
  DatesDown(TableContext context, List<Line> lines, String stem) {
    this.context = context;
    dialect = context.dialect();
    notices = context.notices();
    outline = new Outline(lines);
    header = new Header(outline, context.isText());
    layout = Layouts.of(outline, header, dialect);
    series =
        layout.kind() == Kind.UNNAMED
            ? List.of(
                new Series(layout.series().get(0).column(), stem, layout.series().get(0).field()))
            : layout.series();
  }

  /** The columns that are read. */
  List<Series> series() {
    return series;
  }

  FileTable read(Sample sample) throws IOException {
    layout.headerRows().forEach(line -> line.row.requireCalculated(column -> true));
    remarkOnHeader();
    int labels = header.labelColumn;
    var periods =
        new PeriodIndex(context, labels, labels != Outline.NONE && outline.readsAsDates(labels));
    var body = new Body(context, outline, header, layout, periods);
    ValueReader values =
        context.values(
            outline.top.stream().filter(line -> !layout.headerRows().contains(line)).toList(),
            series.stream().anyMatch(each -> HeaderWords.isCrspField(each.field())),
            outline.dataRows(),
            series.stream().mapToInt(Series::column).toArray());
    Layout.Keys keys = layout.keys();
    CellCollector cells =
        keys == null
            ? new WideCells(series, values, periods, context.grid(series.size()), notices)
            : new LongCells(context, keys, series.get(0).column(), labels, values, periods);
    sample.rewindTo(outline.top.size());
    for (Row row = sample.next(); row != null; row = sample.next()) {
      if (!body.read(row, cells)) {
        sample.countRowWithoutData();
      }
    }
    values.finish(context.source(), notices);
    if (periods.size() == 0) {
      throw Outline.noHeader(outline.body.get(0));
    }
    SeriesTable table = cells.finish();
    if (table.names().isEmpty()) {
      throw new InvalidInputException(
          context.source()
              + " has labels but no column of values: add one a series, or, if the cells were split wrongly, set "
              + ReaderSetting.SEPARATOR
              + ".");
    }
    context.checkKind(table, cells::firstCell);
    // If the first column held words, it may be a benchmark that failed to load.
    String firstName =
        series.stream()
            .map(Series::name)
            .filter(name -> !name.isEmpty() && !isCaption(name))
            .findFirst()
            .orElse("");
    return new FileTable(
        table,
        layout.kind() == Kind.BENCHMARK_FIRST && firstName.equals(table.names().get(0)),
        layout.kind() == Kind.UNNAMED);
  }

  /** Whether the name is one such as Name or Series, above a column of words. */
  private boolean isCaption(String name) {
    return HeaderWords.isTicker(name)
        && header.names.contains(name)
        && !outline.hasNumbers(header.names.indexOf(name));
  }

  private void remarkOnHeader() {
    for (Line line : outline.top) {
      if (!layout.headerRows().contains(line) && !line.namesTheLabels()) {
        boolean belowHeader = line.row.number() > header.line.row.number();
        if (belowHeader
            ? line.numbers() > 0
            : line.isClearlyData() && line.filled() >= Math.max(3, header.line.filled())) {
          throw new InvalidInputException(
              line.row.place()
                  + ": "
                  + line.row.excerpt()
                  + " holds numbers, but is no row of the table whose header is row "
                  + header.line.row.number()
                  + ": correct or remove it, unmerge any cells, and keep one table a file.");
        }
        notices.skipped(
            line.row.place()
                + ": skipped "
                + line.row.excerpt()
                + ", which is neither the header nor data.");
      }
    }
    String place = header.line.row.place();
    if (header.shifted) {
      notices.assumed(
          place
              + ": the header is one cell short, so the first column was taken for row names, as R writes them.");
    }
    if (header.labelColumn == Outline.NONE) {
      notices.assumed(
          place
              + ": found no column of dates or labels, so the rows were taken as oldest first and named T1, T2 and so on.");
    }
    for (int column = 0; column < header.names.size(); column++) {
      if (column != header.labelColumn
          && !header.names.get(column).isEmpty()
          && header.isRowNumber(column)) {
        notices.skipped(
            header.line.row.place(column, header.names.get(column))
                + ": skipped the column, which holds row numbers or a part of the date.");
      }
    }
    if (dialect.priceColumn() != null && series.stream().allMatch(each -> each.field().isEmpty())) {
      notices.assumed(
          place
              + ": no column is named "
              + Excerpts.quoted(dialect.priceColumn())
              + ", so each was read as a series of its own.");
    }
    for (Series each : series) {
      if (each.field().isEmpty() && each.name().length() > 4 && HeaderWords.isField(each.name())) {
        notices.assumed(
            header.line.row.place(each.column(), each.name())
                + ": read the column as a series of its own, though its name is that of a quantity.");
      }
    }
  }
}
