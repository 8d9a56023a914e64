package io.hpca.core.data.internal.read.workbook;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.regex.Pattern;

/** What a cell's format says of its number. */
enum CellFormat {
  PLAIN,
  DATE,
  PERCENT;

  private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_CODES = Pattern.compile("[dDyY]|mmm");

  /** The format of each style, in the order in which cells refer to them. */
  static List<CellFormat> read(XmlPart styles) throws IOException {
    var custom = new HashMap<String, CellFormat>();
    var formats = new ArrayList<CellFormat>();
    while (styles.nextIn("cellXfs")) {
      String id = styles.attribute("numFmtId");
      switch (styles.name()) {
        case "numFmt" -> custom.put(id, ofCode(styles.attribute("formatCode")));
        // The named styles come first, under the same element name.
        case "cellXfs" -> formats.clear();
        case "xf" -> formats.add(custom.getOrDefault(id, builtIn(id)));
        default -> {}
      }
    }
    return formats;
  }

  private static CellFormat ofCode(String code) {
    String bare = LITERALS.matcher(code).replaceAll("");
    if (DATE_CODES.matcher(bare).find() && !code.equalsIgnoreCase("Standard")) {
      return DATE;
    }
    return bare.contains("%") ? PERCENT : PLAIN;
  }

  /** The ids from 27 on are East Asian dates. */
  private static CellFormat builtIn(String id) {
    if (id.matches("1[4-7]|2[27-9]|3[016]|5[0-8]")) {
      return DATE;
    }
    return id.equals("9") || id.equals("10") ? PERCENT : PLAIN;
  }
}
