package io.hpca.core.data.internal.read.cell;

import com.google.common.collect.ImmutableList;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.NoticeSink;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** The numbers and letters that vendors write in place of a value, and a count of those met. */
public final class ValueCodes {
  /** No price or return is exactly one of these, even where the title that says so is gone. */
  private static final ImmutableList<Double> USUAL =
      ImmutableList.of(-99.99, -999.0, -999.99, -9999.0, -99999.0);

  private static final ImmutableList<Double> CRSP_RETURNS =
      ImmutableList.of(-44.0, -55.0, -66.0, -77.0, -88.0, -99.0);
  private static final Pattern CRSP_LETTER = Pattern.compile("\\.?[A-Z]");

  private static final Pattern ON_MISSING_VALUES =
      Pattern.compile(
          "(?i)missing|not available|unavailable|no ?data|\\bn/?a\\b|fehlend|manquant|faltante|mancant|ausente|缺失|欠損");

  /** Any other number in such a title is a count or a year. */
  private static final Pattern CODE =
      Pattern.compile("(?<![\\w.,/-])(-\\d{1,9}(\\.\\d{1,9})?|9{3,9}(\\.9+)?)(?![\\w/-]|\\.\\d)");

  private static final int MOST_DECLARED = 10;

  private final Map<Double, String> codes = new HashMap<>();
  private final Set<String> met = new TreeSet<>();
  private final boolean inPercent;
  private final boolean crspPrices;
  private final boolean crspReturns;
  private double lowestPositive = Double.POSITIVE_INFINITY;
  private double highestOther = Double.NEGATIVE_INFINITY;
  private long missing;
  private long midpoints;

  /**
   * The codes of a table under these title lines. {@code crsp} says whether it has CRSP's fields.
   */
  public ValueCodes(ValueKind kind, boolean inPercent, List<String> titles, boolean crsp) {
    this.inPercent = inPercent;
    crspPrices = crsp && kind == ValueKind.PRICES;
    crspReturns = crsp && kind != ValueKind.PRICES;
    USUAL.forEach(this::add);
    if (crspPrices) {
      add(0);
    } else if (crspReturns && !inPercent) {
      CRSP_RETURNS.forEach(this::add);
    }
    titles.stream()
        .filter(title -> ON_MISSING_VALUES.matcher(title).find())
        .flatMap(title -> CODE.matcher(title.replace('−', '-')).results())
        .limit(MOST_DECLARED)
        .forEach(code -> add(Double.parseDouble(code.group())));
  }

  private void add(double code) {
    BigDecimal written = BigDecimal.valueOf(code).stripTrailingZeros();
    double value = inPercent ? written.movePointLeft(2).doubleValue() : code;
    codes.put(value, written.toPlainString());
    if (value > 0) {
      lowestPositive = Math.min(lowestPositive, value);
    } else {
      highestOther = Math.max(highestOther, value);
    }
  }

  /** What a number stands for: itself, or NaN if it is a code. */
  public double decode(double value) {
    if (value > highestOther && value < lowestPositive) {
      return value;
    }
    String code = codes.get(value);
    if (code != null) {
      return missing(code);
    }
    if (crspPrices && value < 0) {
      midpoints++;
      return -value;
    }
    return value;
  }

  /** NaN if the text is a code, or else {@link ValueReader#TEXT}. */
  double decode(String text) {
    return crspReturns && CRSP_LETTER.matcher(text).matches() ? missing(text) : ValueReader.TEXT;
  }

  private double missing(String code) {
    met.add(code);
    missing++;
    return Double.NaN;
  }

  /** Says which codes were met. */
  public void report(String source, NoticeSink notices) {
    if (missing > 0) {
      notices.assumed(
          source
              + ": read "
              + Excerpts.count(missing, "value")
              + " as missing, for the code "
              + Excerpts.list(met)
              + ".");
    }
    if (midpoints > 0) {
      notices.assumed(
          source
              + ": dropped the minus sign of "
              + Excerpts.count(midpoints, "price")
              + ", by which CRSP marks the average of bid and ask.");
    }
  }
}
