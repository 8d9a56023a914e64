package io.hpca.examples.benchmark;

import io.hpca.core.backtest.ProgressListener;
import io.hpca.core.backtest.Schedule;
import io.hpca.core.data.Returns;
import io.hpca.core.internal.text.TextTable;
import io.hpca.examples.report.Table;
import io.hpca.examples.report.Tables;
import io.hpca.examples.study.Contender;
import io.hpca.examples.study.Plan;
import io.hpca.examples.study.Study;
import io.hpca.examples.study.Trial;
import io.hpca.skew.IndexTracker;
import io.hpca.solvers.OptimizedTracker;
import java.util.List;

/** The paper's study on the weekly S&amp;P 500 and its sectors. */
final class StudySuite implements Suite {
  static final String STOCKS = "sp500-2015-2020-weekly.csv";
  static final String SECTORS = "sp500-sectors-2005-2021-weekly.csv";

  @Override
  public void run(Workbench bench) {
    Returns stocks = bench.market(STOCKS);
    var plan = new Plan(52, false, Schedule.every(1), 0, 10, 1);
    List<Contender> contenders =
        List.of(
            Contender.limited("hpca-skew", stocks, IndexTracker.hpca()::k, plan::backtest),
            Contender.limited(
                "hpca-normal", stocks, IndexTracker.hpca().normal()::k, plan::backtest),
            Contender.limited("baseline", stocks, OptimizedTracker.baseline()::k, plan::backtest),
            Contender.unlimited(
                "sectors", bench.market(SECTORS), OptimizedTracker.sectors(), plan::backtest));
    // A first pass lets the JIT compiler finish, so that the fit times are comparable.
    Trial.run(plan, contenders, StudySuite::unwatched);
    Trial trial = Trial.run(plan, contenders, StudySuite::unwatched);
    Workbench.header("strategy", "own periods", "realised error a year");
    trial
        .wholeRuns()
        .forEach(
            (name, result) ->
                Workbench.row(
                    name,
                    String.valueOf(result.periods()),
                    TextTable.percent(result.trackingError())));
    Tables.of(trial).forEach(StudySuite::print);
    Tables.of(Study.of(trial, Study.USUAL_KS, StudySuite::unwatched)).forEach(StudySuite::print);
  }

  private static ProgressListener unwatched(String task) {
    return (done, total) -> {};
  }

  private static void print(Table table) {
    System.out.println("\n" + table.title());
    Workbench.header(table.rows().get(0).toArray(String[]::new));
    table.rows().stream().skip(1).forEach(row -> Workbench.row(row.toArray(String[]::new)));
  }
}
