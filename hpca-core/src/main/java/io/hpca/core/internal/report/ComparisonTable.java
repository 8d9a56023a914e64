package io.hpca.core.internal.report;

import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.backtest.Measure;
import io.hpca.core.internal.text.TextTable;
import java.util.List;
import java.util.Map;

/** The page's first table: one row for each strategy, with a bar for its tracking error. */
final class ComparisonTable {
  private ComparisonTable() {}

  static void write(Html html, Comparison comparison) {
    List<Measure> measures = Measure.reported(comparison.results().values());
    html.raw("<div class=\"scroll\" tabindex=\"0\"><table class=\"comparison\"><thead><tr>");
    html.element("th scope=\"col\"", "strategy");
    measures.forEach(measure -> html.element("th scope=\"col\"", measure.title()));
    html.raw("</tr></thead><tbody>");
    double largest =
        comparison.results().values().stream()
            .mapToDouble(BacktestResult::trackingError)
            .reduce(Double.MIN_NORMAL, Math::max);
    int row = 0;
    for (Map.Entry<String, BacktestResult> strategy : comparison.results().entrySet()) {
      BacktestResult result = strategy.getValue();
      String share = TextTable.fixed(result.trackingError() / largest, 3);
      int colour = row++ % Chart.COLOURS;
      html.raw("<tr style=\"--colour:var(--series-" + colour + ");--share:" + share + "\">");
      html.element("th scope=\"row\"", strategy.getKey());
      for (Measure measure : measures) {
        if (measure == Measure.TRACKING_ERROR) {
          html.raw("<td><div class=\"meter\">").element("b", measure.format(result));
          html.raw("<i></i></div></td>");
        } else {
          html.element("td", measure.format(result));
        }
      }
      html.raw("</tr>");
    }
    html.raw("</tbody></table></div>");
  }
}
