package io.hpca.core.internal.report;

import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.report.Chart.Mark;
import io.hpca.core.internal.report.Chart.Unit;
import io.hpca.core.internal.report.Page.Width;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The page of a comparison. */
final class ComparisonPage {
  private final ComparisonDocument document;
  private final Collection<BacktestResult> results;
  private final BacktestResult first;

  private ComparisonPage(ComparisonDocument document) {
    this.document = document;
    this.results = document.comparison().results().values();
    this.first = document.first();
  }

  static String of(ComparisonDocument document) {
    return new ComparisonPage(document).write();
  }

  private String write() {
    var page = new Page("walk-forward backtest", document.title(), document.simulated, facts());
    page.data().put("timeline", timeline());
    page.block(
        "div", "card", Width.FULL, html -> ComparisonTable.write(html, document.comparison()));
    page.notices(document.ownNotices());
    page.chart(growth(), Width.HALF);
    page.chart(rollingError(), Width.HALF);
    if (document.curves.hasSeveralPoints()) {
      page.chart(document.curves.chart(), Width.HALF);
    }
    if (document.curves.hasOtherSettings()) {
      page.table(document.curves.table(), Width.HALF);
    }
    page.table(document.noiseTests().table(), Width.FULL);
    holdings(page);
    document.supplements.forEach(supplement -> supplement.addTo(page));
    return page.write(
        "Drag across a chart to zoom, double-click to reset, and click a name to hide its line."
            + " A backtest describes the past: it promises nothing.");
  }

  private List<String> facts() {
    List<String> labels = first.labels();
    List<String> facts = new ArrayList<>();
    facts.add(labels.get(0) + " to " + labels.get(labels.size() - 1));
    facts.add(
        "%s out of sample, %s a year"
            .formatted(
                Formats.count(labels.size(), "period"), Formats.plain(first.periodsPerYear())));
    facts.add(
        Formats.count(GroupHistory.widestMarket(document.comparison()).assetCount(), "asset"));
    document.k.ifPresent(k -> facts.add("k = " + k));
    // A setting in which the strategies differ is no fact of the whole comparison.
    List<String> shared = new ArrayList<>(settings(first));
    results.forEach(result -> shared.retainAll(settings(result)));
    facts.addAll(shared);
    return facts;
  }

  private static List<String> settings(BacktestResult result) {
    var setup = result.setup();
    return Stream.of(
            window(result),
            "rebalanced " + setup.schedule(),
            setup.delay() == 0 ? "" : "traded " + Formats.count(setup.delay(), "period") + " later",
            setup.cashBuffer() == 0
                ? ""
                : "cash buffer of " + Formats.plain(100 * setup.cashBuffer()) + "%",
            setup.cost() == 0
                ? "no transaction costs"
                : "transaction costs of " + Formats.plain(setup.cost() * 1e4) + " bp")
        .filter(fact -> !fact.isEmpty())
        .toList();
  }

  private static String window(BacktestResult result) {
    int first = result.setup().window();
    if (result.setup().expanding()) {
      return "expanding window from " + first;
    }
    // A tracker may ask for more history than the backtest's first window has.
    int longest =
        result.rebalances().stream()
            .flatMap(rebalance -> rebalance.portfolio().window().stream())
            .mapToInt(Returns::periods)
            .reduce(first, Math::max);
    return "rolling window of " + (longest > first ? first + " to " : "") + longest;
  }

  /** The close at which the first period starts, then the end of each period. */
  private JsonObject timeline() {
    Returns market = first.market();
    int start = market.labels().indexOf(first.labels().get(0)) - 1;
    return Chart.timeline(
        prepend(market.labels().get(start), first.labels()),
        market.dates().flatMap(all -> first.dates().map(own -> prepend(all.get(start), own))));
  }

  private static <T> List<T> prepend(T head, List<T> tail) {
    return Stream.concat(Stream.of(head), tail.stream()).toList();
  }

  private Chart growth() {
    Chart chart =
        Chart.overTime("Growth of 100", "Out of sample, after any transaction costs.", Unit.NUMBER);
    return eachStrategy(chart, result -> growth(result.portfolioReturns()))
        .add(
            first.market().benchmarkName(),
            Chart.NEUTRAL,
            Mark.DASHED,
            growth(first.benchmarkReturns()));
  }

  private static double[] growth(double[] returns) {
    double[] values = new double[returns.length + 1];
    values[0] = 100;
    for (int t = 0; t < returns.length; t++) {
      values[t + 1] = values[t] * (1 + returns[t]);
    }
    return values;
  }

  private Chart rollingError() {
    int periods = first.periods();
    int halfYear = (int) Math.max(6, Math.round(first.periodsPerYear() / 2));
    int span = Math.max(1, Math.min(halfYear, periods / 2));
    Chart chart =
        Chart.overTime(
            "Rolling tracking error",
            "Realised over the last " + Formats.count(span, "period") + ", annualised.",
            Unit.PERCENT);
    return eachStrategy(
        chart.fromZero(),
        result -> {
          double[] values = Chart.blank(periods + 1);
          for (int end = span; end <= periods; end++) {
            values[end] = result.window(end - span, end).trackingError();
          }
          return values;
        });
  }

  private Chart eachStrategy(Chart chart, Function<BacktestResult, double[]> values) {
    List<String> names = document.names();
    for (int i = 0; i < names.size(); i++) {
      chart.add(
          names.get(i), i, Mark.LINE, values.apply(document.comparison().result(names.get(i))));
    }
    return chart;
  }

  private void holdings(Page page) {
    page.heading("Portfolios", "What each strategy held.");
    document.groupHistories().forEach(history -> page.table(history.table(), Width.FULL));
    page.figure(
        "Holdings over time",
        "The assets held most. A stronger colour is a larger weight.",
        Width.FULL,
        html -> html.raw("<div id=\"holdings\"></div>"));
    List<JsonObject> maps = new ArrayList<>();
    document
        .comparison()
        .results()
        .forEach((name, run) -> maps.add(HoldingsMap.of(name, maps.size(), run)));
    page.data().put("holdings", maps);
  }
}
