package io.hpca.core.data.internal.read.layout;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.Grid;
import io.hpca.core.data.internal.clean.Join;
import io.hpca.core.data.internal.clean.SeriesTable;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.FileFormat;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.Rows;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.read.Sources;
import io.hpca.core.data.internal.read.cell.DateText;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import io.hpca.core.data.internal.read.cell.ValueKind;
import io.hpca.core.data.internal.read.cell.ValueReader;
import io.hpca.core.data.internal.read.layout.Layout.Kind;
import io.hpca.core.data.internal.read.layout.Layout.Series;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads files and folders into tables, each file in one pass. It serves one thread. */
public final class TableReader {
  private static final Pattern EXTENSION =
      Pattern.compile(
          "(\\.(csv|tsv|txt|tab|dat|xlsx|xlsm|xls))?(\\.gz)?$", Pattern.CASE_INSENSITIVE);

  private final Dialect dialect;
  private final SizeLimits limits;
  private final NoticeSink notices;
  private final Map<String, DateText> dateCache = new HashMap<>();
  private final List<String> unadjusted = new ArrayList<>();
  private boolean someAdjusted;

  public TableReader(Dialect dialect, SizeLimits limits, NoticeSink notices) {
    this.dialect = dialect;
    this.limits = limits;
    this.notices = notices;
  }

  public FileTable read(Path path, FileFormat format) {
    unadjusted.clear();
    someAdjusted = false;
    FileTable table =
        Files.isDirectory(path)
            ? folder(path, format)
            : file(path, format)
                .orElseThrow(
                    () ->
                        new InvalidInputException(
                            Sources.name(path)
                                + " has no rows of numbers: give a header and one row a date, or, if the cells were split wrongly, set "
                                + ReaderSetting.SEPARATOR
                                + "."));
    if (someAdjusted && !unadjusted.isEmpty()) {
      notices.assumed(
          Sources.name(path)
              + ": read the adjusted close where there is one, and the plain close of "
              + Excerpts.list(unadjusted)
              + ".");
    }
    return table;
  }

  private FileTable folder(Path folder, FileFormat format) {
    String source = Sources.name(folder);
    List<Path> files = list(folder);
    var join = new Join(source, (int) files.stream().filter(TableReader::isTable).count(), limits);
    for (Path file : files) {
      if (!isTable(file)) {
        notices.skipped(
            Sources.name(file)
                + " was skipped: a folder's tables are its .csv, .tsv, .txt, .xlsx and .gz files.");
        continue;
      }
      Optional<FileTable> table = file(file, format);
      if (table.isEmpty()) {
        notices.skipped(Sources.name(file) + " was skipped: it has no rows of numbers.");
      } else {
        SeriesTable read = table.get().table();
        join.add(
            table.get().benchmarkFirst() && read.names().size() == 1
                ? read.withNames(List.of(stem(file)))
                : read);
      }
    }
    if (join.isEmpty()) {
      throw new InvalidInputException(
          "The folder " + source + " holds no table: put one CSV or .xlsx file a ticker in it.");
    }
    return new FileTable(join.finish(), false, false);
  }

  /** The entries in order of name, without hidden ones and the lock files of open workbooks. */
  private List<Path> list(Path folder) {
    try (Stream<Path> entries = Files.list(folder)) {
      List<Path> files =
          entries
              .filter(file -> !file.getFileName().toString().matches("(\\.|~\\$).*"))
              .limit(limits.series() + 1L)
              .toList();
      limits.requireTable(Sources.name(folder), 0, files.size());
      return files.stream()
          .sorted(Comparator.comparing(TableReader::stem).thenComparing(Path::toString))
          .toList();
    } catch (IOException e) {
      throw Sources.unreadable(folder, e);
    } catch (UncheckedIOException e) {
      throw Sources.unreadable(folder, new IOException(e.getMessage(), e));
    }
  }

  private static boolean isTable(Path file) {
    return !stem(file).equals(file.getFileName().toString()) && !Files.isDirectory(file);
  }

  private static String stem(Path file) {
    String name = String.valueOf(file.getFileName());
    String stem = EXTENSION.matcher(name).replaceFirst("");
    return stem.isEmpty() ? name : stem;
  }

  /** The file's table, or empty if it has no numbers at all. */
  private Optional<FileTable> file(Path file, FileFormat format) {
    try (Rows rows = Sources.open(file, format, limits, notices)) {
      var sample = new Sample(rows);
      return sample.findsNumbers()
          ? Optional.of(table(rows, sample, stem(file)))
          : Optional.empty();
    } catch (IOException e) {
      throw Sources.unreadable(file, e);
    }
  }

  private FileTable table(Rows rows, Sample sample, String stem) throws IOException {
    boolean isText = rows.separator().isPresent();
    var outline = new Outline(sample.lines());
    var header = new Header(outline, isText);
    Layout layout = Layouts.of(outline, header, dialect);
    List<Series> series =
        layout.kind() == Kind.UNNAMED
            ? List.of(
                new Series(layout.series().get(0).column(), stem, layout.series().get(0).field()))
            : layout.series();
    remarkOnHeader(outline, header, layout, series);

    var periods = new PeriodIndex(rows.source(), header, outline, dateCache);
    var body = new Body(outline, header, layout, periods, isText, notices);
    var values = new ValueReader(dialect.content(), dialect.inPercent(), dialect.decimalMark());
    values.preview(
        outline.dataRows(),
        series.stream().mapToInt(Series::column).toArray(),
        rows.separator().equals(Optional.of(',')));
    CellCollector cells =
        layout.tickerColumn() == Outline.NONE
            ? new WideCells(
                series, values, periods, new Grid(rows.source(), series.size(), limits), notices)
            : new LongCells(layout, header.labelColumn, values, new Grid(rows.source(), 0, limits));
    sample.rewindTo(outline.top.size());
    for (Row row = sample.next(); row != null; row = sample.next()) {
      int period = body.periodOf(row);
      if (period == Outline.NONE) {
        sample.countRowWithoutData();
      } else {
        cells.add(row, period);
      }
    }
    values.finish();
    if (periods.size() == 0) {
      throw Outline.noHeader(outline.body.get(0));
    }
    SeriesTable table =
        cells.finish(
            (names, numbers) -> periods.order(names, numbers, dialect.dateOrder(), notices));
    if (table.names().isEmpty()) {
      throw new InvalidInputException(
          rows.source()
              + " has labels but no column of values: add one a series, or, if the cells were split wrongly, set "
              + ReaderSetting.SEPARATOR
              + ".");
    }
    if (dialect.content() != ValueKind.PRICES) {
      PricesAsReturns.refuse(table, cells::firstCell, dialect.inPercent());
    }
    // If the first column held words, it may be a benchmark that failed to load.
    String firstName =
        series.stream().map(Series::name).filter(name -> !name.isEmpty()).findFirst().orElse("");
    return new FileTable(
        table,
        layout.kind() == Kind.BENCHMARK_FIRST && firstName.equals(table.names().get(0)),
        layout.kind() == Kind.UNNAMED);
  }

  private void remarkOnHeader(Outline outline, Header header, Layout layout, List<Series> series) {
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
      if (HeaderWords.isAdjusted(each.field())) {
        someAdjusted = true;
      } else if (!each.field().isEmpty()) {
        unadjusted.add(each.name().isEmpty() ? header.line.row.place() : each.name());
      }
    }
  }
}
