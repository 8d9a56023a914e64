package io.hpca.core.data.internal.read;

import io.hpca.core.InvalidInputException;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet. No other class touches fastexcel-reader, which may be absent. */
final class SheetRows implements Rows {
  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_CODES = Pattern.compile("[dDyY]|mmm");
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 30);
  private static final int DAYS_TO_1904 = 1462;
  private static final int LAST_SERIAL = 2_958_465;
  private static final int ROWS_TO_FIND_DATA = 100;

  private final ReadableWorkbook workbook;
  private final Stream<org.dhatim.fastexcel.reader.Row> stream;
  private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
  private final Map<Integer, Boolean> dateFormats = new HashMap<>();
  private final String source;
  private final SizeLimits limits;
  private final Row row;
  private final boolean from1904;

  private SheetRows(
      ReadableWorkbook workbook, Sheet sheet, WorkbookArchive archive, SizeLimits limits)
      throws IOException {
    this.workbook = workbook;
    this.limits = limits;
    source = archive.source() + ", sheet " + Excerpts.quoted(sheet.getName());
    row = new Row(source);
    from1904 = archive.from1904();
    stream = sheet.openStream();
    rows = stream.iterator();
  }

  static Rows open(
      WorkbookArchive archive, FileFormat format, SizeLimits limits, NoticeSink notices)
      throws IOException {
    ReadableWorkbook workbook = null;
    try {
      workbook =
          new ReadableWorkbook(archive.file(), new ReadingOptions(archive.hasStyles(), false));
      return new SheetRows(
          workbook, choose(workbook, archive.source(), format, notices), archive, limits);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      if (workbook != null) {
        workbook.close();
      }
      throw refusal(archive.source(), limits, e);
    }
  }

  /**
   * On a damaged file the library throws many kinds of exception, and allocates what it is told.
   */
  private static InvalidInputException refusal(String source, SizeLimits limits, Throwable cause) {
    if (cause instanceof InvalidInputException ours) {
      return ours;
    }
    if (cause instanceof OutOfMemoryError) {
      return limits.outOfHeap(source);
    }
    return new InvalidInputException(
        source
            + " is damaged or of an unusual kind ("
            + Excerpts.of(String.valueOf(cause.getMessage()))
            + "): save it again as an Excel workbook, or as CSV.",
        cause);
  }

  private static Sheet choose(
      ReadableWorkbook workbook, String source, FileFormat format, NoticeSink notices)
      throws IOException {
    List<Sheet> sheets = workbook.getSheets().toList();
    String wanted = format.sheet();
    if (wanted != null) {
      return sheets.stream()
          .filter(sheet -> wanted.strip().equalsIgnoreCase(sheet.getName().strip()))
          .findFirst()
          .orElseThrow(
              () ->
                  new InvalidInputException(
                      source
                          + " has no sheet "
                          + Excerpts.quoted(wanted)
                          + ": name one of "
                          + names(sheets)
                          + " with "
                          + format.sheetSetting()
                          + "."));
    }
    if (sheets.size() == 1) {
      return sheets.get(0);
    }
    var filled = new ArrayList<Sheet>();
    for (Sheet sheet : sheets) {
      if (sheet.getVisibility() == SheetVisibility.VISIBLE && holdsData(sheet)) {
        filled.add(sheet);
      }
    }
    if (filled.size() != 1) {
      throw new InvalidInputException(
          source
              + " has the sheets "
              + names(sheets)
              + ": name the one to read with "
              + format.sheetSetting()
              + ".");
    }
    notices.assumed(
        source
            + ": read the sheet "
            + Excerpts.quoted(filled.get(0).getName())
            + ", the only visible one with a table.");
    return filled.get(0);
  }

  private static String names(List<Sheet> sheets) {
    return Excerpts.list(sheets.stream().map(Sheet::getName).toList());
  }

  /** Whether several rows have a number beside another cell, even a number stored as text. */
  private static boolean holdsData(Sheet sheet) throws IOException {
    try (var top = sheet.openStream()) {
      return top.limit(ROWS_TO_FIND_DATA)
              .filter(cells -> cells.getPhysicalCellCount() > 1)
              .filter(
                  cells ->
                      cells.stream()
                          .anyMatch(
                              cell ->
                                  cell != null && cell.getText().matches("-?[\\d.,]+(E-?\\d+)?")))
              .count()
          > 1;
    }
  }

  @Override
  public @Nullable Row next() {
    try {
      if (!rows.hasNext()) {
        return null;
      }
      var cells = rows.next();
      row.clear(cells.getRowNum());
      if (cells.getCellCount() > limits.columns()) {
        throw SizeLimits.exceeded(
            row.place(), limits.columns(), "columns", "save the workbook again");
      }
      for (Cell cell : cells) {
        add(cell);
        if (row.length() > limits.lineLength()) {
          throw SizeLimits.exceeded(
              row.place(), limits.lineLength(), "characters", "remove the long text");
        }
      }
      return row;
    } catch (RuntimeException | OutOfMemoryError e) {
      throw refusal(source, limits, e);
    }
  }

  private void add(@Nullable Cell cell) {
    if (cell == null) {
      row.add("", false);
    } else if (cell.getValue() instanceof BigDecimal number) {
      double serial = isDate(cell) ? number.doubleValue() : 0;
      if (serial >= 1 && serial <= LAST_SERIAL) {
        // Half a second mends a midnight that was stored a rounding error too early.
        long days = (long) (serial + 0.5 / 86_400) + (from1904 ? DAYS_TO_1904 : 0);
        row.add(DAY_ZERO.plusDays(days).toString(), false);
      } else {
        row.add(cell.getRawValue(), true);
      }
    } else if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
      throw new InvalidInputException(
          row.place(row.size(), "")
              + ": the formula "
              + Excerpts.quoted(cell.getFormula())
              + " has no stored result: open the workbook in a spreadsheet and save it.");
    } else {
      row.add(cell.getText(), false);
    }
  }

  private boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id != null
        && dateFormats.computeIfAbsent(id, key -> isDateFormat(key, cell.getDataFormatString()));
  }

  private static boolean isDateFormat(int id, @Nullable String code) {
    if (code == null) {
      // The built-in East Asian date formats have an id but no code.
      return (id >= 27 && id <= 31) || id == 36 || (id >= 50 && id <= 58);
    }
    return DATE_CODES.matcher(LITERALS.matcher(code).replaceAll("")).find()
        && !code.equalsIgnoreCase("Standard");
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
    try (workbook) {
      stream.close();
    }
  }
}
