package io.hpca.core.data.internal.read.workbook;

import io.hpca.core.InvalidInputException;
import io.hpca.core.data.internal.read.Archive;
import io.hpca.core.data.internal.read.Excerpts;
import io.hpca.core.data.internal.read.FileFormat;
import io.hpca.core.data.internal.read.NoticeSink;
import io.hpca.core.data.internal.read.Row;
import io.hpca.core.data.internal.read.Rows;
import io.hpca.core.data.internal.read.SizeLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** An .xlsx workbook: its sheets, and the strings and formats that they share. */
public final class Workbook {
  private static final String MAIN_PART = "xl/workbook.xml";
  private static final int ROWS_TO_FIND_DATA = 100;
  private static final Pattern NUMBER = Pattern.compile("-?[\\d.,]+([eE]-?\\d+)?%?|=.*");
  private static final Pattern HELD_IN_MEMORY =
      Pattern.compile("(?i)sharedstrings|styles|workbook\\.xml");

  /** What a string takes in the heap beside its characters. */
  private static final int BYTES_A_STRING = 50;

  private record Sheet(String name, String part, boolean visible) {}

  private final Archive archive;
  private final String source;
  private final List<Sheet> sheets = new ArrayList<>();
  final SizeLimits limits;
  final List<String> strings = new ArrayList<>();
  final List<CellFormat> formats = new ArrayList<>();
  boolean from1904;

  /** Whether the writer asks for all formulas to be calculated, as one that cannot do so does. */
  boolean awaitsCalculation;

  public static boolean isOne(Archive archive) {
    return archive.has(MAIN_PART);
  }

  public Workbook(Archive archive, String source, SizeLimits limits) throws IOException {
    this.archive = archive;
    this.source = source;
    this.limits = limits;
    if (archive.size(name -> HELD_IN_MEMORY.matcher(name).find()) > limits.workbookText()) {
      throw SizeLimits.exceeded(
          source,
          limits.workbookText(),
          "bytes of shared text and styles when unpacked",
          "save the sheet as CSV");
    }
    var partsById = new HashMap<String, String>();
    String stringPart = "xl/sharedStrings.xml";
    String stylePart = "xl/styles.xml";
    try (XmlPart relations = part("xl/_rels/workbook.xml.rels")) {
      while (relations.find("Relationship")) {
        String target = relations.attribute("Target");
        String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
        partsById.put(relations.attribute("Id"), part);
        stringPart = relations.attribute("Type").endsWith("/sharedStrings") ? part : stringPart;
        stylePart = relations.attribute("Type").endsWith("/styles") ? part : stylePart;
      }
    }
    readMainPart(partsById);
    if (archive.has(stringPart)) {
      readStrings(stringPart);
    }
    if (archive.has(stylePart)) {
      try (XmlPart styles = part(stylePart)) {
        formats.addAll(CellFormat.read(styles));
      }
    }
  }

  private XmlPart part(String name) throws IOException {
    return new XmlPart(archive, name, source, limits);
  }

  private void readMainPart(Map<String, String> partsById) throws IOException {
    try (XmlPart main = part(MAIN_PART)) {
      while (main.nextIn("workbook")) {
        switch (main.name()) {
          case "workbookPr" -> from1904 |= main.flag("date1904");
          case "calcPr" -> awaitsCalculation = main.flag("fullCalcOnLoad");
          case "sheet" ->
              sheets.add(
                  new Sheet(
                      main.attribute("name"),
                      partsById.getOrDefault(main.attribute("id"), ""),
                      main.attribute("state").matches("|visible")));
          default -> {}
        }
      }
      if (sheets.isEmpty()) {
        throw main.damaged(null);
      }
    }
  }

  private void readStrings(String name) throws IOException {
    long held = 0;
    try (XmlPart shared = part(name)) {
      while (shared.find("si")) {
        String text = shared.richText();
        held += BYTES_A_STRING + text.length();
        limits.requireBuffers(source, held);
        strings.add(text);
      }
    }
  }

  /** The rows of the named sheet, or else of the only visible one with a table. */
  public Rows rows(FileFormat format, NoticeSink notices) throws IOException {
    String wanted = format.sheet();
    if (wanted != null) {
      return rows(
          sheets.stream()
              .filter(sheet -> wanted.strip().equalsIgnoreCase(sheet.name().strip()))
              .findFirst()
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          source
                              + " has no sheet "
                              + Excerpts.quoted(wanted)
                              + ": name one of "
                              + names()
                              + " with "
                              + format.sheetSetting()
                              + ".")));
    }
    if (sheets.size() == 1) {
      return rows(sheets.get(0));
    }
    var filled = new ArrayList<Sheet>();
    for (Sheet sheet : sheets) {
      if (filled.size() < 2 && sheet.visible() && holdsData(sheet)) {
        filled.add(sheet);
      }
    }
    if (filled.size() != 1) {
      throw new InvalidInputException(
          source
              + " has the sheets "
              + names()
              + ": name the one to read with "
              + format.sheetSetting()
              + ".");
    }
    notices.assumed(
        source
            + ": read the sheet "
            + Excerpts.quoted(filled.get(0).name())
            + ", the only visible one with a table.");
    return rows(filled.get(0));
  }

  private Rows rows(Sheet sheet) throws IOException {
    return new SheetRows(
        this, part(sheet.part()), source + ", sheet " + Excerpts.quoted(sheet.name()));
  }

  private String names() {
    return Excerpts.list(sheets.stream().map(Sheet::name).toList());
  }

  /** Whether several rows have a number beside another cell, even a number stored as text. */
  private boolean holdsData(Sheet sheet) throws IOException {
    int found = 0;
    try (Rows rows = rows(sheet)) {
      for (int i = 0; i < ROWS_TO_FIND_DATA && found < 2; i++) {
        Row row = rows.next();
        List<String> cells = row == null ? List.of() : row.filledCells();
        found += cells.size() > 1 && cells.stream().anyMatch(NUMBER.asMatchPredicate()) ? 1 : 0;
      }
    }
    return found > 1;
  }
}
