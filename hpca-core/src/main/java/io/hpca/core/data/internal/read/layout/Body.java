package io.hpca.core.data.internal.read.layout;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.cell.CellKind;
import io.hpca.core.data.internal.read.cell.DateText;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import io.hpca.core.data.internal.read.cell.ValueReader;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Sorts the rows below the header into data, notes to pass over, and faults. */
final class Body {
  private final Header header;

  private final PeriodIndex periods;
  private final NoticeSink notices;
  private final boolean isText;
  private final int namedWidth;
  private final int rowSize;

  /** The cells up to the last one that is read. */
  private final int usedWidth;

  private final int[] otherDates;
  private final List<List<String>> headerCells;

  /** The refusal of a row that passed as a footer, for the case that more data follows it. */
  private @Nullable InvalidInputException unlessFooter;

  /**
   * A row like a header that stands below data, until a row of data has followed it without a
   * fault.
   */
  private @Nullable Row laterHeader;

  private boolean sawShortRow;

  Body(TableContext context, Outline outline, Header header, Layout layout, PeriodIndex periods) {
    this.header = header;

    this.periods = periods;
    isText = context.isText();
    notices = context.notices();
    usedWidth = usedWidth(outline, header, layout);
    headerCells = layout.headerRows().stream().map(line -> line.row.filledCells()).toList();
    int shift = header.shifted ? 1 : 0;
    namedWidth = layout.headerRows().stream().mapToInt(Line::width).max().orElseThrow() + shift;
    int headerSize = header.line.row.size() + shift;
    // Separators at the end of the header alone, or of every row alone, are harmless.
    boolean fits =
        outline.usualSize() >= namedWidth && outline.width() <= Math.max(namedWidth, headerSize);
    rowSize = fits ? outline.usualSize() : Math.max(namedWidth, headerSize);
    otherDates =
        layout.keys() != null || layout.kind() == Layout.Kind.UNNAMED
            ? new int[0]
            : IntStream.range(0, header.names.size()).filter(header::isOtherDate).toArray();
  }

  private static int usedWidth(Outline outline, Header header, Layout layout) {
    IntStream.Builder used = IntStream.builder().add(header.labelColumn);
    layout.series().stream()
        .filter(
            each ->
                !each.field().isEmpty()
                    || outline.hasNumbers(each.column())
                    || !outline.has(each.column(), CellKind.TEXT))
        .forEach(each -> used.add(each.column()));
    Layout.Keys keys = layout.keys();
    if (keys != null) {
      used.add(keys.ticker());
      keys.permanentId().forEach(used::add);
      keys.benchmark().ifPresent(each -> used.add(each.column()));
    }
    return used.build().max().orElseThrow() + 1;
  }

  /** Hands a row of data to {@code cells}, and tells whether it was one. */
  boolean read(Row row, CellCollector cells) {
    try {
      int period = periodOf(row);
      if (period != Outline.NONE) {
        cells.add(row, period);
        laterHeader = null;
      }
      return period != Outline.NONE;
    } catch (InvalidInputException e) {
      throw laterHeader == null ? e : secondTable(laterHeader);
    }
  }

  static InvalidInputException secondTable(Row header) {
    return new InvalidInputException(
        header.place()
            + ": a second table starts at "
            + header.excerpt()
            + ": keep one table a file, or one a sheet.");
  }

  /** The position of the row's period, or {@link Outline#NONE} if the row holds no data. */
  private int periodOf(Row row) {
    row.requireCalculated(
        column -> column == header.labelColumn || header.labelColumn == Outline.NONE);
    boolean labelled = header.labelColumn != Outline.NONE;
    String label = labelled ? row.dateText(header.labelColumn) : "T" + (periods.size() + 1);
    int position =
        periods.isDated() || mayBeData(row, label, labelled)
            ? periods.positionOf(label, row.number(), header.labelColumn)
            : Outline.NONE;
    if (position == Outline.NONE) {
      passOver(row, labelled ? label : "");
      return position;
    }
    if (unlessFooter != null) {
      throw unlessFooter;
    }
    requireShape(row);
    for (int column : otherDates) {
      if (!row.dateText(column).equals(label)
          && !Objects.equals(DateText.parse(row.dateText(column)), DateText.parse(label))) {
        throw new InvalidInputException(
            ValueReader.cell(row, column, header.names.get(column))
                + " is not the row's date, "
                + Excerpts.quoted(label)
                + ": keep one column of dates, or save one file a ticker in a folder.");
      }
    }
    return position;
  }

