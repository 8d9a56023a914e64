package io.hpca.core.data.internal.read.cell;

import com.google.common.collect.ImmutableSet;
import java.util.Arrays;
import java.util.Currency;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A number as people write it, with thousands separators, a currency, a percent sign or brackets
 * for a loss, under either decimal mark.
 *
 * @param withPoint its value if the decimal mark is a point, or NaN if it cannot be
 * @param withComma the same for a comma
 * @param percent whether it has a percent sign, which the values already reflect
 */
public record Numeral(double withPoint, double withComma, boolean percent) {
  private static final int LONGEST = 400;
  private static final ImmutableSet<String> CURRENCIES =
      Stream.concat(
              Currency.getAvailableCurrencies().stream().map(Currency::getCurrencyCode),
              Stream.of("GBp", "GBX", "kr", "kr.", "Fr.", "zł", "Kč", "Ft", "Rs", "Rs.", "円", "元"))
          .collect(ImmutableSet.toImmutableSet());

  /** The number, or null if the text is none. With {@code inPercent} the sign is implied. */
  public static @Nullable Numeral parse(String cell, boolean inPercent) {
    if (cell.length() > LONGEST) {
      return null;
    }
    char[] text = plainCharacters(cell);
    int from = 0;
    int to = text.length;
    while (from < to && !isDigit(text[from])) {
      from++;
    }
    while (from < to && !isDigit(text[to - 1])) {
      to--;
    }
    if (from == to) {
      return null;
    }
    if (from > 0 && isMark(text[from - 1]) && (from == 1 || !Character.isLetter(text[from - 2]))) {
      from--;
    }
    if (to == text.length - 1 && text[to] == '.') {
      to++;
    }
    String before = new String(text, 0, from).replace(" ", "");
    String after = new String(text, to, text.length - to).replace(" ", "");
    String unit = before + after;
    boolean negative = true;
    if (before.contains("(") && after.contains(")")) {
      unit = without(before, '(') + without(after, ')');
    } else if (before.contains("-")) {
      unit = without(before, '-') + after;
    } else {
      negative = false;
      unit = before.contains("+") ? without(before, '+') + after : unit;
    }
    boolean percent = unit.equals("%");
    if (!percent && !unit.isEmpty() && !isCurrency(unit)) {
      return null;
    }
    int shift = percent || inPercent ? -2 : 0;
    double sign = negative ? -1 : 1;
    double withPoint = sign * value(text, from, to, '.', shift);
    double withComma = sign * value(text, from, to, ',', shift);
    return Double.isNaN(withPoint) && Double.isNaN(withComma)
        ? null
        : new Numeral(withPoint, withComma, percent);
  }

  public double with(char mark) {
    return mark == ',' ? withComma : withPoint;
  }

  /** The number under whichever mark makes it smaller, which is enough to compare it, or NaN. */
  public static double estimate(String cell) {
    Numeral numeral = parse(cell, false);
    if (numeral == null) {
      return Double.NaN;
    }
    return Double.isNaN(numeral.withPoint) || numeral.withComma < numeral.withPoint
        ? numeral.withComma
        : numeral.withPoint;
  }

  /** The only decimal mark under which this is a number, if there is just one. */
  char provenMark() {
    if (Double.isNaN(withPoint)) {
      return ',';
    }
    return Double.isNaN(withComma) ? '.' : PlainDecimal.NO_MARK;
  }

  /** Whether it is one number under a point and another under a comma, as 1.234 is. */
  public boolean isAmbiguous() {
    return withPoint < withComma || withPoint > withComma;
  }

  /** The text with typographic and full-width characters replaced by their ASCII forms. */
  private static char[] plainCharacters(String cell) {
    char[] text = cell.toCharArray();
    for (int i = 0; i < text.length; i++) {
      char c = text[i];
      if (c >= 0xFF01 && c <= 0xFF5E) {
        text[i] = (char) (c - 0xFF01 + '!');
      } else if (c == '−' || c == '–') {
        text[i] = '-';
      } else if (c == '’') {
        text[i] = '\'';
      } else if (c > 0x7F && Character.isSpaceChar(c)) {
        text[i] = ' ';
      }
    }
    return text;
  }

  private static String without(String text, char sign) {
    int at = text.indexOf(sign);
    return text.substring(0, at) + text.substring(at + 1);
  }

  /** A code, or a sign after at most two capitals, as in US$. */
  private static boolean isCurrency(String unit) {
    int last = unit.length() - 1;
    return CURRENCIES.contains(unit)
        || (last <= 2
            && Character.getType(unit.charAt(last)) == Character.CURRENCY_SYMBOL
            && unit.chars().limit(last).allMatch(Character::isUpperCase));
  }

  /** The value under one decimal mark, or NaN. Groups hold three digits, or two as in 1,23,456. */
  private static double value(char[] text, int from, int to, char mark, int shift) {
    int at = endOfDigits(text, from, to);
    if (at == to || text[at] == mark || ".,' ".indexOf(text[at]) < 0) {
      return PlainDecimal.parse(text, from, to, mark, shift);
    }
    if (at == from || at - from > 3 || text[from] == '0') {
      return Double.NaN;
    }
    char separator = text[at];
    char[] bare = Arrays.copyOfRange(text, from, to);
    int length = at - from;
    int group = 0;
    while (at < to && text[at] == separator) {
      group = endOfDigits(text, at + 1, to) - at - 1;
      if (group != 3 && (group != 2 || separator != ',')) {
        return Double.NaN;
      }
      System.arraycopy(text, at + 1, bare, length, group);
      length += group;
      at += group + 1;
    }
    if (group != 3 || (at < to && text[at] != mark)) {
      return Double.NaN;
    }
    System.arraycopy(text, at, bare, length, to - at);
    return PlainDecimal.parse(bare, 0, length + to - at, mark, shift);
  }

  static int endOfDigits(char[] text, int from, int to) {
    int end = from;
    while (end < to && isDigit(text[end])) {
      end++;
    }
    return end;
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  private static boolean isMark(char c) {
    return c == '.' || c == ',';
  }
}
