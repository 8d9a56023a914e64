package io.hpca.core.data.internal.side;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.SizeLimits;
import io.hpca.core.data.internal.read.cell.CellKind;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The one table of a side file: its headings, its rows of data, and the text around them. */
public final class SideTable {
  /** No row or column. */
  static final int NONE = -1;

  private static final int ROWS_SAMPLED = 200;
  private static final int BYTES_A_NAME = 600;
  private static final int BYTES_A_COLUMN = 200;

  private static final Pattern COMMENT = Pattern.compile("#( |$)|```");

  /** NA and NAN are tickers, and NA is also North America, so they are not among these. */
  private static final Pattern NO_NAME =
      Pattern.compile("[-–—]*|(?i:#?n/a.*|null)|nan|NaN|None|<NA>");

  final CellStore cells;
  final SideFormat format;
  final NoticeSink notices;
  private final TableBounds bounds;
  private final List<String> headings = new ArrayList<>();
  private final List<String> keys;
  private final int[] rows;
  private final Map<String, String> names = new HashMap<>();

  private SideTable(CellStore cells, SideFormat format, NoticeSink notices) {
    this.cells = cells;
    this.format = format;
    this.notices = notices;
    if (cells.rows() == 0) {
      throw refusal("is empty: give a header and a row for each asset");
    }
    bounds = TableBounds.of(cells);
    int header = bounds.header();
    int width = header == NONE ? 2 : cells.width(header);
    cells.reserve((long) BYTES_A_COLUMN * width);
    IntStream.range(0, width)
        .forEach(i -> headings.add(header == NONE ? "" : cells.text(header, i)));
    rows = IntStream.range(bounds.first(), bounds.end()).filter(this::isData).toArray();
    if (rows.length == 0) {
      throw refusal("has no data below its header: add a row for each asset");
    }
    if (lacksHeadingOfRowNames()) {
      headings.add(0, "");
    }
    keys = headings.stream().map(ColumnRole::key).toList();
    noteSkipped(0, Math.max(header, 0), "above the header");
    noteSkipped(bounds.end(), cells.rows(), "below the table");
  }

  /** Reads a file through the market reader's sources, so in any of its encodings and formats. */
  public static SideTable read(Path file, SideFormat format, NoticeSink notices) {
    return new SideTable(CellStore.read(file, format, notices), format, notices);
  }

  /** Joined files repeat the header. */
  private boolean isData(int row) {
    String lead = cells.text(row, 0);
    boolean repeatsHeader =
        bounds.header() != NONE
            && cells.width(row) == headings.size()
            && IntStream.range(0, headings.size())
                .allMatch(column -> cells.text(row, column).equals(headings.get(column)));
    if (row == bounds.first() && continuesHeader(row)) {
      notices.skipped(place(row) + ": skipped " + excerpt(row) + " as part of the header.");
      return false;
    }
    return !repeatsHeader && !COMMENT.matcher(lead).lookingAt();
  }

  /** A row of units, or the row in which pandas names the dates. */
  private boolean continuesHeader(int row) {
    String lead = cells.text(row, 0);
    List<String> filled = cells.filled(row);
    return row + 1 < bounds.end()
        && (lead.isEmpty() || (filled.size() == 1 && lead.equalsIgnoreCase("date")))
        && !cells.text(row + 1, 0).isEmpty()
        && filled.stream().noneMatch(cell -> NumberCells.isNumber(cell) || DateCells.isDate(cell))
        && cells.filled(row + 1).stream().anyMatch(NumberCells::isNumber);
  }

  /** R's write.table starts each row but the header with its name or number. */
  private boolean lacksHeadingOfRowNames() {
    if (cells.separator.isEmpty()
        || bounds.header() == NONE
        || Arrays.stream(rows).anyMatch(row -> cells.width(row) != headings.size() + 1)) {
      return false;
    }
    return IntStream.range(0, rows.length).allMatch(i -> text(rows[i], 0).equals("" + (i + 1)))
        || headings.stream()
            .map(ColumnRole::key)
            .noneMatch(
                key -> key.isEmpty() || ColumnRole.ASSET.suits(key) || ColumnRole.DATE.suits(key));
  }

  private void noteSkipped(int from, int to, String where) {
    if (from < to) {
      notices.skipped(
          "%s: skipped %s %s, starting with %s."
              .formatted(source(), Excerpts.count(to - from, "row"), where, excerpt(from)));
    }
  }

  /** A separator within a number or a name, without quotes, shifts the cells after it. */
  void requireNoOverhang() {
    for (int row : rows) {
      if (cells.separator.isPresent() && cells.width(row) > width()) {
        throw new InvalidInputException(
            "%s has %d cells, and the header has %d: put quotes around a cell that holds the separator, or give each column a heading."
                .formatted(place(row), cells.width(row), width()));
      }
    }
  }

