package io.hpca.core.data.internal.read.layout;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.cell.CellKind;
import io.hpca.core.data.internal.read.cell.DateText;
import io.hpca.core.data.internal.read.cell.HeaderWords;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;

/** Where in the sample the data starts, and what each of its columns holds. */
final class Outline {
  static final int NONE = -1;

  /** The title lines and the header. */
  final List<Line> top;

  /** The rest of the sample. */
  final List<Line> body;

  /** The first column of dates that cannot be taken for numbers, or {@link #NONE}. */
  final int dateColumn;

  private final List<Line> data;

  /** At least one of the lines must hold a number. */
  Outline(List<Line> lines) {
    List<Line> numeric = lines.stream().filter(line -> line.numbers() > 0).toList();

    dateColumn = dateColumn(numeric);
    int first =
        lines.indexOf(
            dateColumn == NONE
                ? firstFullRow(numeric)
                : numeric.stream()
                    .filter(line -> line.kind(dateColumn) == CellKind.DATE)
                    .findFirst()
                    .orElseThrow());
    while (first > 0 && continuesUpward(lines, first)) {
      first--;
    }
    if (first == 0) {
      throw noHeader(lines.get(0));
    }
    top = lines.subList(0, first);
    body = lines.subList(first, lines.size());
    data = body.stream().filter(line -> line.numbers() > 0).toList();
  }

  static InvalidInputException noHeader(Line firstData) {
    return new InvalidInputException(
        firstData.row.place()
            + ": found no header above "
            + firstData.row.excerpt()
            + ": put a row of names above the numbers, or, if the cells were split wrongly, set "
            + ReaderSetting.SEPARATOR
            + ".");
  }

  private static int dateColumn(List<Line> numeric) {
    int width =
        numeric.stream()
            .filter(line -> line.count(CellKind.DATE) > 0)
            .mapToInt(Line::width)
            .max()
            .orElse(0);
    for (int column = 0; column < width; column++) {
      if (2 * count(numeric, column, CellKind.DATE) >= numeric.size()) {
        return column;
      }
    }
    return NONE;
  }

  /** A title may hold a number too, but in fewer cells than the data has. */
  private static Line firstFullRow(List<Line> numeric) {
    Line typical = numeric.get(numeric.size() / 2);
    return numeric.stream()
        .filter(line -> line.isClearlyData() && 3 * line.filled() > 2 * typical.filled())
        .findFirst()
        .orElse(typical);
  }

  /** Whether the line above {@code first} is data too, though it may be faulty or all missing. */
  private boolean continuesUpward(List<Line> lines, int first) {
    Line above = lines.get(first - 1);
    Line below = lines.get(first);
    if (above.isClearlyData()) {
      return true;
    }
    if (dateColumn != NONE) {
      return above.kind(dateColumn) == CellKind.DATE;
    }
    int start = above.firstFilled();
    String label = above.row.text(start);
    boolean likeData =
        above.numbers() > 0
            || (above.count(CellKind.TEXT) == 1 && label.chars().anyMatch(Character::isDigit));
    // Tickers may be whole numbers, so a row of those is data only if a header can stand above it.
    boolean roomForHeader =
        first > 1 && (lines.get(first - 2).filled() > 1 || lines.get(first - 2).namesTheLabels());
    boolean isCaption =
        label.length() > 3 && (HeaderWords.isLabel(label) || HeaderWords.isTicker(label));
    return likeData
        && roomForHeader
        && !isCaption
        && start == below.firstFilled()
        && above.count(CellKind.TEXT) <= below.count(CellKind.TEXT) + 1;
  }

  private static long count(List<Line> lines, int column, CellKind kind) {
    long count = 0;
    for (Line line : lines) {
      count += line.kind(column) == kind ? 1 : 0;
    }
    return count;
  }

  /** The sample's rows that hold numbers, without a row of totals. */
  List<Row> dataRows() {
    return data.stream()
        .filter(line -> !HeaderWords.isSummary(line.row.text(line.firstFilled())))
        .map(line -> line.row)
        .toList();
  }

  boolean has(int column, CellKind kind) {
    return count(data, column, kind) > 0;
  }

  boolean mostly(int column, CellKind kind) {
    return 2 * count(data, column, kind) > data.size();
  }

  boolean hasNumbers(int column) {
    for (Line line : data) {
      if (line.kind(column).isNumber()) {
        return true;
      }
    }
    return false;
  }

  /** The column's filled cells in the rows that hold numbers. */
  List<String> texts(int column) {
    return data.stream()
        .map(line -> line.row.text(column))
        .filter(text -> !text.isEmpty())
        .toList();
  }

  boolean isConstant(int column) {
    return Set.copyOf(texts(column)).size() == 1;
  }

  /** Whether most of the column reads as dates, serial numbers and the like included. */
  boolean readsAsDates(int column) {
    List<String> texts = texts(column);
    return mostly(column, CellKind.DATE)
        || 2 * texts.stream().filter(text -> DateText.parse(text) != null).count() > texts.size();
  }

  /** Whether the column holds whole numbers whose steps all pass the test. */
  boolean steps(int column, LongPredicate test) {
    long[] numbers =
        data.stream()
            .filter(line -> line.kind(column) == CellKind.WHOLE)
            .map(line -> line.row.text(column))
            .filter(text -> text.length() < 18)
            .mapToLong(Long::parseLong)
            .toArray();
    return mostly(column, CellKind.WHOLE)
        && !has(column, CellKind.DECIMAL)
        && IntStream.range(1, numbers.length).allMatch(i -> test.test(numbers[i] - numbers[i - 1]));
  }

  boolean countsRows(int column) {
    return steps(column, step -> step == 1) || steps(column, step -> step == -1);
  }

  /** Whether the column holds 0 or 1, as row numbers do and prices that rise by 1 do not. */
  boolean startsAtOne(int column) {
    return texts(column).stream().anyMatch(text -> text.equals("0") || text.equals("1"));
  }

  /** The cells of the data up to the last one that is ever filled. */
  int width() {
    return data.stream().mapToInt(Line::width).max().orElseThrow();
  }

  /** The most common number of cells in a row of data, empty ones included. */
  int usualSize() {
    var rowsBySize = new TreeMap<Integer, Integer>();
    data.forEach(line -> rowsBySize.merge(line.row.size(), 1, Integer::sum));
    return Collections.max(rowsBySize.entrySet(), Map.Entry.comparingByValue()).getKey();
  }
}
