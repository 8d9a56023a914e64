package io.hpca.core.data;

import com.google.common.collect.Maps;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes minimal .xlsx files by hand, so that the tests share no code with the reader. */
final class Workbooks {
  private static final String MAIN =
      " xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
  private static final String TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.";

  private Workbooks() {}

  /**
   * The parts of a workbook with these sheets of rows of cells. A cell that starts with "<" is XML.
   */
  static Map<String, String> parts(Map<String, List<List<String>>> sheets, String settings) {
    var parts = new LinkedHashMap<String, String>();
    var listed = new StringBuilder();
    var relations = new StringBuilder();
    new TreeMap<>(sheets)
        .forEach(
            (name, rows) -> {
              int id = parts.size() + 1;
              listed.append("<sheet name='%s' sheetId='%d' r:id='r%d'/>".formatted(name, id, id));
              relations.append(
                  "<Relationship Id='r%d' Target='worksheets/sheet%d.xml'/>".formatted(id, id));
              String xml =
                  rows.stream()
                      .map(
                          row ->
                              row.stream()
                                  .map(Workbooks::cell)
                                  .collect(Collectors.joining("", "<row>", "</row>")))
                      .collect(Collectors.joining());
              parts.put(
                  "xl/worksheets/sheet" + id + ".xml",
                  "<worksheet" + MAIN + "><sheetData>" + xml + "</sheetData></worksheet>");
            });
    parts.put(
        "[Content_Types].xml",
        "<Types><Override PartName='/xl/workbook.xml' ContentType='"
            + TYPE
            + "sheet.main+xml'/><Override PartName='/xl/styles.xml' ContentType='"
            + TYPE
            + "styles+xml'/></Types>");
    parts.put(
        "xl/workbook.xml",
        "<workbook"
            + MAIN
            + " xmlns:r='http://schemas.openxmlformats.org/officeDocument/2006/relationships'><workbookPr "
            + settings
            + "/><sheets>"
            + listed
            + "</sheets></workbook>");
    parts.put("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
    parts.put(
        "xl/styles.xml",
        "<styleSheet"
            + MAIN
            + "><numFmts><numFmt numFmtId='164' formatCode='[Red]0.00 \"days\"'/></numFmts><cellXfs><xf numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/><xf numFmtId='10'/></cellXfs></styleSheet>");
    return parts;
  }

  static String date(int serial) {
    return "<c s='1'><v>" + serial + "</v></c>";
  }

  private static String cell(String text) {
    if (text.startsWith("<c")) {
      return text;
    }
    if (text.matches("-?[1-9]\\d*(\\.\\d+)?|-?0\\.\\d+")) {
      return "<c s='2'><v>" + text + "</v></c>";
    }
    return text.isEmpty()
        ? "<c/>"
        : "<c t='inlineStr'><is><t>"
            + text.replace("&", "&amp;").replace("<", "&lt;")
            + "</t></is></c>";
  }

  static byte[] zip(Map<String, String> parts) throws IOException {
    return zipOfBytes(Maps.transformValues(parts, text -> text.getBytes(StandardCharsets.UTF_8)));
  }

  static byte[] zipOfBytes(Map<String, byte[]> parts) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, byte[]> part : parts.entrySet()) {
        var entry = new ZipEntry(part.getKey());
        entry.setTimeLocal(LocalDate.of(2021, 1, 1).atStartOfDay());
        zip.putNextEntry(entry);
        zip.write(part.getValue());
      }
    }
    return bytes.toByteArray();
  }

  static byte[] of(List<List<String>> rows) throws IOException {
    return zip(parts(Map.of("Prices", rows), ""));
  }
}
