package io.hpca.skew.study;

import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.internal.report.Chart;
import io.hpca.core.internal.report.Chart.Mark;
import io.hpca.core.internal.report.Chart.Unit;
import io.hpca.core.internal.report.JsonObject;
import io.hpca.core.internal.report.Page;
import io.hpca.core.internal.report.Page.Width;
import io.hpca.core.internal.report.ReportTable;
import io.hpca.core.internal.report.Supplement;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The study's part of a report. */
final class StudySupplement implements Supplement {
  private final StudyResult study;
  private final StudyTables tables;

  StudySupplement(StudyResult study) {
    this.study = study;
    this.tables = new StudyTables(study);
  }

  @Override
  public String key() {
    return "study";
  }

  @Override
  public JsonObject json() {
    return new StudyJson(study).write();
  }

  @Override
  public List<ReportTable<?>> tables() {
    return tables.all();
  }

  @Override
  public List<String> notices() {
    return study.notices();
  }

  @Override
  public void addTo(Page page) {
    page.heading(
        "The paper's study",
        "The figures and tables of “Straightening skewed markets with an index tracking"
            + " optimizationless portfolio” (arXiv:2203.13766), measured on this market. The paper"
            + " ranks strategies by model error; in-sample and realised error stand beside it.");
    page.notices(study.notices());
    page.table(tables.errors(), Width.HALF);
    page.table(tables.wins(), Width.HALF);
    errorCharts().forEach(chart -> page.chart(chart, Width.HALF));
    page.chart(activeReturns(), Width.HALF);
    for (ReportTable<?> table :
        List.of(
            tables.smoothness(),
            tables.regimes(),
            tables.turbulentTests(),
            tables.excessReturnBySubPeriod(),
            tables.errorBySubPeriod(),
            tables.forecasts())) {
      page.table(table, Width.FULL);
    }
    if (tables.sweep().hasBody()) {
      page.chart(sweep(), Width.HALF);
      page.table(tables.sweep(), Width.HALF);
    }
    BenchmarkCharts.addTo(page, study.first().market());
  }

  private List<Chart> errorCharts() {
    String state =
        study.statesAreDrawn
            ? "a state drawn for each window (seed " + study.seed + ")"
            : "the state that was given";
    return List.of(
        errors(
            ErrorKind.EX_POST,
            "Model ex-post tracking error",
            "Annualised, at each rebalance. The normal model scores normal hPCA, and the"
                + " skew-normal model all others."),
        errors(
            ErrorKind.EX_ANTE,
            "Model ex-ante tracking error",
            "Annualised, from " + state + ". From state 0 it equals the ex-post error."),
        errors(
            ErrorKind.IN_SAMPLE,
            "In-sample tracking error",
            "Annualised, over the window that was fitted. It flatters whatever minimises it."));
  }

  private Chart errors(ErrorKind kind, String title, String note) {
    double toYear = Math.sqrt(study.first().periodsPerYear());
    return eachStrategy(
        Chart.overTime(title, note, Unit.PERCENT).fromZero(),
        kind == ErrorKind.EX_ANTE ? Mark.THIN : Mark.LINE,
        (name, values) -> {
          for (WindowScore score : study.scores(name)) {
            kind.of(score).ifPresent(error -> values[score.period()] = toYear * error);
          }
        });
  }

  private Chart activeReturns() {
    return eachStrategy(
        Chart.overTime(
            "Active returns",
            "The portfolio's return less the benchmark's in each period, out of sample. The paper"
                + " plots them with the opposite sign.",
            Unit.PERCENT),
        Mark.THIN,
        (name, values) -> {
          BacktestResult result = study.comparison().result(name);
          double[] portfolio = result.portfolioReturns();
          double[] benchmark = result.benchmarkReturns();
          for (int t = 0; t < portfolio.length; t++) {
            values[t + 1] = portfolio[t] - benchmark[t];
          }
        });
  }

  private Chart eachStrategy(Chart chart, Mark mark, BiConsumer<String, double[]> fill) {
    List<String> names = study.names();
    for (int i = 0; i < names.size(); i++) {
      double[] values = Chart.blank(study.first().periods() + 1);
      fill.accept(names.get(i), values);
      chart.add(names.get(i), i, mark, values);
    }
    return chart;
  }

  private Chart sweep() {
    Chart chart =
        Chart.over(
            "Tracking error against cardinality",
            "What more holdings buy, which the paper leaves open.",
            "k",
            Unit.NUMBER,
            study.reruns.ks.stream().mapToDouble(k -> k).toArray(),
            Unit.PERCENT);
    for (String name : study.reruns.errorsByK.keySet()) {
      Map<Integer, Double> errors = study.errorsByK(name);
      double[] values =
          study.reruns.ks.stream().mapToDouble(k -> errors.getOrDefault(k, Double.NaN)).toArray();
      chart.add(name, study.names().indexOf(name), Mark.DOTS, values);
    }
    return chart.fromZero();
  }
}
