package io.hpca.core.data.internal.read.layout;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.cell.CellKind;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import io.hpca.core.data.internal.read.cell.ValueKind;
import io.hpca.core.data.internal.read.layout.Layout.Kind;
import io.hpca.core.data.internal.read.layout.Layout.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Tells a table's layout from its header and its first rows. */
final class Layouts {

  private final Outline outline;
  private final Header header;
  private final Dialect dialect;
  private final List<String> names;

  /** The columns that hold neither dates nor row numbers. */
  private final List<Integer> columns;

  private Layouts(Outline outline, Header header, Dialect dialect) {
    this.outline = outline;
    this.header = header;
    this.dialect = dialect;
    names = header.names;
    columns =
        IntStream.range(0, names.size())
            .filter(
                c -> c != header.labelColumn && !header.isRowNumber(c) && !header.isOtherDate(c))
            .boxed()
            .toList();
  }

  static Layout of(Outline outline, Header header, Dialect dialect) {
    var layouts = new Layouts(outline, header, dialect);
    return layouts
        .longTable()
        .or(layouts::twoRows)
        .or(layouts::joinedNames)
        .or(layouts::oneTicker)
        .orElseGet(layouts::wide);
  }

  /** One row a date and ticker. */
  private Optional<Layout> longTable() {
    Layout.Keys keys = new KeyColumns(outline, names, columns).find(dialect).orElse(null);
    if (keys == null || header.labelColumn == Outline.NONE) {
      return Optional.empty();
    }
    int ticker = keys.ticker();
    List<Integer> others = columns.stream().filter(c -> c != ticker).toList();
    List<Integer> numeric =
        others.stream()
            .filter(c -> outline.hasNumbers(c) && !HeaderWords.isTicker(names.get(c)))
            .toList();
    boolean hasValueName =
        others.stream().anyMatch(c -> dialect.rank(names.get(c)) != HeaderWords.UNRANKED);
    // A wide table may have a column that says the same in each row, such as the currency.
    if (!hasValueName
        && numeric.size() > 1
        && !repeats(header.labelColumn)
        && outline.isConstant(ticker)
        && !mostlyFields(names)
        && priceBars().isEmpty()) {
      return Optional.empty();
    }
    // A wide table may have an asset named SID or a column of notes, but its dates do not repeat.
    boolean named =
        HeaderWords.isTicker(names.get(ticker)) || HeaderWords.isPermanentId(names.get(ticker));
    boolean words = !outline.hasNumbers(ticker) || outline.has(ticker, CellKind.TEXT);
    if (!(named && (words || hasValueName || repeats(header.labelColumn)))
        && !(repeats(header.labelColumn) && (hasValueName || numeric.size() == 1))) {
      return Optional.empty();
    }
    boolean lone =
        numeric.size() == 1
            && !hasValueName
            && dialect.priceColumn() == null
            && !HeaderWords.isField(names.get(numeric.get(0)));
    Series value =
        lone
            ? new Series(numeric.get(0), "", "")
            : best(others.stream().map(c -> new Series(c, "", names.get(c))).toList());
    return Optional.of(new Layout(List.of(value), keys, Kind.NAMED, List.of(header.line)));
  }

  private boolean repeats(int column) {
    List<String> texts = outline.texts(column);
    return 3 * Set.copyOf(texts).size() <= 2 * texts.size();
  }

  /** A row of tickers and a row of fields, in either order. */
  private Optional<Layout> twoRows() {
    for (Line neighbour : header.neighbours) {
      List<String> cells = header.cells(neighbour, names.size());
      boolean fieldsInHeader = mostlyFields(names);
      if (fieldsInHeader == mostlyFields(cells)) {
        continue;
      }
      Line tickerLine = fieldsInHeader ? neighbour : header.line;
      List<Series> all = fieldsInHeader ? pairs(cells, names) : pairs(names, cells);
      boolean fieldsRepeat = all.stream().map(Series::field).distinct().count() < all.size();
      if (!all.isEmpty()
          && (fieldsRepeat
              || HeaderWords.isTicker(tickerLine.row.text(tickerLine.firstFilled())))) {
        List<Series> series = bestOfEachTicker(all);
        // A row of units below plain names, such as Price in every column, changes nothing.
        boolean plain =
            series.size() == all.size()
                && !fieldsInHeader
                && header.labelColumn >= 0
                && HeaderWords.isLabel(names.get(header.labelColumn));
        return Optional.of(
            new Layout(
                series, null, plain ? wideKind() : Kind.NAMED, List.of(header.line, neighbour)));
      }
    }
    return Optional.empty();
  }

