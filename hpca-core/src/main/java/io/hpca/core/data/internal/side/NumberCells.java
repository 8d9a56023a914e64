package io.hpca.core.data.internal.side;

import com.google.common.base.Suppliers;
import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.ReaderSetting;
import io.hpca.core.data.internal.read.cell.Numeral;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Reads the numbers of a side table. Only a number such as 1.234 needs the file's decimal mark,
 * which comes from the other numbers, or else from the user, or else from what is being read.
 */
final class NumberCells {
  /** Chooses between the readings of a number such as 1.234, where nothing else does. */
  interface Tiebreak {
    /** The reading to take, or NaN for neither. */
    double choose(double decimal, double thousands, boolean separatorSuggestsThousands);

    Tiebreak NEITHER = (decimal, thousands, suggested) -> Double.NaN;

    /** No weight is in the thousands. */
    Tiebreak WEIGHT = (decimal, thousands, suggested) -> decimal;

    /** Shares and market values are often in the thousands, and seldom have three decimals. */
    Tiebreak AMOUNT = (decimal, thousands, suggested) -> suggested ? thousands : Double.NaN;

    /** The reading that is nearer to a known price. */
    static Tiebreak near(double price) {
      return (decimal, thousands, suggested) ->
          price * price > decimal * thousands ? thousands : decimal;
    }
  }

  private final SideTable table;
  private final Supplier<Optional<Character>> provenMark = Suppliers.memoize(this::findMark);
  private boolean noted;

  NumberCells(SideTable table) {
    this.table = table;
  }

  static boolean isNumber(String text) {
    return Numeral.parse(text, false) != null;
  }

  /** The cell's number, or NaN if it is missing. A percent sign divides it by 100. */
  double read(int row, int column, Tiebreak tiebreak) {
    String text = table.text(row, column);
    Numeral numeral = text.isEmpty() ? null : Numeral.parse(text, false);
    if (numeral == null && table.isMissing(row, column)) {
      return Double.NaN;
    }
    double value = Double.NaN;
    if (numeral != null) {
      value = Double.isNaN(numeral.withPoint()) ? numeral.withComma() : numeral.withPoint();
      if (numeral.isAmbiguous() && !table.cells.isTypedNumber(row, column)) {
        value = settle(numeral, row, column, tiebreak);
      }
    }
    if (!Double.isFinite(value)) {
      throw new InvalidInputException(table.cell(row, column) + " is no number: correct it.");
    }
    // Adding 0 turns the -0.00 of a rounded export into 0.
    return value + 0.0;
  }

  private double settle(Numeral numeral, int row, int column, Tiebreak tiebreak) {
    boolean hasPoint = Math.abs(numeral.withPoint()) < Math.abs(numeral.withComma());
    char separator = table.cells.separator.orElse('\t');
    Optional<Character> mark =
        provenMark
            .get()
            .or(() -> Optional.ofNullable(table.format.decimalMark()))
            .or(() -> Optional.of('.').filter(point -> hasPoint && separator == ','));
    if (mark.isPresent()) {
      return numeral.with(mark.get());
    }
    // Files have semicolons where the comma is the decimal mark.
    double value =
        tiebreak.choose(
            numeral.with(hasPoint ? '.' : ','),
            numeral.with(hasPoint ? ',' : '.'),
            hasPoint == (separator == ';'));
    if (Double.isNaN(value)) {
      throw new InvalidInputException(
          table.cell(row, column)
              + " may hold a decimal mark or a thousands separator, and the numbers around it do not tell: write it another way, or choose point or comma with "
              + ReaderSetting.DECIMAL_MARK
              + ".");
    }
    if (!noted) {
      noted = true;
      table.notices.assumed(
          "%s: read %s as %s, since no number shows the decimal mark."
              .formatted(table.place(row), Excerpts.quoted(table.text(row, column)), value));
    }
    return value;
  }

  /** The decimal mark on which all the numbers that show one agree. */
  private Optional<Character> findMark() {
    boolean point = false;
    boolean comma = false;
    for (int row : table.rows()) {
      for (int column = 0; column < table.cells.width(row); column++) {
        Numeral numeral = Numeral.parse(table.text(row, column), false);
        if (numeral != null && !table.cells.isTypedNumber(row, column) && isValueColumn(column)) {
          point |= Double.isNaN(numeral.withComma());
          comma |= Double.isNaN(numeral.withPoint());
        }
      }
    }
    return point == comma ? Optional.empty() : Optional.of(point ? '.' : ',');
  }

  /** A ticker such as 7203.0 and a date such as 2021.01 say nothing of the numbers. */
  private boolean isValueColumn(int column) {
    return column > 0 || !(table.has(0, ColumnRole.ASSET) || table.has(0, ColumnRole.DATE));
  }
}
