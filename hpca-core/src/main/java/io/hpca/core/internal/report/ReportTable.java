package io.hpca.core.internal.report;

import io.hpca.core.internal.report.Page.Width;
import io.hpca.core.internal.text.TextTable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A table for the terminal and the page alike, built column by column.
 *
 * @param <T> what a row describes
 */
public final class ReportTable<T> {
  private static final int TERMINAL_WIDTH = 96;
  private static final int ROWS_IN_SIGHT = 20;

  /**
   * A column's cells, and either the values of its bars or a remark on each cell, if it has any.
   */
  private record Column(
      String header, List<String> cells, List<Double> bars, List<String> remarks) {
    String text(int row) {
      return cells.get(row) + (remarks.isEmpty() ? "" : " (" + remarks.get(row) + ")");
    }
  }

  final String title;
  final String note;
  private final List<T> items;
  private final List<Column> columns = new ArrayList<>();
  private int rowsWithBars;

  /** The first column that is added names the rows; {@code note} says how to read the table. */
  public ReportTable(String title, String note, Collection<T> rows) {
    this.title = title;
    this.note = note;
    this.items = List.copyOf(rows);
    this.rowsWithBars = items.size();
  }

  public ReportTable<T> column(String header, Function<T, String> cell) {
    columns.add(new Column(header, items.stream().map(cell).toList(), List.of(), List.of()));
    return this;
  }

  /** A column whose cells each have a remark, in small print on the page. */
  ReportTable<T> column(String header, Function<T, String> cell, Function<T, String> remark) {
    List<String> remarks = items.stream().map(remark).toList();
    columns.add(new Column(header, items.stream().map(cell).toList(), List.of(), remarks));
    return this;
  }

  /** A column whose numbers each get a bar on the page, to the left of an axis if negative. */
  ReportTable<T> bars(String header, ToDoubleFunction<T> value, DoubleFunction<String> format) {
    List<Double> values = items.stream().map(value::applyAsDouble).toList();
    columns.add(new Column(header, values.stream().map(format::apply).toList(), values, List.of()));
    return this;
  }

  /** Says that the last row sums many others, so that it gets no bar and does not dwarf theirs. */
  ReportTable<T> lastRowIsRemainder(boolean remainder) {
    rowsWithBars = items.size() - (remainder ? 1 : 0);
    return this;
  }

  public String title() {
    return title;
  }

  public boolean hasBody() {
    return !items.isEmpty() && columns.size() > 1;
  }

  /** The header, then the body. */
  public List<List<String>> rows() {
    return Stream.concat(
            Stream.of(columns.stream().map(Column::header).toList()),
            IntStream.range(0, items.size())
                .mapToObj(row -> columns.stream().map(column -> column.text(row)).toList()))
        .toList();
  }

  /** The title, the note and aligned columns. */
  String text() {
    List<List<String>> rows = rows();
    var table = new TextTable(rows.get(0).toArray(String[]::new));
    rows.stream().skip(1).forEach(row -> table.row(row.toArray(String[]::new)));
    String wrapped =
        TextTable.printable(note).replaceAll("(.{1," + TERMINAL_WIDTH + "})(?: |$)", "$1\n");
    return TextTable.printable(title) + "\n" + wrapped.strip() + "\n\n" + table;
  }

  void write(Html html, Width width) {
    // A table beside a chart keeps to the chart's height.
    boolean scrolls = items.size() > (width == Width.HALF ? ROWS_IN_SIGHT / 2 : ROWS_IN_SIGHT);
    html.raw(
        "<div class=\"scroll" + (scrolls ? " long" : "") + (width == Width.HALF ? " half" : ""));
    html.raw("\" tabindex=\"0\"><table><thead><tr>");
    for (Column column : columns) {
      html.element(
          "th scope=\"col\"" + (column.bars.isEmpty() ? "" : " class=\"bars\""), column.header);
    }
    html.raw("</tr></thead><tbody>");
    List<DoubleSummaryStatistics> ranges = columns.stream().map(this::range).toList();
    for (int row = 0; row < items.size(); row++) {
      html.raw("<tr>").element("th scope=\"row\"", columns.get(0).cells.get(row));
      for (int c = 1; c < columns.size(); c++) {
        Column column = columns.get(c);
        String text = column.cells.get(row);
        if (!column.remarks.isEmpty()) {
          html.raw("<td>").text(text).element("small", column.remarks.get(row)).raw("</td>");
        } else if (column.bars.isEmpty()) {
          html.element(text.equals("yes") ? "td class=\"yes\"" : "td", text);
        } else {
          html.raw("<td><div class=\"bar\">").element("span", text);
          html.raw(row < rowsWithBars ? bar(column.bars.get(row), ranges.get(c)) : "")
              .raw("</div></td>");
        }
      }
      html.raw("</tr>");
    }
    html.raw("</tbody></table></div>");
    if (scrolls) {
      html.element("p class=\"more\"", "Scroll the table to see all " + items.size() + " rows.");
    }
  }

  private DoubleSummaryStatistics range(Column column) {
    DoubleSummaryStatistics range =
        column.bars.stream().limit(rowsWithBars).mapToDouble(v -> v).summaryStatistics();
    range.accept(0);
    return range;
  }

  private static String bar(double value, DoubleSummaryStatistics range) {
    // The floor keeps rounding errors from filling the column.
    double span = Math.max(range.getMax() - range.getMin(), 1e-4);
    return "<i%s style=\"--from:%s;--size:%s\"></i>"
        .formatted(
            value < 0 ? " class=\"below\"" : "",
            TextTable.fixed((Math.min(value, 0) - range.getMin()) / span, 3),
            TextTable.fixed(Math.abs(value) / span, 3));
  }
}
