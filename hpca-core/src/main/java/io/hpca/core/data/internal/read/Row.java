package io.hpca.core.data.internal.read;

import com.google.common.base.CharMatcher;
import io.hpca.core.InvalidInputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * One row of cells, without the spaces around them. A source fills the same row again and again, so
 * that a cell costs no object: {@link #copy} keeps one.
 */
public final class Row {
  /** Holds the place of a binary number among the characters. */
  private static final char[] BINARY = {'\uffff'};

  private static final Pattern SERIAL = Pattern.compile("\\d{5}(\\.\\d+)?");
  private static final int DAYS_TO_1904 = 1462;

  private final String source;
  private long number;
  private char[] chars = new char[64];
  private int[] starts = new int[16];
  private final BitSet typed = new BitSet();
  private final BitSet uncalculated = new BitSet();
  private double[] binary = {};
  private boolean from1904;
  private int size;

  public Row(String source) {
    this.source = source;
  }

  /** Makes serial numbers count from 1904, as in some workbooks. */
  public void countFrom1904() {
    from1904 = true;
  }

  public void clear(long newNumber) {
    number = newNumber;
    size = 0;
    typed.clear();
    uncalculated.clear();
  }

  void add(char[] text, int offset, int length) {
    int from = offset;
    int to = offset + length;
    while (from < to && isSpace(text[from])) {
      from++;
    }
    while (from < to && isSpace(text[to - 1])) {
      to--;
    }
    // Exports write ="0700" to keep a spreadsheet from dropping the zero.
    if (to - from > 2 && text[from] == '=' && text[from + 1] == '"' && text[to - 1] == '"') {
      from += 2;
      to--;
    }
    int end = starts[size] + to - from;
    if (end > chars.length) {
      chars = Arrays.copyOf(chars, end + end / 2);
    }
    if (size + 2 > starts.length) {
      starts = Arrays.copyOf(starts, 2 * size + 2);
    }
    System.arraycopy(text, from, chars, starts[size], to - from);
    starts[++size] = end;
  }

  /** Adds a finite number that the file holds in binary, and spares writing and parsing it. */
  public void addBinary(double value) {
    if (size >= binary.length) {
      binary = Arrays.copyOf(binary, 2 * size + 2);
    }
    binary[size] = value;
    typed.set(size);
    add(BINARY, 0, 1);
  }

  /** Adds a formula without a stored result, which is a fault only if the cell is read. */
  public void addUncalculated(String formula) {
    uncalculated.set(size);
    add("=" + formula, false);
  }

  /** Refuses a formula without a stored result in any of these columns. */
  public void requireCalculated(IntPredicate columns) {
    for (int at = uncalculated.nextSetBit(0); at >= 0; at = uncalculated.nextSetBit(at + 1)) {
      if (columns.test(at)) {
        throw new InvalidInputException(
            place(at, "")
                + ": the formula "
                + Excerpts.quoted(text(at))
                + " has no stored result: open the workbook in a spreadsheet, let it calculate, and save it.");
      }
    }
  }

  public void add(String text, boolean isTypedNumber) {
    typed.set(size, isTypedNumber);
    add(text.toCharArray(), 0, text.length());
  }

  /** The text as a cell holds it, without the spaces around it. */
  public static String strip(String text) {
    return CharMatcher.forPredicate(Row::isSpace).trimFrom(text);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0xFEFF || c == 0x200B));
  }

  public Row copy() {
    var copy = new Row(source);
    copy.number = number;
    copy.chars = Arrays.copyOf(chars, length());
    copy.starts = Arrays.copyOf(starts, size + 1);
    copy.typed.or(typed);
    copy.uncalculated.or(uncalculated);
    copy.binary = binary.clone();
    copy.from1904 = from1904;
    copy.size = size;
    return copy;
  }

  /** The line of a text file or the row of a sheet, counted from 1. */
  public long number() {
    return number;
  }

  public int size() {
    return size;
  }

  /** The characters in all cells. */
  public int length() {
    return starts[size];
  }

  /** The characters of all cells, each from its {@link #start} to the next one's. */
  public char[] chars() {
    return chars;
  }

  public int start(int column) {
    return starts[column];
  }

  public boolean isEmpty(int column) {
    return column >= size || starts[column] == starts[column + 1];
  }

  /** Whether the file stores the cell as a number, which has a decimal point in every locale. */
  public boolean isTypedNumber(int column) {
    return typed.get(column);
  }

  /** The cell's number if the file holds it in binary, or else NaN. */
  public double binary(int column) {
    return column < binary.length && typed.get(column) && chars[starts[column]] == BINARY[0]
        ? binary[column]
        : Double.NaN;
  }

  /** The text of a cell that holds a date, with a serial number counted from 1900. */
  public String dateText(int column) {
    String text = text(column);
    return from1904 && SERIAL.matcher(text).matches()
        ? String.valueOf(Integer.parseInt(text.substring(0, 5)) + DAYS_TO_1904)
        : text;
  }

  /** The cell, which is empty beyond the row's end. */
  public String text(int column) {
    double number = binary(column);
    if (!Double.isNaN(number)) {
      return Double.toString(number);
    }
    return isEmpty(column)
        ? ""
        : new String(chars, starts[column], starts[column + 1] - starts[column]);
  }

  public List<String> filledCells() {
    return IntStream.range(0, size)
        .filter(column -> !isEmpty(column))
        .mapToObj(this::text)
        .toList();
  }

  /** The start of the row, for a message. */
  public String excerpt() {
    return Excerpts.quoted(String.join(", ", filledCells()));
  }

  /** The file and the row. */
  public String place() {
    return source + ", row " + number;
  }

  /** The file, the row and the column, with the column's name if it has one. */
  public String place(int column, String name) {
    return place()
        + ", column "
        + (column + 1)
        + (name.isEmpty() ? "" : " (" + Excerpts.of(name) + ")");
  }
}
