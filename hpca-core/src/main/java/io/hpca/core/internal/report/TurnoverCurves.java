package io.hpca.core.internal.report;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.internal.report.Chart.Mark;
import io.hpca.core.internal.report.Chart.Unit;
import io.hpca.core.internal.text.TextTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/**
 * Tracking error against turnover: a point for each strategy, and for each of its other settings.
 */
public final class TurnoverCurves {
  private record Run(String strategy, String setting, BacktestResult result) {}

  private final Comparison comparison;
  private final List<Run> runs;

  private TurnoverCurves(Comparison comparison, List<Run> runs) {
    this.comparison = comparison;
    this.runs = runs;
  }

  static TurnoverCurves of(Comparison comparison) {
    List<Run> runs = new ArrayList<>();
    comparison.results().forEach((name, result) -> runs.add(new Run(name, "as compared", result)));
    return new TurnoverCurves(comparison, runs);
  }

  /** A run cut to the periods of {@code reference}, all of which it must have. */
  public static BacktestResult onPeriodsOf(BacktestResult reference, BacktestResult run) {
    BacktestResult cut = Comparison.of(Map.of("reference", reference, "run", run)).result("run");
    if (cut.periods() < reference.periods()) {
      throw new InvalidInputException(
          "The run has %d of the comparison's %d periods: start it no later, on the same data."
              .formatted(cut.periods(), reference.periods()));
    }
    return cut;
  }

  TurnoverCurves plus(String strategy, Map<String, BacktestResult> settings) {
    BacktestResult compared = comparison.result(strategy);
    var all = new ArrayList<>(runs);
    settings.forEach((name, run) -> all.add(new Run(strategy, name, onPeriodsOf(compared, run))));
    all.sort(
        Comparator.<Run>comparingInt(run -> names().indexOf(run.strategy))
            .thenComparingDouble(run -> -run.result.annualisedTurnover()));
    return new TurnoverCurves(comparison, all);
  }

  private List<String> names() {
    return List.copyOf(comparison.results().keySet());
  }

  boolean hasOtherSettings() {
    return runs.size() > comparison.results().size();
  }

  boolean hasSeveralPoints() {
    return runs.size() > 1;
  }

  Chart chart() {
    double[] turnovers =
        runs.stream().mapToDouble(run -> run.result.annualisedTurnover()).sorted().toArray();
    Chart chart =
        Chart.over(
            "Tracking error against turnover",
            "Realised tracking error against one-way turnover, both annualised. Lower and further"
                + " left is better.",
            "turnover",
            Unit.PERCENT,
            turnovers,
            Unit.PERCENT);
    for (String name : names()) {
      double[] errors = Chart.blank(turnovers.length);
      for (Run run : runsOf(name)) {
        int point = Arrays.binarySearch(turnovers, run.result.annualisedTurnover());
        errors[point] = run.result.trackingError();
      }
      chart.add(name, names().indexOf(name), Mark.DOTS, errors);
    }
    return chart.fromZero();
  }

  private List<Run> runsOf(String strategy) {
    return runs.stream().filter(run -> run.strategy.equals(strategy)).toList();
  }

  ReportTable<?> table() {
    return new ReportTable<>(
            "Tracking error and turnover by setting",
            "Annualised, over the same periods. Turnover is one-way.",
            runs)
        .column("strategy", Run::strategy)
        .column("setting", Run::setting)
        .column("tracking error", run -> TextTable.percent(run.result.trackingError()))
        .column("turnover", run -> TextTable.fixed(100 * run.result.annualisedTurnover(), 1) + "%")
        .column("costs", run -> TextTable.percent(run.result.costs()));
  }

  JsonObject json() {
    return JsonObject.byName(
        names(), name -> runsOf(name).stream().map(TurnoverCurves::json).toList());
  }

  private static JsonObject json(Run run) {
    return new JsonObject()
        .put("setting", run.setting)
        .put("trackingError", run.result.trackingError())
        .put("annualisedTurnover", run.result.annualisedTurnover())
        .put("costs", run.result.costs());
  }
}
