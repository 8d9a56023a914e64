package io.hpca.core.data.internal.read.layout;

import io.hpca.core.data.internal.read.cell.CellKind;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The row that names the columns, among the lines above the data, and the column of labels. */
final class Header {
  /** How far above the data a header's rows may stand. */
  private static final int MOST_ROWS = 12;

  /** What pandas adds to a name that occurs again, as in Date.1. */
  private static final Pattern REPEAT_NUMBER = Pattern.compile("\\.\\d+$");

  final Line line;

  /** The other lines that may be rows of the header, nearest to it first. */
  final List<Line> neighbours;

  /** One name a column. */
  final List<String> names;

  /** The column of dates or labels, or {@link Outline#NONE}. */
  final int labelColumn;

  /** Whether the header lacks a first cell, as R writes it above row names. */
  final boolean shifted;

  private final Outline outline;

  Header(Outline outline, boolean isText) {
    this.outline = outline;
    List<Line> near =
        outline.top.subList(Math.max(0, outline.top.size() - MOST_ROWS), outline.top.size());
    int width = outline.width();
    line =
        Collections.max(
            near,
            Comparator.<Line>comparingLong(each -> distinctNames(each, width))
                .thenComparing(each -> HeaderWords.isTicker(each.row.text(each.firstFilled())))
                .thenComparing(
                    each -> each.row.filledCells().stream().anyMatch(HeaderWords::isLabel))
                .thenComparingLong(each -> each.row.number()));
    if (line.filled() < 2 && width > 2) {
      throw Outline.noHeader(outline.body.get(0));
    }
    neighbours =
        near.stream()
            .filter(each -> each != line)
            .sorted(
                Comparator.comparingLong(each -> Math.abs(each.row.number() - line.row.number())))
            .toList();
    shifted =
        isText
            && line.row.size() + 1 == outline.usualSize()
            && width == outline.usualSize()
            && startsWithRowNames();
    names = cells(line, Math.max(width, line.width() + (shifted ? 1 : 0)));
    labelColumn = findLabelColumn();
  }

  /** Counts names above the values. A title that runs past the table loses by each such cell. */
  private long distinctNames(Line candidate, int width) {
    long distinct =
        IntStream.range(0, candidate.width())
            .filter(
                column ->
                    column != outline.dateColumn
                        && candidate.kind(column) != CellKind.EMPTY
                        && candidate.kind(column) != CellKind.DATE)
            .mapToObj(candidate.row::text)
            .distinct()
            .count();
    int room = Math.max(width, outline.usualSize());
    return distinct == 0 ? 0 : Math.max(1, distinct - 2L * Math.max(0, candidate.width() - room));
  }

  private boolean startsWithRowNames() {
    if (HeaderWords.isLabel(line.row.text(0))) {
      return outline.mostly(0, CellKind.WHOLE)
          && (outline.readsAsDates(1) || outline.mostly(1, CellKind.TEXT));
    }
    return !line.row.isEmpty(0)
        && !outline.has(0, CellKind.DECIMAL)
        && IntStream.range(1, outline.width() - 1).noneMatch(this::isSplitAtAThousand);
  }

  /** An unquoted 3,800.00 in every row leaves the header one cell short too. */
  private boolean isSplitAtAThousand(int column) {
    return outline.mostly(column, CellKind.WHOLE)
        && outline.texts(column + 1).stream().allMatch(text -> text.matches("\\d{3}(\\.\\d+)?"));
  }

  /** A line's cells, one a column. */
  List<String> cells(Line of, int width) {
    int shift = shifted ? 1 : 0;
    return IntStream.range(0, width)
        .mapToObj(column -> column < shift ? "" : of.row.text(column - shift))
        .map(name -> HeaderWords.isUnnamed(name) ? "" : name)
        .toList();
  }

  private int findLabelColumn() {
    Line last = outline.top.get(outline.top.size() - 1);
    if (last != line && last.namesTheLabels() && outline.readsAsDates(last.firstFilled())) {
      return last.firstFilled();
    }
    List<Integer> named =
        IntStream.range(0, names.size())
            .filter(column -> HeaderWords.isLabel(names.get(column)))
            .boxed()
            .sorted(Comparator.comparing(column -> HeaderWords.labelRank(names.get(column))))
            .toList();
    for (int column : named) {
      // T and DT are tickers too, and their prices may be as large as serial numbers.
      boolean mayBePrices =
          outline.dateColumn != Outline.NONE
              ? column != outline.dateColumn && !outline.mostly(column, CellKind.DATE)
              : column > 0 && names.get(column).length() < 4;
      if (!mayBePrices && outline.readsAsDates(column)) {
        return column;
      }
    }
    if (outline.dateColumn != Outline.NONE) {
      return outline.dateColumn;
    }
    for (int column : named) {
      if (outline.mostly(column, CellKind.TEXT)) {
        return column;
      }
    }
    int first =
        IntStream.range(0, names.size())
            .filter(column -> !outline.texts(column).isEmpty())
            .findFirst()
            .orElseThrow();
    for (int column : named) {
      if (column == first
          || (names.get(column).length() > 3 && outline.steps(column, step -> true))) {
        return column;
      }
    }
    boolean ordered =
        outline.steps(first, step -> step >= 0) || outline.steps(first, step -> step <= 0);
    boolean holdsLabels =
        names.get(first).isEmpty()
            || !outline.hasNumbers(first)
            || outline.mostly(first, CellKind.TEXT)
            || outline.countsRows(first)
            || (ordered && outline.readsAsDates(first));
    return holdsLabels ? first : Outline.NONE;
  }

  /** Whether the column numbers the rows, or holds a part of the date such as the year or time. */
  boolean isRowNumber(int column) {
    String name = names.get(column);
    if (name.isEmpty()) {
      return column < labelColumn && outline.steps(column, step -> true);
    }
    if (HeaderWords.isLabel(name) && name.length() > 2) {
      return (outline.steps(column, step -> true) || outline.mostly(column, CellKind.TEXT))
          && !isOtherDate(column);
    }
    boolean leads = column < labelColumn;
    boolean named = HeaderWords.isRowNumber(name);
    return (leads || named)
        && outline.texts(column).size() > 2
        && outline.countsRows(column)
        && ((leads && named) || outline.startsAtOne(column));
  }

  /** Whether the column holds dates, and is not the one that labels the rows. */
  boolean isOtherDate(int column) {
    String name = REPEAT_NUMBER.matcher(names.get(column)).replaceFirst("");
    return column != labelColumn
        && (outline.mostly(column, CellKind.DATE)
            || (name.length() > 3 && HeaderWords.isLabel(name) && outline.readsAsDates(column)));
  }
}
