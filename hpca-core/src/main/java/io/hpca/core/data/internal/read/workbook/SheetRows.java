package io.hpca.core.data.internal.read.workbook;

import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.Rows;
import io.hpca.core.data.internal.read.SizeLimits;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet. A date comes as ISO text, and a percentage with its sign. */
final class SheetRows implements Rows {
  private static final LocalDate ZERO_OF_1900 = LocalDate.of(1899, 12, 30);
  private static final LocalDate ZERO_OF_1904 = LocalDate.of(1904, 1, 1);
  private static final int LAST_SERIAL = 2_958_465;
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{0,30}\\.?\\d{1,40}([eE][-+]?\\d{1,2})?");

  private final Workbook workbook;
  private final SizeLimits limits;
  private final XmlPart xml;
  private final String source;
  private final Row row;

  SheetRows(Workbook workbook, XmlPart xml, String source) {
    this.workbook = workbook;
    this.xml = xml;
    this.source = source;
    limits = workbook.limits;
    row = new Row(source);
    if (workbook.from1904) {
      row.countFrom1904();
    }
  }

  @Override
  public @Nullable Row next() throws IOException {
    if (!xml.find("row")) {
      return null;
    }
    String number = xml.attribute("r");
    row.clear(number.isEmpty() ? row.number() + 1 : xml.position(number, Integer.MAX_VALUE));
    while (xml.nextIn("row")) {
      if (xml.name().equals("c")) {
        padTo(xml.attribute("r"));
        addCell();
      }
      if (row.length() > limits.lineLength()) {
        throw SizeLimits.exceeded(
            row.place(), limits.lineLength(), "characters", "remove the long text");
      }
    }
    return row;
  }

  /** Adds the empty cells before one such as AB12, which a sheet leaves out. */
  private void padTo(String reference) {
    int letters = 0;
    long column = 0;
    while (letters < Math.min(reference.length(), 8) && reference.charAt(letters) >= 'A') {
      column = 26 * column + Character.toUpperCase(reference.charAt(letters++)) - 'A' + 1;
    }
    if (Math.max(column, row.size() + 1) > limits.columns()) {
      throw SizeLimits.exceeded(
          row.place(), limits.columns(), "columns", "save the workbook again");
    }
    if (letters > 0 && column <= row.size()) {
      throw xml.damaged(null);
    }
    while (row.size() < column - 1) {
      row.add("", false);
    }
  }

  private void addCell() throws IOException {
    String type = xml.attribute("t");
    String style = xml.attribute("s");
    String formula = null;
    String value = null;
    while (xml.nextIn("c")) {
      switch (xml.name()) {
        case "v" -> value = xml.text();
        case "is" -> value = xml.richText();
        case "f" -> formula = xml.text();
        default -> {}
      }
    }
    if (formula != null && lacksResult(type, value)) {
      row.addUncalculated(formula);
    } else if (value == null || value.isEmpty()) {
      row.add("", false);
    } else {
      switch (type) {
        case "", "n" -> addNumber(value, format(style));
        case "s" ->
            row.add(workbook.strings.get(xml.position(value, workbook.strings.size())), false);
        case "b" -> row.add(String.valueOf(value.equals("1")), false);
        default -> row.add(value, false);
      }
    }
  }

  /** Programs that cannot calculate store nothing, an empty number or 0. Empty text is a result. */
  private boolean lacksResult(String type, @Nullable String value) {
    return value == null
        || (value.isEmpty() && !type.equals("str"))
        || (value.equals("0") && workbook.awaitsCalculation);
  }

  private CellFormat format(String style) {
    int position = style.isEmpty() ? 0 : xml.position(style, Integer.MAX_VALUE);
    return position < workbook.formats.size() ? workbook.formats.get(position) : CellFormat.PLAIN;
  }

  private void addNumber(String value, CellFormat format) {
    if (format == CellFormat.PLAIN || !NUMBER.matcher(value).matches()) {
      row.add(value, true);
    } else if (format == CellFormat.PERCENT) {
      row.add(new BigDecimal(value).movePointRight(2).toPlainString() + "%", true);
    } else {
      double serial = Double.parseDouble(value);
      boolean isDay = serial >= 1 && serial <= LAST_SERIAL;
      LocalDate zero = workbook.from1904 ? ZERO_OF_1904 : ZERO_OF_1900;
      // Half a second mends a midnight that was stored a rounding error too early.
      row.add(isDay ? zero.plusDays((long) (serial + 0.5 / 86_400)).toString() : value, !isDay);
    }
  }

  @Override
  public String source() {
    return source;
  }

  @Override
  public Optional<Character> separator() {
    return Optional.empty();
  }

  @Override
  public void close() throws IOException {
    xml.close();
  }
}