  /** Each column's ticker and field, or none. A merged cell is filled in its first column only. */
  private List<Series> pairs(List<String> tickers, List<String> fields) {
    var pairs = new ArrayList<Series>();
    String ticker = "";
    String field = "";
    for (int column = 0; column < names.size(); column++) {
      boolean blank = tickers.get(column).isEmpty() && fields.get(column).isEmpty();
      // Terminals write a block's ticker above its dates, so any column may hold one.
      String above = tickers.get(column);
      boolean isCaption =
          above.length() > 3 && (HeaderWords.isLabel(above) || HeaderWords.isTicker(above));
      ticker = above.isEmpty() || isCaption ? ticker : above;
      if (Collections.binarySearch(columns, column) >= 0
          && (!blank || outline.hasNumbers(column))) {
        field = fields.get(column).isEmpty() ? field : fields.get(column);
        if (ticker.isEmpty() || field.isEmpty() || blank) {
          return List.of();
        }
        pairs.add(new Series(column, ticker, field));
      }
    }
    return pairs;
  }

  private boolean mostlyFields(List<String> cells) {
    List<String> filled = columns.stream().map(cells::get).filter(cell -> !cell.isEmpty()).toList();
    return 2 * filled.stream().filter(dialect::isField).count() > filled.size();
  }

  /** Ticker and field in one name, such as AAPL.Close, Close_AAPL or ('Close', 'AAPL'). */
  private Optional<Layout> joinedNames() {
    var all = new ArrayList<Series>();
    int unsplit = 0;
    for (int column : columns) {
      Optional<Series> series = JoinedNames.split(column, names.get(column), dialect);
      series.ifPresent(all::add);
      if (series.isEmpty() && outline.hasNumbers(column)) {
        all.add(new Series(column, names.get(column), ""));
        unsplit++;
      }
    }
    // With one column a ticker there is nothing to choose, and the names stay as they are.
    if (2 * unsplit >= all.size()
        || all.stream().map(Series::name).distinct().count() == all.size()) {
      return Optional.empty();
    }
    return Optional.of(new Layout(bestOfEachTicker(all), null, Kind.NAMED, List.of(header.line)));
  }

  /** Open, close, volume and so on of one ticker. */
  private Optional<Layout> oneTicker() {
    List<Series> all =
        columns.stream()
            .filter(c -> !names.get(c).isEmpty())
            .map(c -> new Series(c, "", names.get(c)))
            .toList();
    boolean fields = areFields(all);
    List<Integer> bars = fields ? List.of() : priceBars();
    boolean closeIsKnown =
        columns.size() <= PriceBars.MOST_FIELDS
            && bars.stream().anyMatch(c -> dialect.rank(names.get(c)) != HeaderWords.UNRANKED);
    if (!bars.isEmpty() && !closeIsKnown) {
      throw new InvalidInputException(
          header.line.row.place()
              + ": the columns "
              + Excerpts.list(bars.stream().map(names::get).toList())
              + " look like the open, high, low and close of one ticker, and their names do not tell which is the close: name it with "
              + ReaderSetting.PRICE_COLUMN
              + ". If they are four assets, name the benchmark among the columns with "
              + ReaderSetting.BENCHMARK
              + ".");
    }
    return fields || closeIsKnown
        ? Optional.of(new Layout(List.of(best(all)), null, Kind.UNNAMED, List.of(header.line)))
        : Optional.empty();
  }

