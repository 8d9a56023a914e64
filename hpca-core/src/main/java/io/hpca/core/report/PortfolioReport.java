package io.hpca.core.report;

import io.hpca.core.InvalidInputException;
import io.hpca.core.backtest.TrackingForecast;
import io.hpca.core.data.Classification;
import io.hpca.core.internal.report.PortfolioDocument;
import io.hpca.core.orders.OrderPlan;
import java.util.List;
import java.util.Map;

/**
 * The report of one portfolio: its weights against the index, its risk by asset, factor and group,
 * and the rules that bind. The steps add what a portfolio does not know of itself.
 *
 * <p>The risk is that of the tracker's risk model. For a tracker without one, it is the in-sample
 * tracking error, split by holding. The JSON is also the form in which a portfolio is saved: {@link
 * SavedPortfolio} loads it.
 *
 * @since 0.2.0
 */
public sealed interface PortfolioReport extends Report permits PortfolioDocument {
  /**
   * Names the strategy.
   *
   * @param strategy its name
   * @return a report that states it
   */
  PortfolioReport name(String strategy);

  /**
   * Shows the tracking error to expect out of sample, ahead of all other figures.
   *
   * @param forecast the forecast for this fit
   * @return a report that shows it
   */
  PortfolioReport forecast(TrackingForecast forecast);

  /**
   * Shows weights and risk by group. Call it once for each classification.
   *
   * @param groups a classification of the assets, such as their sectors
   * @return a report that shows it, besides any others
   */
  PortfolioReport groups(Classification groups);

  /**
   * Shows the weights before the fit, and the one-way turnover from them.
   *
   * @param weights the current weights by name, summing to 1; none means that nothing was held
   * @return a report that shows them
   * @throws InvalidInputException if a weight is negative, or the sum is not 1 up to rounding
   */
  PortfolioReport holdings(Map<String, Double> weights);

  /**
   * Shows the orders that lead to the portfolio.
   *
   * @param plan the orders
   * @return a report that shows them
   */
  PortfolioReport orders(OrderPlan plan);

  /**
   * Adds notices to those of the data, the fit, the forecast and the orders.
   *
   * @param notices whatever else a reader should know
   * @return a report that shows them too
   */
  PortfolioReport notices(List<String> notices);

  /**
   * Adds a key to the JSON. It cannot replace one of the report's own.
   *
   * @param key the key
   * @param value a number, a boolean, text, or a list or map of those
   * @return a report whose JSON has it
   */
  PortfolioReport detail(String key, Object value);
}
