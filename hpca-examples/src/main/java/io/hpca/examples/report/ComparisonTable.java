package io.hpca.examples.report;

import static io.hpca.core.internal.text.TextTable.percent;

import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.internal.text.TextTable;
import io.hpca.examples.study.Trial;
import java.util.List;
import java.util.stream.Stream;

/** The page's first table: one row a strategy, with a bar for its realised error. */
final class ComparisonTable {
  private record Column(String name, String unit) {}

  private static final List<Column> COLUMNS =
      List.of(
          new Column("Centred", "error a year"),
          new Column("Excess return", "a year"),
          new Column("Information", "ratio"),
          new Column("Beta", ""),
          new Column("Correlation", ""),
          new Column("Drawdown", "worst, relative"),
          new Column("Turnover", "a rebalance"),
          new Column("Costs", "a year"),
          new Column("Time", "a fit"));

  private ComparisonTable() {}

  static void write(Html html, Trial trial) {
    html.raw("<div class=\"scroll\" tabindex=\"0\"><table class=\"comparison\"><thead><tr>");
    heading(html, new Column("Strategy", ""));
    heading(html, new Column("Tracking error", "realised, a year"));
    COLUMNS.forEach(column -> heading(html, column));
    html.raw("</tr></thead><tbody>");
    double largest =
        trial.comparison().results().values().stream()
            .mapToDouble(BacktestResult::trackingError)
            .reduce(Double.MIN_NORMAL, Math::max);
    List<String> names = trial.names();
    for (int i = 0; i < names.size(); i++) {
      BacktestResult result = trial.comparison().result(names.get(i));
      String share = TextTable.fixed(result.trackingError() / largest, 3);
      html.raw("<tr style=\"--colour:var(--series-" + i + ");--share:" + share + "\">");
      html.element("th scope=\"row\"", names.get(i));
      html.raw("<td><div class=\"meter\">").element("b", percent(result.trackingError()));
      html.raw("<i></i></div></td>");
      cells(result).forEach(cell -> html.element("td", cell));
      html.raw("</tr>");
    }
    html.raw("</tbody></table></div>");
  }

  private static void heading(Html html, Column column) {
    html.element(
        "th scope=\"col\"", () -> html.text(column.name()).element("small", column.unit()));
  }

  private static Stream<String> cells(BacktestResult result) {
    return Stream.of(
        Figures.percent(Figures.boxed(result.centredTrackingError()), 2),
        Figures.signedPercent(result.excessReturn()),
        Figures.fixed(result.informationRatio(), 2),
        Figures.fixed(result.beta(), 3),
        Figures.fixed(result.correlation(), 3),
        percent(result.worstRelativeDrawdown()),
        percent(result.turnover()),
        percent(result.costs()),
        Figures.millis(result.fitTime()));
  }
}
