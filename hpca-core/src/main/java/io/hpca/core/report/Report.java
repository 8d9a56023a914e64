package io.hpca.core.report;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.Comparison;
import io.hpca.core.internal.io.AtomicFile;
import io.hpca.core.internal.report.ComparisonDocument;
import io.hpca.core.internal.report.PortfolioDocument;
import io.hpca.core.tracking.Portfolio;
import java.nio.file.Path;

/**
 * A portfolio, or a comparison of backtests, as a web page and as JSON.
 *
 * <pre>{@code
 * String page = Report.of(comparison).html();
 * Report.of(portfolio).window(returns).groups(sectors).writeJson(Path.of("portfolio.json"));
 * }</pre>
 *
 * <p>A page is one file that needs no network, and names from the data stay text in it. Reports are
 * immutable and thread-safe: every step returns a new one.
 *
 * @since 0.2.0
 */
public sealed interface Report permits ComparisonReport, PortfolioReport {
  /**
   * {@return the report of walk-forward backtests, side by side}
   *
   * @param comparison one or more backtests
   */
  static ComparisonReport of(Comparison comparison) {
    return new ComparisonDocument(comparison);
  }

  /**
   * {@return the report of one fit}
   *
   * @param portfolio the result of any tracker
   */
  static PortfolioReport of(Portfolio portfolio) {
    return new PortfolioDocument(portfolio);
  }

  /** {@return the whole page} */
  String html();

  /**
   * {@return one JSON object with the figures at full precision} A figure that is not defined is
   * {@code null}. Later releases keep every key, and may add others.
   */
  String json();

  /**
   * Writes the page in UTF-8, whole or not at all.
   *
   * @param file the file to create or replace
   * @throws InvalidInputException if it cannot be written
   */
  default void writeHtml(Path file) {
    new AtomicFile("The report", file).write(html());
  }

  /**
   * Writes the JSON in UTF-8, whole or not at all. {@link SavedPortfolio} loads that of a
   * portfolio.
   *
   * @param file the file to create or replace
   * @throws InvalidInputException if it cannot be written
   */
  default void writeJson(Path file) {
    new AtomicFile("The report", file).write(json() + "\n");
  }
}
