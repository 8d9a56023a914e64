package io.hpca.examples.benchmark;

import io.hpca.core.backtest.Membership;
import io.hpca.core.data.Prices;
import io.hpca.core.internal.report.ComparisonDocument;
import io.hpca.core.internal.report.ReportTable;
import io.hpca.skew.IndexTracker;
import io.hpca.skew.study.Study;
import io.hpca.skew.study.StudyResult;
import io.hpca.solvers.OptimizedTracker;
import java.util.List;

/** The paper's study on the S&amp;P 500 from 2005 to 2020, with its members of each day. */
final class StudySuite implements Suite {
  static final String STOCKS = "sp500-2015-2020-weekly.csv";
  static final String SECTORS = "sp500-sectors-2005-2021-weekly.csv";

  @Override
  public void run(Workbench bench) {
    Study study =
        Study.of(Prices.read(bench.file("data/sp500-pit-2005-2020-weekly.csv")))
            .membership(Membership.read(bench.file("data/sp500-pit-2005-2020-membership.csv")))
            .sweep(List.of())
            .strategy("hpca-skew", IndexTracker.hpca()::k);
    print(
        study
            .strategy("hpca-normal", IndexTracker.hpca().normal()::k)
            .strategy("baseline", OptimizedTracker.baseline()::k)
            .run());
    // The sector indices start later, and would shift the paper's sub-periods for all.
    print(study.fixedStrategy("sectors", OptimizedTracker.sectors(), bench.market(SECTORS)).run());
  }

  private static void print(StudyResult result) {
    List<String> labels = result.comparison().result("hpca-skew").labels();
    System.out.printf(
        "%n%s: %d weeks, %s to %s%n",
        String.join(", ", result.comparison().results().keySet()),
        labels.size(),
        labels.get(0),
        labels.get(labels.size() - 1));
    ((ComparisonDocument) result.report()).tables().forEach(StudySuite::print);
  }

  private static void print(ReportTable<?> table) {
    System.out.println("\n" + table.title());
    Workbench.header(table.rows().get(0).toArray(String[]::new));
    table.rows().stream().skip(1).forEach(row -> Workbench.row(row.toArray(String[]::new)));
  }
}