  /** The file, and the sheet if it has any. */
  public String source() {
    return cells.source;
  }

  /** The rows of data. */
  int[] rows() {
    return rows;
  }

  int headerRow() {
    return bounds.header();
  }

  /** The title's lines, and then the footer's. */
  List<String> surroundingText() {
    return IntStream.concat(
            IntStream.range(0, Math.max(0, bounds.header())),
            IntStream.range(bounds.end(), cells.rows()))
        .mapToObj(row -> String.join(" ", cells.filled(row)))
        .toList();
  }

  int width() {
    return headings.size();
  }

  IntStream columns() {
    return IntStream.range(0, width());
  }

  String heading(int column) {
    return column < width() ? headings.get(column) : "";
  }

  boolean isUnnamed(int column) {
    return HeaderWords.isUnnamed(heading(column));
  }

  boolean has(int column, ColumnRole role) {
    return role.suits(keys.get(column));
  }

  int rank(int column, ColumnRole role) {
    return role.rank(keys.get(column));
  }

  boolean hasKnownHeading(int column) {
    return ColumnRole.isKnown(keys.get(column));
  }

  /** The columns of a role, best first. */
  IntStream columns(ColumnRole role) {
    return columns()
        .filter(column -> has(column, role))
        .boxed()
        .sorted(Comparator.comparingInt(column -> role.rank(keys.get(column))))
        .mapToInt(column -> column);
  }

  /** The best column of a role that is not empty, or {@link #NONE}. */
  int column(ColumnRole role) {
    return columns(role).filter(this::isFilled).findFirst().orElse(NONE);
  }

  String text(int row, int column) {
    return cells.text(row, column);
  }

  /** Whether a cell is empty or holds a missing-value code. */
  boolean isMissing(int row, int column) {
    String text = text(row, column);
    return text.isEmpty() || CellKind.isMissing(text);
  }

  boolean isFilled(int column) {
    return Arrays.stream(rows).anyMatch(row -> !isMissing(row, column));
  }

  /** Whether a column has values, and most of its first pass a test. */
  boolean mostly(int column, Predicate<String> test) {
    List<String> sample =
        Arrays.stream(rows)
            .filter(row -> !isMissing(row, column))
            .limit(ROWS_SAMPLED)
            .mapToObj(row -> text(row, column))
            .toList();
    return 2 * sample.stream().filter(test).count() > sample.size();
  }

  boolean holdsNumbers(int column) {
    return mostly(column, NumberCells::isNumber);
  }

  boolean holdsWords(int column) {
    return mostly(column, text -> !NumberCells.isNumber(text) && !DateCells.isDate(text));
  }

  /** The name of an asset or a group in a cell, which is empty if there is none. */
  String name(int row, int column) {
    String text = text(row, column);
    return NO_NAME.matcher(text).matches() ? "" : name(text, row);
  }

  /** One copy of each name, within the limits on their length and number. */
  String name(String text, int row) {
    String known = names.get(text);
    if (known != null) {
      return known;
    }
    if (text.length() > SizeLimits.NAME_LENGTH) {
      throw SizeLimits.exceeded(
          place(row), SizeLimits.NAME_LENGTH, "characters in a name", "check its quotation marks");
    }
    if (names.size() == cells.limits.series()) {
      throw SizeLimits.exceeded(source(), names.size(), "names", "leave some assets out");
    }
    cells.reserve(BYTES_A_NAME + 4L * text.length());
    names.put(text, text);
    return text;
  }

  String excerpt(int row) {
    return Excerpts.quoted(String.join(", ", cells.filled(row)));
  }

  String place(int row) {
    return source() + ", row " + cells.lineNumber(row);
  }

  /** The file, row, column and value, as a message starts with them. */
  String cell(int row, int column) {
    String heading = row == bounds.header() ? "" : heading(column);
    return "%s, column %d%s: %s"
        .formatted(
            place(row),
            column + 1,
            heading.isEmpty() ? "" : " (" + Excerpts.of(heading) + ")",
            Excerpts.quoted(text(row, column)));
  }

  /** The refusal of a file that lacks a column, which shows the headings that it has. */
  InvalidInputException lacks(String what, String header) {
    String found =
        bounds.header() == NONE
            ? "it has no header"
            : "row %d reads %s"
                .formatted(cells.lineNumber(bounds.header()), excerpt(bounds.header()));
    return refusal(
        "has no column of %s (%s): give it a header such as %s".formatted(what, found, header));
  }

  InvalidInputException refusal(String problem) {
    return new InvalidInputException(source() + " " + problem + ".");
  }
}
