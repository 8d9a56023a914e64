package io.hpca.examples.report;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.hpca.core.data.Returns;
import io.hpca.examples.study.Plan;
import io.hpca.examples.study.Study;
import io.hpca.examples.study.Trial;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The report: one page that needs no network. Its tables need no script either. */
public final class Page {
  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; \
      script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
      <link rel="icon" href="data:,">
      """;
  private static final int NOTICES_IN_SIGHT = 3;

  private final Results results;
  private final Study study;
  private final Trial trial;
  private final Html html = new Html();
  private final List<Fields> chartData = new ArrayList<>();

  private Page(Results results) {
    this.results = results;
    this.study = results.study().orElseThrow();
    this.trial = study.trial();
  }

  /** The page's HTML. */
  public static String of(Results results) {
    return new Page(results).write();
  }

  private String write() {
    String title = "Tracking " + trial.market().benchmarkName();
    html.raw(HEAD).element("title", title);
    html.raw("\n<style>" + Assets.styles() + "</style></head>\n<body><main>");
    html.element("header", () -> header(title));
    var charts = new Charts(study);
    html.element("section", () -> comparison(charts));
    html.element("section", () -> paper(charts));
    html.element("section", this::inside);
    html.element(
        "footer",
        "Drag across a chart to zoom, double-click to reset, and click a name to hide its line."
            + " A backtest describes the past: it promises nothing.");
    html.raw("</main>\n<script id=\"data\" type=\"application/json\">" + data() + "</script>\n");
    return html.raw("<script>" + Assets.scripts() + "</script>\n</body></html>\n").toString();
  }

  private void header(String title) {
    Plan plan = trial.plan();
    List<String> labels = trial.lead().labels();
    html.element("p class=\"brand\"", "hpca · walk-forward backtest").element("h1", title);
    if (results.simulated()) {
      html.element("p class=\"badge\"", "Simulated market: no real prices");
    }
    Stream<String> facts =
        Stream.of(
            labels.get(0) + " to " + labels.get(labels.size() - 1),
            labels.size()
                + (labels.size() == 1 ? " period" : " periods")
                + " out of sample, "
                + plain(trial.lead().periodsPerYear())
                + " a year",
            trial.market().assetCount() + " assets",
            "k = " + plan.k(),
            (plan.expanding() ? "expanding window from " : "rolling window of ") + plan.window(),
            "rebalanced " + plan.schedule(),
            plan.cost() == 0 ? "no costs" : "costs of " + plain(plan.cost() * 1e4) + " bp");
    html.element("ul class=\"facts\"", () -> facts.forEach(fact -> html.element("li", fact)));
  }

  private static String plain(double value) {
    return Figures.brief(value).toPlainString();
  }

  private void comparison(Charts charts) {
    html.element("div class=\"card wide\"", () -> ComparisonTable.write(html, trial));
    notices(results.notices());
    chart(charts.growth(), "card");
    chart(charts.rollingError(), "card");
    table(Tables.noise(trial), "card wide");
  }

  private void paper(Charts charts) {
    heading(
        "The paper's study",
        "The figures and tables of “Straightening skewed markets with an index tracking"
            + " optimizationless portfolio”, measured on this market. The paper ranks strategies by"
            + " model error; sample and realised error stand beside it.");
    notices(study.notices());
    table(Tables.errors(study), study.rivals().isEmpty() ? "card wide" : "card");
    table(Tables.wins(study), "card");
    chart(charts.exPost(), "card");
    chart(charts.exAnte(), "card");
    chart(charts.sample(), "card");
    chart(charts.differences(), "card");
    table(Tables.subPeriods(study), "card wide");
    table(Tables.forecasts(study), "card wide");
    if (!study.sweep().errors().isEmpty()) {
      chart(charts.sweep(), "card");
      table(Tables.sweep(study), "card");
    }
  }

  private void inside() {
    heading("Portfolios and benchmark", "What each strategy held, and what it had to follow.");
    html.element(
        "figure class=\"card wide\"",
        () -> {
          caption(
              "Holdings over time", "The assets held most. A stronger colour is a larger weight.");
          html.raw("<div id=\"holdings\"></div>");
        });
    chart(DensityChart.of(trial.market()), "card wide");
  }

  private void heading(String title, String text) {
    html.element("div class=\"heading wide\"", () -> html.element("h2", title).element("p", text));
  }

  private void caption(String title, String note) {
    html.element("figcaption", () -> html.element("h3", title).element("p", note));
  }

  private void notices(List<String> notices) {
    if (notices.isEmpty()) {
      return;
    }
    html.element(
        "aside class=\"notices wide\"",
        () -> {
          int inSight = Math.min(notices.size(), NOTICES_IN_SIGHT);
          list(notices.subList(0, inSight));
          if (inSight < notices.size()) {
            html.raw("<details>").element("summary", (notices.size() - inSight) + " more");
            list(notices.subList(inSight, notices.size()));
            html.raw("</details>");
          }
        });
  }

  private void list(List<String> notices) {
    html.element(
        "ul", () -> notices.forEach(notice -> html.element("li", notice.replace('\n', ' '))));
  }

  private void chart(Chart chart, String classes) {
    html.element(
        "figure class=\"" + classes + "\"",
        () -> {
          caption(chart.title(), chart.note());
          html.raw("<div class=\"plot\" data-chart=\"" + chartData.size() + "\"></div>");
        });
    chartData.add(chart.data());
  }

  private void table(Table table, String classes) {
    if (!table.hasBody()) {
      return;
    }
    html.raw("<figure class=\"" + classes + "\">");
    caption(table.title(), table.note());
    html.raw("<div class=\"scroll\" tabindex=\"0\"><table><thead><tr>");
    table.rows().get(0).forEach(cell -> html.element("th scope=\"col\"", cell));
    html.raw("</tr></thead><tbody>");
    for (List<String> row : table.rows().subList(1, table.rows().size())) {
      html.raw("<tr>").element("th scope=\"row\"", row.get(0));
      row.stream()
          .skip(1)
          .forEach(cell -> html.element(cell.equals("yes") ? "td class=\"yes\"" : "td", cell));
      html.raw("</tr>");
    }
    html.raw("</tbody></table></div></figure>");
  }

  private String data() {
    Returns market = trial.market();
    List<String> labels = new ArrayList<>(trial.lead().labels());
    int start = market.labels().indexOf(labels.get(0)) - 1;
    labels.add(0, market.labels().get(start));
    var days =
        trial
            .lead()
            .dates()
            .map(
                dates ->
                    Stream.concat(
                            Stream.of(market.dates().orElseThrow().get(start)), dates.stream())
                        .map(LocalDate::toEpochDay)
                        .toList());
    List<Fields> holdings =
        trial.names().stream()
            .map(name -> HoldingsMap.of(name, trial.comparison().result(name)))
            .toList();
    Fields data =
        new Fields()
            .put("labels", labels)
            .put("days", days)
            .put("charts", chartData)
            .put("holdings", holdings);
    try {
      // No name can then close the script element or open a comment.
      return new ObjectMapper().writeValueAsString(data.map()).replace("<", "\\u003c");
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }
}
