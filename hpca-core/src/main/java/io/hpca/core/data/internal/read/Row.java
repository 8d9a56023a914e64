package io.hpca.core.data.internal.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One row of cells, without the spaces around them. A source fills the same row again and again, so
 * that a cell costs no object: {@link #copy} keeps one.
 */
public final class Row {
  private final String source;
  private long number;
  private char[] chars = new char[64];
  private int[] starts = new int[16];
  private final BitSet typed = new BitSet();
  private int size;

  Row(String source) {
    this.source = source;
  }

  void clear(long newNumber) {
    number = newNumber;
    size = 0;
    typed.clear();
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

  void add(String text, boolean isTypedNumber) {
    typed.set(size, isTypedNumber);
    add(text.toCharArray(), 0, text.length());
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

  /** Whether a workbook stores the cell as a number, which has a decimal point in every locale. */
  public boolean isTypedNumber(int column) {
    return typed.get(column);
  }

  /** The cell, which is empty beyond the row's end. */
  public String text(int column) {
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
