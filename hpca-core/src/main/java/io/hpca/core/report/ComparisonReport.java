package io.hpca.core.report;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.BacktestResult;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.data.Classification;
import io.hpca.core.internal.report.ComparisonDocument;
import java.util.List;
import java.util.Map;

/**
 * The report of a {@link Comparison}: its measures, growth and rolling tracking error, whether the
 * differences are more than noise, tracking error against turnover, and the holdings over time. Its
 * {@code toString()} gives the tables as plain text.
 *
 * @since 0.2.0
 */
public sealed interface ComparisonReport extends Report permits ComparisonDocument {
  /**
   * Shows each strategy's active weights by group, or its weights by group if the market has no
   * index weights. Call it once for each classification.
   *
   * @param groups a classification of the assets, such as their sectors
   * @return a report that shows it, besides any others
   * @throws InvalidInputException if it names none of the market's assets
   */
  ComparisonReport groups(Classification groups);

  /**
   * Adds runs of one strategy under other settings, such as slower rebalancing, to the chart of
   * tracking error against turnover. They are measured on the comparison's periods.
   *
   * @param strategy the name of a strategy in the comparison
   * @param runs the other runs, each under a name for its setting
   * @return a report that shows them
   * @throws InvalidInputException if no strategy has that name, or a run lacks one of the periods
   */
  ComparisonReport settings(String strategy, Map<String, BacktestResult> runs);

  /**
   * States the cardinality limit of the strategies, which a backtest does not know.
   *
   * @param k the most holdings
   * @return a report that states it
   * @throws InvalidInputException if {@code k} is below 1
   */
  ComparisonReport k(int k);

  /**
   * Seeds the block bootstrap that tests the differences. The default is 1.
   *
   * @param seed the seed
   * @return a report that uses it
   */
  ComparisonReport seed(long seed);

  /** {@return a report which says that its market is simulated} */
  ComparisonReport simulated();

  /** {@return the comparison that it reports} */
  Comparison comparison();

  /**
   * {@return all that a reader of the figures should know, which the page and the JSON hold too}
   */
  List<String> notices();
}
