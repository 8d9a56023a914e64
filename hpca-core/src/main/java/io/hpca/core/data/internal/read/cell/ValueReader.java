package io.hpca.core.data.internal.read.cell;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.clean.NonPositivePrices;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.Row;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the prices or returns of one file, all under one decimal mark. */
public final class ValueReader {
  /** Stands for a cell that holds words. No number reads as this. */
  public static final double TEXT = Double.POSITIVE_INFINITY;

  private static final double LARGEST_RETURN = 1e30;

  private final ValueKind content;
  private final boolean inPercent;
  private final ValueCodes codes;
  private final NonPositivePrices negatives;
  private char mark;
  private String reasonForMark = "as you set";

  /** The mark taken for a number such as 1.234 while no other has settled it. */
  private char guess = PlainDecimal.NO_MARK;

  private String guessedCell = "";

  public ValueReader(
      ValueKind content,
      boolean inPercent,
      @Nullable Character statedMark,
      ValueCodes codes,
      NonPositivePrices negatives) {
    this.codes = codes;
    this.negatives = negatives;
    this.content = content;
    this.inPercent = inPercent;
    mark = statedMark == null ? PlainDecimal.NO_MARK : statedMark;
  }

  /** Looks for the decimal mark in the first rows, before any of them is read. */
  public void preview(List<Row> rows, int[] columns, boolean commaSeparated) {
    boolean hasPoint = false;
    for (Row row : rows) {
      for (int i = 0; i < columns.length && mark == PlainDecimal.NO_MARK; i++) {
        String text = row.text(columns[i]);
        Numeral numeral = row.isTypedNumber(columns[i]) ? null : Numeral.parse(text, false);
        if (numeral != null) {
          settle(numeral, row, columns[i]);
          hasPoint |= text.contains(".");
        }
      }
    }
    if (mark == PlainDecimal.NO_MARK && hasPoint && commaSeparated) {
      mark = '.';
      reasonForMark = "as in the first rows";
    }
  }

  /**
   * The cell's value, NaN for a missing one, or {@link #TEXT}. {@code name} is the series' name.
   */
  public double read(Row row, int column, String name) {
    if (row.isEmpty(column)) {
      return Double.NaN;
    }
    boolean typed = row.isTypedNumber(column);
    double value = typed && !inPercent ? row.binary(column) : Double.NaN;
    if (Double.isNaN(value)) {
      value =
          PlainDecimal.parse(
              row.chars(),
              row.start(column),
              row.start(column + 1),
              typed ? '.' : mark,
              inPercent ? -2 : 0);
    }
    if (Double.isNaN(value)) {
      value = readDecorated(row, column, name);
      if (!Double.isFinite(value)) {
        return value;
      }
    }
    value = codes.decode(value);
    if (content == ValueKind.PRICES) {
      if (value < 0) {
        negatives.locate(value, () -> cell(row, column, name));
      }
    } else if (!Double.isNaN(value) && !isPossibleReturn(value)) {
      throw impossibleReturn(row, column, name, value);
    }
    return value;
  }

  private boolean isPossibleReturn(double value) {
    return Math.abs(value) <= LARGEST_RETURN && (content == ValueKind.LOG_RETURNS || value >= -1);
  }

  private double readDecorated(Row row, int column, String name) {
    String text = row.text(column);
    Numeral numeral = Numeral.parse(text, inPercent);
    if (numeral == null) {
      row.requireCalculated(each -> each == column);
      return CellKind.isMissing(text) ? Double.NaN : codes.decode(text);
    }
    if (row.isTypedNumber(column)) {
      return numeral.withPoint();
    }
    if (numeral.percent() && content == ValueKind.PRICES) {
      throw new InvalidInputException(
          cell(row, column, name)
              + " is a percentage, not a price: if the file holds returns, say which kind with "
              + ReaderSetting.RETURNS
              + ".");
    }
    if (mark == PlainDecimal.NO_MARK) {
      settle(numeral, row, column);
    }
    if (mark == PlainDecimal.NO_MARK && numeral.isAmbiguous()) {
      if (guess == PlainDecimal.NO_MARK) {
        guess = Math.abs(numeral.withPoint()) < Math.abs(numeral.withComma()) ? '.' : ',';
        guessedCell = cell(row, column, name);
      }
      return numeral.with(guess);
    }
    double value = numeral.with(mark);
    if (Double.isNaN(value)) {
      throw new InvalidInputException(
          cell(row, column, name)
              + " is no number if the decimal mark is a "
              + (mark == '.' ? "point" : "comma")
              + ", "
              + reasonForMark
              + ": write all numbers one way, or set "
              + ReaderSetting.DECIMAL_MARK
              + ".");
    }
    return value;
  }

  private void settle(Numeral numeral, Row row, int column) {
    mark = numeral.provenMark();
    if (mark != PlainDecimal.NO_MARK) {
      reasonForMark = "as in " + Excerpts.quoted(row.text(column)) + " in row " + row.number();
    }
  }

  /**
   * Refuses the file if a guess at its decimal mark was not borne out, and reports the codes met.
   */
  public void finish(String source, NoticeSink notices) {
    codes.report(source, notices);
    if (guess != PlainDecimal.NO_MARK && guess != mark) {
      throw new InvalidInputException(
          guessedCell
              + " may hold a decimal mark or a thousands separator, and the numbers around it do not tell: choose point or comma with "
              + ReaderSetting.DECIMAL_MARK
              + ".");
    }
  }

  private InvalidInputException impossibleReturn(Row row, int column, String name, double value) {
    String problem;
    if (Math.abs(value) > LARGEST_RETURN) {
      problem = " is too large for a return: correct it or leave it empty";
    } else {
      problem =
          " is a loss of more than 100%: correct it or leave it empty"
              + (inPercent ? "" : "; if the returns are percentages, set " + ReaderSetting.PERCENT);
    }
    return new InvalidInputException(cell(row, column, name) + problem + ".");
  }

  /** The refusal of a cell that read as {@link #TEXT}. */
  public static InvalidInputException noNumber(String cell) {
    return new InvalidInputException(
        cell + " is no number: correct it, or leave it empty for a missing value.");
  }

  /** The file, row, column and value, as a message starts with them. */
  public static String cell(Row row, int column, String name) {
    return row.place(column, name) + ": " + Excerpts.quoted(row.text(column));
  }
}
