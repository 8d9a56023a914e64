package io.hpca.core.data.internal.read.layout;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.Grid;
import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.read.cell.CellKind;
import io.hpca.core.data.internal.read.cell.DateText;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import io.hpca.core.data.internal.read.cell.ValueReader;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads a table whose dates run along its header, with one row a series. */
final class DatesAcross {
  private static final int LEAST_DATES = 3;

  private final TableContext context;
  private final Line header;
  private final List<Line> titles;
  private final List<Line> data;
  private final int[] dateColumns;

  private DatesAcross(TableContext context, List<Line> lines, int at, int[] dateColumns) {
    this.context = context;
    this.dateColumns = dateColumns;
    header = lines.get(at);
    titles = lines.subList(0, at);
    data = lines.subList(at + 1, lines.size()).stream().filter(line -> line.numbers() > 0).toList();
  }

  /** The reader for a file that starts with these lines, if its dates run along a row. */
  static Optional<DatesAcross> find(TableContext context, List<Line> lines) {
    for (int at = 0; at < lines.size() && !lines.get(at).isClearlyData(); at++) {
      int[] dates = dateColumns(lines.get(at));
      if (dates.length >= LEAST_DATES && 2 * dates.length > lines.get(at).filled()) {
        var table = new DatesAcross(context, lines, at, dates);
        if (table.hasNamesAndValues()) {
          return Optional.of(table);
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Tickers in Asia look like serial numbers, so those are dates only beside a word such as Ticker.
   */
  private static int[] dateColumns(Line line) {
    int leastDigits =
        HeaderWords.isTicker(line.row.text(line.firstFilled())) || line.row.isEmpty(0) ? 5 : 8;
    int[] dates =
        IntStream.range(0, line.width())
            .filter(
                c ->
                    line.kind(c) == CellKind.DATE
                        || (line.kind(c) == CellKind.WHOLE
                            && line.row.text(c).length() >= leastDigits
                            && DateText.parse(line.row.text(c)) != null))
            .toArray();
    long distinct = Arrays.stream(dates).mapToObj(line.row::text).distinct().count();
    long numbers = Arrays.stream(dates).filter(c -> line.kind(c) == CellKind.WHOLE).count();
    return 2 * distinct > dates.length && numbers == line.numbers() ? dates : new int[0];
  }

  /** Whether the rows below start with names, and not with dates or labels such as T1. */
  private boolean hasNamesAndValues() {
    return !data.isEmpty()
        && dateColumns[0] > 0
        && data.stream()
            .allMatch(
                line ->
                    line.kind(line.firstFilled()) != CellKind.DATE
                        && line.count(CellKind.DATE) < LEAST_DATES)
        && (header.numbers() == 0 || data.stream().anyMatch(this::startsWithAName));
  }

  /** Under a header of identifiers such as 10107, a row starts with 20210108 or T1. */
  private boolean startsWithAName(Line line) {
    String first = line.row.text(line.firstFilled());
    if (header.row.text(dateColumns[0]).length() >= 8 && HeaderWords.isTicker(header.row.text(0))) {
      return true;
    }
    return line.kind(line.firstFilled()) == CellKind.TEXT
        && !first.matches("\\D{0,40}\\d+")
        && !HeaderWords.isSummary(first);
  }

  /** Reads the rows below the header. */
  FileTable read(Sample sample) throws IOException {
    titles.forEach(line -> skip(line.row));
    var periods = new PeriodIndex(context, dateColumns[0], true);
    for (int i = 0; i < dateColumns.length; i++) {
      int position =
          periods.positionOf(
              header.row.dateText(dateColumns[i]), header.row.number(), dateColumns[i]);
      if (position != i) {
        throw badDate(dateColumns[i], position == Outline.NONE ? " is no date" : " occurs twice");
      }
    }
    for (int column = dateColumns[0]; column < dateColumns[dateColumns.length - 1]; column++) {
      if (!header.row.isEmpty(column) && Arrays.binarySearch(dateColumns, column) < 0) {
        throw badDate(column, " is no date");
      }
    }
    ValueReader values =
        context.values(titles, false, data.stream().map(line -> line.row).toList(), dateColumns);
    int fieldColumn = fieldColumn();
    int nameColumn = nameColumn(fieldColumn);
    String field = fieldColumn == Outline.NONE ? "" : bestField(fieldColumn);
    Grid grid = context.grid(0);
    var columnsByName = new LinkedHashMap<String, Integer>();
    var firstCells = new HashMap<String, String>();
    sample.rewindTo(titles.size() + 1);
    for (Row row = sample.next(); row != null; row = sample.next()) {
      if (!isSeries(row, nameColumn)) {
        skip(row);
        sample.countRowWithoutData();
      } else if (field.isEmpty() || row.text(fieldColumn).equals(field)) {
        String name = row.text(nameColumn);
        int column = columnsByName.computeIfAbsent(name, unseen -> grid.addColumn());
        firstCells.putIfAbsent(name, ValueReader.cell(row, dateColumns[0], name));
        add(row, name, values, grid, column);
      } else {
        sample.countRowWithoutData();
      }
    }
    values.finish(context.source(), context.notices());
    grid.reportRepeats(context.notices());
    if (columnsByName.isEmpty()) {
      throw Outline.noHeader(data.get(0));
    }
    SeriesTable table = periods.order(List.copyOf(columnsByName.keySet()), grid.finish());
    context.checkKind(table, name -> firstCells.getOrDefault(name, name));
    return new FileTable(table, fieldColumn == Outline.NONE, false);
  }

  private void add(Row row, String name, ValueReader values, Grid grid, int column) {
    if (name.isEmpty() || name.length() > SizeLimits.NAME_LENGTH) {
      throw new InvalidInputException(
          row.place()
              + ": "
              + row.excerpt()
              + " has no ticker: name the asset, and unmerge any cells.");
    }
    if (context.isText()
        && (row.size() < header.width()
            || IntStream.range(header.width(), row.size()).anyMatch(c -> !row.isEmpty(c)))) {
      throw Body.wrongSize(row, header.width());
    }
    boolean isRepeat = !Grid.isAbsent(grid.row(0)[column]);
    for (int period = 0; period < dateColumns.length; period++) {
      double value = values.read(row, dateColumns[period], name);
      if (value == ValueReader.TEXT) {
        throw ValueReader.noNumber(ValueReader.cell(row, dateColumns[period], name));
      }
      if (isRepeat && Double.compare(grid.row(period)[column], value) != 0) {
        throw new InvalidInputException(
            row.place()
                + ": the name "
                + Excerpts.quoted(name)
                + " occurs twice, with other values: keep one row a ticker, and one table a file.");
      }
      grid.row(period)[column] = value;
    }
    if (isRepeat) {
      grid.countRepeat();
    }
  }

  /** SUM and MAX are tickers too, so only such words in small letters mark totals. */
  private boolean isSeries(Row row, int nameColumn) {
    String name = row.isEmpty(nameColumn) ? row.filledCells().get(0) : row.text(nameColumn);
    if (HeaderWords.isSummary(name) && !name.equals(name.toUpperCase(Locale.ROOT))) {
      return false;
    }
    if (row.text(dateColumns[0]).equals(header.row.text(dateColumns[0]))
        && row.text(dateColumns[1]).equals(header.row.text(dateColumns[1]))) {
      return false;
    }
    if (CellKind.of(row, dateColumns[0]) == CellKind.DATE) {
      throw Body.secondTable(row);
    }
    return Arrays.stream(dateColumns)
            .mapToObj(column -> CellKind.of(row, column))
            .anyMatch(kind -> kind.isNumber() || kind == CellKind.MISSING)
        || row.text(dateColumns[0]).startsWith("=");
  }

  /** The column before the dates that says Open, Close and so on, or {@link Outline#NONE}. */
  private int fieldColumn() {
    return IntStream.range(0, dateColumns[0])
        .filter(
            c ->
                2
                        * data.stream()
                            .filter(line -> context.dialect().isField(line.row.text(c)))
                            .count()
                    > data.size())
        .findFirst()
        .orElse(Outline.NONE);
  }

  private String bestField(int column) {
    List<String> fields = data.stream().map(line -> line.row.text(column)).distinct().toList();
    String best = Collections.min(fields, Comparator.comparing(context.dialect()::rank));
    if (context.dialect().rank(best) == HeaderWords.UNRANKED) {
      throw new InvalidInputException(
          context.source()
              + ": none of the fields "
              + Excerpts.list(fields)
              + " is known to be the one to read: name it with "
              + ReaderSetting.PRICE_COLUMN
              + ".");
    }
    return best;
  }

  /**
   * Of the columns before the dates, one that differs between rows, has a ticker's name, or holds
   * words.
   */
  private int nameColumn(int fieldColumn) {
    return IntStream.range(0, dateColumns[0])
        .filter(c -> c != fieldColumn)
        .boxed()
        .min(
            Comparator.<Integer, Boolean>comparing(
                    c -> data.stream().map(line -> line.row.text(c)).distinct().count() == 1)
                .thenComparing(c -> HeaderWords.tickerRank(header.row.text(c)))
                .thenComparing(c -> data.get(0).kind(c) != CellKind.TEXT))
        .orElseThrow(
            () ->
                new InvalidInputException(
                    header.row.place()
                        + ": the dates run along the row, and no column holds tickers: add one, or transpose the table."));
  }

  private InvalidInputException badDate(int column, String problem) {
    header.row.requireCalculated(each -> true);
    return new InvalidInputException(
        ValueReader.cell(header.row, column, "") + problem + ": correct it, or remove its column.");
  }

  private void skip(Row row) {
    context
        .notices()
        .skipped(
            row.place() + ": skipped " + row.excerpt() + ", which is neither the header nor data.");
  }
}
