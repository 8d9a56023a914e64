package io.hpca.examples.cli;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.TrackingForecast;
import io.hpca.core.data.Classification;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.fit.Weights;
import io.hpca.core.internal.text.TextTable;
import io.hpca.core.orders.OrderPlan;
import io.hpca.core.report.PortfolioReport;
import io.hpca.core.report.Report;
import io.hpca.core.tracking.Portfolio;
import io.hpca.core.tracking.RebalancingTracker;
import io.hpca.core.tracking.Tracker;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code hpca fit}. */
@Command(name = "fit", description = "Picks a portfolio from one window of returns.")
final class FitCommand implements Runnable {
  private static final int USUAL_WINDOW = 52;

  /** A portfolio, and what was worked out around it. */
  private record Outcome(
      Returns window,
      Map<String, Double> holdings,
      Optional<SmallestKOptions.Choice> choice,
      Portfolio portfolio,
      Optional<TrackingForecast> forecast,
      Optional<OrderPlan> orders) {}

  @Spec private CommandSpec spec;

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      converter = Strategy.Converter.class,
      description = "One of ${COMPLETION-CANDIDATES} (default: ${DEFAULT-VALUE}).")
  private Strategy strategy = Strategy.HPCA_SKEW;

  @Option(
      names = "--window",
      paramLabel = "N",
      description = "The number of returns to fit (default: 52, or up to five years for adaptive).")
  private @Nullable Integer window;

  @Option(
      names = "--end",
      paramLabel = "LABEL",
      description = "The row at which the window ends (default: the last).")
  private @Nullable String end;

  @Option(
      names = "--forecast",
      description =
          "Forecast the annualised tracking error out of sample (implied by adaptive and --report).")
  private boolean forecast;

  @Option(
      names = "--json",
      description = "Print JSON at full precision, which --holdings can load.")
  private boolean json;

  @Option(names = "--report", paramLabel = "OUT.html", description = "Write the portfolio's page.")
  private @Nullable Path reportFile;

  @Mixin private FitOptions start;
  @Mixin private SmallestKOptions smallestK;
  @Mixin private StrategyOptions strategies;
  @Mixin private OrderOptions orders;
  @Mixin private InputOptions input;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    Optional<OutputFile> page =
        Optional.ofNullable(reportFile).map(file -> new OutputFile("--report", file, spec));
    Outcome outcome = fit(input.marketForOneWindow(err));
    if (json || page.isPresent()) {
      PortfolioReport report = report(outcome);
      page.ifPresent(file -> file.write(OptionNames.in(report.html()), err));
      if (json) {
        outcome
            .portfolio()
            .notices()
            .forEach(line -> err.println("Notice: " + TextTable.printable(line)));
        spec.commandLine().getOut().println(OptionNames.in(report.json()));
        return;
      }
    }
    spec.commandLine().getOut().println(text(outcome));
  }

  private Outcome fit(InputOptions.Market market) {
    Returns history = end == null ? market.returns() : market.returns().endingAt(end);
    String last = history.labels().get(history.periods() - 1);
    Optional<OrderOptions.Fund> fund =
        orders.fund(market.prices().map(all -> all.endingAt(last)), history.assetNames());
    Map<String, Double> holdings = start.holdings(history, fund);
    IntFunction<Tracker> trackers = strategies.trackers(strategy, history);
    Optional<SmallestKOptions.Choice> choice =
        smallestK.choose(
            strategy,
            k -> strategies.timed(trackers.apply(k)),
            history,
            window == null ? USUAL_WINDOW : window);
    Tracker plain = trackers.apply(choice.map(chosen -> chosen.found().k()).orElse(strategies.k()));
    Tracker tracker = strategies.countsTrades(strategy) ? start.investing(plain, fund) : plain;
    Returns returns = history.last(periods(tracker, history));
    input.warnOf(returns, spec.commandLine().getErr());
    Portfolio portfolio =
        strategies.timed(tracker) instanceof RebalancingTracker rebalancing
            ? rebalancing.fit(returns, holdings)
            : tracker.fit(returns);
    // The forecast's own fits take the default budget, or the time limit would be spent many times.
    Optional<TrackingForecast> expected =
        forecast(portfolio, () -> TrackingForecast.of(tracker, returns, holdings, portfolio));
    return new Outcome(
        returns, holdings, choice, portfolio, expected, fund.map(held -> held.plan(portfolio)));
  }

  /** A forecast that nobody asked for by name must not cost the user the portfolio. */
  private Optional<TrackingForecast> forecast(Portfolio fitted, Supplier<TrackingForecast> work) {
    if (forecast) {
      return Optional.of(work.get());
    }
    if (strategy != Strategy.ADAPTIVE
        && reportFile == null
        && fitted.forecastTrackingError().isEmpty()) {
      return Optional.empty();
    }
    try {
      return Optional.of(work.get());
    } catch (InvalidInputException refusal) {
      String notice = "Notice: There is no forecast. " + refusal.getMessage();
      spec.commandLine().getErr().println(TextTable.printable(notice));
      return Optional.empty();
    }
  }

  private int periods(Tracker tracker, Returns history) {
    if (window != null) {
      return window;
    }
    return tracker.lookbackYears().stream()
        .mapToInt(
            years -> (int) Math.min(history.periods(), Math.rint(years * history.periodsPerYear())))
        .findAny()
        .orElse(USUAL_WINDOW);
  }

  private PortfolioReport report(Outcome outcome) {
    PortfolioReport report =
        Report.of(outcome.portfolio()).name(strategy.toString()).holdings(outcome.holdings());
    report = outcome.forecast().map(report::forecast).orElse(report);
    report = outcome.orders().map(report::orders).orElse(report);
    if (outcome.choice().isPresent()) {
      report = report.detail("smallestK", outcome.choice().get().json());
    }
    for (Classification groups : strategies.classifications(outcome.window())) {
      report = report.groups(groups);
    }
    return report;
  }

  private String text(Outcome outcome) {
    var text = new StringJoiner("\n\n");
    text.add(TextTable.printable(strategy + " on " + outcome.window()));
    outcome
        .forecast()
        .ifPresent(
            expected -> {
              text.add(expected.toString());
              expected.notices().forEach(notice -> text.add(TextTable.printable(notice)));
            });
    outcome.choice().ifPresent(chosen -> text.add(chosen.text()));
    text.add(outcome.portfolio().toString());
    if (strategy == Strategy.ADAPTIVE) {
      outcome.portfolio().risk().ifPresent(risk -> text.add(risk.toString()));
    }
    if (!outcome.holdings().isEmpty()) {
      double turnover = Weights.turnover(outcome.holdings(), outcome.portfolio().weights());
      text.add("One-way turnover from the holdings is " + TextTable.percent(turnover) + ".");
    }
    outcome.orders().ifPresent(plan -> text.add(plan.toString()));
    return text.toString();
  }
}
