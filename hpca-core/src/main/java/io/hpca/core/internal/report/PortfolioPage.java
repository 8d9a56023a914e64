package io.hpca.core.internal.report;

import static io.hpca.core.internal.text.TextTable.percent;

import io.hpca.core.data.Returns;
import io.hpca.core.internal.report.Page.Width;
import io.hpca.core.internal.text.LeftOutSummary;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.orders.OrderPlan;
import io.hpca.core.tracking.LeftOutReason;
import io.hpca.core.tracking.Portfolio;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The page of a portfolio. It has no script. */
final class PortfolioPage {
  private final PortfolioDocument document;
  private final Portfolio portfolio;
  private final Optional<Returns> window;
  private final Attribution attribution;

  private PortfolioPage(PortfolioDocument document) {
    this.document = document;
    this.portfolio = document.portfolio;
    this.window = portfolio.window();
    this.attribution = new Attribution(portfolio);
  }

  static String of(PortfolioDocument document) {
    return new PortfolioPage(document).write();
  }

  private String write() {
    String title = window.map(returns -> "Tracking " + returns.benchmarkName()).orElse("Portfolio");
    var page = new Page("portfolio", title, false, facts());
    var tables = new PortfolioTables(attribution, document.holdings);
    page.block("div", "figures", Width.FULL, this::keyFigures);
    page.notices(document.allNotices());
    page.table(tables.assets(), Width.FULL);
    document.classifications.forEach(groups -> page.table(tables.groups(groups), Width.FULL));
    attribution.model.ifPresent(model -> page.table(tables.factors(model), Width.HALF));
    rules(page);
    page.table(tables.limits(portfolio.limits()), Width.FULL);
    document.orders.ifPresent(plan -> orders(page, plan));
    leftOut(page);
    return page.write(
        "In-sample and model tracking error come from the data that chose the portfolio, so they"
            + " do not say what it will realise. The forecast does, within its interval.");
  }

  private List<String> facts() {
    List<String> facts = new ArrayList<>();
    document.strategy.ifPresent(facts::add);
    facts.add(Formats.count(portfolio.weights().size(), "holding"));
    window.ifPresent(
        returns -> {
          List<String> labels = returns.labels();
          facts.add(Formats.count(returns.assetCount(), "asset") + " in the market");
          facts.add(
              "fitted on %s, %s to %s"
                  .formatted(
                      Formats.count(labels.size(), "period"),
                      labels.get(0),
                      labels.get(labels.size() - 1)));
          if (returns.dates().isEmpty()) {
            facts.add(Formats.plain(returns.periodsPerYear()) + " periods a year assumed");
          }
        });
    return facts;
  }

  private void keyFigures(Html html) {
    String title = "Forecast tracking error";
    if (document.forecast.isPresent()) {
      var forecast = document.forecast.get();
      figure(
          html,
          title,
          percent(forecast.trackingError()),
          "annualised; 80%% interval %s to %s for the next half year"
              .formatted(percent(forecast.lower()), percent(forecast.upper())));
    } else if (portfolio.forecastTrackingError().isPresent()) {
      figure(html, title, Formats.percent(portfolio.forecastTrackingError(), 2), "annualised");
    } else {
      figure(html, title, Formats.UNDEFINED, "none was given to this report");
    }
    attribution.model.ifPresent(
        model ->
            figure(html, "Model tracking error", percent(model.trackingError()), "annualised"));
    figure(
        html,
        "In-sample tracking error",
        percent(
            portfolio.sampleTrackingError()
                * Math.sqrt(window.map(Returns::periodsPerYear).orElse(1.0))),
        (window.isPresent() ? "annualised" : "per period") + ", of these weights over the window");
    attribution.model.ifPresent(
        model -> figure(html, "Beta", TextTable.fixed(model.beta(), 3), "to the index"));
    if (!attribution.indexWeights.isEmpty()) {
      double sum = attribution.activeWeights.values().stream().mapToDouble(Math::abs).sum();
      figure(html, "Active share", percent(sum / 2), "half the absolute active weights");
    }
    document
        .turnover()
        .ifPresent(value -> figure(html, "Turnover", percent(value), "one-way, from the holdings"));
  }

  private static void figure(Html html, String name, String value, String note) {
    html.element(
        "div class=\"card\"",
        () -> html.element("h3", name).element("b", value).element("p", note));
  }

  private void rules(Page page) {
    List<String> binding = portfolio.bindingRules();
    page.figure(
        "Rules that bind",
        binding.isEmpty()
            ? "The fit reports no rule that binds."
            : "The portfolio meets these with no room to spare, so easing one may improve it.",
        Width.HALF,
        html -> html.element("div class=\"rules\"", () -> Page.list(html, binding)));
  }

  private static void orders(Page page, OrderPlan plan) {
    ReportTable<?> table = PortfolioTables.orders(plan);
    if (table.hasBody()) {
      page.table(table, Width.FULL);
    } else {
      page.figure(table.title, "There is nothing to trade. " + table.note, Width.FULL, html -> {});
    }
  }

  private void leftOut(Page page) {
    if (!portfolio.leftOut().isEmpty()) {
      List<String> lines =
          LeftOutSummary.of(portfolio.leftOut(), LeftOutReason::description).lines().toList();
      page.figure(
          "Assets that were not eligible",
          "The JSON names them all.",
          Width.FULL,
          html -> html.element("div class=\"rules\"", () -> Page.list(html, lines)));
    }
  }
}