  /** Without dates, a footer differs from a row of missing values only in its words. */
  private boolean mayBeData(Row row, String label, boolean labelled) {
    if (!labelled && HeaderWords.isSummary(row.text(0))) {
      return false;
    }
    return IntStream.range(0, row.size())
            .filter(column -> column != header.labelColumn)
            .mapToObj(column -> CellKind.of(row, column))
            .anyMatch(kind -> kind.isNumber() || kind == CellKind.MISSING)
        || (labelled && label.matches("\\p{L}{0,10} ?\\d+"));
  }

  private void requireShape(Row row) {
    int last = row.size() - 1;
    while (last >= header.names.size() && row.isEmpty(last)) {
      last--;
    }
    boolean lacksOnlyPadding = row.size() == namedWidth && !row.isEmpty(namedWidth - 1);
    if (isText && row.size() != rowSize && !lacksOnlyPadding) {
      // With more cells gone, the row is more likely cut off or shifted.
      if (row.size() != namedWidth - 1 || row.size() < usedWidth) {
        throw wrongSize(row, rowSize);
      }
      if (!sawShortRow) {
        sawShortRow = true;
        notices.assumed(
            row.place()
                + " is one cell short: took that cell, here and below, to be the last one, which is not read.");
      }
    }
    for (int column = header.names.size(); column <= last; column++) {
      if (CellKind.of(row, column).isNumber()) {
        throw unnamed(row, column);
      }
    }
  }

  static InvalidInputException wrongSize(Row row, int size) {
    return new InvalidInputException(
        "%s has %s where the header has %d (%s): give each row one cell a column, with quotes around a number that holds the separator."
            .formatted(row.place(), Excerpts.count(row.size(), "cell"), size, row.excerpt()));
  }

  static InvalidInputException unnamed(Row row, int column) {
    return new InvalidInputException(
        ValueReader.cell(row, column, "")
            + " stands in a column without a name: name the column, or remove it.");
  }

  private void passOver(Row row, String label) {
    var line = new Line(row);
    List<String> cells = row.filledCells();
    if (periods.size() > 0
        && line.filled() > 1
        && line.numbers() == 0
        && line.count(CellKind.TEXT) > (label.isEmpty() ? 0 : 1)
        && !cells.get(0).startsWith("#")) {
      laterHeader = row.copy();
    }
    if (headerCells.contains(cells)) {
      notices.skipped(row.place() + ": skipped a repeat of the header.");
      return;
    }
    String first = cells.get(0);
    boolean isSummary = HeaderWords.isSummary(first) || first.startsWith("#");
    boolean startsLikeADate =
        !label.isEmpty()
            && Character.isDigit(label.charAt(0))
            && (line.numbers() > 0
                || (label.length() > 2 && label.chars().filter(Character::isLetter).count() < 10));
    boolean lostItsLabel =
        line.isClearlyData()
            && (label.isEmpty()
                || label.chars().anyMatch(Character::isDigit)
                || CellKind.of(row, header.labelColumn) == CellKind.MISSING);
    if (!isSummary && (startsLikeADate || lostItsLabel)) {
      throw noLabel(row);
    }
    if (unlessFooter == null && line.filled() > 1 && !first.startsWith("#")) {
      unlessFooter = noLabel(row);
    }
    notices.skipped(row.place() + ": skipped " + row.excerpt() + ", which is no row of data.");
  }

  private InvalidInputException noLabel(Row row) {
    int column = Math.max(0, header.labelColumn);
    return new InvalidInputException(
        ValueReader.cell(row, column, header.names.get(column))
            + " is no "
            + (periods.isDated() ? "date" : "label")
            + " like the others (the row is "
            + row.excerpt()
            + "): correct it or remove the row, unmerge any cells, and keep one table a file.");
  }
}
