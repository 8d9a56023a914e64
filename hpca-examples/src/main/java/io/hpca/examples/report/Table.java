package io.hpca.examples.report;

import io.hpca.core.internal.text.TextTable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A table of plain text, for the terminal and the page alike.
 *
 * @param note how to read it
 * @param rows the header, then the body
 */
public record Table(String title, String note, List<List<String>> rows) {
  private static final int TERMINAL_WIDTH = 96;

  static Table of(String title, String note, String corner, Stream<String> columns) {
    var table = new Table(title, note, new ArrayList<>());
    table.row(corner, columns);
    return table;
  }

  void row(String name, Stream<String> cells) {
    rows.add(Stream.concat(Stream.of(name), cells).toList());
  }

  boolean hasBody() {
    return rows.size() > 1 && rows.get(0).size() > 1;
  }

  /** The title, aligned columns and the note. */
  public String text() {
    var table = new TextTable(rows.get(0).toArray(String[]::new));
    rows.stream().skip(1).forEach(row -> table.row(row.toArray(String[]::new)));
    String wrapped = note.replaceAll("(.{1," + TERMINAL_WIDTH + "})(?: |$)", "$1\n").strip();
    return TextTable.printable(title) + "\n" + wrapped + "\n\n" + table;
  }
}