  /**
   * The columns whose numbers are those of price bars, unless the user takes columns for series.
   */
  private List<Integer> priceBars() {
    if (dialect.content() != ValueKind.PRICES
        || columns.stream().map(names::get).anyMatch(dialect::isBenchmark)) {
      return List.of();
    }
    return PriceBars.among(
        columns.stream().filter(outline::hasNumbers).toList(), names, outline.dataRows());
  }

  /** LOW, OPEN and NAV are tickers too, so a few such names among many others prove nothing. */
  private boolean areFields(List<Series> all) {
    long fields = all.stream().filter(series -> dialect.isField(series.field())).count();
    if (all.stream().allMatch(series -> dialect.rank(series.field()) == HeaderWords.UNRANKED)) {
      return fields > 0 && (fields == all.size() || (fields > 3 && 2 * fields > all.size()));
    }
    long numeric = columns.stream().filter(outline::hasNumbers).count();
    return dialect.priceColumn() != null || numeric == 1 || (fields > 1 && 3 * fields >= numeric);
  }

  private Layout wide() {
    List<Series> series = columns.stream().map(c -> new Series(c, names.get(c), "")).toList();
    refuseRepeats(series.stream().filter(each -> !each.name().isEmpty()).toList());
    return new Layout(series, null, wideKind(), List.of(header.line));
  }

  private Kind wideKind() {
    boolean labelsLead =
        columns.stream().noneMatch(c -> c < header.labelColumn && outline.hasNumbers(c));
    return labelsLead ? Kind.BENCHMARK_FIRST : Kind.NAMED;
  }

  private List<Series> bestOfEachTicker(List<Series> all) {
    var byTicker = new LinkedHashMap<String, List<Series>>();
    all.forEach(
        series -> byTicker.computeIfAbsent(series.name(), name -> new ArrayList<>()).add(series));
    return byTicker.values().stream()
        .map(
            fields ->
                isPlain(fields)
                    ? new Series(fields.get(0).column(), fields.get(0).name(), "")
                    : best(fields))
        .toList();
  }

  /** Whether this is one column that is no field: a series under a plain name, or notes. */
  private boolean isPlain(List<Series> fields) {
    Series only = fields.get(0);
    return fields.size() == 1
        && (only.field().isEmpty()
            || (!dialect.isField(only.field()) && !outline.hasNumbers(only.column())));
  }

  /** The field to read among those of one ticker. */
  private Series best(List<Series> fields) {
    int rank =
        fields.stream()
            .mapToInt(series -> dialect.rank(series.field()))
            .min()
            .orElse(HeaderWords.UNRANKED);
    if (rank == HeaderWords.UNRANKED) {
      List<String> offered = fields.stream().map(Series::field).toList();
      String wanted = dialect.priceColumn();
      boolean returns =
          dialect.content() == ValueKind.PRICES && offered.stream().anyMatch(HeaderWords::isReturn);
      throw new InvalidInputException(
          header.line.row.place()
              + ": none of the columns "
              + Excerpts.list(offered)
              + (fields.isEmpty() || fields.get(0).name().isEmpty()
                  ? ""
                  : " of " + Excerpts.of(fields.get(0).name()))
              + (wanted == null
                  ? " is known to hold the "
                      + (dialect.content() == ValueKind.PRICES ? "price" : "return")
                  : " is named " + Excerpts.quoted(wanted))
              + ": name the one to read with "
              + ReaderSetting.PRICE_COLUMN
              + (returns ? ", or, for returns, say which kind with " + ReaderSetting.RETURNS : "")
              + ".");
    }
    List<Series> best =
        fields.stream().filter(series -> dialect.rank(series.field()) == rank).toList();
    refuseRepeats(best);
    return best.get(0);
  }

  private void refuseRepeats(List<Series> series) {
    var columnsByName = new HashMap<String, Integer>();
    for (Series each : series) {
      Integer first = columnsByName.putIfAbsent(each.name(), each.column());
      if (first != null) {
        throw new InvalidInputException(
            header.line.row.place(each.column(), "")
                + ": the name "
                + Excerpts.quoted(each.name().isEmpty() ? each.field() : each.name())
                + " occurs twice, also in column "
                + (first + 1)
                + ": remove or rename one.");
      }
    }
  }
}
